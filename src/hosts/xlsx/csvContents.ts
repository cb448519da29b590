import { LIMITS } from "../../sheet/limits";
import { readCsv } from "../csv/readCsv";
import type { CsvOptions } from "../csv/readCsv";
import type { Contents } from "./contents";
import { refusal } from "./refusals";
import { SheetCells } from "./sheetCells";
import { SheetFormulas } from "./sheetFormulas";

const LONGEST_SHEET_NAME = 31;

/** A CSV file as Excel opens it: one sheet, named after the file. */
export function csvContents(bytes: Uint8Array, fileName: string, options: Omit<CsvOptions, "sheet">): Contents {
  if (bytes.length === 0) throw refusal("empty");
  if (bytes.length > LIMITS.fileBytes) throw refusal("tooLarge");
  const stem = fileName.replace(/\.\w+$/, "").replace(/[\\/?*:[\]]/g, "_");
  const name = stem.slice(0, LONGEST_SHEET_NAME) || "Sheet1";
  const sheet = { cells: new SheetCells(), formulas: new SheetFormulas() };
  const styles = new Map<string | null, number>([[null, 0]]);
  const decimalMark = readCsv(bytes, { ...options, sheet: name }, (row, column, value, format) => {
    if (!styles.has(format)) styles.set(format, styles.size);
    sheet.cells.set(row, column, value, styles.get(format));
  });
  return {
    sheets: [{ name, isHidden: false, isResult: false }],
    names: [],
    tables: [],
    settings: new Map(),
    dates1904: false,
    decimalMark,
    sheet: () => sheet,
    formats: () => [...styles.keys()],
    looks: () => [],
    comments: () => [],
    glance: () => null,
  };
}
