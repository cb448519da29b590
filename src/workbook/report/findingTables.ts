import type { Finding } from "../../analysis/results";
import type { Model, Portfolio } from "../../model/model";
import type { Column, SheetBuilder } from "../sheetBuilder";
import { findingLabel } from "./analysisWording";
import { UTILITY_DIGITS, figureColumns } from "./columns";
import { disputedProjects } from "./comparisons";
import type { Changes } from "./comparisons";
import { projectList } from "./wording";

/** A wrapped cell with more names than this would outgrow its row. */
const MOST_NAMES = 15;

/** Every E(U) stands beside the word on whether it is proved. */
export function findingColumns(findings: Finding[]): Column[] {
  return [
    { header: "Status", cells: findings.map(findingLabel) },
    ...figureColumns({ "Expected utility": findings.map(({ expectedUtility }) => expectedUtility) }, UTILITY_DIGITS),
  ];
}

export function costHeader({ returns }: Model): string {
  return returns ? "Cost per period" : "Cost";
}

export function changeColumns(model: Model, headers: [string, string], changes: (Changes | null)[]): Column[] {
  return (["entering", "leaving"] as const).map((side, k) => ({
    header: headers[k],
    cells: changes.map((change) => (change && projectList(model, change[side], MOST_NAMES)) || null),
    style: "list",
  }));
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
        const cells = disputed.map((i) => (portfolio[i] ? "In" : "Out"));
        return [{ header, cells, marked: (row: number) => portfolio[disputed[row]] !== chosen[disputed[row]] }];
      }),
    ]);
  }
  const agreed = [...chosen.keys()].filter((i) => !disputed.includes(i)).sort((i, j) => chosen[j] - chosen[i]);
  if (agreed.length > 0 && findings.some(({ portfolio }) => portfolio)) {
    sheet.heading("Where they all agree");
    sheet.table([
      { header: "Project", cells: agreed.map((i) => model.projects[i]) },
      { header: "Decision", cells: agreed.map((i) => (chosen[i] ? "Always in" : "Always out")) },
    ]);
  }
}
