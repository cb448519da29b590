import type { Change } from "../../analysis/change";
import { chosenProjects, outlaysOf } from "../../model/model";
import type { Model } from "../../model/model";
import type { NotUsed } from "../../reading/mapping";
import { columnLetters } from "../../sheet/address";
import { labelKey } from "../../sheet/labels";
import { formatNumber } from "../../sheet/numberFormats";
import { countOf, listOf, quote } from "../../sheet/phrases";
import type { Problem } from "../../sheet/port";
import { groupBy } from "../../sheet/sequence";
import type { Solution } from "../../solver/solution";
import { isInUtility, objectiveName } from "../sheets/columns";
import { describeConflict, statusLabel } from "../sheets/wording";
import { showsCost, totalCost } from "./decision";
import type { Section, Story, TableCell } from "./story";
import { amounts, column, counts, list, section, table, text } from "./tables";
import { capitalised, shownValue, startLabel, voiceOf } from "./voice";
import type { Voice } from "./voice";
import { describeChange } from "./whatIf";

/** A plan, or one of its saved cases, as far as it could be solved. */
export interface ComparedCase {
  name: string;
  /** A saved case has the plan that it changes, and that change if it still applies. */
  plan?: ComparedCase;
  change?: Change;
  /** With the change made. Null where `problems` stand in the way. */
  model: Model | null;
  solution: Solution | null;
  formats: Voice["formats"];
  notUsed: NotUsed[];
  problems: Problem[];
}

const [OUT, ABSENT] = ["Out", "n/a"];
const MOST_PROBLEMS = 2;

/** One table of totals, and a grid of projects by case. Where room is short, the grid is headed by letters alone. */
export function casesStory(all: ComparedCase[], { isNarrow = false } = {}): Story {
  const unproved = all.filter(({ solution }) => !solution || solution.status === "stopped").length;
  const savedCount = all.filter(({ plan }) => plan).length;
  const verdict =
    unproved === 0
      ? text("Every answer is proved.", "good")
      : text(
          `${formatNumber(unproved)} of the ${formatNumber(all.length)} ${unproved === 1 ? "has" : "have"} no proved answer.`,
          "warning",
        );
  const notUsed = all.map(({ name, plan, notUsed }) => {
    const labels = plan ? [] : notUsed.map(({ label }) => quote(label));
    return text(labels.length > 0 && `Not used in ${name}: ${listOf(labels, 30)}.`);
  });
  return {
    title: "Cases side by side",
    subtitle: listOf([
      countOf(all.length - savedCount, "plan"),
      ...(savedCount > 0 ? [countOf(savedCount, "saved case")] : []),
    ]),
    verdict: [verdict, ...notUsed].filter((part) => part !== null),
    sections: [...section("Totals", [totals(all), keyTo(all)]), ...grid(all, isNarrow)],
    proof: [],
  };
}

function totals(all: ComparedCase[]) {
  const names = [...new Set(all.flatMap(({ model }) => (model ? objectiveName(model) : [])))];
  const valueOf = ({ model, solution }: ComparedCase) =>
    model && solution?.portfolio ? shownValue(model, solution.expectedUtility!) : null;
  const gainOf = (one: ComparedCase) => {
    const [value, base] = [valueOf(one), one.plan ? valueOf(one.plan) : null];
    // Sums in another order differ in their last digits.
    return value === null || base === null ? null : Math.abs(value - base) <= 1e-12 * Math.abs(base) ? 0 : value - base;
  };
  const costOf = ({ model, solution }: ComparedCase) =>
    model && solution?.portfolio && showsCost(model) ? totalCost(model, solution.portfolio) : null;
  /** Each plan's amounts are in its own units. */
  const cells = (kind: "cost" | "worth", figure: (one: ComparedCase) => number | null): TableCell[] =>
    all.map((one) => {
      if (!one.model) return null;
      const formats = isInUtility(one.model) ? { ...one.formats, value: null } : one.formats;
      return amounts(voiceOf(one.model, formats), kind, [figure(one)], all.map(figure))[0];
    });
  return table("Totals by case", [
    column("name", "Case", all.map(lettered)),
    column("figure", names.length === 1 ? capitalised(names[0]) : "Value", cells("worth", valueOf)),
    names.length > 1 &&
      column(
        "aside",
        "Measured as",
        all.map(({ model }) => model && objectiveName(model)),
      ),
    column("aside", "Against its plan", cells("worth", gainOf)),
    column("aside", "Cost", cells("cost", costOf)),
    column(
      "aside",
      "Projects",
      counts(all.map(({ solution }) => (solution?.portfolio ? chosenProjects(solution.portfolio).length : null))),
    ),
    column("aside", "Status", all.map(standingOf)),
  ]);
}

function standingOf({ plan, model, solution }: ComparedCase): string {
  return solution ? statusLabel(solution) : model || !plan?.model ? "Not solved" : "No longer applies";
}

/** What each case changes, and what stands in the way of any that has no portfolio. */
function keyTo(all: ComparedCase[]) {
  const items = all.flatMap((one, k) => {
    const { plan, change, model, solution, formats, problems } = one;
    const causes = model && solution?.conflict ? describeConflict(voiceOf(model, formats), solution.conflict) : [];
    const messages = [...problems, ...causes].map(({ message }) => message.replace(/\.?$/, "."));
    const shown = causes.length > 0 ? messages : messages.slice(0, MOST_PROBLEMS);
    const words = [
      ...(plan?.model && change
        ? [`As ${columnLetters(all.indexOf(plan))}, with ${describeChange(voiceOf(plan.model, formats), change)}.`]
        : []),
      ...(causes.length > 0 ? ["These cannot all hold:"] : []),
      ...shown,
      ...(shown.length < messages.length
        ? [`Solve ${quote(one.name)} to see all ${formatNumber(messages.length)} problems.`]
        : []),
    ];
    return words.length > 0 ? `${columnLetters(k)}: ${words.join(" ")}` : [];
  });
  return list("What each case changes", items);
}

/** Projects are matched across plans by name. */
function grid(all: ComparedCase[], isNarrow: boolean): Section[] {
  const solved = all.flatMap((one, k) =>
    one.model && one.solution?.portfolio
      ? { model: one.model, portfolio: one.solution.portfolio, header: isNarrow ? columnLetters(k) : lettered(one, k) }
      : [],
  );
  const hasStarts = solved.some(({ model }) => model.delays);
  const rows = new Map<string, { name: string; cells: string[] }>();
  solved.forEach(({ model, portfolio }, k) =>
    model.projects.forEach((name, i) => {
      // Two projects of one plan may differ in no more than their letter case.
      const key = (rows.get(labelKey(name))?.cells[k] ?? ABSENT) === ABSENT ? labelKey(name) : `\n${name}`;
      const row = rows.get(key) ?? { name, cells: solved.map(() => ABSENT) };
      const isTimed = hasStarts && outlaysOf(model).length > 1;
      row.cells[k] = !portfolio[i] ? OUT : isTimed ? startLabel(model, portfolio, i) : "In";
      rows.set(key, row);
    }),
  );
  const kindOf = (cells: string[]) =>
    cells.every((cell) => cell === OUT || cell === ABSENT)
      ? "out"
      : cells.every((cell) => cell === cells[0])
        ? "in"
        : "differs";
  const byKind = groupBy([...rows.values()], ({ cells }) => kindOf(cells));
  const part = (title: string, kind: ReturnType<typeof kindOf>, more?: Partial<Section>) => {
    const some = byKind.get(kind) ?? [];
    const key = [
      hasStarts && kind !== "out" && "A period is a funded project's start.",
      some.some(({ cells }) => cells.includes(ABSENT)) && `“${ABSENT}” is a project that the plan does not list.`,
    ];
    const columns = solved.map(({ header }, k) =>
      column(
        "figure",
        header,
        some.map(({ cells }) => cells[k]),
      ),
    );
    const names = column(
      "name",
      "Project",
      some.map(({ name }) => name),
    );
    if (some.length === 0) return [];
    return section(
      `${title} (${formatNumber(some.length)})`,
      [table(title, [names, ...columns]), text(key.filter(Boolean).join(" "), "note")],
      more,
    );
  };
  return [
    ...part("Where they differ", "differs"),
    ...part("Funded in all", "in", { isFolded: true }),
    ...part("Funded in none", "out", { isFolded: true }),
  ];
}

function lettered({ name }: ComparedCase, place: number): string {
  return `${columnLetters(place)}. ${name}`;
}
