import { isNumber, labelKey, labelText } from "../../sheet/labels";
import type { Cell } from "../../sheet/port";
import { sequence } from "../../sheet/sequence";
import { splitsInTwo } from "../account/account";
import { isSign, isText } from "../cells/signs";
import { wordsOf } from "../cells/table";
import type { Row } from "../cells/table";
import { describeFields, filledDown, holding, isNumbering, saysCode } from "./fields";
import type { Field, List } from "./fields";
import type { Frame } from "./frame";
import { Roles } from "./roles";
import { classifyRows } from "./rows";

/** A column of codes stands within this many of the projects' names. */
const CODE_REACH = 2;
const MOST_SPACERS = 3;
/** More words than these over a blank column are a note. */
const LONGEST_HEADER = 4;

/** The table in a frame. Null where it has no project, not even one in doubt. */
export function buildList(frame: Frame, roles: Roles): List | null {
  const { sheet, headerRows, indices } = frame;
  const main = classifyRows(frame, roles);
  const rows = [...main, ...rowsAtTheSide(frame, main, roles)];
  const sure = rows.filter(({ role }) => role === "project");
  // Until the analyst has answered, rows in doubt still show what the columns hold.
  const projects = sure.length > 0 ? sure : rows.filter(({ role, isComplete }) => role === "unsure" && isComplete);
  if (projects.length === 0) return null;

  const key = frame.figures.flat();
  const fields = describeFields(sheet, indices, headerRows, projects).map((field) => {
    if (field.index === frame.label) return filledDown(field);
    if (field.cells.every((cell, k) => cell === sheet.cell(projects[k].row, frame.label + projects[k].shift)))
      return { ...field, suggests: ["Projects" as const] };
    if (roles.of(field.aliases) === FILLED_DOWN) return filledDown(field);
    const mended = (cell: Cell, k: number) => (isNumber(cell) ? cell : (projects[k].mend?.(cell) ?? cell));
    const isMended = key.includes(field.index) && projects.some(({ mend }) => mend);
    return isMended ? { ...field, ...holding(field.cells.map(mended)) } : field;
  });
  const label = fields[indices.indexOf(frame.label)];
  // A few figures or words beside the table, with no header, are captions and notes of their own.
  const isBlank = (field?: Field) => field?.cells.every((cell) => cell === null) && field.suggests.length === 0;
  const isLoneNumber = (k: number) =>
    isBlank(fields[k]) &&
    headerRows.some((row) => isNumber(sheet.cell(row, fields[k].index))) &&
    !fields[k - 1]?.period &&
    !fields[k + 1]?.period;
  const isNote = (field: Field, k: number) =>
    isBlank(field) && (field.header.split(" ").length > LONGEST_HEADER || isLoneNumber(k) || isLoneNumber(k + 1));
  const belongs = (field: Field, k: number) =>
    field === label ||
    key.includes(field.index) ||
    frame.named?.includes(field.index) ||
    (!field.cells.some(isSign) &&
      !isNote(field, k) &&
      (field.header !== "" || field.isDense || isUnheadedMarks(field)));
  const columns = fields.filter(belongs);
  const isCode = (field: Field) =>
    field !== label &&
    !key.includes(field.index) &&
    Math.abs(field.index - label.index) <= CODE_REACH &&
    (saysCode(field.header) ||
      String(field.suggests) === "Projects" ||
      (field.index < label.index && isNumbering(field))) &&
    wordsOf(field).size === projects.length;
  return {
    sheet,
    headerRows,
    label,
    columns,
    rows,
    projects,
    codes: columns.filter((field) => isCode(field) || projects.some(({ toldBy }) => toldBy === field.index)),
  };
}

function isUnheadedMarks(field: Field): boolean {
  const filled = field.cells.filter((cell) => cell !== null);
  return (
    splitsInTwo(field) &&
    (wordsOf({ cells: filled }).size < filled.length || filled.every((cell) => labelText(cell).length < 4))
  );
}

export const FILLED_DOWN = "filled down";

/** A list may go on in further blocks to its right, under the same headers or none. */
function rowsAtTheSide(frame: Frame, main: Row[], roles: Roles): Row[] {
  const { sheet, headerRows, indices, label, figures } = frame;
  const first = main.find(({ role }) => role === "project")?.row ?? frame.rows.first;
  const width = indices[indices.length - 1] + 1 - indices[0];
  const isBlock = (shift: number) =>
    sheet.cell(first, label + shift) !== null &&
    isText(sheet.cell(first, label + shift)) === isText(sheet.cell(first, label)) &&
    figures.every((group) => group.some((index) => isNumber(sheet.cell(first, index + shift)))) &&
    !frame.isTaken?.(first, figures[0][0] + shift) &&
    [label, ...figures.flat()].every((index) =>
      headerRows.every((row) => ["", sheet.text(row, index)].includes(sheet.text(row, index + shift))),
    );
  const names = new Set(main.map((row) => labelKey(row.label)));
  const found: Row[] = [];
  for (let shift: number | undefined = 0; figures.flat().length > 1;) {
    shift = sequence(MOST_SPACERS + 1, shift + width).find(isBlock);
    if (shift === undefined) break;
    const rows = classifyRows({ ...frame, ranges: undefined, isAtTheSide: true }, roles, shift);
    const listed = rows.filter(({ role }) => role === "project" || role === "unsure");
    if (listed.every((row) => names.has(labelKey(row.label)))) break;
    for (const row of rows) found.push(row);
  }
  return found;
}
