import type { Model, Portfolio } from "../model/model";
import { changeCount } from "../model/replan";
import { describeInput } from "../reading/inputs/inputs";
import type { Reading } from "../reading/reading";
import { areaAddress } from "../sheet/address";
import { WorkbookError } from "../sheet/port";
import type { LiveWorkbook, WrittenCell } from "../sheet/port";
import { columnOf, roomBeside } from "./besideTable";
import { asOneUndoStep, inKindHeld } from "./outputs";
import { areInputsOf } from "./redraws";
import { differsInApprovalAlone } from "./result";
import type { Session } from "./session";
import type { Outcome } from "./state";

const APPROVAL_INPUTS = ["Approved", "ApprovedStarts"] as const;
type ApprovalInput = (typeof APPROVAL_INPUTS)[number];

/** Whether the approved plan is this portfolio, and gives its starts where they can move. */
export function isInForce(model: Model, portfolio: Portfolio): boolean {
  const { approved, delays } = model;
  const lacksStarts = delays && !approved?.starts && portfolio.some(Boolean);
  return approved !== undefined && !lacksStarts && changeCount(model, portfolio) === 0;
}

/** The columns that approving writes into, and the one that it adds. */
export function approvalColumns({ inputs, model }: Reading): { own: ApprovalInput[]; added: ApprovalInput | null } {
  const own = APPROVAL_INPUTS.filter((input) =>
    inputs.some(({ name, state, address, isDerived }) => name === input && state === "ok" && address && !isDerived),
  );
  const wanted = model?.delays || own.includes("ApprovedStarts") ? "ApprovedStarts" : "Approved";
  return { own, added: own.includes(wanted) ? null : wanted };
}

/** Makes the answer in hand the plan in force. A file is never changed, so there it is kept by the projects' names. */
export function approve(session: Session, workbook: LiveWorkbook | null): Promise<Outcome> {
  return changeApproval(session, async () => {
    const reading = await session.refresh();
    const { result } = session.state;
    const portfolio = result?.solution.portfolio;
    if (!reading.approvalOf || !portfolio || !areInputsOf(result.fingerprint, reading))
      throw new WorkbookError(
        "failed",
        "The inputs have changed since this answer, so nothing was approved. Solve again.",
      );
    if (workbook) return asOneUndoStep(workbook, () => writeApproval(session, workbook, reading, portfolio));
    await session.keepWithPlan({ approval: reading.approvalOf(portfolio).kept }, "the approved plan");
  });
}

/** Takes back what was approved for a file. */
export function withdrawApproval(session: Session): Promise<Outcome> {
  return changeApproval(session, () => session.keepWithPlan({ approval: undefined }, "the approved plan"));
}

/** Undoing an approval loses the answer no more than giving it did. */
export async function undoLast(session: Session): Promise<Outcome> {
  const outcome = await session.undo();
  return outcome.status === "done" && differsInApprovalAlone(session.state) ? session.retell() : outcome;
}

async function changeApproval(session: Session, change: () => Promise<void>): Promise<Outcome> {
  const outcome = await session.edit(change);
  const { result, reading } = session.state;
  if (outcome.status !== "done" || !result || result.fingerprint === reading?.fingerprint) return outcome;
  // A limit on changes now counts from another plan, so the proof no longer holds.
  return differsInApprovalAlone(session.state) ? session.retell() : session.solve({ inPlace: true });
}

async function writeApproval(session: Session, workbook: LiveWorkbook, reading: Reading, portfolio: Portfolio) {
  const { own, added } = approvalColumns(reading);
  const { starts, place } = reading.approvalOf!(portfolio);
  const room = added && (await roomBeside(workbook, reading, 1, { isApart: true }));
  if (added && (typeof room === "string" || room?.rows.length !== portfolio.length)) {
    const cause = typeof room === "string" ? room : "CapBud could not tell which row is which project's";
    const remedy = `Select a blank cell for each project, give them to “${describeInput(added).label}” under All inputs, and approve again.`;
    throw new WorkbookError("failed", `${cause}, so nothing was approved. ${remedy}`);
  }
  const blocks = own.flatMap((input) => place(input) ?? []);
  for (const { area, cells } of await inKindHeld(workbook, blocks)) await session.write(area, cells);
  if (!added || !room || typeof room === "string") return;

  const column = new Array<WrittenCell>(room.first.rowCount).fill(null);
  if (room.headRows > 0) column[room.headRows - 1] = describeInput(added).label;
  room.rows.forEach((row, i) => (column[row] = added === "Approved" ? (portfolio[i] ? "Yes" : "No") : starts[i]));
  await session.write(room.turn(room.first), room.turnCells(column.map((cell) => [cell])));

  // A header that is found needs no answer, and its column then grows with the table.
  const { model } = await session.refresh();
  if (model && isInForce(model, portfolio)) return;
  const words = session.state.choices.set?.Approved;
  const others = own.includes("Approved") || !reading.model?.approved ? {} : { Approved: "" };
  session.settle({ set: { ...others, [added]: areaAddress(columnOf(room)) } });
  // A column whose words gave the earlier approval now says nothing, and is listed as not used.
  for (const { aside } of (await session.refresh()).questions)
    if (aside?.roles?.some(({ what }) => words?.startsWith(`${what}=`))) session.settle(aside);
}
