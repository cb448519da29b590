import { areaAddress } from "../../sheet/address";
import { WorkbookError } from "../../sheet/port";
import type { NameBinding, NameScope } from "../../sheet/port";
import type { NameFormula } from "../../sheet/references/resolveName";
import { readFormulas } from "./notation/readFormulas";
import { writeFormula } from "./notation/writeFormula";
import { rangeAt } from "./ranges";
import { officeCode, requireWritable } from "./refusals";

const NAMES_PER_PAGE = 2000;

export interface ScopedName extends NameFormula {
  item: Excel.NamedItem;
}

/** Excel tells neither sheets nor names apart by letter case. */
export function sameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

export async function listSheets(context: Excel.RequestContext): Promise<Excel.Worksheet[]> {
  const sheets = context.workbook.worksheets.load("items/id,items/name,items/visibility");
  await context.sync();
  return sheets.items;
}

/** Every name at every scope. Only lists of numbers are evaluated: old workbooks hold thousands of broken names. */
export async function listNames(context: Excel.RequestContext, sheets: Excel.Worksheet[]): Promise<ScopedName[]> {
  const scopes = [
    { scope: null, names: context.workbook.names },
    ...sheets.map(({ name, names }) => ({ scope: name, names })),
  ];
  const lists = await loadNames(
    context,
    scopes.map(({ names }) => names),
  );
  const listed = scopes.flatMap(({ scope }, k) =>
    lists[k]
      // On the web, a sheet has been seen to list the workbook's names as its own.
      .filter((item) => (item.scope === "Workbook") === (scope === null))
      .map((item) => ({ item, name: item.name, scope })),
  );
  const formulas = await readFormulas(
    context,
    listed.map(({ item }) => item),
  );
  return listed.map((defined, k) => ({ ...defined, formula: formulas[k] }));
}

/** All at once if Excel can answer that, and otherwise a page at a time. */
async function loadNames(context: Excel.RequestContext, collections: Excel.NamedItemCollection[]) {
  const select = "name,formula,scope";
  try {
    for (const names of collections) names.load({ select });
    await context.sync();
    return collections.map(({ items }) => items);
  } catch (error) {
    if (officeCode(error) !== "ResponsePayloadSizeLimitExceeded") throw error;
  }
  const lists: Excel.NamedItem[][] = collections.map(() => []);
  for (const [k, names] of collections.entries()) {
    do {
      names.load({ select, top: NAMES_PER_PAGE, skip: lists[k].length });
      await context.sync();
      lists[k].push(...names.items);
    } while (names.items.length === NAMES_PER_PAGE);
  }
  return lists;
}

export async function namesCalled(context: Excel.RequestContext, wanted: string[]): Promise<ScopedName[]> {
  const names = await listNames(context, await listSheets(context));
  return names.filter(({ name }) => wanted.some((other) => sameName(other, name)));
}

/** Excel lets no name be defined that a table has. */
export async function refuseTablesNamed(context: Excel.RequestContext, names: string[]): Promise<void> {
  const tables = context.workbook.tables.load("items/name");
  await context.sync();
  const table = tables.items.find((other) => names.some((name) => sameName(name, other.name)));
  if (!table) return;
  const remedy = "Click in it, rename it on the Table Design tab, then try again.";
  throw new WorkbookError("taken", `A table is named ${table.name}. ${remedy}`);
}

export async function bindName(
  context: Excel.RequestContext,
  name: string,
  binding: NameBinding | null,
  { scope, replaces }: NameScope = { scope: null, replaces: () => true },
): Promise<void> {
  await requireWritable(context);
  await refuseTablesNamed(context, [name]);
  const existing = (await namesCalled(context, [name])).filter((old) => old.scope === scope || replaces(old.scope));
  const { names } = scope === null ? context.workbook : context.workbook.worksheets.getItem(scope);
  // The new meaning comes first, so that a failure cannot leave the user without the name.
  const kept = binding ? existing.find((old) => old.scope === scope) : undefined;
  if (binding && !kept && "sheet" in binding) names.add(name, rangeAt(context, binding));
  else if (binding) await writeFormula(context, names, name, formulaOf(binding), kept);
  for (const other of existing) if (other !== kept) other.item.delete();
  await context.sync();
}

function formulaOf(binding: NameBinding): string {
  if ("formula" in binding) return binding.formula;
  if (!("constant" in binding))
    return `=${[binding]
      .flat()
      .map((area) => areaAddress(area, true))
      .join(",")}`;
  const { constant } = binding;
  return typeof constant === "number" ? `=${constant}` : `="${constant.replaceAll('"', '""')}"`;
}
