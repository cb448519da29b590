import { notModelled, Refusal } from "../errors";
import { mapRegion } from "../sheet";
import { settable } from "./members";

export function formatCells(sheet, region, format) {
  sheet.refuseIfProtected();
  mapRegion(region, (row, column) => Object.assign(sheet.cell(row, column).format, format));
}

/** Excel gives white for no fill (OfficeDev/office-js#6218). */
const PLAIN = { fill: "#FFFFFF", color: "#000000", strikethrough: false, bold: false, italic: false };

export function lookOf(cell, property: string) {
  return cell?.format[property] ?? PLAIN[property] ?? notModelled(`reading a cell's ${property}`);
}

export function formatObject(sheet, region, unbounded, { locked, formulaHidden, agreed }) {
  const readable = (object, properties) => {
    for (const [member, property] of Object.entries(properties)) {
      const get = () => agreed((cell) => lookOf(cell, property));
      Object.defineProperty(object, member, { get, configurable: true });
    }
    return object;
  };
  const font = { Color: "color", Strikethrough: "strikethrough", Bold: "bold", Italic: "italic" };
  function store(property, value) {
    if (unbounded) notModelled("formatting whole rows or columns");
    sheet.refuseIfProtected();
    if (property === "rowHeight" && value > 409) throw new Refusal("InvalidArgument", "The row would be too high.");
    if (property === "columnWidth") mapRegion(region, (_, column) => (sheet.columnWidths[column] = value));
    else if (property === "rowHeight") mapRegion(region, (row) => (sheet.rowHeights[row] = value));
    else formatCells(sheet, region, { [property]: value });
  }
  const border = (side) => settable("RangeBorder", ["Style", "Color"], (key, value) => store(`${side}.${key}`, value));
  const properties = [
    "ColumnWidth",
    "RowHeight",
    "HorizontalAlignment",
    "VerticalAlignment",
    "IndentLevel",
    "WrapText",
  ];
  return settable("RangeFormat", properties, store, {
    Font: settable("RangeFont", ["Bold", "Italic", "Size", "Color"], store, readable({}, font)),
    Fill: settable("RangeFill", ["Color"], (_, colour) => store("fill", colour), readable({}, { Color: "fill" })),
    Borders: { typeName: "RangeBorderCollection", GetItem: border },
    get Protection() {
      return { typeName: "FormatProtection", Locked: locked(), FormulaHidden: formulaHidden() };
    },
    AutofitRows() {
      sheet.refuseIfProtected();
      mapRegion({ ...region, columnCount: 1 }, (row) => delete sheet.rowHeights[row]);
    },
  });
}
