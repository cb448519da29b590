import { areaAddress } from "../workbook/address";
import { WorkbookError } from "../workbook/port";
import type { Area } from "../workbook/port";
import { rangeAt } from "./ranges";
import { requireWritable } from "./refusals";

interface ScopedName {
  item: Excel.NamedItem;
  name: string;
  scope: string | null;
}

/** Excel tells neither sheets nor names apart by letter case. */
export function sameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

export async function listSheets(context: Excel.RequestContext): Promise<Excel.Worksheet[]> {
  const sheets = context.workbook.worksheets.load("items/name");
  await context.sync();
  return sheets.items;
}

/** Every name at every scope, with nothing else loaded: old workbooks hold thousands, many of them broken. */
export async function listNames(context: Excel.RequestContext): Promise<ScopedName[]> {
  const scopes = [
    { scope: null, names: context.workbook.names },
    ...(await listSheets(context)).map(({ name, names }) => ({ scope: name, names })),
  ];
  for (const { names } of scopes) names.load("items/name");
  await context.sync();
  return scopes.flatMap(({ scope, names }) => names.items.map((item) => ({ item, name: item.name, scope })));
}

export async function listTables(context: Excel.RequestContext): Promise<Excel.Table[]> {
  const tables = context.workbook.tables.load("items/name");
  await context.sync();
  return tables.items;
}

/** Excel lets no name be defined that a table has. */
export async function refuseTablesNamed(context: Excel.RequestContext, names: string[]): Promise<void> {
  const table = (await listTables(context)).find((other) => names.some((name) => sameName(name, other.name)));
  if (!table) return;
  const remedy = "Click in it, rename it on the Table Design tab, then try again.";
  throw new WorkbookError("taken", `A table is named ${table.name}. ${remedy}`);
}

export async function bindName(context: Excel.RequestContext, name: string, area: Area | null): Promise<void> {
  await requireWritable(context);
  await refuseTablesNamed(context, [name]);
  const existing = (await listNames(context)).filter((other) => sameName(other.name, name));
  // The new meaning comes first, so that a failure cannot leave the user without the name.
  const kept = area && existing.find(({ scope }) => scope === null);
  if (kept) kept.item.formula = `=${areaAddress(area, true)}`;
  else if (area) context.workbook.names.add(name, rangeAt(context, area));
  for (const other of existing) if (other !== kept) other.item.delete();
  await context.sync();
}
