import { areaAddress, parseArea, SHEET_ROWS } from "../../src/sheet/address";
import { Refusal } from "./errors";
import { calculate } from "./formulas";
import { mapRegion, Sheet } from "./sheet";
import { tableArea } from "./tables";

const ABSOLUTE_RANGE = /('(?:[^']|'')+'|\w+)!\$\w+\$\d+(:\$\w+\$\d+)?/g;

export const sameText = (a: string, b: string) => a.toLowerCase() === b.toLowerCase();

/** The workbook's contents, free of office.js. A name is `{ name, scope, formula }`; its scope is a sheet or null. */
export class Book {
  sheets: Sheet[] = [];
  names = [];
  settings = new Map();
  /** Each is `{ name, address, hasHeaders, hasTotals }`, and its address covers its header and totals. */
  tables = [];
  /** One address, or several joined by commas. Its sheet is the active one. */
  selection = "";
  structureProtected = false;
  readOnly = false;
  dates1904 = false;

  findSheet(nameOrId: string) {
    return this.sheets.find(({ name, id }) => sameText(name, nameOrId) || id === nameOrId);
  }

  addSheet(name: string): Sheet {
    if (!/^[^\\/?*[\]:]{1,31}$/.test(name)) throw new Refusal("InvalidArgument", `"${name}" cannot name a sheet.`);
    if (this.findSheet(name)) throw new Refusal("ItemAlreadyExists");
    this.sheets.push(new Sheet(name));
    return this.sheets.at(-1);
  }

  deleteSheet(sheet: Sheet) {
    this.names = this.names.filter(({ scope }) => scope !== sheet);
    for (const item of this.names) if (this.locate(item.formula)?.sheet === sheet) item.formula = "=#REF!";
    this.tables = this.tables.filter(({ address }) => this.locate(address).sheet !== sheet);
    this.sheets = this.sheets.filter((other) => other !== sheet);
  }

  /** The one range that an address, a table column or a name stands for, else null. */
  locate(reference: string, home?: Sheet) {
    const text = reference.replace(/^=/, "");
    const named = this.names.find(({ name }) => sameText(name, text));
    if (named) return this.locate(named.formula);
    const [, start, ...steps] = /^OFFSET\(([^,]+),([^,]+),([^,]+),([^,]+),([^,]+)\)$/.exec(text) ?? [];
    if (start) {
      const [down, across, rowCount, columnCount] = steps.map((step) =>
        calculate(step, (at) => this.valuesAt(at, home)),
      );
      const corner = this.locate(start, home);
      return { sheet: corner.sheet, row: corner.row + down, column: corner.column + across, rowCount, columnCount };
    }
    const area = parseArea(text) ?? tableArea(this, text) ?? (home && parseArea(`Home!${text}`));
    const sheet = area && (home && !/[![]/.test(text) ? home : this.findSheet(area.sheet));
    return sheet ? { ...area, sheet } : null;
  }

  /** A formula that was given a value keeps it. Any other is calculated whenever it is looked at. */
  value(sheet: Sheet, row: number, column: number) {
    const cell = sheet.peek(row, column);
    if (!cell?.formula || cell.value !== undefined) return cell?.value ?? null;
    return calculate(cell.formula, (reference) => this.valuesAt(reference, sheet));
  }

  get activeSheet(): Sheet {
    return this.findSheet(parseArea(this.selection.replace(/(![^!,]*),.*/, "$1"))?.sheet ?? "") ?? this.sheets[0];
  }

  valuesAt(reference: string, home: Sheet) {
    const range = this.locate(reference, home);
    return range && this.values(range);
  }

  values(range) {
    return mapRegion(range, (row, column) => this.value(range.sheet, row, column));
  }

  /** Names follow their cells, and grow when rows are inserted inside them. So do absolute references in formulas. */
  insertRows(sheet: Sheet, before: number, count: number) {
    sheet.insertRows(before, count);
    const follow = (address: string) => {
      const area = parseArea(address);
      if (!area || !sameText(area.sheet, sheet.name) || area.rowCount === SHEET_ROWS) return address;
      if (area.row >= before) area.row += count;
      else if (area.row + area.rowCount > before) area.rowCount += count;
      return areaAddress(area, true);
    };
    for (const item of this.names) item.formula = item.formula.replace(ABSOLUTE_RANGE, follow);
    for (const table of this.tables) table.address = follow(table.address);
    for (const cell of this.sheets.flatMap(({ cells }) => [...cells.values()])) {
      if (cell.formula) cell.formula = cell.formula.replace(ABSOLUTE_RANGE, follow);
    }
  }
}
