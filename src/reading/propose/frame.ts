import { isBlankOrDash, isError, isFigure, isNumber, labelText, roughNumber } from "../../sheet/labels";
import { LIMITS } from "../../sheet/limits";
import type { Cell } from "../../sheet/port";
import type { Span } from "../cells/areas";
import { Sheet } from "../cells/sheet";
import { isText } from "../cells/signs";
import type { Row } from "../cells/table";
import type { KeyColumns } from "./headers";

/** Where a table lies, seen with a row for each project, before its rows are told apart. */
export interface Frame extends KeyColumns {
  sheet: Sheet;
  headerRows: number[];
  /** All its columns. */
  indices: number[];
  /** From the row under the headers to the last that could belong to it. */
  rows: Span;
  /** The columns that the analyst's ranges take in, however blank. */
  named?: number[];
  /** The analyst's own ranges on it. A project that one of them leaves out is asked about. */
  ranges?: Span[][];
  /** They were given just now, so all that they take in is meant. */
  areRangesFresh?: boolean;
  /** Whether a cell belongs to an input that is no column of the table, such as the budget. */
  isTaken?: (row: number, column: number) => boolean;
  /** Whether a label without figures is a project all the same. */
  isBareProject?: (row: number, followsProject: boolean) => boolean;
  /** Beside mean returns, a blank outlay is 0. */
  allowsNoCost?: boolean;
  /** It is a further block beside the table, and so stands apart from its first row on. */
  isAtTheSide?: boolean;
}

/** A filled row, with what its cells show before it is known which rows are projects. */
export interface Draft extends Row {
  /** Its own cell in the column of labels is blank, so `label` is any other words that it has. */
  isUnnamed: boolean;
  /** Its cells under the cost and the value, and their numbers or NaN. */
  cells: Cell[];
  numbers: number[];
  hasFigures: boolean;
  /** It fills the further columns that most rows fill, such as a code and a sponsor. Null where there are none. */
  isDescribed: boolean | null;
  /** How many blank rows stand before it. */
  gap: number;
  /** The rows that it adds up, as their places among the drafts. */
  adds?: Span;
}

export function draftRows({ sheet, indices, label, figures, rows }: Frame, shift: number): Draft[] {
  const key = figures.flat();
  const others = indices.filter((index) => index !== label && !key.includes(index));
  const drafts: Draft[] = [];
  for (let row = rows.first; row <= rows.last && drafts.length <= LIMITS.tableRows; row++) {
    const at = (index: number) => sheet.cell(row, index + shift);
    if (indices.every((index) => at(index) === null)) continue;
    const cells = key.map(at);
    const filled = cells.filter((cell) => cell !== null);
    drafts.push({
      row,
      shift,
      label: labelText(at(label) ?? indices.map(at).find(isText) ?? null),
      role: "foot",
      basis: null,
      isUnnamed: at(label) === null,
      cells,
      numbers: cells.map((cell) => roughNumber(cell) ?? NaN),
      hasFigures: filled.some(isFigure),
      isComplete:
        figures.every((group) => group.some((index) => at(index) !== null)) && filled.length >= Math.min(2, key.length),
      isDescribed: null,
      gap: row - 1 - (drafts.at(-1)?.row ?? rows.first - 1),
    });
  }
  const complete = drafts.filter(({ isComplete, hasFigures }) => isComplete && hasFigures);
  const describes =
    (index: number) =>
    ({ row }: Draft) =>
      isText(sheet.cell(row, index + shift)) || (index < label && sheet.cell(row, index + shift) !== null);
  const usual = others.filter((index) => complete.filter(describes(index)).length > 0.6 * complete.length);
  for (const draft of usual.length > 0 ? drafts : []) {
    draft.isDescribed = !draft.isUnnamed && usual.filter((index) => describes(index)(draft)).length >= usual.length / 2;
  }
  return drafts;
}

/** Such as "TBC" or an error. A formula that was saved without its value is the file's fault, and not the row's. */
export function isMissingFigure(cell: Cell): boolean {
  return isError(cell) ? cell.error.startsWith("#") : !isBlankOrDash(cell) && !isNumber(cell);
}
