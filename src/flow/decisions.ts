import type { Portfolio } from "../model/model";
import { WorkbookError } from "../sheet/port";
import type { Area, Cell, Workbook, WrittenCell } from "../sheet/port";
import type { Reading } from "../reading/reading";

const NOWHERE = "This model has no cells that hold its decisions. Name a column CapBud_Selection, and solve again.";
const EDITED_SINCE =
  "The projects or their decision cells have changed since CapBud wrote them, so they were left as they are.";

interface Block {
  area: Area;
  cells: WrittenCell[][];
}

/** A portfolio that was written over the analyst's own decisions, with what they were. */
export interface Overwrite {
  projects: string[];
  portfolio: Portfolio;
  /** One for each block of cells. It holds no address, since the cells may have moved by the time of an undo. */
  earlier: WrittenCell[][][];
}

/** Keeps what the decision cells hold now. Where that is only what `last` wrote, the analyst's own is kept instead. */
export async function planOverwrite(
  workbook: Workbook,
  current: Reading,
  portfolio: Portfolio,
  last: Overwrite | null,
): Promise<Overwrite> {
  const blocks = decisionBlocks(current, portfolio);
  if (blocks.length === 0 || !current.model) throw new WorkbookError("failed", NOWHERE);
  const { projects } = current.model;
  const ours = last && isSame(last.projects, projects) ? decisionBlocks(current, last.portfolio) : [];
  const held = await heldBy(workbook, blocks);
  const earlier = held.map((cells, k) => (isSame(cells, ours.at(k)?.cells) ? (last?.earlier.at(k) ?? cells) : cells));
  return { projects, portfolio, earlier };
}

export async function writeOverwrite(workbook: Workbook, current: Reading, { portfolio }: Overwrite): Promise<void> {
  for (const { area, cells } of decisionBlocks(current, portfolio)) await workbook.writeCells(area, cells);
}

/** Refuses if it would lose an edit. A block that a failed write never reached still holds its earlier cells. */
export async function undoOverwrite(workbook: Workbook, current: Reading, overwrite: Overwrite): Promise<void> {
  const { projects, portfolio, earlier } = overwrite;
  const blocks = isSame(current.model?.projects, projects) ? decisionBlocks(current, portfolio) : [];
  const held = await heldBy(workbook, blocks);
  const isUnedited = ({ cells }: Block, k: number) => {
    const shape = (block: WrittenCell[][]) => block.map((row) => row.map((cell) => cell === null));
    return isSame(shape(cells), shape(earlier[k])) && (isSame(held[k], cells) || isSame(held[k], earlier[k]));
  };
  if (blocks.length !== earlier.length || !blocks.every(isUnedited)) throw new WorkbookError("failed", EDITED_SINCE);
  for (const [k, { area }] of blocks.entries()) await workbook.writeCells(area, earlier[k]);
}

/** A Solver model's decision cells, or else the table's own columns for the selection and the starts. */
function decisionBlocks({ solver, placeOutputs }: Reading, portfolio: Portfolio): Block[] {
  if (!solver) return placeOutputs(portfolio);
  let project = 0;
  return solver.saved.map(({ area }) => ({
    area,
    cells: Array.from({ length: area.rowCount }, () =>
      Array.from({ length: area.columnCount }, () => Math.min(portfolio[project++], 1)),
    ),
  }));
}

/** What the cells that these blocks would write hold now. */
async function heldBy(workbook: Workbook, blocks: Block[]): Promise<WrittenCell[][][]> {
  const read = await workbook.readBlocks(blocks.map(({ area }) => area));
  return blocks.map(({ cells }, k) =>
    cells.map((row, r) => row.map((cell, c) => (cell === null ? null : writable(read[k].cells[r]?.[c] ?? null)))),
  );
}

function writable(cell: Cell): WrittenCell {
  if (typeof cell === "boolean") return Number(cell);
  return cell === null ? "" : typeof cell === "object" ? cell.error : cell;
}

function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
