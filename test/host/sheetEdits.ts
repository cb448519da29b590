import { deserialize, serialize } from "node:v8";
import { areaAddress, parseArea } from "../../src/sheet/address";
import { mapFormulas, mapReferences, sheetOf } from "./references";

const isOn = (sheet, reference) => sheetOf(reference, null) === sheet.name.toLowerCase();
const tablesOn = (book, sheet) => book.tables.filter(({ address }) => book.locate(address).sheet === sheet);
const movedTo = (name: string, address: string) => areaAddress({ ...parseArea(address), sheet: name });

/** Points the references that name one sheet at another, and those to some tables at others. */
function redirect(formula: string, from, to: string, tableNames = new Map()) {
  return mapReferences(formula, {
    range(reference) {
      if (isOn(from, reference)) reference.context = [to];
      if (reference.name) reference.name = tableNames.get(reference.name.toLowerCase()) ?? reference.name;
    },
    table(reference) {
      if (reference.table) reference.table = tableNames.get(reference.table.toLowerCase()) ?? reference.table;
    },
  });
}

/** The sheet keeps its id and its custom properties. */
export function renameSheet(book, sheet, name: string) {
  book.checkSheetName(name, sheet);
  for (const table of tablesOn(book, sheet)) table.address = movedTo(name, table.address);
  mapFormulas(book, (formula) => redirect(formula, sheet, name));
  book.selection = redirect(book.selection, sheet, name);
  sheet.name = name;
}

/** Its own names and tables go with it, and any other reference to it becomes #REF!. */
export function deleteSheet(book, sheet) {
  const tables = tablesOn(book, sheet);
  const isOurTable = (name) => tables.some((table) => table.name.toLowerCase() === name?.toLowerCase());
  book.names = book.names.filter(({ scope }) => scope !== sheet);
  book.tables = book.tables.filter((table) => !tables.includes(table));
  book.sheets = book.sheets.filter((other) => other !== sheet);
  mapFormulas(book, (formula) =>
    mapReferences(formula, {
      range: (reference) => !isOn(sheet, reference) && !isOurTable(reference.name),
      table: ({ table }) => !isOurTable(table),
    }),
  );
}

/**
 * The copy comes last. It gets names of its own scope for the sheet's own and for the workbook's that refer to the
 * sheet, and tables under new names. It has none of the custom properties (OfficeDev/office-js#5486).
 */
export function copySheet(book, sheet, name: string) {
  const copy = book.addSheet(name);
  const contents = deserialize(serialize({ ...sheet, cells: [...sheet.cells] }));
  Object.assign(copy, contents, { id: copy.id, name, cells: new Map(contents.cells), properties: new Map() });

  const tableNames = new Map();
  for (const table of tablesOn(book, sheet)) {
    let number = 2;
    while (book.tables.some((other) => other.name === `${table.name}${number}`)) number++;
    tableNames.set(table.name.toLowerCase(), `${table.name}${number}`);
    book.tables.push({
      ...table,
      id: undefined,
      name: `${table.name}${number}`,
      address: movedTo(name, table.address),
    });
  }
  const follow = (formula: string) => redirect(formula, sheet, name, tableNames);
  for (const cell of copy.cells.values()) if (cell.formula) cell.formula = follow(cell.formula);
  const own = book.names.filter(({ scope }) => scope === sheet);
  const isShadowed = (item) => own.some((other) => other.name.toLowerCase() === item.name.toLowerCase());
  const shared = book.names.filter((item) => !item.scope && !isShadowed(item) && follow(item.formula) !== item.formula);
  for (const item of [...own, ...shared]) book.names.push({ ...item, scope: copy, formula: follow(item.formula) });
  return copy;
}
