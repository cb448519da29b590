import { quote } from "../../sheet/phrases";
import { labelText } from "../cells/labels";
import type { Caption } from "./captions";
import type { ProjectTable } from "./columns";
import type { Findings } from "./findings";
import { warnOfRepeatedNames } from "./optionSets";
import { checkUnits } from "./units";
import { warnOfDoubtfulSpreads, warnOfMergedGroups, warnOfUnreadColumns } from "./unreadColumns";
import { warnOfUnreadLimits } from "./unreadLimits";
import { warnOfUnreadWords } from "./unreadWords";

/** Tells of what the sheet seems to say and the model does not. It holds as well once the inputs have names. */
export function addCautions(table: ProjectTable, findings: Findings, captions: Caption[]): void {
  checkUnits(table, findings);
  warnOfUnreadLimits(table, findings, captions);
  warnOfUnreadWords(table, findings, captions, warnOfUnreadColumns(table, findings));
  warnOfDoubtfulSpreads(table, findings);
  warnOfMergedGroups(table, findings);
  warnOfRepeatedNames(table, findings);
  warnOfUnlabelledTotal(table, findings);
}

function warnOfUnlabelledTotal(
  { sheet, label, columns, unlabelledTotal: row }: ProjectTable,
  findings: Findings,
): void {
  if (row === undefined || columns.some(({ index }) => sheet.formula(row, index) !== null)) return;
  findings.warnings.push({
    message: `${quote(labelText(sheet.cell(row, label.index)))} was left out as a total of the projects before it. Move it to the top if it is a project.`,
    address: sheet.address(row, label.index),
  });
}
