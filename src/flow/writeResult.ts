import type { Model } from "../model/model";
import type { Reading } from "../reading/reading";
import { analysisSheet } from "../report/sheets/analysisSheet";
import { outdatedSheet } from "../report/sheets/outdatedSheet";
import { solutionSheets } from "../report/sheets/solutionSheets";
import { voiceOf } from "../report/story/voice";
import { WorkbookError } from "../sheet/port";
import type { LiveWorkbook, Problem, ResultOwner, Workbook } from "../sheet/port";
import { OCCASIONAL_SHEETS } from "../sheet/resultSheetNames";
import type { SheetPlan } from "../sheet/sheetPlan";
import { inKindHeld, outputsLeft, planOutputs } from "./outputs";
import { areInputsOf } from "./redraws";
import { allUnwritten, askedAnalyses } from "./state";
import type { Result } from "./state";

const INPUTS_CHANGED: Problem = {
  message: "The inputs have changed since this result was computed. Solve again to bring it up to date.",
  address: null,
};

interface Destination {
  owner: ResultOwner | undefined;
  writeCells: Workbook["writeCells"];
  onSheetsWritten: () => void;
}

interface Written {
  sheetNames: Result["sheetNames"];
  /** What the analyst must be told. */
  notes: Problem[];
}

/**
 * Writes the parts of a result that the workbook does not show yet, or all of them again if there are none.
 * `current` is a fresh reading, since ranges may have moved during the solve.
 */
export async function writeResult(
  workbook: Workbook,
  asked: Result,
  current: Reading,
  { owner, writeCells, onSheetsWritten }: Destination,
): Promise<Written> {
  const result = asked.unwritten.length > 0 ? asked : allUnwritten(asked);
  const isCurrent = areInputsOf(result.fingerprint, current);
  // After a new random draw the inputs are current, but their numbers are not the ones that were solved.
  const model = (current.fingerprint === result.fingerprint && current.model) || result.model;
  const resultSheets = (notes: Problem[]) =>
    sheetsOfSolve(model, result, isCurrent ? notes : [INPUTS_CHANGED, ...notes]);
  const sheetNames = { ...result.sheetNames };
  const looks: Problem[] = [];
  async function write(results: SheetPlan[], blanked: SheetPlan[] = []): Promise<void> {
    const sheets = [...results.map((sheet) => ({ ...sheet, fingerprint: result.fingerprint })), ...blanked];
    const names = await workbook.writeResults(sheets, (problem) => (looks[0] = problem), owner);
    sheets.forEach(({ name }, k) => (sheetNames[name] = names[k]));
  }

  if (!result.unwritten.includes("solution")) {
    const changesSummary = result.unwritten.some((kind) => ["margins", "changes", "flips"].includes(kind));
    await write([...answerSheets(result), ...(isCurrent && !changesSummary ? [] : resultSheets([]))]);
    return { sheetNames, notes: looks };
  }

  const { placements, notes } = planOutputs(result, current);
  const sheets = [...resultSheets(notes), ...answerSheets(result)];
  await write(sheets, outdated(await workbook.writtenResults(owner), sheets));
  const pending = [...placements];
  try {
    onSheetsWritten();
    for (const { area, cells } of placements.length > 0 ? await inKindHeld(workbook, placements) : []) {
      await writeCells(area, cells);
      pending.shift();
    }
    await bringToFront(workbook, sheetNames[sheets[0].name]);
    return { sheetNames, notes: [...(result.solution.portfolio ? notes : []), ...looks] };
  } catch (error) {
    const holdsFormulas = error instanceof WorkbookError && error.code === "formula";
    const note = outputsLeft(current, holdsFormulas ? "it holds formulas" : "it could not be written", pending);
    // The new sheets must not seem to agree with an old selection. If this fails too, the first error says why.
    const isSilent = error instanceof WorkbookError && error.code === "silent";
    if (pending.length > 0 && !isSilent) await write(resultSheets([note])).catch(() => undefined);
    if (!holdsFormulas) throw error;
    await bringToFront(workbook, sheetNames[sheets[0].name]);
    return { sheetNames, notes: [note, ...looks] };
  }
}

/** All that the pane shows of a result, and nothing that it no longer shows: the sheets of a new workbook. */
export function everySheet(result: Result): SheetPlan[] {
  const unwritten = Object.values(askedAnalyses(result)).map(({ kind }) => kind);
  return [...sheetsOfSolve(result.model, result, []), ...answerSheets({ ...result, unwritten })];
}

function sheetsOfSolve(model: Model, result: Result, notes: Problem[]): SheetPlan[] {
  const context = { ...result, warnings: [...notes, ...result.warnings] };
  return solutionSheets(model, result.solution, context);
}

/** The result is safely written, so failing to show it is not worth a message. */
async function bringToFront(workbook: Workbook | LiveWorkbook, sheet: string): Promise<void> {
  if (!("select" in workbook)) return;
  await workbook.select({ sheet, row: 0, column: 0, rowCount: 1, columnCount: 1 }).catch(() => undefined);
}

/** The sheets of the analyses that are still to be written. */
function answerSheets({ model, formats, captions, solution: { portfolio }, analyses, unwritten }: Result): SheetPlan[] {
  if (!portfolio) return [];
  const voice = voiceOf(model, formats);
  return Object.values(analyses).flatMap((analysis) =>
    unwritten.includes(analysis.kind) ? (analysisSheet(voice, portfolio, analysis, captions) ?? []) : [],
  );
}

/** Sheets that are no longer due are blanked rather than deleted, so that formulas pointing at them survive. */
function outdated(written: string[], current: SheetPlan[]): SheetPlan[] {
  return OCCASIONAL_SHEETS.filter(
    (name) => written.includes(name) && !current.some((sheet) => sheet.name === name),
  ).map(outdatedSheet);
}
