import { isKeptName, keptOn, namesToKeep } from "../../sheet/keptNames";
import type { Kept, Tabs } from "../../sheet/port";
import { listNames, listSheets } from "./names";
import { rangeAt } from "./ranges";
import { readActiveSheet } from "./read/readOutline";
import { requireWritable } from "./refusals";
import { loadStanding } from "./resultMark";

export async function readTabs(context: Excel.RequestContext): Promise<Tabs> {
  const sheets = await listSheets(context);
  const standings = sheets.map(loadStanding);
  const names = await listNames(context, sheets);
  const known = { sheets: sheets.map(({ name }) => name), tables: [], names };
  const tabs = sheets.map(({ id, name, visibility }, k) => ({
    id,
    name,
    isHidden: visibility !== "Visible",
    kept: keptOn(name, known),
    ...standings[k](),
  }));
  return { tabs, front: await readActiveSheet(context) };
}

export async function keep(context: Excel.RequestContext, sheet: string, kept: Kept | null): Promise<void> {
  const application = context.workbook.application.load("calculationMode");
  await requireWritable(context);
  const names = await listNames(context, await listSheets(context));
  const scope = context.workbook.worksheets.getItem(sheet).names;
  const { ranges = [], texts = [] } = kept ? namesToKeep(kept, sheet, names) : {};
  for (const { name, area } of ranges) scope.add(name, rangeAt(context, area));
  for (const { name, formula } of texts) scope.add(name, formula).visible = false;
  await context.sync();
  for (const old of names) if (old.scope === sheet && isKeptName(old)) old.item.delete();
  await context.sync();
  if (application.calculationMode !== "Automatic") return;
  // The cell functions read the answers, and a change of names alone may not start a calculation.
  application.calculate("Recalculate");
  await context.sync();
}
