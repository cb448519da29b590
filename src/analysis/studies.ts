import type { Portfolio } from "../model/model";
import type { Change } from "./change";
import type { AnalysisState, CostedFinding, Finding } from "./results";

/** Studies differ from analyses in that none writes a sheet of its own unless it is asked to. */
export type StudyRequest =
  { kind: "comparison"; inSheet: Portfolio | null } | { kind: "whatIf"; change: Change } | { kind: "robustness" };

export type Study = Comparison | WhatIf | Robustness;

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
