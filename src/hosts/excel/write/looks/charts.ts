import { MOST_MARKERS, SERIES_COLOURS, TEXT_SIZE } from "../../../../sheet/cellStyles";
import type { ChartPlan } from "../../../../sheet/sheetPlan";
import { rangeOn } from "../../ranges";
import { withSheets } from "../placedPlan";
import type { PlacedPlan } from "../placedPlan";

/** Tells our charts from any that the user adds to a result sheet. */
const CHART_PREFIX = "CapBud chart ";

const TYPES = {
  line: "LineMarkers",
  column: "ColumnClustered",
  bar: "BarClustered",
  scatter: "XYScatterLines",
} as const;
const LONGEST_NAME = 255;

/** Gives a step that replaces our charts, and that can be taken again after a failure. */
export function chartDrawer() {
  // A chart that a failure left unnamed is known only by not having been there before.
  const usersCharts = new Map<string, string[]>();
  return async (context: Excel.RequestContext, placed: PlacedPlan[]): Promise<void> => {
    const sheets = withSheets(context, placed);
    for (const { sheet } of sheets) sheet.charts.load("items/name");
    await context.sync();
    for (const { sheet, name } of sheets) {
      const names = sheet.charts.items.map((chart) => chart.name);
      const kept = usersCharts.get(name) ?? names.filter((chartName) => !chartName.startsWith(CHART_PREFIX));
      usersCharts.set(name, kept);
      for (const chart of sheet.charts.items) if (!kept.includes(chart.name)) chart.delete();
    }
    for (const { sheet, plan } of sheets) {
      for (const [index, chart] of plan.charts.entries()) await drawChart(context, sheet, chart, index);
    }
    await context.sync();
  };
}

async function drawChart(context: Excel.RequestContext, sheet: Excel.Worksheet, plan: ChartPlan, index: number) {
  const chart = sheet.charts.add(TYPES[plan.type], rangeOn(sheet, plan.series[0].values), "Columns");
  chart.name = `${CHART_PREFIX}${index + 1}`;
  // Excel guesses series and headers from the cells, so its guesses make way for the plan's.
  chart.series.load("count");
  await context.sync();
  for (let k = chart.series.count - 1; k >= 0; k--) chart.series.getItemAt(k).delete();

  plan.series.forEach(({ name, values, isLine, xValues = plan.categories }, k) => {
    const series = chart.series.add(name.slice(0, LONGEST_NAME));
    series.setValues(rangeOn(sheet, values));
    series.setXAxisValues(rangeOn(sheet, xValues));
    if (isLine) series.chartType = TYPES.line;
    colourSeries(series, isLine ? "line" : plan.type, SERIES_COLOURS[k % SERIES_COLOURS.length], values.rowCount);
  });

  const { categoryAxis, valueAxis } = chart.axes;
  chart.format.font.size = TEXT_SIZE;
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

function colourSeries(series: Excel.ChartSeries, type: ChartPlan["type"], colour: string, pointCount: number): void {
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
