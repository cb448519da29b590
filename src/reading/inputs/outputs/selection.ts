import type { Portfolio } from "../../../model/model";
import { countOf, quote } from "../../../sheet/phrases";
import type { Cell } from "../../../sheet/port";
import { isBlank } from "../../cells/grid";
import { isError, isWord, labelKey, labelText } from "../../cells/labels";

const MARKS = new Map([
  ...["1", "true", "yes"].map((mark) => [mark, 1] as const),
  ...["0", "false", "no", ""].map((mark) => [mark, 0] as const),
]);

/** A word over a column of marks. */
export function isSelectionHeader(cell: Cell): boolean {
  return isWord(cell) && !MARKS.has(labelKey(cell)) && labelKey(cell).length > 1;
}

/** The portfolio that a row or column of cells marks with 1/0, TRUE/FALSE, Yes/No or blanks. */
export function readSelection(cells: Cell[][], projectCount: number): { portfolio: Portfolio } | { problem: string } {
  const wanted = `one row or column of ${countOf(projectCount, "cell")}, one for each project`;
  if (cells.length > 1 && cells.some((row) => row.length > 1)) {
    return { problem: `The selection has several rows and several columns. Give ${wanted}.` };
  }
  const line = cells.length === 1 ? cells[0] : cells.map((row) => row[0] ?? null);
  const marks = line.length === projectCount + 1 && isSelectionHeader(line[0]) ? line.slice(1) : line;
  if (marks.length !== projectCount)
    return { problem: `The selection has ${countOf(marks.length, "cell")}. Give ${wanted}.` };

  const portfolio = new Uint8Array(projectCount);
  for (const [i, cell] of marks.entries()) {
    const mark = isBlank(cell) ? 0 : isError(cell) ? undefined : MARKS.get(labelKey(cell));
    if (mark === undefined) {
      return {
        problem: `Cell ${i + 1} of the selection holds ${quote(labelText(cell))}. Use 1 or 0, TRUE or FALSE, Yes or No, or a blank.`,
      };
    }
    portfolio[i] = mark;
  }
  return { portfolio };
}
