import type { Block, PlannedCell, SheetPlan } from "../../../sheet/sheetPlan";

/** A sheet's cells by row and column, with holes where no block lies. */
export type Grid = { value: PlannedCell; block: Block }[][];

export function gridOf({ blocks }: SheetPlan): Grid {
  const grid: Grid = [];
  for (const block of blocks) {
    block.cells.forEach((line, r) => {
      const row = (grid[block.row + r] ??= []);
      for (let c = 0; c < (block.span?.columns ?? line.length); c++) {
        row[block.column + c] = { value: line[c] ?? null, block };
      }
    });
  }
  return grid;
}
