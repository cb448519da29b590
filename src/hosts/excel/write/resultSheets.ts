import type { Area, Problem, ResultOwner, WorkbookError } from "../../../sheet/port";
import type { SheetPlan } from "../../../sheet/sheetPlan";
import { listSheets, sameName } from "../names";
import { loadUsedRegion } from "../ranges";
import { readBlocks } from "../read/readBlocks";
import { protectedSheet, requireWritable } from "../refusals";
import { loadMarks, mark } from "../resultMark";
import { PATIENTLY, runInExcel } from "../run";
import { withChangeNotice } from "./changeNotice";
import { applyLooks, looks } from "./looks/applyLooks";
import { digestOfRows, projectLabels, withNotes } from "./notes";
import { withSheets } from "./placedPlan";
import type { PlacedPlan } from "./placedPlan";
import { writeFormulas } from "./writeFormulas";
import { UNFINISHED, writeValues } from "./writeValues";

interface Writing {
  owner?: ResultOwner;
  inputCellCount: number;
  warn?: (problem: Problem) => void;
}

interface Place extends PlacedPlan {
  /** Stand for our rows, while the sheet is being written and afterwards. */
  rows: { during: string; after: string };
}

/** Sheets are written over, never deleted, so that formulas which point at them survive. */
export async function writeResults(plans: SheetPlan[], writing: Writing): Promise<string[]> {
  const { placed, planId } = await runInExcel((context) => choosePlaces(context, plans, writing));
  // From here on, waiting for an edit to end is better than stopping half-way.
  const write = () =>
    runInExcel(async (context) => {
      await claimSheets(context, placed, planId, writing.owner);
      await writeValues(context, placed);
      for (const [k, { sheet, plan }] of withSheets(context, placed).entries())
        mark(sheet, { rows: placed[k].rows.after, fingerprint: plan.fingerprint });
      await context.sync();
    }, PATIENTLY);
  // A passing fault should not leave some sheets new and others old.
  await write().catch((error: WorkbookError) => (error.code === "failed" ? write() : Promise.reject(error)));
  const problem = await applyLooks(placed, { formulas: writeFormulas, ...looks() });
  if (problem) writing.warn?.(problem);
  return placed.map(({ name }) => name);
}

export async function writtenResults(context: Excel.RequestContext, owner?: ResultOwner): Promise<string[]> {
  const { own } = await surveySheets(context, owner);
  return [...new Set(own.map(({ name }) => plannedName(name)))];
}

/** A later plan's sheets have a number after the planned name, and so has one whose name a user's sheet had. */
function plannedName(sheetName: string): string {
  return sheetName.replace(/ \d+$/, "");
}

function numberOf({ name }: { name: string }): number {
  return Number(/ (\d+)$/.exec(name)?.[1] ?? 1);
}

async function surveySheets(context: Excel.RequestContext, owner: ResultOwner | undefined) {
  const loads = (await listSheets(context)).map((sheet) => {
    sheet.protection.load("protected");
    return { sheet, marks: loadMarks(sheet), used: loadUsedRegion(sheet) };
  });
  await context.sync();
  const all = loads.map(({ sheet, marks, used }) => ({ sheet, name: sheet.name, marks: marks(), used: used() }));
  const homes = all.filter(({ marks }) => marks.name === null);
  const held = homes.find(({ name }) => name === owner?.sheet)?.marks.planId;
  // A sheet that is moved in from a copy of the workbook may bring an id that another has.
  const isOwn = held && homes.find(({ marks }) => marks.planId === held)?.name === owner?.sheet;
  const planId = !owner ? null : isOwn ? held : Math.random().toString(36).slice(2, 10);
  const results = all.filter(({ name, marks }) => marks.name === name);
  const own = results.filter(({ marks }) => (marks.planId ? marks.planId === planId : (owner?.isFirst ?? true)));
  return { all, own, others: results.filter((result) => !own.includes(result)), planId };
}

async function choosePlaces(context: Excel.RequestContext, plans: SheetPlan[], { owner, inputCellCount }: Writing) {
  const { all, own, others, planId } = await surveySheets(context, owner);
  let first = Math.min(...own.map(numberOf));
  if (own.length === 0) for (first = 1; others.some((other) => numberOf(other) === first);) first++;
  const places = plans.map((plan) => {
    const nameAt = (number: number) => (number === 1 ? plan.name : `${plan.name} ${number}`);
    // An empty sheet of just that name is what a failure leaves between adding a sheet and marking it.
    const found =
      own.find(({ name }) => plannedName(name) === plan.name) ??
      all.find((each) => each.name === nameAt(first) && !each.used && !others.includes(each));
    if (found?.sheet.protection.protected) throw protectedSheet(found.name);
    let number = first;
    while (all.some(({ name }) => sameName(name, nameAt(number)))) number++;
    const name = found?.name ?? nameAt(number);
    const used: Area | null = found?.used ? { ...found.used, sheet: name } : null;
    return { plan: withChangeNotice(plan, inputCellCount, planId), name, found, used };
  });
  await requireWritable(context, { addsSheets: places.some(({ found }) => !found) });
  const held = await readBlocks(
    context,
    places.flatMap(({ used }) => used ?? []),
  );
  const projects = projectLabels(plans);
  const placed = places.map(({ plan, name, found }): Place => {
    const [block, earlier = null] = [held.find(({ area }) => area.sheet === name), found?.marks.rows];
    const rows = { during: digestOfRows(plan, earlier), after: digestOfRows(plan) };
    return { plan: block ? withNotes(plan, block, earlier, projects) : plan, name, rows };
  });
  return { placed, planId };
}

/** Adds the sheets that are missing. It comes first, since it is what Excel is likeliest to refuse. */
async function claimSheets(
  context: Excel.RequestContext,
  placed: Place[],
  planId: string | null,
  owner: ResultOwner | undefined,
): Promise<void> {
  const { worksheets } = context.workbook;
  const found = placed.map(({ name }) => worksheets.getItemOrNullObject(name));
  await context.sync();
  if (owner) mark(worksheets.getItem(owner.sheet), { planId });
  const sheets = placed.map(({ name }, k) => {
    const sheet = found[k].isNullObject ? worksheets.add(name) : found[k];
    mark(sheet, { name, planId });
    if (found[k].isNullObject) sheet.getCell(0, 0).values = [[UNFINISHED]];
    return sheet;
  });
  sheets.forEach((sheet, k) => mark(sheet, { rows: placed[k].rows.during }));
  await context.sync();
}
