import type { PlannedCell, Region, SheetPlan } from "../../../sheet/sheetPlan";
import { cellCount, loadUsedRegion, rangeOn, regionFrom } from "../ranges";
import { Batcher, BYTES_PER_BATCH } from "./batcher";
import { asEntry } from "./entries";
import { withSheets } from "./placedPlan";
import type { PlacedPlan } from "./placedPlan";

export const UNFINISHED =
  "CapBud has not finished writing this sheet, so do not rely on it. Open the CapBud pane to see why.";

type Grid = (string | number)[][];

const CORNER = { row: 0, column: 0 };
/** office.js cuts a write of more cells into several actions. */
const CELLS_PER_ACTION = 1500;

/**
 * Puts each plan's values in place of its sheet's. A batch that fails keeps its earlier actions, so one action does
 * it: whatever fails, a sheet has all its old values or all its new ones. Sheets too large for that come last.
 */
export async function writeValues(context: Excel.RequestContext, placed: PlacedPlan[]): Promise<void> {
  const sheets = withSheets(context, placed).map((one) => ({ ...one, used: loadUsedRegion(one.sheet) }));
  for (const { sheet } of sheets) {
    sheet.autoFilter.load("enabled");
    sheet.tables.load("items/name");
  }
  await context.sync();

  const batcher = new Batcher(context);
  const tooLarge = [];
  for (const { sheet, plan, used } of sheets) {
    const covering = extentOf(plan, used());
    const grid = cellCount(covering) <= CELLS_PER_ACTION ? gridOf(plan, covering) : null;
    const bytes = grid ? JSON.stringify(grid).length : Infinity;
    if (bytes > BYTES_PER_BATCH) {
      tooLarge.push({ sheet, plan, covering });
      continue;
    }
    await batcher.makeRoom(bytes);
    makePlain(sheet);
    rangeOn(sheet, covering).values = grid!;
  }
  for (const { sheet, plan, covering } of tooLarge) await writeInPieces(batcher, sheet, plan, covering);
  await batcher.send();
}

/** The top rows, which hold the answer, arrive before the old ones go. A notice stands in A1 until the end. */
async function writeInPieces(batcher: Batcher, sheet: Excel.Worksheet, plan: SheetPlan, covering: Region) {
  const extent = extentOf(plan, null);
  const grid = gridOf(plan, extent);
  const [title] = grid[0].splice(0, 1, UNFINISHED);
  const write = (from: number, to: number) =>
    batcher.inPieces(grid.slice(from, to), (rows, offset) => {
      rangeOn(sheet, regionFrom({ row: from + offset, column: 0 }, rows)).values = rows;
    });
  const top = Math.min(Math.max(Math.floor(CELLS_PER_ACTION / extent.columnCount), 1), extent.rowCount);
  const below = { ...covering, row: top, rowCount: covering.rowCount - top };
  const beside = {
    row: 0,
    rowCount: top,
    column: extent.columnCount,
    columnCount: covering.columnCount - extent.columnCount,
  };

  makePlain(sheet);
  await write(0, top);
  for (const old of [below, beside]) if (cellCount(old) > 0) rangeOn(sheet, old).clear("Contents");
  await write(top, extent.rowCount);
  sheet.getCell(0, 0).values = [[title]];
}

/** Values go astray under a filter, are lost in merged cells, and turn to text in a text format. */
function makePlain(sheet: Excel.Worksheet): void {
  if (sheet.autoFilter.enabled) sheet.autoFilter.remove();
  for (const table of sheet.tables.items) table.convertToRange();
  const used = sheet.getUsedRange();
  used.unmerge();
  used.clear("Formats");
  used.format.autofitRows();
}

/** From A1 to the end of the plan's blocks, and of what the sheet holds. */
function extentOf({ blocks }: SheetPlan, used: Region | null): Region {
  const regions = [
    ...blocks.filter(({ cells }) => cells.length > 0).map((block) => regionFrom(block, block.cells)),
    ...(used ? [used] : []),
  ];
  return {
    ...CORNER,
    rowCount: regions.reduce((most, { row, rowCount }) => Math.max(most, row + rowCount), 1),
    columnCount: regions.reduce((most, { column, columnCount }) => Math.max(most, column + columnCount), 1),
  };
}

function gridOf({ blocks }: SheetPlan, { rowCount, columnCount }: Region): Grid {
  const grid: Grid = Array.from({ length: rowCount }, () => new Array<string>(columnCount).fill(""));
  for (const { row, column, cells } of blocks) {
    cells.forEach((line, r) => line.forEach((cell, c) => (grid[row + r][column + c] = valueOf(cell))));
  }
  return grid;
}

/** A formula's cell holds its known value until the formula is entered. An empty text clears a cell. */
function valueOf(cell: PlannedCell): string | number {
  return asEntry((typeof cell === "object" ? cell?.value : cell) ?? "");
}
