import { outlaysOf } from "../../../model/model";
import type { Model, Rule } from "../../../model/model";
import { longestDelay, typedPeriods } from "../../../model/starts";
import { isBlankOrDash, isError, labelText } from "../../../sheet/labels";
import { periodName } from "../../../sheet/periods";
import { listOf, quote } from "../../../sheet/phrases";
import { describeInput } from "../../inputs/inputs";
import type { InputName } from "../../inputs/inputs";
import { once } from "../context";
import type { Context } from "../context";
import { budgetsOf } from "../limits/budgets";
import { explainError } from "../numbers";
import { openColumns } from "../projectCells";
import { singleAxis } from "../ranges/axis";
import { Grid } from "../ranges/grid";
import { isSharedByAll } from "../readDeclared";
import { placeOfPeriod } from "./periodHeaders";

/** One end of a project's window: a budget period counted from 0, which may lie outside the budgets. */
interface End {
  period: number;
  text: string;
  address?: string;
  refuse: (cause: string) => void;
}

export interface Window {
  earliest: End | null;
  latest: End | null;
}

export const windowsOf = once((context): Window[] => {
  const [earliest, latest] = [readEnds(context, "EarliestStart"), readEnds(context, "LatestStart")];
  return context.projects.labels.texts.map((project, i) => {
    const [opens, closes] = [earliest?.[i] ?? null, latest?.[i] ?? null];
    if (opens && closes && closes.period < opens.period) {
      closes.refuse(
        `the latest start of ${quote(project)}, ${closes.text}, is before its earliest, ${opens.text}. Swap them, or clear one.`,
      );
    }
    return { earliest: opens, latest: closes };
  });
});

/** A period for each project. Null where the input is absent or does not fit, or no period has a budget. */
export function readEnds(context: Context, input: InputName): (End | null)[] | null {
  const { source, projects } = context;
  const lying = source.grid(input);
  const labels = budgetsOf(context).outlays.map(({ label }) => label);
  if (!lying || labels.length === 0) return null;

  function readEnd(grid: Grid, row: number, column: number): End | null {
    const cell = grid.cell(row, column);
    if (isBlankOrDash(cell)) return null;
    const refuse = (cause: string) => source.notes.refuseCell(grid, row, column, () => cause);
    const [period, text] = [placeOfPeriod(labels, cell, source.readable), source.readable(labelText(cell))];
    if (typeof period === "number") return { period, text, address: grid.addressOf(row, column) ?? undefined, refuse };
    const remedy = `Type one of the budget periods (${listOf(labels)}), or its number from 1.`;
    refuse(isError(cell) ? explainError(cell) : (period ?? `${quote(text)} is not a period. ${remedy}`));
    return null;
  }
  if (describeInput(input).orOneNumber && isSharedByAll(lying, projects.count)) {
    source.notes.shapes.set(input, "one period");
    return new Array<End | null>(projects.count).fill(readEnd(lying, lying.rowCount - 1, lying.columnCount - 1));
  }
  const table = openColumns(source, input, projects, singleAxis());
  return table && table.rows.map((row) => readEnd(table.grid, row, table.columns[0]));
}

/** The starts that the windows cut off among those that the model offers. */
export function readWindowRules(context: Context, model: Model): Rule[] {
  const { first, last } = typedPeriods(model);
  const labels = outlaysOf(model).map(({ label }) => label);
  const needed = new Set(model.rules.flatMap(({ kind, projects }) => (kind === "include" ? projects : [])));
  const stranded: string[] = [];
  const rules = windowsOf(context).flatMap(({ earliest, latest }, i): Rule[] => {
    const name = quote(model.projects[i]);
    const isLate = latest && latest.period < first[i];
    const end = isLate ? latest : earliest && earliest.period > first[i] ? earliest : null;
    if (!end || (earliest && latest && latest.period < earliest.period)) return [];
    if (isLate || end.period > first[i] + longestDelay(model, i)) {
      const [why, remedy] = isLate
        ? [
            `it is typed to start in ${labels[first[i]]}, after its latest start, ${end.text}`,
            "Make its latest start later",
          ]
        : end.period + last[i] - first[i] >= labels.length
          ? [
              `from ${end.text}, its spending would pass the last budget period`,
              "Add a budget, or make its start earlier",
            ]
          : [`${end.text} is past its longest delay`, "Allow it a longer delay, or make its start earlier"];
      if (needed.has(i)) end.refuse(`${name} must be chosen, but has no possible start: ${why}. ${remedy}.`);
      stranded.push(`${name} has no possible start, and is not chosen: ${why}.`);
    }
    const [kind, words] = isLate ? (["starts by", "after"] as const) : (["starts from", "before"] as const);
    const label = `${name} may not start ${words} ${periodName(end.text)}`;
    return [{ kind, count: end.period, projects: [i], address: end.address, label }];
  });
  context.source.notes.assumptions.push(...stranded);
  return rules;
}
