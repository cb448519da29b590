import { regionAddress } from "../../../sheet/address";
import { rangeAt } from "../ranges";
import { runInExcel } from "../run";
import type { Step } from "../write/looks/applyLooks";
import { formatNumbers, styleCells } from "../write/looks/cells";
import { chartDrawer } from "../write/looks/charts";
import { setPrinting, setView } from "../write/looks/sheet";
import { writeFormulas } from "../write/writeFormulas";
import { expectSame } from "./check";
import type { Check } from "./check";
import { SAMPLE, TRICKY_TEXT, at } from "./sample";
import { SCRATCH_SHEET, ScratchWorkbook } from "./scratch";

const IN_A_BROWSER = "Save the workbook, open the file in a browser, and download the results there.";

const workbook = new ScratchWorkbook();

/** Takes one of the steps by which results are written. */
export function onSample(step: Step): Promise<void> {
  return runInExcel((context) => step(context, [{ plan: SAMPLE, name: SCRATCH_SHEET }]));
}

/** Queues something on the scratch sheet, and gives it back once Excel has answered. */
function ask<T>(queue: (sheet: Excel.Worksheet, context: Excel.RequestContext) => T): Promise<T> {
  return runInExcel(async (context) => {
    const asked = queue(context.workbook.worksheets.getItem(SCRATCH_SHEET), context);
    await context.sync();
    return asked;
  });
}

export const SHEET_CHECKS: Check[] = [
  {
    title: "Knowing its own sheets again",
    remedy: "Each solve will add new result sheets. Delete the old ones yourself.",
    async run() {
      expectSame("The sheet's mark", (await workbook.writtenResults()).includes(SCRATCH_SHEET), true);
    },
  },
  {
    title: "Text that looks like a formula",
    remedy: "Results may change a project's name. Start every name with a letter.",
    async run() {
      expectSame("The text", await workbook.readArea(at("A7:H7")), [TRICKY_TEXT]);
    },
  },
  {
    title: "Formulas in English",
    remedy: "CapBud cannot follow a Solver model here. Save the workbook, and open the file in a browser.",
    async run() {
      await onSample(writeFormulas);
      const [{ formulas, cells }] = await workbook.readBlocks([at("A16")]);
      expectSame("The formula", [formulas[0][0], cells[0][0]], ["=SUMPRODUCT(B2:B4,E2:E4)", 9]);
    },
  },
  {
    title: "Formulas that spill",
    remedy:
      "A Solver model with array formulas may be misread here. Save the workbook, and open the file in a browser.",
    async run() {
      await ask((_, context) => void (rangeAt(context, at("G2")).formulas = [["=B2:B4"]]));
      // The block leaves out the cell that holds the formula, so Excel must say where the spill comes from.
      const [{ arrays }] = await workbook.readBlocks([at("G3:H5")]);
      const found = arrays.map(({ area, formula }) => [regionAddress(area), formula]);
      expectSame("The spill", found, [["G2:G4", "=B2:B4"]]);
    },
  },
  {
    title: "Number formats",
    remedy: `The figures in results are right, but may be shown oddly. ${IN_A_BROWSER}`,
    async run() {
      await onSample(styleCells);
      await onSample(formatNumbers);
      const { text, numberFormat } = await ask((_, context) =>
        rangeAt(context, at("A10:B10")).load("text,numberFormat"),
      );
      expectSame("The formats", numberFormat[0], ["#,##0.00", "0.0%"]);
      // Each language has its own separators, so only their places count.
      const shapes = text[0].map((shown) => shown.replace(/\s%/, "%").replace(/[^\d%]/g, "_"));
      expectSame("The numbers as shown", shapes, ["1_234_50", "25_6%"]);
    },
  },
  {
    title: "Colours that mark projects",
    remedy: "A colour may be missed. Say in a column which projects must or must not be funded.",
    async run() {
      await ask((_, context) => void (rangeAt(context, at("A111")).format.fill.color = "#FFFF00"));
      const { looks } = await workbook.readMarkup([at("A110:A111")], [SCRATCH_SHEET]);
      expectSame(
        "The fills",
        looks[0]?.map(({ fill }) => fill),
        ["#FFFFFF", "#FFFF00"],
      );
    },
  },
  {
    title: "Writing to filtered rows",
    remedy: "Clear every filter on the sheet of projects before you solve.",
    async run() {
      const filter = { filterOn: "Values", values: ["yes"] } as Excel.FilterCriteria;
      await ask((sheet, context) => sheet.autoFilter.apply(rangeAt(context, at("A100:B104")), 0, filter));
      const cells = [[1], [2], ["007"], [4]];
      await workbook.writeCells(at("B101:B104"), cells);
      await ask((sheet) => sheet.autoFilter.remove());
      expectSame("The column", await workbook.readArea(at("B101:B104")), cells);
    },
  },
  {
    title: "Charts",
    remedy: `Result sheets may lack their charts, which the pane also shows. ${IN_A_BROWSER}`,
    async run() {
      await onSample(chartDrawer());
      const charts = await ask((sheet) => sheet.charts.load("items/name"));
      expectSame("The number of charts", charts.items.length, 1);
      const series = await ask((sheet) => sheet.charts.getItem(charts.items[0].name).series.load("items/name"));
      expectSame(
        "The series",
        series.items.map(({ name }) => name),
        ["Cost", "NPV"],
      );
    },
  },
  {
    title: "Frozen panes",
    remedy: "Headings may scroll away on result sheets. Use View > Freeze Panes.",
    async run() {
      await onSample(setView);
      const frozen = await ask((sheet) => sheet.freezePanes.getLocationOrNullObject().load("rowCount,columnCount"));
      expectSame("The frozen part", frozen.isNullObject ? null : [frozen.rowCount, frozen.columnCount], [1, 1]);
    },
  },
  {
    title: "Print settings",
    remedy: "Results may print on too many pages. Choose a default printer, or set Page Layout > Width to 1 page.",
    async run() {
      await onSample(setPrinting);
      const { orientation, zoom } = await ask((sheet) => sheet.pageLayout.load("orientation,zoom"));
      expectSame("The page", [orientation, zoom.horizontalFitToPages], ["Landscape", 1]);
    },
  },
];
