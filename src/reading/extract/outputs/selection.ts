import type { Portfolio } from "../../../model/model";
import { isBlank, isError, isWord, labelKey, labelText } from "../../../sheet/labels";
import { countOf, quote } from "../../../sheet/phrases";
import type { Cell, WrittenCell } from "../../../sheet/port";

/** The ways to mark a project in and out. An empty text is a blank cell. */
const KINDS = [
  ["1", "0"],
  ["true", "false"],
  ["yes", "no"],
  ["y", "n"],
  ["ja", "nein"],
  ["ja", "nee"],
  ["ja", "nej"],
  ["oui", "non"],
  ["sim", "não"],
  ...["sí", "sì"].map((yes) => [yes, "no"]),
  ["☑", "☐"],
  ...["x", "✓", "✔", "✅"].map((tick) => [tick, ""]),
];
const MARKS = new Map(KINDS.flatMap((kind) => kind.map((mark, k) => [mark, 1 - k] as const)));

/** The marks for out and in that suit the commonest kind among these cells. Excel shows a checkbox only for a Boolean. */
export function marksLike(held: Cell[]): [WrittenCell, WrittenCell] {
  const filled = held.filter((cell) => !isBlank(cell) && !isError(cell));
  const [{ kind, cells }] = KINDS.map((kind) => ({
    kind,
    cells: filled.filter((cell) => kind.includes(labelKey(cell))),
  })).sort((a, b) => b.cells.length - a.cells.length);
  const [sample] = cells;
  if (kind === KINDS[0]) return [0, 1];
  if (typeof sample !== "string") return [false, true];
  const inSameCase = (mark: string) =>
    sample === sample.toLowerCase()
      ? mark
      : mark.replace(sample === sample.toUpperCase() ? /.+/ : /./, (part) => part.toUpperCase());
  const leavesBlank = !cells.some((cell) => labelKey(cell) === kind[1]) && filled.length < held.length;
  return [leavesBlank ? "" : inSameCase(kind[1]), inSameCase(kind[0])];
}

/** A word over a column of marks. */
export function isSelectionHeader(cell: Cell): boolean {
  return isWord(cell) && !MARKS.has(labelKey(cell)) && labelKey(cell).length > 1;
}

/** The portfolio that a row or column of cells marks with 1/0, TRUE/FALSE, Yes/No, ticks or blanks. */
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
        problem: `Cell ${i + 1} of the selection holds ${quote(labelText(cell))}. Use 1 or 0, TRUE or FALSE, Yes or No, x, or a blank.`,
      };
    }
    portfolio[i] = mark;
  }
  return { portfolio };
}
