import { regionAddress } from "../../../src/sheet/address";
import { notModelled } from "../errors";
import { collection, existing, settable } from "./members";

let chartCount = 0;

export function chartsObject(excel, sheet) {
  const wrap = (chart) => chartObject(sheet, chart);
  const matches = (chart, key) => chart.id === key || chart.name === key;
  return collection("ChartCollection", () => sheet.charts, wrap, matches, {
    Add(type, source, seriesBy) {
      sheet.refuseIfProtected();
      if (seriesBy !== "Columns") notModelled("Excel's guess at the direction of a chart's series");
      // Excel makes a series of its own from the source, unless there is no number in it.
      const values = excel.book.values({ ...source.region, sheet: source.sheet });
      const series = values.flat().some((value) => typeof value === "number") ? [{ name: "Series1" }] : [];
      sheet.charts.push({ id: `{chart-${++chartCount}}`, name: `Chart ${chartCount}`, type, series });
      return wrap(sheet.charts.at(-1));
    },
  });
}

/** Records each setting under its path, such as `valueAxis.title.text`. */
function part(record, path: string, properties: string[], members = {}) {
  return settable(`Chart ${path}`, properties, (key, value) => (record[path + key] = value), members);
}

function chartObject(sheet, chart) {
  const axis = (name) =>
    part(chart, `${name}.`, ["Minimum", "ReversePlotOrder", "TickLabelPosition"], {
      Title: part(chart, `${name}.title.`, ["Text"]),
    });
  return part(chart, "", ["DisplayBlanksAs"], {
    Id: chart.id,
    get Name() {
      return chart.name;
    },
    set Name(name) {
      chart.name = name;
    },
    Title: part(chart, "title.", ["Text"]),
    Format: part(chart, "format.", [], { Font: part(chart, "font.", ["Size"]) }),
    Legend: part(chart, "legend.", ["Visible", "Position"]),
    Axes: { typeName: "ChartAxes", CategoryAxis: axis("categoryAxis"), ValueAxis: axis("valueAxis") },
    Series: {
      typeName: "ChartSeriesCollection",
      get Count() {
        return chart.series.length;
      },
      items: () => chart.series.map((series) => seriesObject(chart, series)),
      GetItemAt: (index) => seriesObject(chart, existing(chart.series[index])),
      Add(name) {
        chart.series.push({ name });
        return seriesObject(chart, chart.series.at(-1));
      },
    },
    SetPosition(first, last) {
      chart.position = `${regionAddress(first.region)}:${regionAddress(last.region)}`;
    },
    Delete() {
      sheet.refuseIfProtected();
      sheet.charts = sheet.charts.filter((other) => other !== chart);
    },
  });
}

function seriesObject(chart, series) {
  const markers = ["MarkerStyle", "MarkerBackgroundColor", "MarkerForegroundColor"];
  return part(series, "", [...markers, "ChartType", "InvertIfNegative"], {
    typeName: "ChartSeries",
    Name: series.name,
    Format: {
      typeName: "ChartSeriesFormat",
      Line: part(series, "line.", ["Color"]),
      Fill: { typeName: "ChartFill", SetSolidColor: (colour) => void (series.fill = colour) },
    },
    SetValues: (range) => void (series.values = range.Address),
    SetXAxisValues: (range) => void (series.categories = range.Address),
    Delete: () => void chart.series.splice(chart.series.indexOf(series), 1),
  });
}
