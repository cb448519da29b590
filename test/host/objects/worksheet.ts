import { regionAddress, SHEET_COLUMNS, SHEET_ROWS } from "../../../src/sheet/address";
import { sameText } from "../book";
import { notModelled, Refusal } from "../errors";
import { deleteSheet } from "../sheetEdits";
import { chartsObject } from "./chart";
import { commentsObject } from "./comments";
import { collection } from "./members";
import { namesObject } from "./names";
import { rangeObject } from "./range";
import { tablesObject } from "./tables";

const FIRST_CELL = { row: 0, column: 0, rowCount: 1, columnCount: 1 };

export function refuseIfStructureProtected(book) {
  if (book.structureProtected) throw new Refusal("AccessDenied", "You cannot perform the requested operation.");
}

export function worksheetObject(excel, sheet) {
  const { book } = excel;
  const range = (region) => region && rangeObject(excel, sheet, region);
  const freeze = (rows, columns) => void (sheet.frozen = rows + columns > 0 ? { rows, columns } : null);
  return {
    typeName: "Worksheet",
    Id: sheet.id,
    Name: sheet.name,
    Visibility: sheet.visibility,
    set Gridlines(shown) {
      sheet.showGridlines = shown;
    },
    Protection: { typeName: "WorksheetProtection", Protected: sheet.isProtected },
    Names: namesObject(excel, sheet),
    Charts: chartsObject(excel, sheet),
    CustomProperties: propertiesObject(sheet),
    AutoFilter: autoFilterObject(book, sheet),
    PageLayout: pageLayoutObject(sheet),
    HorizontalPageBreaks: {
      typeName: "PageBreakCollection",
      RemovePageBreaks: () => void delete sheet.print.breaks,
      Add(address) {
        (sheet.print.breaks ??= []).push(address);
        return { typeName: "PageBreak" };
      },
    },
    Tables: tablesObject(excel, sheet),
    Comments: commentsObject(sheet, range, "Comment"),
    Notes: commentsObject(sheet, range, "Note"),
    FreezePanes: {
      typeName: "WorksheetFreezePanes",
      FreezeAt: ({ region }) => freeze(region.rowCount, region.columnCount),
      FreezeRows: (count) => freeze(count, 0),
      FreezeColumns: (count) => freeze(0, count),
      GetLocationOrNullObject: () =>
        sheet.frozen &&
        range({
          ...FIRST_CELL,
          rowCount: sheet.frozen.rows || SHEET_ROWS,
          columnCount: sheet.frozen.columns || SHEET_COLUMNS,
        }),
      Unfreeze: () => freeze(0, 0),
    },
    GetCell: (row, column) => range({ ...FIRST_CELL, row, column }),
    GetRange(address) {
      const region = book.locate(address ?? notModelled("the range of a whole sheet"), sheet);
      if (region?.sheet !== sheet) throw new Refusal("InvalidArgument", `${address} is not an address.`);
      return range(region);
    },
    GetRangeByIndexes: (row, column, rowCount, columnCount) => range({ row, column, rowCount, columnCount }),
    GetUsedRange: (valuesOnly) => range(sheet.usedRegion(valuesOnly) ?? FIRST_CELL),
    GetUsedRangeOrNullObject: (valuesOnly) => range(sheet.usedRegion(valuesOnly)),
    Activate: () => range(FIRST_CELL).Select(),
    Delete() {
      refuseIfStructureProtected(book);
      deleteSheet(book, sheet);
    },
  };
}

function pageLayoutObject({ print }) {
  return {
    typeName: "PageLayout",
    get Orientation() {
      return print.orientation ?? "Portrait";
    },
    set Orientation(orientation) {
      print.orientation = orientation;
    },
    get Zoom() {
      return print.zoom ?? { scale: 100 };
    },
    set Zoom(zoom) {
      print.zoom = zoom;
    },
    set LeftMargin(points) {
      print.margins = { ...print.margins, left: points };
    },
    set RightMargin(points) {
      print.margins = { ...print.margins, right: points };
    },
    set TopMargin(points) {
      print.margins = { ...print.margins, top: points };
    },
    set BottomMargin(points) {
      print.margins = { ...print.margins, bottom: points };
    },
    HeadersFooters: {
      typeName: "HeaderFooterGroup",
      DefaultForAllPages: {
        typeName: "HeaderFooter",
        set CenterFooter(text) {
          print.footer = text;
        },
      },
    },
    SetPrintArea: ({ region }) => void (print.area = regionAddress(region)),
    SetPrintTitleRows(rows) {
      print.titleRows = typeof rows === "string" ? rows : notModelled("title rows given as a range");
    },
  };
}

function autoFilterObject(book, sheet) {
  return {
    typeName: "AutoFilter",
    Enabled: sheet.filtered,
    Apply({ region }, index, { filterOn, values }) {
      if (filterOn !== "Values") notModelled(`filtering on ${filterOn}`);
      const rows = Array.from({ length: region.rowCount - 1 }, (_, r) => region.row + 1 + r);
      const isShown = (row) => values.includes(String(book.value(sheet, row, region.column + index)));
      Object.assign(sheet, { filtered: true, hiddenRows: rows.filter((row) => !isShown(row)) });
    },
    Remove: () => void Object.assign(sheet, { filtered: false, hiddenRows: [] }),
  };
}

function propertiesObject(sheet) {
  const wrap = ([key, value]) => ({ typeName: "WorksheetCustomProperty", _Id: key, Key: key, Value: value });
  const matches = ([key], wanted) => sameText(key, wanted);
  return collection("WorksheetCustomPropertyCollection", () => [...sheet.properties], wrap, matches, {
    Add(key, value) {
      sheet.properties.set(key.toLowerCase(), value);
      return wrap([key, value]);
    },
  });
}
