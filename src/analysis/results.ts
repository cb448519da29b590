import type { MoneyFigures } from "../model/figures";
import type { Portfolio } from "../model/model";
import type { PeriodOutcome } from "../model/outcomes";
import type { Conflict } from "../solver/solution";
import type { Change } from "./change";

export type { PeriodOutcome };

export type AnalysisRequest =
  | { kind: "alternatives"; count: number }
  | { kind: "flips" }
  | { kind: "frontier"; factors: number[] }
  | { kind: "risk"; marked: Portfolio | null }
  | { kind: "outcomes" };

export type Analysis = Alternatives | Flips | Frontier | RiskComparison | Outcomes;

export interface AnalysisState {
  /** Solves finished and planned. A stopped analysis has `done` below `total`. */
  done: number;
  total: number;
  seconds: number;
}

/** The answer to one optimisation. No portfolio means impossible if proved, and none found yet if not. */
export interface Finding {
  portfolio: Portfolio | null;
  /** Under the model's own utility. */
  expectedUtility: number | null;
  proved: boolean;
  /** Why it is impossible: a conflict in the model with this change. Absent if time ran out first. */
  cause?: { change: Change; conflict: Conflict };
}

export interface CostedFinding extends Finding {
  /**
   * The sure amount which, taken off every period's return of the chosen portfolio, lowers its E(U) to this one's.
   * With `terms` alone it is the difference in E(U). Null where no such amount exists.
   */
  moneyCost: number | null;
}

/** The best portfolios, best first. Those tied with the last follow it, up to a limit. */
export interface Alternatives extends AnalysisState {
  kind: "alternatives";
  requested: number;
  portfolios: CostedFinding[];
  /** More portfolios tie with the last than are listed. */
  tiesLeftOut: boolean;
}

/** For each project, in the model's order, the best portfolio with its decision reversed. */
export interface Flips extends AnalysisState {
  kind: "flips";
  flips: CostedFinding[];
}

/** The best portfolio with every budget multiplied by each factor, in the order requested. */
export interface Frontier extends AnalysisState {
  kind: "frontier";
  points: (Finding & { factor: number })[];
}

/** Of the NPV; or with returns, of the sum over periods of weight × return, with `RiskComparison.weights`. */
export interface RiskFigures {
  expectedReturn: number;
  deviation: number;
  /** Null when there is no deviation, and for an NPV. */
  skewness: number | null;
  /** Pratt's: per period, or for an NPV its mean less its certainty equivalent. Null where none exists. */
  riskPremium: number | null;
}

export interface RiskFinding extends Finding {
  figures: RiskFigures | null;
}

export interface RiskComparison extends AnalysisState {
  kind: "risk";
  /** The discount factors that the utility implies: its coefficients of W_t, scaled so that the largest is 1. */
  weights: number[];
  chosen: RiskFinding;
  /** The best portfolio when only the utility's linear part and `terms` count. */
  riskNeutral: RiskFinding;
  /** `proved` is true: it is evaluated, not optimised. */
  marked: (RiskFinding & { feasible: boolean }) | null;
  /** The best portfolio as the risk tolerance is multiplied by each factor, in ascending order. */
  sweep: (RiskFinding & { toleranceFactor: number })[];
}

export interface Outcomes extends AnalysisState {
  kind: "outcomes";
  /** In the order of the model's periods. */
  periods: PeriodOutcome[];
  /** Of the portfolio's whole value. A model of NPVs has no periods, and only this. */
  whole: MoneyFigures;
}
