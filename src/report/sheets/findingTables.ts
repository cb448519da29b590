import type { CostedFinding, Finding } from "../../analysis/results";
import type { Model, Portfolio } from "../../model/model";
import { countOf, listOf } from "../../sheet/phrases";
import type { Column, SheetBuilder } from "../../sheet/sheetBuilder";
import { withStart } from "../story/changes";
import type { Differences } from "../story/changes";
import { describeCauses } from "../story/impossible";
import { capitalised, startLabel } from "../story/voice";
import type { Voice } from "../story/voice";
import { findingLabel } from "./analysisWording";
import { moneyColumns, objectiveColumns, objectiveName } from "./columns";
import { disputedProjects } from "./comparisons";

/** A wrapped cell with more names than this would outgrow its row. */
const MOST_NAMES = 15;

/** Every value stands beside the word on whether it is proved. */
export function findingColumns(voice: Voice, findings: Finding[]): Column[] {
  const values = findings.map(({ expectedUtility }) => expectedUtility);
  return [
    { header: "Status", cells: findings.map(findingLabel) },
    ...objectiveColumns(voice, { [capitalised(objectiveName(voice.model))]: values }),
  ];
}

/** In a model of NPVs, "cost" would be taken for the outlay. */
export function costHeader({ returns, npv }: Model): string {
  return returns ? "Cost per period" : npv ? "Worse by" : "Cost";
}

export function costColumns({ model, formats }: Voice, findings: CostedFinding[]): Column[] {
  return moneyColumns(formats.value, { [costHeader(model)]: findings.map(({ moneyCost }) => moneyCost) }, 4);
}

/** The projects that come in and go out on the way to each portfolio, and with delays those that start at another time. */
export function changeColumns(
  model: Model,
  [enters, leaves]: [string, string],
  rows: { portfolio: Portfolio | null; changes: Differences | null }[],
): Column[] {
  const column = (header: string, side: keyof Differences, name: (to: Portfolio, i: number) => string): Column => ({
    header,
    cells: rows.map(({ portfolio, changes }) => {
      const names = portfolio && changes ? changes[side].map((i) => name(portfolio, i)) : [];
      return names.length > MOST_NAMES ? countOf(names.length, "project") : listOf(names, MOST_NAMES) || null;
    }),
    style: "list",
  });
  const columns = [
    column(enters, "entering", (to, i) => withStart(model, to, i)),
    column(leaves, "leaving", (_, i) => model.projects[i]),
  ];
  if (!model.delays) return columns;
  return [...columns, column("Moves", "moving", (to, i) => `${model.projects[i]} to ${startLabel(model, to, i)}`)];
}

/** What conflicts in each case that is proved impossible. */
export function writeCauses<Row extends Finding>(
  sheet: SheetBuilder,
  voice: Voice,
  rows: Row[],
  name: (row: Row) => string,
): void {
  const impossible = rows.filter(({ cause }) => cause);
  if (impossible.length > 0) sheet.heading("Why some are impossible");
  for (const row of impossible) sheet.paragraph(`${name(row)}: ${describeCauses(voice, row)}`);
}

/** "Out", "In", or with delays the start. */
export function decisionLabel(model: Model, portfolio: Portfolio, project: number): string {
  if (!portfolio[project]) return "Out";
  return model.delays ? `From ${startLabel(model, portfolio, project)}` : "In";
}

/** The portfolios side by side, a column each, with every difference from the chosen one marked. */
export function writeSideBySide(
  sheet: SheetBuilder,
  model: Model,
  chosen: Portfolio,
  findings: (Finding & { header: string })[],
): void {
  const disputed = disputedProjects(chosen, findings);
  if (disputed.length > 0) {
    sheet.heading("Where the portfolios differ");
    sheet.paragraph("A shaded cell differs from the chosen portfolio.", "note");
    sheet.table([
      { header: "Project", cells: disputed.map((i) => model.projects[i]) },
      ...findings.flatMap(({ header, portfolio }) => {
        if (!portfolio) return [];
        const cells = disputed.map((i) => decisionLabel(model, portfolio, i));
        return [{ header, cells, marked: (row: number) => portfolio[disputed[row]] !== chosen[disputed[row]] }];
      }),
    ]);
  }
  const agreed = [...chosen.keys()]
    .filter((i) => !disputed.includes(i))
    .sort((i, j) => Math.sign(chosen[j]) - Math.sign(chosen[i]));
  if (agreed.length > 0 && findings.some(({ portfolio }) => portfolio)) {
    sheet.heading("Where they all agree");
    sheet.table([
      { header: "Project", cells: agreed.map((i) => model.projects[i]) },
      { header: "Decision", cells: agreed.map((i) => (chosen[i] ? "In" : "Out")) },
      ...(model.delays
        ? [{ header: "Start", cells: agreed.map((i) => (chosen[i] ? decisionLabel(model, chosen, i) : null)) }]
        : []),
    ]);
  }
}
