import type { Reasons } from "../../../analysis/results";
import { chargesInterest } from "../../../model/financing/terms";
import { chosenProjects } from "../../../model/model";
import type { Model, Portfolio } from "../../../model/model";
import { moneyValues } from "../../../model/moneyValues";
import { strandedMoney } from "../../../model/replan";
import { startOf } from "../../../model/starts";
import { formatNumber } from "../../../sheet/numberFormats";
import { RESULT_SHEET } from "../../../sheet/resultSheetNames";
import { sumOf } from "../../../sheet/sequence";
import { worthHeader } from "../../sheets/columns";
import { outlayOf, showsCost, totalCost } from "../decision";
import { projectWorths } from "../projectWorths";
import { describeReasons } from "../reasons";
import { hasSchedule } from "../schedule";
import type { Section, TableColumn } from "../story";
import { amounts, briefly, column, columnOf, projectColumns, section, table, text } from "../tables";
import type { Telling } from "../tables";
import { capitalised, shownValue, startLabel, valueName, worthName } from "../voice";

/** A longer list would make a book of the paper. */
export const LONGEST_ROLL = 500;
const MOST_NAMED = 3;
export const STRANDED = "Stranded: spent on projects not funded";

/** What one row costs, and what it adds as the solve maximises it. */
export interface Sums {
  cost: number | null;
  worth: number;
}

/** Each project's sums at its start in a portfolio, or as typed if it is left out. */
export function projectSums(model: Model, portfolio: Portfolio): (Sums & { cost: number })[] {
  return projectWorths(model, portfolio).map((worth, i) => ({ cost: outlayOf(model, i), worth }));
}

export function sumUp(rows: Sums[]): Sums {
  return { cost: sumOf(rows.map(({ cost }) => cost ?? 0)), worth: sumOf(rows.map(({ worth }) => worth)) };
}

export function sumColumns(telling: Telling, rows: Sums[], costHeader = "Cost"): TableColumn[] {
  const { model } = telling;
  const costs = rows.map(({ cost }) => (showsCost(model) ? cost : null));
  const worths = rows.map(({ worth }) => shownValue(model, worth));
  return [
    column("figure", costHeader, amounts(telling, "cost", costs)),
    column("figure", worthHeader(model), amounts(telling, "worth", worths)),
  ];
}

/** The rows that close a table of all that is funded: whatever belongs to no project, and the total. */
export function footOf({ model, portfolio }: Telling, rows: Sums[]): (Sums & { label: string })[] {
  const sums = sumUp(rows);
  const total = { cost: totalCost(model, portfolio), worth: moneyValues(model, portfolio).expectedValue };
  const stranded = strandedMoney(model, portfolio);
  const isAmongRows = Math.abs((total.cost ?? 0) - sums.cost!) < stranded / 2;
  const sunk = { label: STRANDED, cost: isAmongRows ? null : stranded, worth: model.score ? 0 : 0 - stranded };
  const rest = total.worth - sums.worth - sunk.worth;
  const causes = [
    model.terms.length > 0 && "Synergies and other terms",
    chargesInterest(model) && "Interest above the discount rate",
  ];
  const label = causes.filter(Boolean).join("; ") || "The same for any choice";
  const hasRest = Math.abs(rest) > 1e-9 * sumOf([...rows, sunk].map(({ worth }) => Math.abs(worth)));
  return [
    ...(stranded > 0 && (sunk.cost ?? sunk.worth) ? [sunk] : []),
    ...(hasRest ? [{ label, cost: null, worth: rest }] : []),
    { label: "Total", ...total },
  ];
}

/** What to fund, what not to and why, and the options that gave way to another. */
export function projectSections(telling: Telling, searched: Reasons | undefined): Section[] {
  const { model, portfolio } = telling;
  const sums = projectSums(model, portfolio);
  const roll = (title: string, projects: number[], isFolded: boolean, ...parts: Parameters<typeof section>[1]) =>
    section(`${title} (${formatNumber(projects.length)})`, projects.length > 0 ? parts : [], {
      isRoll: true,
      isFolded,
      leftTo: projects.length > LONGEST_ROLL ? RESULT_SHEET : undefined,
    });

  const isTimed = hasSchedule(model);
  const start = (i: number) => (isTimed ? startOf(model, portfolio, i) : 0);
  const funded = chosenProjects(portfolio).sort((i, j) => start(i) - start(j));
  const rows = funded.map((i) => sums[i]);
  const foot = footOf(telling, rows);
  const aside = (header: string, cell: (i: number) => string | null) =>
    column("aside", header, [...funded.map(cell), ...foot.map(() => null)]);
  const mustDo = mustDoProjects(model);
  const fundedColumns = [
    ...projectColumns(telling, [...funded, ...foot.map(({ label }) => label)]),
    aside("Must do", (i) => (mustDo.has(i) ? "Yes" : null)),
    isTimed && aside("Start", (i) => capitalised(startLabel(model, portfolio, i))),
    ...sumColumns(telling, [...rows, ...foot]),
  ];

  const reasons = describeReasons(telling, portfolio, searched, {
    names: briefly(telling).projects,
    most: MOST_NAMED,
    isBrief: true,
  });
  const leftOut = (title: string, areOptions: boolean) => {
    const projects = [...portfolio.keys()].filter((i) => reasons[i] && (reasons[i].kind === "option") === areOptions);
    const why = columnOf("prose", "Why", projects, (i) => reasons[i]!.sentence);
    const columns = [
      ...projectColumns(telling, projects),
      ...sumColumns(
        telling,
        projects.map((i) => sums[i]),
      ),
      why,
    ];
    const notes = [
      projects.some((i) => reasons[i]!.kind === "displaces") &&
        `"Worse" is the change in ${valueName(model)} if the project is funded, and the rest of the plan is chosen again.`,
      projects.some((i) => !reasons[i]!.isSettled) &&
        'Time ran out on some: where a reason says "at most", or that it does not fit, there may be a better way to fund it.',
    ];
    return roll(title, projects, true, table(title, columns), text(notes.filter(Boolean).join(" "), "note"));
  };
  return [
    ...roll(
      "Projects to fund",
      funded,
      false,
      table("Projects to fund", fundedColumns, { footRows: foot.length }),
      text(model.delays && `A funded project's ${worthName(model)} is that at its start.`, "note"),
    ),
    ...leftOut("Projects not funded", false),
    ...leftOut("Options not taken", true),
  ];
}

/** Those that a rule calls for, alone or as one of a set of options. */
function mustDoProjects({ rules }: Model): Set<number> {
  const isCalledFor = ({ kind, count, label }: Model["rules"][number]) =>
    kind === "include" || (kind === "exactly" && count === 1 && label !== undefined);
  return new Set(rules.filter(isCalledFor).flatMap(({ projects }) => projects));
}
