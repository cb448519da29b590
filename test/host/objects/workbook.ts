import { notModelled, Refusal } from "../errors";
import { collection } from "./members";
import { namesObject } from "./names";
import { rangeObject } from "./range";
import { tablesObject } from "./tables";
import { refuseIfStructureProtected, worksheetObject } from "./worksheet";

/** The numbers by which office.js and Excel name the events of the sheets. */
export const WORKBOOK_EVENT = {
  DataChanged: 10,
  Activated: 11,
  Added: 13,
  Deleted: 15,
  Calculated: 16,
  RowSorted: 19,
  ColumnSorted: 20,
  RowHiddenChanged: 22,
};

/** The root of Excel's object model, with members named as they are on the wire. */
export function workbookObject(excel) {
  const { book } = excel;
  return {
    typeName: "Workbook",
    Application: {
      typeName: "Application",
      DecimalSeparator: excel.notation.decimal,
      CalculationMode: book.calculationMode,
      CalculationState: excel.isDirty ? "Pending" : "Done",
      Calculate: (type) => (type === "Recalculate" ? excel.calculateNow() : notModelled(`a ${type} calculation`)),
      CultureInfo: {
        typeName: "CultureInfo",
        NumberFormat: { typeName: "NumberFormatInfo", NumberDecimalSeparator: excel.notation.decimal },
      },
    },
    ReadOnly: book.readOnly,
    Protection: { typeName: "WorkbookProtection", Protected: book.structureProtected },
    Names: namesObject(excel, null),
    Worksheets: worksheetsObject(excel),
    Tables: tablesObject(excel),
    Settings: settingsObject(book),
    GetActiveCell: () => worksheetObject(excel, book.activeSheet).GetCell(0, 0),
    GetSelectedRange() {
      const range = book.locate(book.selection);
      if (!range) throw new Refusal("InvalidSelection", "The current selection is invalid for this operation.");
      return rangeObject(excel, range.sheet, range);
    },
  };
}

function worksheetsObject(excel) {
  const { book, subscriptions } = excel;
  const wrap = (sheet) => worksheetObject(excel, sheet);
  const matches = (sheet, key) => sheet === book.findSheet(key);
  const events = Object.keys(WORKBOOK_EVENT).flatMap((event) => [
    [`_Register${event}Event`, () => void subscriptions.add(event)],
    [`_Unregister${event}Event`, () => void subscriptions.delete(event)],
  ]);
  return collection("WorksheetCollection", () => book.sheets, wrap, matches, {
    ...Object.fromEntries(events),
    GetActiveWorksheet: () => wrap(book.activeSheet),
    Add(name) {
      refuseIfStructureProtected(book);
      return wrap(book.addSheet(name));
    },
  });
}

function settingsObject(book) {
  const wrap = ([key, value]) => ({ typeName: "Setting", _Id: key, Key: key, Value: value });
  const matches = ([key], wanted) => key === wanted;
  return collection("SettingCollection", () => [...book.settings], wrap, matches, {
    Add(key, value) {
      book.settings.set(key, value);
      return wrap([key, value]);
    },
  });
}
