import type { Load } from "../../model/limitStatus";
import type { Portfolio } from "../../model/model";
import { periodName } from "../../sheet/periods";
import { LOADS_SHEET } from "../../sheet/resultSheetNames";
import { SheetBuilder } from "../../sheet/sheetBuilder";
import type { SheetPlan } from "../../sheet/sheetPlan";
import { availableName, measureLoads, roomOf, spendLoads } from "../story/loads";
import { hasSchedule } from "../story/schedule";
import { capitalised } from "../story/voice";
import type { Voice } from "../story/voice";
import { moneyColumns } from "./columns";

const TABLE_WIDTHS = [14, 11, 11, 11, 11];
const CHART = { width: 70, rowCount: 16 };
/** A sheet of no more rows than this is still legible on one page. */
const ONE_PAGE = 95;

/** Spend and each measure by period: a table, and beside it a chart of columns against the limits. */
export function loadsSheet({ model, formats }: Voice, portfolio: Portfolio, caveat: string | null): SheetPlan {
  const sheet = new SheetBuilder(LOADS_SHEET, [...TABLE_WIDTHS, 2, CHART.width]);
  sheet.title("Each period against its limits");
  // In Excel, the first blank row says when the result is out of date.
  if (caveat) {
    sheet.row++;
    sheet.paragraph(caveat, "warning");
  }

  function writeLoad(title: string, loads: Load[], format: string | null, mostHeader: string): void {
    const figures = {
      Planned: loads.map(({ amount }) => amount),
      [mostHeader]: loads.map(({ most }) => most),
      Least: loads.map(({ least }) => least),
      Room: loads.map(roomOf),
    };
    const columns = moneyColumns(format, figures).filter(({ cells }) => cells.some((cell) => cell !== null));
    sheet.heading(title);
    const top = sheet.row;
    const [categories, ...regions] = sheet.table([
      { header: "Period", cells: loads.map(({ label }) => capitalised(periodName(label))) },
      ...columns,
    ]);
    sheet.chart({
      type: "column",
      title,
      categoryTitle: "Period",
      valueTitle: title,
      categories,
      series: columns.flatMap(({ header }, k) =>
        header === "Room" ? [] : [{ name: header as string, values: regions[k], isLine: k > 0 }],
      ),
      position: { row: top, column: TABLE_WIDTHS.length + 1, rowCount: CHART.rowCount, columnCount: 1 },
    });
    sheet.row = Math.max(sheet.row, top + CHART.rowCount);
  }
  if (hasSchedule(model)) {
    writeLoad("Spend", spendLoads(model, portfolio), formats.outlay, availableName(model));
  }
  for (const { label, periods } of measureLoads(model, portfolio)) writeLoad(capitalised(label), periods, null, "Most");

  const plan = sheet.finish();
  const pages = { wide: 1, tall: sheet.row <= ONE_PAGE ? 1 : undefined };
  return { ...plan, print: { ...plan.print, orientation: "portrait", pages, headingRows: { row: 0, rowCount: 1 } } };
}
