import { definedName, inputNamed } from "../../../reading/inputs/inputs";
import { isPlanDeleted } from "../../../reading/locate/planNames";
import { WorkbookError } from "../../../sheet/port";
import type { SheetPlan } from "../../../sheet/sheetPlan";
import { listNames, listSheets, namesCalled, refuseTablesNamed, sameName } from "../names";
import { rangeOn } from "../ranges";
import { requireWritable } from "../refusals";
import { PATIENTLY, runInExcel } from "../run";
import { applyLooks } from "./looks/applyLooks";
import { withSheets } from "./placedPlan";
import { writeFormulas } from "./writeFormulas";
import { writeValues } from "./writeValues";

export async function addSheets(plans: SheetPlan[]): Promise<void> {
  await runInExcel((context) => requireRoom(context, plans));
  const added: SheetPlan[] = [];
  const placed = plans.map((plan) => ({ plan, name: plan.name }));
  try {
    await runInExcel(async (context) => {
      for (const plan of plans) {
        context.workbook.worksheets.add(plan.name);
        await context.sync();
        added.push(plan);
      }
      await writeValues(context, placed);
      // Formulas may use the names.
      for (const { plan, sheet } of withSheets(context, placed)) {
        for (const { name, region } of plan.names ?? []) context.workbook.names.add(name, rangeOn(sheet, region));
      }
      await writeFormulas(context, placed);
    }, PATIENTLY);
  } catch (error) {
    // Half a model would stand in the way of the next attempt.
    await runInExcel((context) => remove(context, added), PATIENTLY).catch(() => undefined);
    throw error;
  }
  // A model works as well without its looks, and the analyst can see what is missing.
  await applyLooks(placed);
}

async function requireRoom(context: Excel.RequestContext, plans: SheetPlan[]): Promise<void> {
  await requireWritable(context, { addsSheets: true });
  const sheet = (await listSheets(context)).find(({ name }) => plans.some((plan) => sameName(plan.name, name)));
  if (sheet) throw new WorkbookError("taken", `There is already a sheet "${sheet.name}". Rename it, then try again.`);
  await refuseTablesNamed(context, plannedNames(plans));
  const names = (await listNames(context, await listSheets(context))).filter(({ scope }) => scope === null);
  const planned = plannedNames(plans);
  // The names of a plan whose sheet was deleted would mix with those of the new one.
  if (planned.includes(definedName("Projects")) && isPlanDeleted(names)) {
    for (const { name, item } of names) if (inputNamed(name)) item.delete();
    return context.sync();
  }
  const taken = names.find(({ name }) => planned.some((other) => sameName(other, name)));
  if (taken) {
    const remedy = "Start from a new workbook, or delete the name in Formulas > Name Manager.";
    throw new WorkbookError("taken", `This workbook already has the name ${taken.name}. ${remedy}`);
  }
}

function plannedNames(plans: SheetPlan[]): string[] {
  return plans.flatMap(({ names = [] }) => names.map(({ name }) => name));
}

async function remove(context: Excel.RequestContext, plans: SheetPlan[]): Promise<void> {
  for (const { item, scope } of await namesCalled(context, plannedNames(plans))) if (scope === null) item.delete();
  for (const { name } of plans) context.workbook.worksheets.getItem(name).delete();
  await context.sync();
}
