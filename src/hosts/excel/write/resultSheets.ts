import type { Problem, WorkbookError } from "../../../sheet/port";
import type { SheetPlan } from "../../../sheet/sheetPlan";
import { listSheets, sameName } from "../names";
import { loadUsedRegion } from "../ranges";
import { protectedSheet, requireWritable } from "../refusals";
import { loadMark, markAsResult } from "../resultMark";
import { PATIENTLY, runInExcel } from "../run";
import { applyLooks, looks } from "./looks/applyLooks";
import type { PlacedPlan } from "./placedPlan";
import { writeFormulas } from "./writeFormulas";
import { UNFINISHED, writeValues } from "./writeValues";

/** Sheets are written over, never deleted, so that formulas which point at them survive. */
export async function writeResults(plans: SheetPlan[], warn?: (problem: Problem) => void): Promise<string[]> {
  const placed = await runInExcel((context) => choosePlaces(context, plans));
  // From here on, waiting for an edit to end is better than stopping half-way.
  const write = () =>
    runInExcel(async (context) => {
      await claimSheets(context, placed);
      await writeValues(context, placed);
    }, PATIENTLY);
  // A passing fault should not leave some sheets new and others old.
  await write().catch((error: WorkbookError) => (error.code === "failed" ? write() : Promise.reject(error)));
  const problem = await applyLooks(placed, { formulas: writeFormulas, ...looks() });
  if (problem) warn?.(problem);
  return placed.map(({ name }) => name);
}

export async function writtenResults(context: Excel.RequestContext): Promise<string[]> {
  const { ours } = await surveySheets(context);
  return [...new Set(ours.map(({ name }) => plannedName(name)))];
}

/** Where a user's sheet has the planned name, ours has a number after it. */
function plannedName(sheetName: string): string {
  return sheetName.replace(/ \d+$/, "");
}

async function surveySheets(context: Excel.RequestContext) {
  const all = await listSheets(context);
  const marks = all.map(loadMark);
  const used = all.map(loadUsedRegion);
  for (const sheet of all) sheet.protection.load("protected");
  await context.sync();
  return { all, ours: all.filter(({ name }, k) => marks[k]() === name), empty: all.filter((_, k) => !used[k]()) };
}

async function choosePlaces(context: Excel.RequestContext, plans: SheetPlan[]) {
  const { all, ours, empty } = await surveySheets(context);
  const placed = plans.map((plan) => {
    // An empty sheet of just that name is what a failure leaves between adding a sheet and marking it.
    const own =
      ours.find(({ name }) => plannedName(name) === plan.name) ?? empty.find(({ name }) => name === plan.name);
    if (own?.protection.protected) throw protectedSheet(own.name);
    if (own) return { plan, name: own.name, isNew: false };
    let name = plan.name;
    for (let number = 2; all.some((sheet) => sameName(sheet.name, name)); number++) name = `${plan.name} ${number}`;
    return { plan, name, isNew: true };
  });
  await requireWritable(context, { addsSheets: placed.some(({ isNew }) => isNew) });
  return placed;
}

/** Adds the sheets that are missing. It comes first, since it is what Excel is likeliest to refuse. */
async function claimSheets(context: Excel.RequestContext, placed: PlacedPlan[]): Promise<void> {
  const { worksheets } = context.workbook;
  const found = placed.map(({ name }) => worksheets.getItemOrNullObject(name));
  await context.sync();
  for (const [k, { name }] of placed.entries()) {
    const sheet = found[k].isNullObject ? worksheets.add(name) : found[k];
    markAsResult(sheet, name);
    if (found[k].isNullObject) sheet.getCell(0, 0).values = [[UNFINISHED]];
  }
  await context.sync();
}
