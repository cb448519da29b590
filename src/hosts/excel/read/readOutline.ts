import type { ExcelTable, Outline } from "../../../sheet/port";
import { listNames, listSheets } from "../names";
import type { ScopedName } from "../names";
import { isSilence } from "../patience";
import { loadArea, loadUsedRegion, rangeAt } from "../ranges";
import { loadStanding } from "../resultMark";

/** The outline but for the active sheet, with Excel's own object for each name. */
export interface Survey extends Omit<Outline, "activeSheet"> {
  names: ScopedName[];
}

export async function readOutline(context: Excel.RequestContext): Promise<Outline> {
  const { sheets, tables, names } = await survey(context);
  const application = context.workbook.application.load("decimalSeparator");
  const hiding = await sheetsHidingFormulas(context, sheets);
  for (const sheet of hiding) sheet.hidesFormulas = true;
  const activeSheet = await readActiveSheet(context);
  const decimalMark = ([".", ","] as const).find((mark) => mark === application.decimalSeparator);
  return {
    sheets,
    activeSheet,
    tables,
    names: names.map(({ name, scope, formula }) => ({ name, scope, formula })),
    decimalMark,
  };
}

/** This fails on a chart sheet, and may fail while another workbook is in front. */
export function readActiveSheet(context: Excel.RequestContext): Promise<string | null> {
  const active = context.workbook.worksheets.getActiveWorksheet().load("name");
  return context.sync().then(
    () => active.name,
    (error: Error) => (isSilence(error) ? Promise.reject(error) : null),
  );
}

async function sheetsHidingFormulas(context: Excel.RequestContext, sheets: Outline["sheets"]) {
  const guards = sheets.map(({ name }) => context.workbook.worksheets.getItem(name).protection.load("protected"));
  await context.sync();
  const guarded = sheets.filter(({ used }, k) => used && guards[k].protected);
  if (guarded.length === 0) return [];
  const cells = guarded.map(({ used }) => rangeAt(context, used!).format.protection.load("formulaHidden"));
  await context.sync();
  // Null means that only some of the cells are such.
  return guarded.filter((_, k) => cells[k].formulaHidden !== false);
}

export async function survey(context: Excel.RequestContext): Promise<Survey> {
  const tables = context.workbook.tables.load("items/name,items/showHeaders,items/showTotals");
  const sheets = await listSheets(context);
  const sheetAnswers = sheets.map(loadSheet);
  const tableAnswers = tables.items.map(loadTable);
  await context.sync();
  const names = await listNames(context, sheets);
  return { sheets: sheetAnswers.map((answer) => answer()), tables: tableAnswers.map((answer) => answer()), names };
}

function loadSheet(sheet: Excel.Worksheet): () => Outline["sheets"][number] {
  const { name, visibility } = sheet;
  const [used, standing] = [loadUsedRegion(sheet), loadStanding(sheet)];
  return () => {
    const region = used();
    return {
      name,
      used: region && { sheet: name, ...region },
      isHidden: visibility !== "Visible",
      isResult: standing().isResult,
    };
  };
}

function loadTable(table: Excel.Table): () => ExcelTable {
  const area = loadArea(table.getRange());
  const columns = table.columns.load("items/name");
  return () => ({
    name: table.name,
    area: area(),
    columns: columns.items.map(({ name }) => name),
    hasHeaders: table.showHeaders,
    hasTotals: table.showTotals,
  });
}
