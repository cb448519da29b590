import { MOST_MARKERS, SERIES_COLOURS } from "../../workbook/cellStyles";
import type { ChartPlan } from "../../workbook/sheetPlan";
import { rangeOn } from "../ranges";
import type { Batcher } from "./batcher";

/** Tells our charts from any that the user adds to a result sheet. */
export const CHART_PREFIX = "CapBud chart ";

const TYPES = {
  line: "LineMarkers",
  column: "ColumnClustered",
  bar: "BarClustered",
  scatter: "XYScatterLines",
} as const;
const LONGEST_NAME = 255;

export async function drawChart(batcher: Batcher, sheet: Excel.Worksheet, plan: ChartPlan, index: number) {
  const chart = sheet.charts.add(TYPES[plan.type], rangeOn(sheet, plan.series[0].values), "Columns");
  chart.name = `${CHART_PREFIX}${index + 1}`;
  // Excel guesses series and headers from the cells, so its guesses make way for the plan's.
  chart.series.load("count");
  await batcher.send();
  for (let k = chart.series.count - 1; k >= 0; k--) chart.series.getItemAt(k).delete();

  plan.series.forEach(({ name, values, xValues = plan.categories }, k) => {
    const series = chart.series.add(name.slice(0, LONGEST_NAME));
    series.setValues(rangeOn(sheet, values));
    series.setXAxisValues(rangeOn(sheet, xValues));
    colourSeries(series, plan, SERIES_COLOURS[k % SERIES_COLOURS.length], values.rowCount);
  });

  const { categoryAxis, valueAxis } = chart.axes;
  chart.title.text = plan.title;
  categoryAxis.title.text = plan.categoryTitle;
  valueAxis.title.text = plan.valueTitle;
  categoryAxis.tickLabelPosition = "Low";
  if (plan.leastX !== undefined) categoryAxis.minimum = plan.leastX;
  if (plan.type === "bar") categoryAxis.reversePlotOrder = true;
  chart.displayBlanksAs = "NotPlotted";
  chart.legend.visible = plan.series.length > 1;
  if (plan.series.length > 1) chart.legend.position = "Bottom";

  const { row, column, rowCount, columnCount } = plan.position;
  chart.setPosition(sheet.getCell(row, column), sheet.getCell(row + rowCount - 1, column + columnCount - 1));
}

function colourSeries(series: Excel.ChartSeries, { type }: ChartPlan, colour: string, pointCount: number): void {
  if (type === "bar" || type === "column") {
    series.format.fill.setSolidColor(colour);
    series.invertIfNegative = false;
    return;
  }
  series.format.line.color = colour;
  series.markerBackgroundColor = colour;
  series.markerForegroundColor = colour;
  series.markerStyle = pointCount > MOST_MARKERS ? "None" : "Circle";
}
