import type { Analyses, Analysis, AnalysisKind, AnalysisRequest } from "../analysis/results";
import type { Model } from "../model/model";
import type { Choices } from "../reading/choices";
import { fingerprint, isOlderFingerprint } from "../reading/fingerprint";
import type { Reading } from "../reading/reading";
import type { ComparedCase } from "../report/story/cases";
import type { Problem, ResultOwner } from "../sheet/port";
import { analysisSheetName } from "../sheet/resultSheetNames";
import type { Solution, SolveOptions } from "../solver/solution";
import { areInputsOf } from "./redraws";
import type { SavedCase } from "./savedCase";
import type { UndoStep } from "./undo";

/** A finished solve and what has been asked about it since. It outlives a failure to write it. */
export interface Result {
  model: Model;
  /** Of the inputs that were solved. */
  fingerprint: string;
  /** Names a volatile cell that those inputs draw on. It is among the warnings too. */
  redraws?: Problem;
  options: SolveOptions;
  /** Its portfolio is the best that any step has found. */
  solution: Solution;
  /** A question that the analyst asked has found a better portfolio than the solve did. */
  wasImproved: boolean;
  formats: Reading["formats"];
  /** A Solver model as it was read for this solve, with the decisions that its sheet held then. */
  solver: Reading["solver"];
  /** What was read from where, each as a short phrase. */
  sources: string[];
  notUsed: Reading["notUsed"];
  captions: Reading["captions"];
  remarks: Reading["remarks"];
  warnings: Problem[];
  assumptions: string[];
  /** Those that `analyses` answer, the latest last. */
  questions: AnalysisRequest[];
  analyses: Analyses;
  /** The workbook's plans and their cases, as they were when this plan had these cases and this solution. */
  compared?: { all: ComparedCase[]; cases: SavedCase[]; solution: Solution };
  /** The parts that the workbook does not show yet. */
  unwritten: ("solution" | AnalysisKind)[];
  /** From each sheet's usual name to the one it was written under, which differs where the analyst had taken it. */
  sheetNames: Record<string, string>;
}

/** The result, with every sheet that it has had to be written again. */
export function allUnwritten(result: Result): Result {
  const isDue = (kind: AnalysisKind) =>
    result.unwritten.includes(kind) || (analysisSheetName(kind) ?? "") in result.sheetNames;
  const analyses = Object.values(result.analyses).map(({ kind }) => kind);
  return { ...result, unwritten: ["solution", ...analyses.filter(isDue)] };
}

/** The answers to the analyst's own questions, without those that were put for the summary. */
export function askedAnalyses({ questions, analyses }: Result): Analyses {
  return Object.fromEntries(questions.flatMap(({ kind, isBrief }) => (isBrief ? [] : [[kind, analyses[kind]]])));
}

export function withSheetDue(result: Result, kind: AnalysisKind): Result {
  return { ...result, unwritten: [...result.unwritten, kind] };
}

export type Task =
  | { kind: "reading" | "writing" | "exporting" | "editing" }
  | { kind: "comparing"; done: number; total: number }
  | { kind: "solving"; soFar: Solution | null }
  | { kind: "analysing"; analysis: AnalysisKind; soFar: Analysis | null };

/** What each plan has to itself for as long as the workbook is open. */
export interface PlanState {
  result: Result | null;
  /** The result before that one, to show what an edit has changed. */
  previous: Result | null;
  /** What was written in the analyst's cells, the latest last. */
  undoSteps: UndoStep[];
  /** Says that the sheet's selection no longer shows the result that was written to it. */
  selectionNote: Problem | null;
}

export interface ShownPlan extends ResultOwner {
  /** That of its tab. */
  id: string;
  /** The sheets that are known to hold other plans. */
  others: string[];
  ownsWorkbookNames: boolean;
}

export interface SessionState extends PlanState {
  task: Task | null;
  plan: ShownPlan | null;
  /** Those on which the analyst could have a plan. */
  sheets: string[];
  /** The inputs as last read. */
  reading: Reading | null;
  /** The plan's answers. */
  choices: Choices;
  cases: SavedCase[];
  /** A plan was approved for a file, and is kept in place of cells. */
  isApprovalKept: boolean;
  options: SolveOptions;
  /** Saved settings that could not be read. */
  settingsWarnings: Problem[];
  /** Of the inputs behind the plan's result sheets, which may have been written before the workbook was last opened. */
  writtenFingerprint: string | null;
  /** What went wrong in the last action, besides the problems of `reading`. */
  problems: Problem[];
  /** How often a solve has been asked for, from the ribbon or the pane. */
  solveCount: number;
  /** An action was asked for while this task was running, and was ignored. */
  turnedAway: boolean;
}

export interface Outcome {
  /** `done` includes a model with no feasible portfolio; `cancelled` is Stop before there was anything to keep. */
  status: "done" | "busy" | "invalid" | "failed" | "cancelled";
  /** All that the analyst must be told, whatever the status. */
  problems: Problem[];
}

/** Whether the inputs have changed since the result in hand, or else the one in the sheets, was computed. */
export function inputsHaveChanged({ reading, result, writtenFingerprint }: SessionState): boolean {
  const computedFrom = result?.fingerprint ?? writtenFingerprint;
  if (reading === null || computedFrom === null || isOlderFingerprint(computedFrom)) return false;
  return !areInputsOf(computedFrom, reading);
}

/** The last comparison of cases, unless the cases or the answer have changed since. */
export function currentComparison({ result, cases }: SessionState): ComparedCase[] | null {
  const compared = result?.compared;
  const isCurrent =
    compared && compared.solution === result.solution && fingerprint(compared.cases) === fingerprint(cases);
  return isCurrent ? compared.all : null;
}

/** Whether the result sheets come from a version that could not tell this one if their inputs have changed. */
export function isFromEarlierVersion({ result, writtenFingerprint }: SessionState): boolean {
  return result === null && writtenFingerprint !== null && isOlderFingerprint(writtenFingerprint);
}
