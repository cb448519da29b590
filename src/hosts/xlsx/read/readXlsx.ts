import type { Cell } from "../../../sheet/port";
import { hasResultName } from "../../../sheet/resultSheetNames";
import type { Contents, Sheet } from "../contents";
import { areasOf, ownNames } from "../namedCells";
import { refusal } from "../refusals";
import { STALE, SheetCells, UNCALCULATED } from "../sheetCells";
import { SheetFormulas, shownFormula } from "../sheetFormulas";
import { Archive } from "./archive";
import { readComments } from "./comments";
import { glanceAt } from "./glance";
import { readLooks } from "./looks";
import { readFormats, readTables, relatedParts, savedSettings } from "./parts";
import { markUncalculatedArrays, readSheet } from "./readSheet";
import { readSharedStrings } from "./strings";
import { isTrue, readElements, unescaped } from "./xml";
import type { Attributes } from "./xml";

const BOOK_ELEMENTS = ["workbook", "workbookPr", "sheet", "definedName", "calcPr"];

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

/** Reads the outline of an .xlsx or .xlsm file. A sheet, the strings and the styles are read when first needed. */
export function readXlsx(bytes: Uint8Array, onProgress?: (share: number) => void): Contents {
  const archive = new Archive(bytes, onProgress);
  const bookPath = relatedParts(archive, "").find(({ type }) => type === "officeDocument")?.path ?? "xl/workbook.xml";
  const book = bookPath.endsWith(".xml") ? readElements(archive, bookPath, BOOK_ELEMENTS) : [];
  if (book.at(0)?.name !== "workbook") throw refusal("notWorkbook");
  const all = (tag: string) => book.filter(({ name }) => name === tag);
  const related = relatedParts(archive, bookPath);
  const pathOf = (part: string) => related.find(({ type }) => type === part)?.path ?? `xl/${part}.xml`;

  const tabs = all("sheet").map(({ attributes: { name = "", state = "visible", ...rest } }) => {
    const id = Object.entries(rest).find(([key]) => key.endsWith(":id"))?.[1];
    return { name: unescaped(name), isHidden: state !== "visible", part: related.find((part) => part.id === id) };
  });
  const tables = tabs.flatMap(({ name, part }) => (part ? readTables(archive, name, part.path) : []));
  const names = all("definedName").flatMap(({ attributes: { name = "", localSheetId }, text }) => {
    const scope = localSheetId === undefined ? null : tabs.at(Number(localSheetId))?.name;
    return { name: unescaped(name), scope: scope ?? null, formula: shownFormula(unescaped(text)) };
  });
  const is1904 = all("workbookPr").some(({ attributes }) => isTrue(attributes.date1904));
  const context = { is1904, sharedStrings: once(() => readSharedStrings(archive, pathOf("sharedStrings"))) };

  const read = new Map<string, Sheet>();
  function savedSheet(name: string): Sheet {
    const tab = tabs.find((candidate) => candidate.name === name);
    // A chart sheet has no cells, and Excel saves a sheet of old macros without any part.
    const hasCells = tab && (tab.part ? tab.part.type !== "chartsheet" : !tab.isHidden);
    const sheet = read.get(name) ?? (hasCells ? readSheet(archive, tab.part?.path ?? "", context) : emptySheet());
    read.set(name, sheet);
    return sheet;
  }

  const awaitsCalculation = all("calcPr").some(({ attributes }) => isTrue(attributes.fullCalcOnLoad));
  const mayBeStale = all("calcPr").some(({ attributes }) => wasSavedUncalculated(attributes));
  const sheets = tabs.map(({ name, isHidden }) => ({
    name,
    isHidden,
    isResult: hasResultName(name),
  }));
  const namedSheets = ownNames({ sheets, tables, names }).flatMap(({ reference }) =>
    areasOf(reference).map(({ sheet }) => sheet),
  );
  const checked = new Set<string>();
  const glances = new Map(
    tabs.map(({ name, part }) => [name, once(() => glanceAt(archive, part?.path ?? "", context))]),
  );
  return {
    sheets,
    names,
    tables,
    settings: savedSettings(archive),
    dates1904: is1904,
    formats: once(() => readFormats(archive, pathOf("styles"))),
    looks: once(() => readLooks(archive, pathOf("styles"), pathOf("theme"))),
    comments: (sheet) =>
      tabs.flatMap(({ name, part }) => (part && name === sheet ? readComments(archive, name, part.path) : [])),
    sheet(name) {
      const sheet = savedSheet(name);
      if (awaitsCalculation && !checked.has(name))
        distrustZeros(sheet, () => [...new Set(namedSheets)].map(savedSheet));
      if (mayBeStale && !checked.has(name)) distrustFormulas(sheet, STALE);
      checked.add(name);
      return sheet;
    },
    glance: (name) => glances.get(name)?.() ?? null,
  };
}

function emptySheet(): Sheet {
  return { cells: new SheetCells(), formulas: new SheetFormulas() };
}

/** Some libraries save 0 for every formula, and ask Excel to calculate on opening. Any other value shows a calculation. */
function distrustZeros(sheet: Sheet, witnesses: () => Sheet[]): void {
  const isCalculated = ({ cells, formulas }: Sheet) =>
    formulas.cells().some(({ row, column }) => ![0, UNCALCULATED].some((value) => value === cells.get(row, column)));
  if (sheet.formulas.cells().length === 0 || isCalculated(sheet) || witnesses().some(isCalculated)) return;
  distrustFormulas(sheet, UNCALCULATED);
}

/** In manual mode Excel still calculates before it saves, unless that is turned off too. */
function wasSavedUncalculated({ calcMode, calcOnSave = "1", calcCompleted = "1" }: Attributes): boolean {
  return !isTrue(calcCompleted) || (calcMode === "manual" && !isTrue(calcOnSave));
}

function distrustFormulas(sheet: Sheet, value: Cell): void {
  sheet.cells.overwrite(sheet.formulas.cells().map((place) => ({ ...place, value })));
  markUncalculatedArrays(sheet, value);
}
