import type { Portfolio } from "../model/model";
import { parseArea } from "../sheet/address";
import type { Area, Cell } from "../sheet/port";
import { readSelection } from "../reading/extract/outputs/selection";
import type { Reading } from "../reading/reading";

/** The portfolio that a function's first argument marks, at the starts that the workbook gives. */
export function markedPortfolio(
  reading: Reading,
  count: number,
  cells: Cell[][],
): { portfolio: Portfolio } | { problem: string } {
  const marks = readSelection(oneForEachProject(reading, count, cells), count);
  return "problem" in marks ? marks : reading.atStarts(marks.portfolio);
}

/** Cells in the shape of the workbook's own decisions are read as those are. Any others are left as they came. */
function oneForEachProject({ solver, inputs, placeOutputs }: Reading, count: number, cells: Cell[][]): Cell[][] {
  const hasShapeOf = (area: Area) => area.rowCount === cells.length && area.columnCount === cells[0].length;
  const line = cells.flat();
  if (line.length === count) return solver?.saved.some(({ area }) => hasShapeOf(area)) ? [line] : cells;

  // `CapBud_Selection` may run over a header, subtotals and spare rows, which a solve leaves alone.
  const named = parseArea(inputs.find(({ name }) => name === "Selection")?.address ?? "");
  const placement = placeOutputs(new Uint8Array(count)).find(({ input }) => input === "Selection");
  if (!named || !placement || !hasShapeOf(named)) return cells;
  const [top, left] = [placement.area.row - named.row, placement.area.column - named.column];
  return [
    placement.cells.flatMap((row, r) => row.flatMap((cell, c) => (cell === null ? [] : [cells[top + r][left + c]]))),
  ];
}
