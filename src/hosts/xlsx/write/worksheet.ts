import { columnLetters, regionAddress } from "../../../sheet/address";
import { CELL_STYLES, LINE_POINTS, linePoints } from "../../../sheet/cellStyles";
import { COLUMN_PADDING, MARGINS, PAGE_FOOTER } from "../../../sheet/printPlan";
import type { Block, PlannedCell, SheetPlan } from "../../../sheet/sheetPlan";
import { linesOf } from "../../../sheet/textFit";
import type { Grid } from "./grid";
import type { Styles } from "./styles";
import { NAMESPACES, element, escapeCellText, escapeText } from "./xml";

const DEFAULT_WIDTH = 8.43;
const TALLEST_ROW = 409;
/** Some versions of Excel show longer text as ### under the text format. */
const LONGEST_TEXT_FORMAT = 255;
const A4 = 9;
const LAST_COLUMN = 16_383;

/** The elements stand in the order that the schema demands. */
export function worksheetXml(sheet: SheetPlan, grid: Grid, styles: Styles): string {
  const columns = sheet.columnWidths.map((width, c) =>
    element("col", { min: c + 1, max: c + 1, width: width + COLUMN_PADDING, customWidth: 1 }),
  );
  const merges = sheet.blocks.flatMap(({ row, column, span, cells }) => {
    const columnCount = span?.columns ?? 1;
    return columnCount > 1
      ? cells.map((_, r) =>
          element("mergeCell", { ref: regionAddress({ row: row + r, column, rowCount: 1, columnCount }) }),
        )
      : [];
  });
  const dropDowns = sheet.blocks.flatMap(dropDown);
  const { pages, orientation, scale, breaks = [] } = sheet.print ?? {};
  const [side, top, bottom] = [MARGINS.side, MARGINS.top, MARGINS.bottom].map((points) => points / 72);
  return element(
    "worksheet",
    { xmlns: NAMESPACES.sheet, "xmlns:r": NAMESPACES.reference },
    pages && element("sheetPr", {}, element("pageSetUpPr", { fitToPage: 1 })),
    element("sheetViews", {}, element("sheetView", { showGridLines: 0, workbookViewId: 0 }, frozenPane(sheet))),
    element("sheetFormatPr", { defaultRowHeight: LINE_POINTS }),
    columns.length > 0 && element("cols", {}, columns),
    element("sheetData", {}, rows(grid, sheet.columnWidths, styles)),
    merges.length > 0 && element("mergeCells", { count: merges.length }, merges),
    dropDowns.length > 0 && element("dataValidations", { count: dropDowns.length }, dropDowns),
    element("pageMargins", { left: side, right: side, top, bottom, header: 0.3, footer: 0.3 }),
    element("pageSetup", {
      paperSize: A4,
      scale,
      fitToWidth: pages?.wide,
      fitToHeight: pages && (pages.tall ?? 0),
      orientation,
    }),
    sheet.print && element("headerFooter", {}, element("oddFooter", {}, escapeText(`&C&11${PAGE_FOOTER}`))),
    breaks.length > 0 &&
      element(
        "rowBreaks",
        { count: breaks.length, manualBreakCount: breaks.length },
        breaks.map((row) => element("brk", { id: row, max: LAST_COLUMN, man: 1 })),
      ),
    // Labels such as 2027 are text on purpose. Where numbers are typed, Excel's hint is still of use.
    !sheet.names &&
      element("ignoredErrors", {}, element("ignoredError", { sqref: "A1:XFD1048576", numberStoredAsText: 1 })),
    sheet.charts.length > 0 && element("drawing", { "r:id": "rId1" }),
  );
}

function rows(grid: Grid, widths: number[], styles: Styles): string[] {
  const looks = new Map<Block, { text: number; other: number }>();
  function lookOf(block: Block, value: PlannedCell): number {
    // The text format keeps a label such as 007 as it is when someone edits its cell.
    const look = looks.get(block) ?? {
      text: styles.indexOf(block, block.span ? "General" : "@"),
      other: styles.indexOf(block, block.numberFormat),
    };
    looks.set(block, look);
    return typeof value === "string" && value.length <= LONGEST_TEXT_FORMAT ? look.text : look.other;
  }
  return grid.flatMap((line, r) => {
    const points = line.reduce((tallest, cell, c) => Math.max(tallest, heightOf(cell, widths.at(c))), LINE_POINTS);
    // Excel refits a row to its text unless told not to, and takes no notice of merged text when it does.
    const height = {
      ht: Math.min(points, TALLEST_ROW),
      customHeight: line.some(({ block }) => block.span) ? 1 : undefined,
    };
    const cells = line.flatMap(({ value, block }, c) =>
      cellXml(`${columnLetters(c)}${r + 1}`, lookOf(block, value), value),
    );
    return element("row", { r: r + 1, ...height }, cells);
  });
}

function heightOf({ value, block }: Grid[number][number], width = DEFAULT_WIDTH): number {
  const style = CELL_STYLES[block.style];
  const shown = typeof value === "object" ? value?.value : value;
  const wrapped = style.wrap && typeof shown === "string" ? linesOf(shown, width - 1) : 1;
  return (block.span?.lines ?? wrapped) * linePoints(style);
}

function cellXml(r: string, s: number, value: PlannedCell): string {
  if (value === null) return element("c", { r, s });
  if (typeof value === "number") {
    if (!Number.isFinite(value)) throw new RangeError(`Cell ${r} would hold ${value}, which a workbook cannot store.`);
    return element("c", { r, s }, element("v", {}, String(value)));
  }
  if (typeof value === "object") {
    const shown = value.value !== undefined && element("v", {}, escapeCellText(String(value.value)));
    const t = typeof value.value === "string" ? "str" : undefined;
    return element("c", { r, s, t }, element("f", {}, escapeText(value.formula.slice(1))), shown);
  }
  const text = element("t", { "xml:space": "preserve" }, escapeCellText(value));
  return element("c", { r, s, t: "inlineStr" }, element("is", {}, text));
}

function frozenPane({ freeze }: SheetPlan): string | undefined {
  if (!freeze || freeze.rows + freeze.columns === 0) return undefined;
  return element("pane", {
    xSplit: freeze.columns || undefined,
    ySplit: freeze.rows || undefined,
    topLeftCell: `${columnLetters(freeze.columns)}${freeze.rows + 1}`,
    activePane: `${freeze.rows ? "bottom" : "top"}${freeze.columns ? "Right" : "Left"}`,
    state: "frozen",
  });
}

function dropDown({ row, column, cells, choices }: Block): string[] {
  if (!choices) return [];
  const sqref = regionAddress({ row, column, rowCount: cells.length, columnCount: cells[0].length });
  const source = Array.isArray(choices) ? `"${choices.join(",").replaceAll('"', '""')}"` : choices.name;
  const attributes = { type: "list", allowBlank: 1, showErrorMessage: 1, sqref };
  return [element("dataValidation", attributes, element("formula1", {}, escapeText(source)))];
}
