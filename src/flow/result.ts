import type { Model } from "../model/model";
import { mostChanges } from "../model/replan";
import { fingerprint } from "../reading/fingerprint";
import type { Reading } from "../reading/reading";
import { axiomWarnings } from "../report/sheets/utilityWording";
import { trialWarnings } from "../report/story/figures";
import { describeSources } from "../report/story/sources";
import type { Problem } from "../sheet/port";
import { SolverError } from "../worker/service";
import type { Redraws } from "./redraws";
import { allUnwritten } from "./state";
import type { Result, SessionState } from "./state";

export function resultOf(
  reading: Reading,
  model: Model,
  { solution, options }: Pick<Result, "solution" | "options">,
  notes: Problem[],
): Result {
  const { fingerprint, formats, solver, notUsed, captions, remarks, assumptions } = reading;
  return {
    model,
    fingerprint,
    options,
    solution,
    wasImproved: false,
    formats,
    solver,
    sources: describeSources(reading),
    notUsed,
    captions,
    remarks,
    warnings: [...notes, ...trialWarnings(model, solution), ...reading.warnings, ...axiomWarnings(model)],
    assumptions,
    questions: [],
    analyses: {},
    unwritten: ["solution"],
    sheetNames: {},
  };
}

/** The result for inputs that differ from its own in the approved plan alone. Only the answer about changes lapses. */
export function retold(before: Result, reading: Reading): Result {
  const { solution, wasImproved, sheetNames } = before;
  const model = { ...before.model, approved: reading.model?.approved };
  const questions = before.questions.filter(({ kind }) => kind !== "changes");
  const analyses = { ...before.analyses };
  delete analyses.changes;
  const fresh = resultOf(reading, model, { solution, options: before.options }, []);
  return allUnwritten({ ...fresh, wasImproved, sheetNames, questions, analyses });
}

export function withRedraws(result: Result, redraws: Redraws | null): Result {
  if (!redraws) return result;
  const { suffix, warning } = redraws;
  return {
    ...result,
    fingerprint: result.fingerprint + suffix,
    redraws: warning,
    warnings: [warning, ...result.warnings],
  };
}

export function crashNotes(crash: SolverError | null): Problem[] {
  return crash ? [{ message: `${crash.message} The best found before then has been kept.`, address: null }] : [];
}

/** Whether the result in hand still holds, and only what it is set against has changed. */
export function differsInApprovalAlone({ result, reading }: SessionState): boolean {
  const model = reading?.model;
  if (!result || !model || result.fingerprint === reading.fingerprint || mostChanges(model) !== null) return false;
  return fingerprint({ ...model, approved: result.model.approved }) === result.fingerprint;
}
