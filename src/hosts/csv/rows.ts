import Papa from "papaparse";
import { SHEET_COLUMNS, SHEET_ROWS } from "../../sheet/address";
import { LIMITS } from "../../sheet/limits";
import { countOf } from "../../sheet/phrases";
import { WorkbookError } from "../../sheet/port";
import { parseNumberText } from "../../sheet/numberText";

/** In order of preference: a comma is the likeliest to be there for another reason. */
const SEPARATORS = ["\t", ";", ",", "|"];
const SAMPLE = { characters: 100_000, rows: 200 };
const TOO_LARGE =
  `The file is too large: the limits are ${countOf(LIMITS.cellsPerWorkbook, "cell")}, ` +
  `${countOf(SHEET_ROWS, "row")} and ${countOf(SHEET_COLUMNS, "column")}. Keep only the table of projects.`;

export interface Delimited {
  text: string;
  separator: string;
}

/** A first line such as `sep=;` names the separator, and is no row. Otherwise the one with the likeliest rows wins. */
export function findSeparator(text: string): Delimited {
  const named = /^"?sep=([^"\n])"?[,;\t ]*(?:\n|$)/i.exec(text);
  if (named) return { text: text.slice(named[0].length), separator: named[1] };
  const scores = SEPARATORS.map((delimiter) => {
    const options = { delimiter, newline: "\n", preview: SAMPLE.rows } as const;
    const { data } = Papa.parse<string[]>(text.slice(0, SAMPLE.characters), options);
    return data.reduce((score, fields) => score + plausibility(fields), 0);
  });
  return { text, separator: SEPARATORS[scores.indexOf(Math.max(...scores))] };
}

/** A split and each number that it frees speak for a separator. Another one left in a cell, unlike in prose, speaks against. */
function plausibility(fields: string[]): number {
  const texts = fields.filter((field) => !parseNumberText(field));
  const leftOver = texts.reduce((count, text) => count + (text.match(/\t|[;,](?! )/g)?.length ?? 0), 0);
  return (fields.length > 1 ? 1 + fields.length - texts.length : 0) - leftOver;
}

/** Visits each row, with the share of the text that has been read. Refuses rows whose cells are in doubt. */
export function forEachRow(
  { text, separator }: Delimited,
  visit: (fields: string[], row: number, share: number) => void,
): void {
  let [row, cellCount, widthAbove] = [0, 0, 0];
  Papa.parse<string[]>(text, {
    delimiter: separator,
    newline: "\n",
    step({ data: fields, errors, meta }) {
      const isBlank = fields.every((field) => field === "");
      if (!isBlank) cellCount += fields.length;
      const isOutside = !isBlank && (row >= SHEET_ROWS || fields.length > SHEET_COLUMNS);
      if (isOutside || cellCount > LIMITS.cellsPerWorkbook) throw new WorkbookError("unreadable", TOO_LARGE);
      if (errors.length > 0) {
        const remedy = "Close it, or save the file from Excel again.";
        throw new WorkbookError("unreadable", `Row ${row + 1} has a quotation mark that is not closed. ${remedy}`);
      }
      if (separator === "," && widthAbove > 1 && fields.length > widthAbove) refuseSplitNumber(fields, row, widthAbove);
      widthAbove = isBlank ? 0 : Math.max(widthAbove, fields.length);
      visit(fields, row++, meta.cursor / text.length);
    },
  });
}

/** Typed without quotes, 7,083 is two cells, and pushes the rest of its row under the wrong headers. */
function refuseSplitNumber(fields: string[], row: number, widthAbove: number): void {
  if (!/\d/.test(fields[widthAbove])) return;
  const at = fields.findIndex(
    (field, k) => k > 0 && /^[\s(\p{Sc}-]*\d{1,3}$/u.test(field) && /^\d{3}(\.\d+)?\W*$/.test(fields[k + 1] ?? ""),
  );
  // A row of amounts may well be longer than a line of two cells above it, but then none of them starts with 0.
  if (at < 0 || (widthAbove === 2 && fields.length > 3 && !fields[at + 1].startsWith("0"))) return;
  throw new WorkbookError(
    "unreadable",
    `Row ${row + 1} has more cells than the rows above it, so ${fields[at].trim()},${fields[at + 1]} could be one number or two. ` +
      "Take the thousands marks out, or give every row the same number of commas.",
  );
}
