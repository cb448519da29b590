import { CELL_STYLES, LINE_POINTS } from "../../workbook/cellStyles";
import type { CellStyle } from "../../workbook/cellStyles";
import type { Block, PlannedCell } from "../../workbook/sheetPlan";
import { rangeOn, regionFrom } from "../ranges";
import type { Batcher } from "./batcher";

/** A generous measure of the requests that find and format one block. */
const FORMAT_BYTES = 5000;
const ALIGNMENTS = { left: "Left", center: "Center", right: "Right" } as const;

/** Writes onto cleared cells. */
export async function writeBlock(batcher: Batcher, sheet: Excel.Worksheet, block: Block): Promise<void> {
  const { row, column, cells, numberFormat = "General" } = block;
  if (!cells[0]?.length) return;
  const set = (property: "numberFormat" | "values" | "formulas", convert: (cell: PlannedCell) => unknown) => {
    const grid = cells.map((line) => line.map(convert));
    if (grid.every((line) => line.every((entry) => entry === null))) return undefined;
    return batcher.inPieces(grid, (rows, offset) => {
      rangeOn(sheet, regionFrom({ row: row + offset, column }, rows))[property] = rows;
    });
  };

  // Excel reads a value as if it were typed, so `007` or `=A1` stays text only in a cell already formatted as text.
  await set("numberFormat", (cell) =>
    typeof cell === "string" ? "@" : numberFormat === "General" ? null : numberFormat,
  );
  await batcher.makeRoom(FORMAT_BYTES);
  formatBlock(sheet, block);
  await set("values", valueOf);
  await set("formulas", (cell) => (typeof cell === "object" && cell ? cell.formula : null));
}

function valueOf(cell: PlannedCell): string | number | null {
  if (typeof cell === "object") return null;
  // Even a text cell swallows a first apostrophe.
  return typeof cell === "string" && cell.startsWith("'") ? `'${cell}` : cell;
}

function formatBlock(sheet: Excel.Worksheet, block: Block): void {
  const { span, choices } = block;
  const region = regionFrom(block, block.cells);
  const range = rangeOn(sheet, span ? { ...region, columnCount: span.columns } : region);
  const style = CELL_STYLES[block.style];
  applyStyle(range.format, style, region.rowCount);
  if (span ?? style.ruled) range.format.verticalAlignment = "Top";
  if (span) {
    range.merge();
    range.format.wrapText = true;
    range.format.rowHeight = span.lines * LINE_POINTS;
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
