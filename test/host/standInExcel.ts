import { deserialize, serialize } from "node:v8";
import { areaAddress, parseArea } from "../../src/sheet/address";
import { fillBook, fillCells } from "./bookSpec";
import type { BookSpec } from "./bookSpec";
import { Refusal } from "./errors";
import { parseCall } from "./formulas";
import { sortRows, spliceLines } from "./lineEdits";
import { REQUIREMENT_SETS, ribbonButton } from "./manifest";
import { NativeSide } from "./nativeSide";
import { mapRegion } from "./sheet";
import { copySheet, deleteSheet, renameSheet } from "./sheetEdits";
import { UndoStack } from "./undoStack";

export type { BookSpec };

/**
 * A stand-in for Excel, under Microsoft's real office.js. Its behaviour is our reading of Microsoft's documentation.
 * This class is what a test does as the user and what it can look at; `book` holds the rest.
 */
export class StandInExcel extends NativeSide {
  readonly bridgeOptions;
  private leaveCell = null;
  private lastClick = Promise.resolve(0);

  constructor({ dark = false, platform = "windows", excelApi, ...contents }: BookSpec = {}) {
    super();
    this.platform = platform;
    fillBook(this.book, contents);
    const [background, foreground] = dark ? [0x262626, 0xffffff] : [0xffffff, 0x262626];
    const theme = {
      bodyBackgroundColor: background,
      bodyForegroundColor: foreground,
      controlBackgroundColor: background,
      controlForegroundColor: foreground,
    };
    this.bridgeOptions = { requirementSets: { ...REQUIREMENT_SETS, ...(excelApi && { ExcelApi: excelApi }) }, theme };
  }

  // What the user does

  /** Settles when the add-in completes the command. As in Excel, a click waits for the one before it. */
  clickRibbon(label: string): Promise<number> {
    const { id, functionName } = ribbonButton(label);
    if (!functionName) {
      this.showPane(true);
      return Promise.resolve(0);
    }
    return (this.lastClick = this.lastClick.then(() => this.invokeCommand(functionName, id)));
  }

  /** Puts one cell, or rows of cells, at an address or a name. Settles after the recalculation. */
  edit(reference: string, cells) {
    const range = this.range(reference);
    const rows = Array.isArray(cells) ? cells : [[cells]];
    this.undoStack?.note();
    fillCells(range.sheet, range.row, range.column, rows);
    const filled = { ...range, rowCount: rows.length, columnCount: rows[0].length };
    mapRegion(filled, (row, column) => this.book.results.delete(range.sheet.peek(row, column)));
    this.noteEdit(range.sheet, range);
    return this.afterEdits();
  }

  /** Inserts rows above the one with this number, counted from 1. */
  insertRows(sheetName: string, rowNumber: number, count = 1) {
    return this.splice(sheetName, "row", rowNumber - 1, count);
  }

  deleteRows(sheetName: string, rowNumber: number, count = 1) {
    return this.splice(sheetName, "row", rowNumber - 1, -count);
  }

  /** Inserts columns to the left of the one with these letters. */
  insertColumns(sheetName: string, letters: string, count = 1) {
    return this.splice(sheetName, "column", this.columnAt(letters), count);
  }

  deleteColumns(sheetName: string, letters: string, count = 1) {
    return this.splice(sheetName, "column", this.columnAt(letters), -count);
  }

  /** Sorts the rows of a range, given without its headers, by the column with these letters. It raises no `onChanged`. */
  sortRows(reference: string, letters: string, { descending = false } = {}) {
    const range = this.range(reference);
    sortRows(this.book, range, this.columnAt(letters), descending);
    this.announce("RowSorted", range.sheet, { address: "" });
    return this.afterRearranging();
  }

  /** ExcelApi 1.12 has no event for this. */
  renameSheet(name: string, newName: string) {
    renameSheet(this.book, this.sheet(name), newName);
    return this.afterRearranging();
  }

  deleteSheet(name: string) {
    const sheet = this.sheet(name);
    deleteSheet(this.book, sheet);
    this.announce("Deleted", sheet);
    return this.afterRearranging();
  }

  /** The copy comes to the front. */
  copySheet(name: string, newName = `${name} (2)`) {
    const copy = copySheet(this.book, this.sheet(name), newName);
    this.select(areaAddress({ sheet: newName, row: 0, column: 0, rowCount: 1, columnCount: 1 }));
    this.announce("Added", copy);
    return this.afterRearranging();
  }

  setCalculation(mode: "Automatic" | "Manual") {
    this.book.calculationMode = mode;
    this.book.calculate();
  }

  /** From now on, `edit` and the add-in's changes can be undone. */
  recordUndo() {
    this.undoStack = new UndoStack(this.book);
  }

  /** Ctrl+Z. */
  undo() {
    this.undoStack.undo();
    for (const sheet of this.book.sheets) this.noteEdit(sheet, { row: 0, column: 0, rowCount: 1, columnCount: 1 });
    return this.afterEdits();
  }

  select(address: string) {
    const before = this.book.activeSheet;
    this.book.selection = address;
    if (this.book.activeSheet !== before) this.announce("Activated", this.book.activeSheet);
  }

  /** Filters a sheet so that the rows with these numbers, counted from 1, are hidden. */
  filterOut(sheetName: string, rowNumbers: number[]) {
    Object.assign(this.sheet(sheetName), { filtered: true, hiddenRows: rowNumbers.map((number) => number - 1) });
    this.announce("RowHiddenChanged", this.sheet(sheetName), { address: "", changeType: "Hidden" });
  }

  /** Hides just these rows, counted from 1, and these columns. An empty list shows them all again. */
  hide(sheetName: string, { rows = [], columns = [] }: { rows?: number[]; columns?: string[] }) {
    const sheet = this.sheet(sheetName);
    sheet.foldedRows = rows.map((number) => number - 1);
    sheet.foldedColumns = columns.map((letters) => this.columnAt(letters));
    this.announce("RowHiddenChanged", sheet, { address: "", changeType: "Hidden" });
  }

  startEditing() {
    this.editing ??= new Promise((resolve) => (this.leaveCell = resolve));
  }

  stopEditing() {
    this.editing = null;
    this.leaveCell?.();
  }

  /** Calculates one formula such as `CAPBUD.EU` on ranges, each given as a reference or as rows of values. */
  async callFunction(name: string, ...ranges) {
    const values = ranges.map((range) => (typeof range === "string" ? this.values(range) : range));
    return (await this.functions.invoke([{ name, ranges: values }]))[0];
  }

  /**
   * Makes a batch fail half-way, once: at the action after `after` others, counting only those on `member` if given.
   * With `thereafter`, every later action fails too, until `mend()`.
   */
  failAt({ member = null, after = 0, code = "GeneralException", thereafter = false }) {
    let passed = 0;
    this.failure = (name) => {
      if (passed <= after && ((member && name !== member) || passed++ < after)) return;
      if (!thereafter) this.mend();
      throw new Refusal(code, "There was an internal error while processing the request.");
    };
  }

  mend() {
    this.failure = null;
  }

  // What the test sees

  sheetNames(): string[] {
    return this.book.sheets.map(({ name }) => name);
  }

  sheet(name: string) {
    const sheet = this.book.findSheet(name);
    if (!sheet) throw new Error(`There is no sheet "${name}" among ${this.sheetNames().join(", ")}.`);
    return sheet;
  }

  /** The values at an address or a name, blanks as null. */
  values(reference: string) {
    return this.book.values(this.range(reference));
  }

  /** The first cell at an address or a name, as `{ value, formula, format }`. Setting its parts raises no event. */
  cell(reference: string) {
    const { sheet, row, column } = this.range(reference);
    return sheet.cell(row, column);
  }

  /** A sheet's values from A1 to its last one. */
  rows(sheetName: string) {
    const sheet = this.sheet(sheetName);
    const used = sheet.usedRegion(true);
    if (!used) return [];
    const [rowCount, columnCount] = [used.row + used.rowCount, used.column + used.columnCount];
    return this.book.values({ sheet, row: 0, column: 0, rowCount, columnCount });
  }

  /** Formulas by name, in the form of `BookSpec.names`. */
  names() {
    const key = ({ name, scope }) => (scope ? `${scope.name}!${name}` : name);
    return Object.fromEntries(this.book.names.map((item) => [key(item), item.formula]));
  }

  /**
   * Everything that saving the workbook would keep, to compare before and after. What our own functions show is left
   * out, because it arrives in its own time.
   */
  snapshot() {
    const plain = (_, value) =>
      value instanceof Map
        ? Object.fromEntries(value)
        : parseCall(value?.formula)
          ? [value.formula, value.format]
          : value;
    const { sheets, settings, tables } = this.book;
    return JSON.parse(JSON.stringify({ sheets, names: this.names(), settings, tables }, plain));
  }

  /** The sheets and settings as they are now, for `restore`. */
  saved() {
    return serialize({ sheets: this.book.sheets, settings: [...this.book.settings] });
  }

  restore(saved) {
    const { sheets, settings } = deserialize(saved);
    for (const sheet of sheets) Object.assign(this.sheet(sheet.name), sheet, { cells: new Map(sheet.cells) });
    this.book.settings = new Map(settings);
  }

  assertAllModelled() {
    if (this.gaps.length > 0) throw this.gaps[0];
  }

  private columnAt(letters: string): number {
    return parseArea(`Sheet!${letters}1`).column;
  }

  private splice(sheetName: string, axis: "row" | "column", at: number, count: number) {
    const sheet = this.sheet(sheetName);
    spliceLines(this.book, sheet, axis, at, count);
    this.noteEdit(sheet, {
      row: 0,
      column: 0,
      rowCount: 1,
      columnCount: 1,
      [axis]: at,
      [`${axis}Count`]: Math.abs(count),
    });
    return this.afterEdits(`${axis === "row" ? "Row" : "Column"}${count > 0 ? "Inserted" : "Deleted"}`);
  }

  private async afterRearranging() {
    this.isDirty = this.book.calculationMode === "Manual";
    if (!this.isDirty) await this.recalculate();
  }

  private range(reference: string) {
    const range = this.book.locate(reference);
    if (!range) throw new Error(`${reference} is not a range of this workbook.`);
    return range;
  }
}
