import type { Model, Monomial } from "../model/model";
import { definedName } from "../reading/inputs/inputs";
import type { InputState } from "../reading/modelReading";
import type { Reading } from "../reading/reading";
import { parseArea } from "../sheet/address";
import { WorkbookError } from "../sheet/port";
import type { Area, LiveWorkbook } from "../sheet/port";
import type { SheetPlan } from "../sheet/sheetPlan";
import { utilityRows, utilitySheet } from "../templates/utilitySheet";
import type { Session, SolveRequest } from "./session";
import type { Outcome, SessionState } from "./state";

const UTILITY = definedName("Utility");

/** Adds a template under sheet names that are free, and shows its first sheet. */
export async function addTemplate(
  workbook: LiveWorkbook,
  template: (takenSheetNames: string[]) => SheetPlan[],
): Promise<void> {
  const sheets = template(await workbook.sheetNames());
  await workbook.addSheets(sheets);
  await workbook.select({ sheet: sheets[0].name, row: 0, column: 0, rowCount: 1, columnCount: 1 });
}

/** The one cell that holds an input, if it has one. */
export function ownCell({ address }: InputState): Area | null {
  const area = parseArea(address ?? "");
  return area && area.rowCount * area.columnCount === 1 ? area : null;
}

/** Whether writing here would change no other plan. A sheet of inputs may serve several. */
export function isPlansAlone({ plan, reading }: SessionState, { sheet }: Area): boolean {
  if (!plan || sheet === plan.sheet) return true;
  return (
    plan.others.length === 0 && (reading?.origin === "names" || !reading?.otherSheets.some((other) => other !== sheet))
  );
}

/** Gives an input a new number, and solves. Where the input has a cell, the number goes there, so that the two agree. */
export async function solveWithNumber(
  session: Session,
  workbook: LiveWorkbook | null,
  input: InputState,
  number: number,
  request: SolveRequest = {},
): Promise<Outcome> {
  const cell = ownCell(input);
  const outcome = await (workbook && cell && isPlansAlone(session.state, cell)
    ? session.edit(() => session.write(cell, [[number]]))
    : session.choose({ set: { [input.name]: String(number) } }));
  return outcome.status === "done" ? session.solve({ ...request, staysOnPlan: true }) : outcome;
}

/** Replaces the coefficients where they stand if that loses nothing else; otherwise they get a sheet of their own. */
export async function writeUtility(
  session: Session,
  workbook: LiveWorkbook,
  model: Model,
  utility: Monomial[],
): Promise<void> {
  const rows = utilityRows(model.periods.length, utility);
  const area = await plainUtilityArea(workbook, await session.refresh(), rows.length);
  try {
    if (area && isPlansAlone(session.state, area)) return await session.write(area, rows);
  } catch (error) {
    if (!(error instanceof WorkbookError && error.code === "formula")) throw error;
  }
  const sheet = utilitySheet(model, utility, await workbook.sheetNames());
  await workbook.addSheets([{ ...sheet, names: [] }]);
  await session.bind(UTILITY, utilityArea(sheet));
}

/** The utility's range, if it has three cells for each period and no labels. */
async function plainUtilityArea(workbook: LiveWorkbook, { inputs }: Reading, periods: number): Promise<Area | null> {
  const area = parseArea(inputs.find(({ name }) => name === "Utility")?.address ?? "");
  if (area?.rowCount !== periods || area.columnCount !== 3) return null;
  return (await workbook.readArea(area)).flat().every((cell) => cell === null || typeof cell === "number")
    ? area
    : null;
}

export function isUtility({ name }: { name: string }): boolean {
  return name.toLowerCase() === UTILITY.toLowerCase();
}

export function utilityArea({ name, names }: SheetPlan): Area {
  return { sheet: name, ...names!.find(isUtility)!.region };
}
