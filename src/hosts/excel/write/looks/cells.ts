import { CELL_STYLES, TEXT_SIZE, linePoints } from "../../../../sheet/cellStyles";
import type { CellStyle } from "../../../../sheet/cellStyles";
import type { Block } from "../../../../sheet/sheetPlan";
import { rangeOn, regionFrom } from "../../ranges";
import { Batcher, RANGE_BYTES } from "../batcher";
import { withSheets } from "../placedPlan";
import type { PlacedPlan } from "../placedPlan";
import { setOnBlocks } from "../writeFormulas";

/** A generous measure of the requests that find and format one block. */
const FORMAT_BYTES = 5000;
const ALIGNMENTS = { left: "Left", center: "Center", right: "Right" } as const;

export function formatNumbers(context: Excel.RequestContext, placed: PlacedPlan[]): Promise<void> {
  return setOnBlocks(context, placed, "numberFormat", (cell, { numberFormat = "General" }) =>
    numberFormat === "General" || (typeof cell === "string" && numberFormat !== "@") ? null : numberFormat,
  );
}

export async function styleCells(context: Excel.RequestContext, placed: PlacedPlan[]): Promise<void> {
  const batcher = new Batcher(context);
  for (const { sheet, plan } of withSheets(context, placed)) {
    await setWidths(batcher, sheet, plan.columnWidths);
    // A scale is chosen for this size, whatever the workbook's own.
    if (plan.print?.scale && plan.print.area) rangeOn(sheet, plan.print.area).format.font.size = TEXT_SIZE;
    for (const block of plan.blocks.filter(({ cells }) => cells[0]?.length)) {
      await batcher.makeRoom(FORMAT_BYTES);
      formatBlock(sheet, block);
    }
  }
  await batcher.send();
}

async function setWidths(batcher: Batcher, sheet: Excel.Worksheet, widths: number[]): Promise<void> {
  for (let column = 0, end = 1; column < widths.length; column = end++) {
    while (widths[end] === widths[column]) end++;
    await batcher.makeRoom(RANGE_BYTES);
    const columns = rangeOn(sheet, { row: 0, column, rowCount: 1, columnCount: end - column });
    columns.format.columnWidth = widthInPoints(widths[column]);
  }
}

/** A character of the default font takes 7 pixels and a column's padding 5, at 0.75 points a pixel. */
function widthInPoints(characters: number): number {
  return (7 * characters + 5) * 0.75;
}

function formatBlock(sheet: Excel.Worksheet, block: Block): void {
  const { span, choices } = block;
  const region = regionFrom(block, block.cells);
  const range = rangeOn(sheet, span ? { ...region, columnCount: span.columns } : region);
  const style = CELL_STYLES[block.style];
  applyStyle(range.format, style, region.rowCount);
  if (span ?? style.ruled) range.format.verticalAlignment = "Top";
  if (span) {
    if (span.columns > 1) range.merge(true);
    range.format.wrapText = true;
    range.format.rowHeight = span.lines * linePoints(style);
  }
  if (choices) {
    const source = Array.isArray(choices) ? choices.join(",") : `=${choices.name}`;
    range.dataValidation.rule = { list: { inCellDropDown: true, source } };
  }
}

function applyStyle(format: Excel.RangeFormat, style: CellStyle, rowCount: number): void {
  const { bold, italic, size, color, fill, align, wrap, ruled } = style;
  if (bold) format.font.bold = true;
  if (italic) format.font.italic = true;
  if (size) format.font.size = size;
  if (color) format.font.color = color;
  if (fill) format.fill.color = fill;
  if (align) format.horizontalAlignment = ALIGNMENTS[align];
  // Keeps a label clear of the figure on its left.
  if (align === "left") format.indentLevel = 1;
  if (wrap) format.wrapText = true;
  if (!ruled) return;
  for (const side of rowCount > 1 ? (["EdgeBottom", "InsideHorizontal"] as const) : (["EdgeBottom"] as const)) {
    const border = format.borders.getItem(side);
    border.style = "Continuous";
    border.color = ruled;
  }
}
