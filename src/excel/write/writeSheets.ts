import type { Block, SheetPlan } from "../../workbook/sheetPlan";
import { rangeOn } from "../ranges";
import { Batcher } from "./batcher";
import { drawChart } from "./drawChart";
import { writeBlock } from "./writeBlock";

const RANGE_BYTES = 1000;

interface PlacedPlan {
  plan: SheetPlan;
  /** The sheet's name in the workbook, which is not the plan's when a user's sheet has that. */
  name: string;
}

/** Fills cleared sheets. Every A1 is written last, so a notice there stays until all the rest has arrived. */
export async function writeSheets(context: Excel.RequestContext, placed: PlacedPlan[]): Promise<void> {
  const batcher = new Batcher(context);
  const sheets = placed.map(({ plan, name }) => ({ plan, sheet: context.workbook.worksheets.getItem(name) }));
  const isFirst = ({ row, column }: Block) => row === 0 && column === 0;

  // Formulas may use the names.
  for (const { plan, sheet } of sheets) {
    for (const { name, region } of plan.names ?? []) context.workbook.names.add(name, rangeOn(sheet, region));
  }
  for (const { plan, sheet } of sheets) {
    await layOut(batcher, sheet, plan);
    for (const block of plan.blocks) if (!isFirst(block)) await writeBlock(batcher, sheet, block);
    for (const [index, chart] of plan.charts.entries()) await drawChart(batcher, sheet, chart, index);
  }
  for (const { plan, sheet } of sheets) {
    sheet.getCell(0, 0).clear();
    for (const block of plan.blocks.filter(isFirst)) await writeBlock(batcher, sheet, block);
  }
  await batcher.send();
}

async function layOut(batcher: Batcher, sheet: Excel.Worksheet, { columnWidths, freeze }: SheetPlan): Promise<void> {
  sheet.showGridlines = false;
  for (let column = 0, end = 1; column < columnWidths.length; column = end++) {
    while (columnWidths[end] === columnWidths[column]) end++;
    await batcher.makeRoom(RANGE_BYTES);
    const columns = rangeOn(sheet, { row: 0, column, rowCount: 1, columnCount: end - column });
    columns.format.columnWidth = widthInPoints(columnWidths[column]);
  }

  const { rows = 0, columns = 0 } = freeze ?? {};
  const panes = sheet.freezePanes;
  panes.unfreeze();
  if (rows && columns) panes.freezeAt(rangeOn(sheet, { row: 0, column: 0, rowCount: rows, columnCount: columns }));
  else if (rows) panes.freezeRows(rows);
  else if (columns) panes.freezeColumns(columns);
}

/** A character of the default font takes 7 pixels and a column's padding 5, at 0.75 points a pixel. */
function widthInPoints(characters: number): number {
  return (7 * characters + 5) * 0.75;
}
