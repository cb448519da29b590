import { read } from "@e965/xlsx";
import type { CellObject, DefinedName, WorkBook } from "@e965/xlsx";
import { strToU8, zipSync } from "fflate";
import type { Cell } from "../workbook/port";
import { refusal } from "./refusals";
import { SheetCells, UNCALCULATED } from "./sheetCells";

const PACKAGE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
/** SheetJS needs some 300 bytes for each cell, so it gets a large sheet a few rows at a time. */
const BATCH_LENGTH = 1_000_000;
const ONE_SHEET =
  '<workbook xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheets><sheet name="S" sheetId="1" r:id="rId1"/></sheets></workbook>';
const UNCALCULATED_CODE = 0x2b;
const ERRORS: Partial<Record<number, string>> = {
  0x00: "#NULL!",
  0x07: "#DIV/0!",
  0x0f: "#VALUE!",
  0x17: "#REF!",
  0x1d: "#NAME?",
  0x24: "#NUM!",
  0x2a: "#N/A",
};
/** Only its presence matters, and a shared formula could not be followed into another batch. */
const FORMULA = /<(\w+:|)f\b[^<>]*?(?:\/>|>[^<]*<\/\1f>)/g;
const FORMULA_WITHOUT_VALUE = /<(\w+:|)c\b([^<>]*)>\s*(<\1f>0<\/\1f>)\s*(<\1v\s*\/>|<\1v>\s*<\/\1v>)?\s*<\/\1c>/g;

/** Gives SheetJS a small package of parts that have been checked, so that it never unpacks the user's file. */
function parseParts(workbook: string, sheet = "", sharedStrings = "<sst/>"): WorkBook {
  const stringsType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml";
  const parts = {
    "[Content_Types].xml": `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Override PartName="/xl/sharedStrings.xml" ContentType="${stringsType}"/></Types>`,
    "xl/workbook.xml": workbook,
    "xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="rId1" Type="${PACKAGE}/worksheet" Target="sheet.xml"/></Relationships>`,
    "xl/sharedStrings.xml": sharedStrings,
    "xl/sheet.xml": sheet,
  };
  const files = Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]));
  return read(zipSync(files, { level: 0 }), { type: "array", dense: true, cellText: false, cellHTML: false });
}

export function parseNames(workbook: string): DefinedName[] {
  return parseParts(workbook).Workbook?.Names ?? [];
}

/** Reads the rows alone: SheetJS would also make a cell for every cell under a hyperlink. */
export function parseSheet(xml: string, sharedStrings: string | null): SheetCells {
  const opening = /<(\w+:)?sheetData\s*>/.exec(xml);
  const end = xml.search(/<\/(\w+:)?sheetData\s*>/);
  if (opening ? end < opening.index : !/<(\w+:)?worksheet\b/.test(xml)) throw refusal("damaged");

  const sheet = new SheetCells();
  const numberedRow = /<(\w+:)?row\s[^<>]*\br=/g;
  for (let start = opening ? opening.index + opening[0].length : end; start < end;) {
    // Each batch parses the shared strings again, so it must be long beside them.
    numberedRow.lastIndex = start + BATCH_LENGTH + 4 * (sharedStrings?.length ?? 0);
    const next = Math.min(numberedRow.exec(xml)?.index ?? end, end);
    addRows(sheet, xml.slice(start, next), sharedStrings ?? undefined);
    start = next;
  }
  return sheet;
}

function addRows(sheet: SheetCells, rowsXml: string, sharedStrings: string | undefined): void {
  const xml = `<worksheet><sheetData>${markUncalculated(rowsXml.replace(FORMULA, "<$1f>0</$1f>"))}</sheetData></worksheet>`;
  const { Sheets } = parseParts(ONE_SHEET, xml, sharedStrings);
  if (!("S" in Sheets)) throw refusal("damaged");
  Sheets.S["!data"]?.forEach((cells, row) => {
    cells.forEach((cell, column) => sheet.set(row, column, valueOf(cell), cell.f !== undefined));
  });
}

/** SheetJS would read a formula without a saved value as 0. */
function markUncalculated(xml: string): string {
  return xml.replace(
    FORMULA_WITHOUT_VALUE,
    (whole, prefix: string, attributes: string, formula: string, value?: string) => {
      if (value && /\bt=["']str["']/.test(attributes)) return whole;
      const address = /\sr=["'][^"']*["']/.exec(attributes)?.[0] ?? "";
      return `<${prefix}c${address} t="e">${formula}<${prefix}v>#GETTING_DATA</${prefix}v></${prefix}c>`;
    },
  );
}

function valueOf({ t: type, v: value }: CellObject): Cell {
  if (type === "e") return value === UNCALCULATED_CODE ? UNCALCULATED : { error: ERRORS[Number(value)] ?? "#VALUE!" };
  if (value === undefined || value === "" || value instanceof Date) return null;
  return typeof value === "number" && !Number.isFinite(value) ? { error: "#NUM!" } : value;
}
