import { areaAddress } from "../../../sheet/address";
import { MOST_MARKERS, SERIES_COLOURS, TEXT_SIZE } from "../../../sheet/cellStyles";
import type { ChartPlan, Region } from "../../../sheet/sheetPlan";
import type { Grid } from "./grid";
import { NAMESPACES, element, escapeText, setting } from "./xml";

const CATEGORY_AXIS = 1;
const VALUE_AXIS = 2;
const GRID_COLOUR = "#E3E3E3";
const AXIS_COLOUR = "#A6A6A6";

const node = (name: string, ...content: Parameters<typeof element>[2][]) => element(name, {}, content);

/** Places a sheet's charts, which its relationships number from rId1. */
export function drawingXml(charts: ChartPlan[]): string {
  const corner = (name: string, row: number, column: number) =>
    node(
      name,
      node("xdr:col", `${column}`),
      node("xdr:colOff", "0"),
      node("xdr:row", `${row}`),
      node("xdr:rowOff", "0"),
    );
  const anchors = charts.map(({ title, position: { row, column, rowCount, columnCount } }, k) => {
    const identity = element("xdr:cNvPr", { id: k + 2, name: `Chart ${k + 1}`, descr: title });
    const link = element("c:chart", {
      "xmlns:c": NAMESPACES.chart,
      "xmlns:r": NAMESPACES.reference,
      "r:id": `rId${k + 1}`,
    });
    const frame = node(
      "xdr:graphicFrame",
      node("xdr:nvGraphicFramePr", identity, node("xdr:cNvGraphicFramePr")),
      node("xdr:xfrm", element("a:off", { x: 0, y: 0 }), element("a:ext", { cx: 0, cy: 0 })),
      node("a:graphic", element("a:graphicData", { uri: NAMESPACES.chart }, link)),
    );
    const corners = [corner("xdr:from", row, column), corner("xdr:to", row + rowCount, column + columnCount)];
    return node("xdr:twoCellAnchor", corners, frame, node("xdr:clientData"));
  });
  return element("xdr:wsDr", { "xmlns:xdr": NAMESPACES.sheetDrawing, "xmlns:a": NAMESPACES.drawing }, anchors);
}

/** The elements stand in the order that the schema demands. */
export function chartXml(chart: ChartPlan, sheet: string, grid: Grid): string {
  const series = chart.series.map((_, k) => seriesXml(chart, k, (region) => reference(sheet, grid, region)));
  const [own, lines] = [false, true].map((wanted) => series.filter((_, k) => !!chart.series[k].isLine === wanted));
  const plots = [plot(chart.type, own), lines.length > 0 && plot("line", lines)];
  const axes = [
    axis(chart, CATEGORY_AXIS, formatOf(grid, chart.categories)),
    axis(chart, VALUE_AXIS, formatOf(grid, chart.series[0].values)),
  ];
  return element(
    "c:chartSpace",
    { "xmlns:c": NAMESPACES.chart, "xmlns:a": NAMESPACES.drawing },
    setting("c:roundedCorners", 0),
    node(
      "c:chart",
      title(chart.title, 13),
      setting("c:autoTitleDeleted", 0),
      node("c:plotArea", node("c:layout"), plots, axes),
      series.length > 1 && node("c:legend", setting("c:legendPos", "b"), setting("c:overlay", 0)),
      setting("c:plotVisOnly", 1),
      setting("c:dispBlanksAs", "gap"),
    ),
    node("c:spPr", solid("#FFFFFF"), line(GRID_COLOUR)),
    node("c:txPr", element("a:bodyPr"), node("a:p", node("a:pPr", element("a:defRPr", { sz: 100 * TEXT_SIZE })))),
  );
}

function plot(type: ChartPlan["type"], series: string[]): string {
  const content = [setting("c:varyColors", 0), series];
  const axes = [setting("c:axId", CATEGORY_AXIS), setting("c:axId", VALUE_AXIS)];
  if (type === "scatter") return node("c:scatterChart", setting("c:scatterStyle", "lineMarker"), content, axes);
  if (type === "line")
    return node("c:lineChart", setting("c:grouping", "standard"), content, setting("c:marker", 1), axes);
  const direction = setting("c:barDir", type === "bar" ? "bar" : "col");
  return node("c:barChart", direction, setting("c:grouping", "clustered"), content, setting("c:gapWidth", 60), axes);
}

function seriesXml(chart: ChartPlan, k: number, refer: (region: Region) => string): string {
  const { name, values, isLine, xValues = chart.categories } = chart.series[k];
  const colour = SERIES_COLOURS[k % SERIES_COLOURS.length];
  const start = [setting("c:idx", k), setting("c:order", k), node("c:tx", node("c:v", escapeText(name)))];
  const [x, y] = chart.type === "scatter" ? ["c:xVal", "c:yVal"] : ["c:cat", "c:val"];
  const data = [node(x, refer(xValues)), node(y, refer(values))];
  if (!isLine && (chart.type === "bar" || chart.type === "column")) {
    return node("c:ser", start, node("c:spPr", solid(colour)), setting("c:invertIfNegative", 0), data);
  }
  const marker = node(
    "c:marker",
    setting("c:symbol", values.rowCount > MOST_MARKERS ? "none" : "circle"),
    setting("c:size", values.rowCount === 1 ? 10 : 6),
    node("c:spPr", solid(colour), line(colour)),
  );
  return node("c:ser", start, node("c:spPr", line(colour, 2)), marker, data, setting("c:smooth", 0));
}

/** With a copy of the cells' values, which previews draw from. */
function reference(sheet: string, grid: Grid, region: Region): string {
  const cells = Array.from({ length: region.rowCount }, (_, r) => grid.at(region.row + r)?.at(region.column));
  const points = cells.map((cell, idx) => {
    const isValue = typeof cell?.value === "string" || typeof cell?.value === "number";
    return isValue && element("c:pt", { idx }, node("c:v", escapeText(`${cell.value as string | number}`)));
  });
  const formula = node("c:f", escapeText(areaAddress({ sheet, ...region }, true)));
  const cache = [setting("c:ptCount", cells.length), points];
  if (cells.some((cell) => typeof cell?.value === "string"))
    return node("c:strRef", formula, node("c:strCache", cache));
  const format = node("c:formatCode", escapeText(formatOf(grid, region)));
  return node("c:numRef", formula, node("c:numCache", format, cache));
}

function formatOf(grid: Grid, { row, column }: Region): string {
  return grid.at(row)?.at(column)?.block.numberFormat ?? "General";
}

function axis({ type, categoryTitle, valueTitle, leastX }: ChartPlan, id: number, cellFormat: string): string {
  // A bar chart runs from the top down, so its value axis has to be sent to the far end.
  const isAtFarEnd = type === "bar" && id === VALUE_AXIS;
  const isCategory = id === CATEGORY_AXIS;
  const isUpright = isCategory === (type === "bar");
  const isNumeric = !isCategory || type === "scatter";
  return node(
    isNumeric ? "c:valAx" : "c:catAx",
    setting("c:axId", id),
    node(
      "c:scaling",
      setting("c:orientation", isCategory && isUpright ? "maxMin" : "minMax"),
      isCategory && leastX !== undefined && setting("c:min", leastX),
    ),
    setting("c:delete", 0),
    setting("c:axPos", isUpright ? "l" : "b"),
    !isCategory && node("c:majorGridlines", node("c:spPr", line(GRID_COLOUR))),
    title(isCategory ? categoryTitle : valueTitle, TEXT_SIZE, isUpright),
    // Ticks are round, so they need no fixed decimals.
    element("c:numFmt", { formatCode: /\.0+$/.test(cellFormat) ? "General" : cellFormat, sourceLinked: 0 }),
    setting("c:majorTickMark", "none"),
    setting("c:minorTickMark", "none"),
    setting("c:tickLblPos", isAtFarEnd ? "nextTo" : "low"),
    node("c:spPr", line(AXIS_COLOUR)),
    setting("c:crossAx", isCategory ? VALUE_AXIS : CATEGORY_AXIS),
    setting("c:crosses", isAtFarEnd ? "max" : "autoZero"),
    isNumeric && setting("c:crossBetween", type === "scatter" ? "midCat" : "between"),
  );
}

function title(text: string, points: number, isUpright = false): string {
  const run = node(
    "a:r",
    element("a:rPr", { sz: 100 * points, b: points > 11 ? 1 : 0 }),
    node("a:t", escapeText(text)),
  );
  const body = element("a:bodyPr", isUpright ? { rot: -90 * 60_000, vert: "horz" } : {});
  return node("c:title", node("c:tx", node("c:rich", body, node("a:p", run))), setting("c:overlay", 0));
}

function solid(colour: string): string {
  return node("a:solidFill", setting("a:srgbClr", colour.slice(1)));
}

function line(colour: string, points = 0.75): string {
  return element("a:ln", { w: 12_700 * points }, solid(colour));
}
