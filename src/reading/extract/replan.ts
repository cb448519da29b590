import { outlaysOf } from "../../model/model";
import type { BudgetLevel, Model } from "../../model/model";
import { limitOnChanges } from "../../model/replan";
import { LIMIT_TOLERANCE } from "../../model/row";
import { isWord, roughNumber } from "../../sheet/labels";
import { LIMITS } from "../../sheet/limits";
import { quote } from "../../sheet/phrases";
import { readApproved } from "./approval";
import type { Context } from "./context";
import { given, refuseInput } from "./phrasing";
import { readColumn, readNumber } from "./readDeclared";
import { openRecords } from "./records";
import type { RecordFormat } from "./records";
import { summingToOne } from "./returns/probabilities";
import { Source } from "./source";

/** Adds the plan in force, the limit on changes to it, the money that has gone, and the budget levels. */
export function readReplan(context: Context, model: Model): Partial<Model> {
  const { source } = context;
  const approved = readApproved(context, model);
  const most = readNumber(source, "MostChanges");
  if (most !== null && !approved && given(source, ["Approved", "ApprovedStarts"]).length === 0) {
    const remedy = 'Approve a plan, or mark its projects under the header "Approved", or remove the limit.';
    refuseInput(source, "MostChanges", `counts changes to an approved plan, and there is none. ${remedy}`);
  }
  const address = source.names.get("MostChanges")?.address ?? undefined;
  const limits = approved && most !== null ? [{ ...limitOnChanges(model.projects.length, most), address }] : [];
  const [spent, budgetLevels] = [readSpent(context, model), readBudgetLevels(source)];
  return {
    resources: [...model.resources, ...limits],
    ...(approved && { approved }),
    ...(spent && { spent }),
    ...(budgetLevels && { budgetLevels }),
  };
}

function readSpent(context: Context, model: Model): Float64Array | null {
  const { source } = context;
  const [read, first] = [readColumn(context, "Spent"), outlaysOf(model).at(0)];
  if (!read || read.values.every((amount) => !amount)) return null;
  if (model.returns || !model.npv)
    return refuseInput(
      source,
      "Spent",
      "needs an NPV or a score for each project, and not a utility. Give one, or remove it.",
    );
  if (!first)
    return context.base && refuseInput(source, "Spent", "needs outlays and a budget. Give them, or remove it.");

  // Amounts that go out are typed as negative numbers throughout, or not at all.
  const sign = read.values.some((amount) => amount! > 0) ? 1 : -1;
  const { grid, rows, columns } = read.table;
  const spent = Float64Array.from(read.values, (typed, i) => {
    const [amount, outlay] = [sign * (typed ?? 0) + 0, Math.max(first.use[i], 0)];
    if (amount >= 0 && amount <= outlay * (1 + LIMIT_TOLERANCE)) return Math.min(amount, outlay);
    const name = quote(model.projects[i]);
    source.notes.refuseCell(grid, rows[i], columns[0], () =>
      amount < 0
        ? `it is ${typed}. Type what ${name} has spent, 0 or more.`
        : `${name} has spent ${amount}, which is more than its outlay of ${outlay} in the first period. ` +
          "Raise that outlay to include it, or count only what was spent in that period.",
    );
    return 0;
  });
  const loss = model.score ? "" : ", and is then lost from the value";
  const fixed = model.delays ? " A project that has spent cannot move." : "";
  source.notes.assumptions.push(
    `What has been spent is part of the first period's outlay. It counts against the limits on that even if its project is dropped${loss}.${fixed}`,
  );
  return spent;
}

function readBudgetLevels(source: Source): BudgetLevel[] | null {
  const { notes, numbers } = source;
  const lying = source.grid("BudgetLevels");
  const format: RecordFormat = {
    width: 2,
    isRecord: (fields) => [0, 1].every((field) => roughNumber(fields(field)) !== undefined),
    isHeader: (fields) => isWord(fields(0)) && isWord(fields(1)),
  };
  const records = lying && openRecords(notes, lying, format);
  if (!records || records.rows.length === 0) return null;
  const { grid, rows, first } = records;
  if (rows.length > LIMITS.budgetLevels)
    return refuseInput(
      source,
      "BudgetLevels",
      `has ${rows.length} levels, and the limit is ${LIMITS.budgetLevels}. Use fewer.`,
    );

  const column = (field: number, most: number, wanted: string) =>
    Float64Array.from(rows, (row) => {
      const value = numbers.read(grid, row, first + field, "needed");
      if (value < 0 || value > most)
        notes.refuseCell(grid, row, first + field, () => `it is ${value}. Type ${wanted}.`);
      return value;
    });
  const factors = column(0, LIMITS.budgetFactor, "what the budgets are multiplied by, such as 0.9 or 90%");
  const typed = column(1, 100, "that level's chance, such as 0.25 or 25%");
  if (notes.faults.has("BudgetLevels")) return null;
  const chances = summingToOne(source, grid, typed, `${grid.name} has chances that add`, "Mend the second column.");
  return (
    chances &&
    [...new Set(factors)]
      .sort((a, b) => a - b)
      .map((factor) => ({
        factor,
        chance: chances.reduce((sum, chance, k) => sum + (factors[k] === factor ? chance : 0), 0),
      }))
  );
}
