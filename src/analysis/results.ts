import type { MoneyFigures } from "../model/figures";
import type { BudgetLevel, Portfolio } from "../model/model";
import type { PeriodOutcome } from "../model/outcomes";
import type { Conflict } from "../solver/solution";
import type { Change } from "./change";

export type { PeriodOutcome };

type Asked =
  | { kind: "comparison"; inSheet: Portfolio | null }
  | { kind: "alternatives"; count: number }
  | { kind: "frontier"; factors: number[] }
  | { kind: "risk"; marked: Portfolio | null }
  | { kind: "reasons"; onlySwaps?: boolean }
  | { kind: "whatIf"; change: Change }
  | { kind: "flips" | "outcomes" | "robustness" | "margins" | "changes" | "priority" };

/** A question about the chosen portfolio. A brief one is put for the summary: it gets little time, and no sheet. */
export type AnalysisRequest = Asked & { isBrief?: true };

export type Analysis =
  | Comparison
  | Alternatives
  | Flips
  | Frontier
  | RiskComparison
  | Outcomes
  | WhatIf
  | Robustness
  | Reasons
  | Margins
  | Changes
  | Priority;
export type AnalysisKind = Analysis["kind"];
export type AnalysisOf<Kind extends AnalysisKind> = Extract<Analysis, { kind: Kind }>;
export type Analyses = { [Kind in AnalysisKind]?: AnalysisOf<Kind> };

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

/**
 * `ranking` goes down the list by expected NPV per unit of outlay. `sheet` is the selection that the sheet held.
 * `riskBlind` is the best when risk is ignored, and `noDelay` the best when no start may slip.
 */
export type BaselineKind = "ranking" | "sheet" | "riskBlind" | "noDelay";

/** Another way to choose, valued by the model itself. `proved` is true of one that is evaluated and not optimised. */
export interface Baseline extends Finding {
  kind: BaselineKind;
  /** Whether it keeps all of the model's limits and rules. */
  feasible: boolean;
  /** By how much the chosen portfolio is better, in money. It can be negative only where this one is not feasible. */
  gain: number | null;
}

/** What the summary sets the chosen portfolio against. A baseline that does not apply to the model is left out. */
export interface Comparison extends AnalysisState {
  kind: "comparison";
  baselines: Baseline[];
  /** The runners-up, closest first. Each is the best portfolio to reverse the decisions on its `projects`. */
  closestCalls: (CostedFinding & { projects: number[] })[];
}

/** The best portfolio after a change. `moneyCost` is negative where it is worth more than the chosen one. */
export interface WhatIf extends AnalysisState {
  kind: "whatIf";
  change: Change;
  best: CostedFinding;
}

/** What the risk tolerance and every budget are multiplied by. At least one of the two is 1. */
export interface SweepCase {
  toleranceFactor: number;
  budgetFactor: number;
}

export interface SweepPoint extends Finding, SweepCase {
  /** In money, and null without a portfolio. Moments alone do not determine the one-in-ten low. */
  figures: { expectedValue: number; deviation: number; low: number | null } | null;
}

/** A case in which a best portfolio reverses the decision on a project. With `isTie`, one as good keeps it. */
export interface Reversal extends SweepCase {
  isTie: boolean;
}

export interface Robustness extends AnalysisState {
  kind: "robustness";
  /** The model as it stands comes first. */
  points: SweepPoint[];
  /** `timesFunded` counts the proved points. The verdict rests on those, and on all that is `covered`. */
  projects: { timesFunded: number; verdict: "always" | "never" | "borderline"; reversal: Reversal | null }[];
  /** How many of the points have a proved portfolio. */
  portfolioCount: number;
  /** The factors at which every best portfolio is accounted for, ties included: a range of budgets, and single tolerances. */
  covered: { budgets: { from: number; to: number } | null; tolerances: number[] };
  /** The budget factor under which there is no portfolio, where the sweep met it. */
  impossibleBelow: number | null;
}

/** What it would take to fund each project that was left out. `reasonsOf` makes reasons of it. */
export interface Reasons extends AnalysisState {
  kind: "reasons";
  /** By project, the best portfolio known that funds it. Null for one that is funded, or whose reason needs no search. */
  fundingIt: (CostedFinding | null)[];
}

/** The best portfolio with one limit eased by a round step. */
export interface Margin extends Finding {
  label: string;
  /** Its place in `limitsOf`. */
  limit: number;
  /** What is added to the limit as it was typed. It is negative for a minimum. */
  step: number;
  /** In money. Unless it is proved, it is the gain between the best portfolios found so far. Null where it was not worked out. */
  gain: number | null;
}

export interface Margins extends AnalysisState {
  kind: "margins";
  margins: Margin[];
}

/** The best plan for each number of changes to the approved one, from the fewest possible to that of the free best. */
export interface Changes extends AnalysisState {
  kind: "changes";
  points: (CostedFinding & { most: number })[];
}

/** One level of the priority list. Its portfolio holds all of the level below, at the same starts. */
export interface PriorityLevel extends Finding, BudgetLevel {
  /** All the budgets and funds together. */
  money: number;
  /** The best portfolio at this level, with no order to keep to. */
  alone: Finding;
}

export interface Priority extends AnalysisState {
  kind: "priority";
  /** In ascending order. The lowest have no portfolio where the list cannot be cut that far. */
  levels: PriorityLevel[];
  /** The projects as they come in, each with the factor, and the money, that pays for the list down to it. */
  order: { project: number; factor: number; money: number }[];
  /** Whether the chosen portfolio was kept at today's budgets, as it is where the model gives no levels. */
  keepsChosen: boolean;
  /** The objective's mean over the levels: by the list, and by choosing afresh at each. Null where a level has no portfolio. */
  expected: number | null;
  afresh: number | null;
  /** That no list is better. */
  proved: boolean;
}
