import { read } from "@e965/xlsx";
import type { CellObject, WorkBook } from "@e965/xlsx";
import { strToU8, zipSync } from "fflate";
import type { Area, Cell } from "../workbook/port";
import { refusal } from "./refusals";

/** SheetJS's cells by row and column, with holes. */
export type SheetCells = ((CellObject | undefined)[] | undefined)[];

const PACKAGE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const UNCALCULATED = { error: "a formula with no saved value" };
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
const FORMULA_WITHOUT_VALUE =
  /<(\w+:|)c\b([^<>]*)>\s*(<\1f\b[^<>]*(?:\/>|>[^<]*<\/\1f>))\s*(<\1v\s*\/>|<\1v>\s*<\/\1v>)?\s*<\/\1c>/g;

/** Gives SheetJS a small package of parts that have been checked, so that it never unpacks the user's file. */
export function parseParts(workbook: string, sheets: string[], sharedStrings: string | null): WorkBook {
  const links = sheets.map(
    (_, k) => `<Relationship Id="rId${k}" Type="${PACKAGE}/worksheet" Target="worksheets/${k}.xml"/>`,
  );
  const stringsType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml";
  const parts = {
    "[Content_Types].xml": `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Override PartName="/xl/sharedStrings.xml" ContentType="${stringsType}"/></Types>`,
    "xl/workbook.xml": workbook,
    "xl/_rels/workbook.xml.rels": `<Relationships>${links.join("")}</Relationships>`,
    "xl/sharedStrings.xml": sharedStrings ?? "<sst/>",
    ...Object.fromEntries(sheets.map((xml, k) => [`xl/worksheets/${k}.xml`, xml])),
  };
  const files = Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]));
  return read(zipSync(files, { level: 0 }), { type: "array", dense: true, cellText: false, cellHTML: false });
}

/** Some libraries save 0 for every formula, and ask Excel to calculate on opening: that is `awaitsCalculation`. */
export function parseSheets(sheets: string[], sharedStrings: string | null, awaitsCalculation: boolean): SheetCells[] {
  const list = sheets.map((_, k) => `<sheet name="S${k}" sheetId="${k + 1}" r:id="rId${k}"/>`).join("");
  const workbook = `<workbook xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheets>${list}</sheets></workbook>`;
  const { Sheets } = parseParts(workbook, sheets.map(cellsOnly), sharedStrings);
  const parsed = sheets.map((_, k) => {
    if (!(`S${k}` in Sheets)) throw refusal("damaged");
    return Sheets[`S${k}`]["!data"] as SheetCells;
  });
  const formulas = awaitsCalculation ? parsed.flat().flatMap((row) => row?.filter(holdsFormula) ?? []) : [];
  if (formulas.every((cell) => cell.v === 0 || cell.t === "e")) {
    for (const cell of formulas) Object.assign(cell, { t: "e", v: UNCALCULATED_CODE });
  }
  return parsed;
}

/** SheetJS would read a formula without a saved value as 0, and make a cell for every cell under a hyperlink. */
function cellsOnly(xml: string): string {
  const start = xml.search(/<(\w+:)?sheetData\s*>/);
  const end = xml.search(/<\/(\w+:)?sheetData\s*>/);
  if (start < 0 ? !/<(\w+:)?worksheet\b/.test(xml) : end < start) throw refusal("damaged");
  const data = start < 0 ? "" : xml.slice(start, xml.indexOf(">", end) + 1);
  const marked = data.replace(
    FORMULA_WITHOUT_VALUE,
    (whole, prefix: string, attributes: string, formula: string, value?: string) => {
      if (value && /\bt=["']str["']/.test(attributes)) return whole;
      const address = /\sr=["'][^"']*["']/.exec(attributes)?.[0] ?? "";
      return `<${prefix}c${address} t="e">${formula}<${prefix}v>#GETTING_DATA</${prefix}v></${prefix}c>`;
    },
  );
  return `<worksheet>${marked}</worksheet>`;
}

export function holdsFormula(cell: CellObject | undefined): cell is CellObject {
  return cell?.f !== undefined || cell?.F !== undefined;
}

function valueOf(cell: CellObject | undefined): Cell {
  if (cell?.t === "e")
    return cell.v === UNCALCULATED_CODE ? UNCALCULATED : { error: ERRORS[Number(cell.v)] ?? "#VALUE!" };
  if (cell?.v === undefined || cell.v === "" || cell.v instanceof Date) return null;
  return typeof cell.v === "number" && !Number.isFinite(cell.v) ? { error: "#NUM!" } : cell.v;
}

/** The part of an area, from its corner, that reaches its last filled row and column. */
export function usedSize(sheet: SheetCells, area: Area): { rowCount: number; columnCount: number } {
  let [rowCount, columnCount] = [0, 0];
  for (let row = area.row; row < Math.min(sheet.length, area.row + area.rowCount); row++) {
    const cells = sheet[row] ?? [];
    let width = Math.min(cells.length - area.column, area.columnCount);
    while (width > 0 && cells[area.column + width - 1] === undefined) width--;
    if (width > 0) [rowCount, columnCount] = [row + 1 - area.row, Math.max(columnCount, width)];
  }
  return { rowCount, columnCount };
}

export function valuesIn(sheet: SheetCells, { row, column, rowCount, columnCount }: Area): Cell[][] {
  return Array.from({ length: rowCount }, (_, r) => {
    const cells = sheet[row + r];
    return Array.from({ length: columnCount }, (_, c) => valueOf(cells?.[column + c]));
  });
}
