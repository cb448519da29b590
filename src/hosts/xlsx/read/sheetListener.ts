import { SHEET_COLUMNS, SHEET_ROWS, parseArea } from "../../../sheet/address";
import { HiddenLines } from "../hiddenLines";
import { refusal } from "../refusals";
import { SheetCells, UNCALCULATED } from "../sheetCells";
import { SheetFormulas } from "../sheetFormulas";
import { savedValue } from "./savedValue";
import type { ValueContext } from "./savedValue";
import { TextRuns } from "./strings";
import { unescaped } from "./xml";
import type { Attributes, XmlListener } from "./xml";

interface OpenCell {
  attributes: Attributes;
  value?: string;
  inline?: TextRuns;
  formula?: { attributes: Attributes; text: string };
}

/** Turns the elements of a worksheet into cells and formulas. */
export class SheetListener implements XmlListener {
  readonly cells: SheetCells;
  readonly blanks = new SheetCells();
  readonly formulas = new SheetFormulas();
  readonly hidden = new HiddenLines();
  /** The place of the last cell. A row or a cell without an address follows the one before it. */
  row = -1;
  private column = -1;
  closedCells = 0;
  /** The range that the sheet claims to use. */
  dimension = "";
  private isInData = false;
  private cell: OpenCell | null = null;
  private element = "";

  constructor(
    private readonly context: ValueContext,
    expectedCount: number,
  ) {
    this.cells = new SheetCells(expectedCount);
  }

  open(name: string, attributes: Attributes): void {
    const { cell } = this;
    this.element = name;
    if (cell?.inline) cell.inline.open(name);
    if (cell) {
      if (name === "v") cell.value = "";
      else if (name === "is") cell.inline = new TextRuns();
      else if (name === "f") cell.formula ??= { attributes, text: "" };
    } else if (name === "dimension") {
      this.dimension = attributes.ref ?? "";
    } else if (name === "sheetFormatPr") {
      this.hidden.noteDefaults(attributes);
    } else if (name === "col") {
      this.hidden.noteColumns(attributes);
    } else if (name === "sheetData") {
      this.isInData = true;
    } else if (this.isInData && name === "c") {
      this.cell = { attributes };
    } else if (this.isInData && name === "row") {
      this.row = attributes.r === undefined ? this.row + 1 : Number(attributes.r) - 1;
      this.column = -1;
      this.hidden.noteRow(this.row, attributes);
    }
  }

  text(text: string): void {
    const { cell } = this;
    if (!cell) return;
    if (this.element === "v") cell.value += text;
    else if (this.element === "f" && cell.formula) cell.formula.text += text;
    else cell.inline?.text(text);
  }

  close(name: string): void {
    this.element = "";
    this.cell?.inline?.close(name);
    if (name === "sheetData") this.isInData = false;
    if (name !== "c" || !this.cell) return;
    this.addCell(this.cell);
    this.cell = null;
    this.closedCells++;
  }

  /** A cell that holds a saved value at most. */
  addPlainCell(address: string, style: string | undefined, type: string | undefined, saved: string | undefined): void {
    this.moveTo(address);
    const value = saved === undefined ? null : (savedValue(type ?? "n", saved, this.context) ?? null);
    if (value !== null) this.cells.set(this.row, this.column, value, style === undefined ? 0 : Number(style));
    else this.addBlank(Number(style));
  }

  private addCell({ attributes: { r, s = "0", t }, value: saved, inline, formula }: OpenCell): void {
    this.moveTo(r);
    let value = saved === undefined ? undefined : savedValue(t || "n", saved, this.context);
    if (inline) value = inline.take() || null;
    if (formula) {
      this.addFormula(formula.attributes, unescaped(formula.text));
      if (value === undefined) value = UNCALCULATED;
    }
    if (formula || (value ?? null) !== null) this.cells.set(this.row, this.column, value ?? null, Number(s));
    else this.addBlank(Number(s));
  }

  /** Only its style is ever read, and a number takes the least room. */
  private addBlank(style: number): void {
    if (style > 0) this.blanks.set(this.row, this.column, 0, style);
  }

  private addFormula({ t: type, si: group, ref, r1 = "", r2 = "" }: Attributes, text: string): void {
    const { row, column, formulas } = this;
    if (type === "shared" && group !== undefined) {
      formulas.addShared(row, column, group, text);
    } else if (type === "dataTable" || (type === "array" && text)) {
      const area = ref === undefined ? { rowCount: 1, columnCount: 1 } : parseArea(`Sheet!${ref}`);
      if (!area) throw refusal("damaged");
      const region = { row, column, rowCount: area.rowCount, columnCount: area.columnCount };
      formulas.addArray(region, type === "array" ? text : `TABLE(${r1},${r2})`);
    } else if (text) {
      formulas.add(row, column, text);
    }
  }

  /** Every cell of a large sheet passes here, so the address is read without a regular expression. */
  private moveTo(address: string | undefined): void {
    if (address) {
      let [at, column] = [0, 0];
      for (; address.charCodeAt(at) > 64; at++) column = column * 26 + (address.charCodeAt(at) & 31);
      this.column = column - 1;
      this.row = Number(address.slice(at)) - 1;
    } else {
      this.column++;
    }
    const { row, column } = this;
    if (!(Number.isInteger(row) && row >= 0 && row < SHEET_ROWS && column >= 0 && column < SHEET_COLUMNS)) {
      throw refusal("damaged");
    }
  }
}
