import { xlsxFile } from "../hosts/xlsx/rawFiles";

/** The stand-in's workbook as a file, with its values and names. */
export function savedAs(excel): Uint8Array {
  const sheets = excel.sheetNames();
  const names = excel.book.names.map(({ name, formula, scope }) => [
    name,
    formula.slice(1),
    scope ? sheets.indexOf(scope.name) : undefined,
  ]);
  return xlsxFile(Object.fromEntries(sheets.map((name) => [name, excel.rows(name)])), names);
}
