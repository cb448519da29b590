import { areaAddress } from "../../sheet/address";
import type { Cell } from "../../sheet/port";
import { isDash, parseNumberText } from "../../sheet/numberText";
import type { DecimalMark, NumberText } from "../../sheet/numberText";
import { decode } from "./decode";
import { DecimalDoubt, NumberStyle, formatShown } from "./numberStyle";
import { findSeparator, forEachRow } from "./rows";

export interface CsvOptions {
  /** The name of the one sheet, for addresses. */
  sheet: string;
  /** Settles what the file leaves in doubt. */
  decimal?: DecimalMark;
  onProgress?: (share: number) => void;
}

export type CellListener = (row: number, column: number, value: Cell, format: string | null) => void;

const ERROR = /^#(N\/A|(DIV\/0|VALUE|REF|NUM|NULL|SPILL|CALC)!|NAME\?)$/;
/** Codes that a number would not keep: 007, 12E3, and more digits than Excel holds. */
const CODE = /^(0\d+|\d+e\d+|\d{16,})$/i;
/** Most cells of a large file are as plain as this, and have one reading. */
const PLAIN = /^-?(?:0|[1-9]\d{0,14})(?:([.,])(?:\d\d?|\d{4,20}))?$/;
/** The accounting format pads its zero, or gives it a currency sign. A dash that was typed could mean anything. */
const ACCOUNTING_ZERO = /-\s\s|[^\s-]/;

/**
 * Adds each cell that is not blank, in reading order, and gives the file's decimal mark if it shows one.
 * It reads twice: first for the style, then for the values.
 */
export function readCsv(
  bytes: Uint8Array,
  { sheet, decimal, onProgress }: CsvOptions,
  add: CellListener,
): DecimalMark | undefined {
  const delimited = findSeparator(decode(bytes));
  const style = new NumberStyle(delimited.separator, decimal);
  forEachRow(delimited, (fields, row, share) => {
    fields.forEach((field, column) => {
      const number = numberIn(field.trim(), row, column);
      if (number) style.note(field, number, column);
    });
    onProgress?.(share / 2);
  });
  forEachRow(delimited, (fields, row, share) => {
    fields.forEach((field, column) => {
      const text = field.trim();
      if (text === "") return;
      const number = numberIn(text, row, column);
      const mark = number ? style.markFor(number, column) : "text";
      if (!number || mark === "text") return add(row, column, otherValue(field), null);
      if (mark === "doubt") {
        throw new DecimalDoubt(text, number.values, areaAddress({ sheet, row, column, rowCount: 1, columnCount: 1 }));
      }
      add(row, column, number.values[mark] ?? field, formatShown(text, mark, number.currency));
    });
    onProgress?.((1 + share) / 2);
  });
  return style.settledMark();
}

function numberIn(text: string, row: number, column: number): NumberText | null {
  const plain = PLAIN.exec(text);
  if (plain) {
    const value = Number(text.replace(",", "."));
    const mark = plain[1] as DecimalMark | undefined;
    return { values: mark ? { [mark]: value } : { ".": value, ",": value }, currency: null };
  }
  const number = /\d/.test(text) && !CODE.test(text) ? parseNumberText(text) : null;
  if (!number || !Object.values(number.values).every(Number.isFinite)) return null;
  // Where labels stand, "CAD 2" is a project and no amount.
  return (row === 0 || column === 0) && /^\p{L}{2}/u.test(text) ? null : number;
}

function otherValue(field: string): Cell {
  const text = field.trim();
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === "true";
  if (ERROR.test(text)) return { error: text };
  return text.includes("-") && ACCOUNTING_ZERO.test(field) && isDash(field) ? 0 : text;
}
