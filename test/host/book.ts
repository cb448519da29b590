import { parseArea } from "../../src/sheet/address";
import { randomSource } from "../support/random";
import { Refusal } from "./errors";
import { calculate } from "./formulas";
import { mapRegion, Sheet } from "./sheet";
import { tableArea } from "./tables";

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
  calculationMode = "Automatic";
  /** What formula cells last gave. Entering a cell again drops its result. */
  results = new WeakMap();
  private readonly random = randomSource(1);

  findSheet(nameOrId: string) {
    return this.sheets.find(({ name, id }) => sameText(name, nameOrId) || id === nameOrId);
  }

  checkSheetName(name: string, sheet?: Sheet) {
    if (!/^[^\\/?*[\]:]{1,31}$/.test(name)) throw new Refusal("InvalidArgument", `"${name}" cannot name a sheet.`);
    if ((this.findSheet(name) ?? sheet) !== sheet) throw new Refusal("ItemAlreadyExists");
  }

  addSheet(name: string): Sheet {
    this.checkSheetName(name);
    this.sheets.push(new Sheet(name));
    return this.sheets.at(-1);
  }

  /** A sheet's own name hides the workbook's. Without a sheet, any will do where the workbook has none. */
  findName(text: string, home?: Sheet) {
    const [, quoted, plain, name] = /^(?:(?:'(.+)'|([^!]+))!)?([^!]*)$/.exec(text) ?? [];
    const sheet = (quoted ?? plain) ? this.findSheet(quoted?.replaceAll("''", "'") ?? plain) : home;
    const alike = this.names.filter((item) => sameText(item.name, name ?? ""));
    const inScope = (wanted) => alike.find(({ scope }) => scope === wanted);
    return inScope(sheet) ?? inScope(null) ?? (sheet ? undefined : alike[0]);
  }

  /** The one range that an address, a table column or a name stands for, else null. */
  locate(reference: string, home?: Sheet) {
    const text = reference.replace(/^=/, "");
    const named = this.findName(text, home);
    if (named) return this.locate(named.formula, named.scope ?? undefined);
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

  /**
   * A formula that was given a value keeps it. Any other is calculated whenever it is looked at, except that a random
   * one, and every one in manual mode, keeps its first result until the next calculation.
   */
  value(sheet: Sheet, row: number, column: number) {
    const cell = sheet.peek(row, column);
    if (!cell?.formula || cell.value !== undefined) return cell?.value ?? null;
    if (this.results.has(cell)) return this.results.get(cell);
    const result = calculate(cell.formula, (reference) => this.valuesAt(reference, sheet), this.random);
    if (this.calculationMode === "Manual" || cell.formula.includes("RAND")) this.results.set(cell, result);
    return result;
  }

  calculate() {
    this.results = new WeakMap();
    if (this.calculationMode !== "Manual") return;
    for (const sheet of this.sheets) for (const { row, column } of sheet.entries()) this.value(sheet, row, column);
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
}
