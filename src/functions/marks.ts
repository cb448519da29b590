import type { Portfolio } from "../model/model";
import { parseArea } from "../sheet/address";
import type { Area, Cell } from "../sheet/port";
import { sequence } from "../sheet/sequence";
import { isSelectionHeader, readSelection } from "../reading/extract/outputs/selection";
import type { Reading } from "../reading/reading";

const IN_DOUBT =
  "CapBud cannot tell which of these cells lie beside the projects. Give those from the first project to the last.";
/** How far a column of marks may run past the last project: over its subtotal, a gap and the table's foot. */
const MOST_BELOW = 6;

/** The portfolio that a function's first argument marks, at the starts that the workbook gives. */
export function markedPortfolio(
  reading: Reading,
  count: number,
  cells: Cell[][],
): { portfolio: Portfolio } | { problem: string } {
  const given = oneForEachProject(reading, count, cells);
  const [beside, other] = given.flat().length === count ? [] : besideTable(reading, cells);
  if (other) return { problem: IN_DOUBT };
  const marks = beside ? { portfolio: beside } : readSelection(given, count);
  return "problem" in marks ? marks : reading.atStarts(marks.portfolio);
}

/**
 * Each way to read a column that runs beside the table, over its headings and subtotals. A function is not told where
 * its cells are, so they may start anywhere from the header to the first project.
 */
function besideTable({ table }: Reading, cells: Cell[][]): Portfolio[] {
  if (!table || (cells.length > 1 && cells[0].length > 1)) return [];
  const line = cells.flat();
  const axis = table.direction === "down" ? "row" : "column";
  const places = table.projects.map((area) => area[axis] - table.projects[0][axis]);
  const [span, head] = [places.at(-1)! + 1, table.projects[0][axis] - table.area[axis]];
  // A word heads the column in the row of the headers.
  const ways = (isSelectionHeader(line[0]) && line.length >= head + span ? [head] : sequence(head + 1)).flatMap(
    (above) => {
      const below = line.length - above - span;
      if (below < 0 || below > MOST_BELOW) return [];
      const own = new Set(places.map((place) => above + place));
      const read = readSelection([line.filter((_, k) => own.has(k))], places.length);
      // A number may be a subtotal of the marks, but a tick beside no project shows that the column lies otherwise.
      const isStray = (cell: Cell, k: number) => !own.has(k) && (k < above || typeof cell !== "number") && isTick(cell);
      return "problem" in read || line.some(isStray) ? [] : [read.portfolio];
    },
  );
  return [...new Map(ways.map((portfolio) => [portfolio.join(), portfolio])).values()];
}

function isTick(cell: Cell): boolean {
  const read = readSelection([[cell]], 1);
  return "portfolio" in read && read.portfolio[0] === 1;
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
