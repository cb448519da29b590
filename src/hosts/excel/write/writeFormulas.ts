import type { Block, PlannedCell } from "../../../sheet/sheetPlan";
import { rangeOn, regionFrom } from "../ranges";
import { Batcher } from "./batcher";
import { withSheets } from "./placedPlan";
import type { PlacedPlan } from "./placedPlan";

export async function writeFormulas(context: Excel.RequestContext, placed: PlacedPlan[]): Promise<void> {
  await setOnBlocks(context, placed, "formulas", (cell) => (typeof cell === "object" && cell ? cell.formula : null));
}

/** Sets one property of every planned cell, but for those that `convert` gives null for. */
export async function setOnBlocks(
  context: Excel.RequestContext,
  placed: PlacedPlan[],
  property: "formulas" | "numberFormat",
  convert: (cell: PlannedCell, block: Block) => string | null,
): Promise<void> {
  const batcher = new Batcher(context);
  for (const { sheet, plan } of withSheets(context, placed)) {
    for (const block of plan.blocks) {
      const grid = block.cells.map((line) => line.map((cell) => convert(cell, block)));
      if (grid.every((line) => line.every((entry) => entry === null))) continue;
      await batcher.inPieces(grid, (rows, offset) => {
        rangeOn(sheet, regionFrom({ row: block.row + offset, column: block.column }, rows))[property] = rows;
      });
    }
  }
  await batcher.send();
}
