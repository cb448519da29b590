import type { Model, Portfolio } from "../model/model";
import type { Area, Problem, WrittenCell } from "../sheet/port";
import type { KeptApproval } from "./choices";
import type { InputName } from "./inputs/inputs";
import type { Question } from "./question";

/** What the inputs say, wherever they were found. */
export interface ModelReading {
  /** Null exactly when there are problems. */
  model: Model | null;
  /** The model with `utility: []`, when only the utility is missing or wrong, so that one can be fitted. */
  draft: Model | null;
  problems: Problem[];
  /** What must be settled before there is a model. In a `Reading`, each is among the problems too, as its `refusal`. */
  questions: Question[];
  /** Whatever was reinterpreted. */
  warnings: Problem[];
  /** The defaults that applied, in words. */
  assumptions: string[];
  /** One for each entry of `INPUTS`, in its order, and then one for each input of a measure. */
  inputs: InputState[];
  /** The inputs that the model needs, and that are undefined or empty. Each is among the problems too. */
  missing: InputName[];
  /** Changes with what the inputs say; not with the selection, nor when ranges merely move. */
  fingerprint: string;

  /** What to write to `CapBud_Selection` and `CapBud_Starts`. None without a model. */
  placeOutputs: (portfolio: Portfolio) => OutputPlacement[];
  /** What it takes to make a portfolio the approved plan. Null without a model. */
  approvalOf: ((portfolio: Portfolio) => Approval) | null;
  /** What those cells, or a Solver model's, hold already. Null where they mark nothing or cannot be read. */
  marked: Portfolio | null;
  /** The marked projects at the starts in `CapBud_Starts`, or undelayed where it gives none. */
  atStarts: (marks: Portfolio) => { portfolio: Portfolio } | { problem: string };
  /** Correlations are impossible together, and the matrix is small enough to mend. */
  canRepair: boolean;
  /** Null unless `canRepair`. Computed on first use, which takes seconds for the largest matrices. */
  readonly repair: CorrelationRepair | null;
}

export interface InputState {
  name: InputName;
  state: "missing" | "ok" | "problem";
  /** Null when the name is missing or is not a range. */
  address: string | null;
  /** As read, without headers and spare rows, such as "25 × 5" or "12 rows". Null when it could not be read. */
  shape: string | null;
  /** What it holds, where it is a constant or a list of them, and so has no cells to show. */
  numbers?: number[];
  /** What heads a score, and so names it. */
  header?: string;
  /** A period or a Yes that was typed for it. */
  word?: string;
  /** Set where the input came from a table's headers or from the choices, and not from its name. */
  takenFrom?: { how: "found" | "set"; header: string | null };
  /** It is no range of its own, but what some words or captioned figures amount to. */
  isDerived?: boolean;
}

/** One block of an output's cells. An output that lies in several blocks has a placement for each. */
export interface OutputPlacement {
  input: "Selection" | "Starts" | "Approved" | "ApprovedStarts";
  area: Area;
  cells: WrittenCell[][];
}

export interface Approval {
  kept: KeptApproval;
  /** Each project's start as a cell, and blank where it is not funded. */
  starts: WrittenCell[];
  /** Null where the input has no cells of its own. */
  place: (input: "Approved" | "ApprovedStarts") => OutputPlacement | null;
}

/** The arguments of `Workbook.writeCells`: a null leaves its cell alone. */
export interface Placement {
  area: Area;
  numbers: (number | null)[][];
}

/** The nearest valid matrix to one whose entries cannot all hold. */
export interface CorrelationRepair extends Placement {
  input: "Correlation" | "PeriodCorrelation" | "Covariance";
  /** Labels of a small set of projects (or periods) whose entries are impossible together. */
  involved: string[];
  /** One for each pair, the largest change first. */
  changes: { address: string; labels: [string, string]; from: number; to: number }[];
}
