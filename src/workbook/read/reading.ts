import type { Model, Portfolio } from "../../model/model";
import type { Area, Problem } from "../port";
import type { InputName } from "./inputs";

/** What a workbook's names say. */
export interface Reading {
  /** Null exactly when there are problems. */
  model: Model | null;
  /** The model with `utility: []`, when only the utility is missing or wrong, so that one can be fitted. */
  draft: Model | null;
  problems: Problem[];
  /** Whatever was reinterpreted. */
  warnings: Problem[];
  /** The defaults that applied, in words. */
  assumptions: string[];
  /** One for each entry of `INPUTS`, in its order. */
  inputs: InputState[];
  /** Changes with what the inputs say; not with the selection, nor when ranges merely move. */
  fingerprint: string;
  /** What to write to `CapBud_Selection`. Null without that name, or without a model. */
  placeSelection: (portfolio: Portfolio) => Placement | null;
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
}

/** The arguments of `Workbook.writeNumbers`: a null leaves its cell alone. */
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
