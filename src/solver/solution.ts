import type { Model, Portfolio, Trials } from "../model/model";

export const METHODS = ["auto", "paper", "linearised"] as const;
export type Method = (typeof METHODS)[number];

export interface SolveOptions {
  method: Method;
  /** Relative gap between the bounds at which a portfolio counts as proved best. */
  gap: number;
  /** Null is no limit. */
  timeLimitSeconds: number | null;
}

export const DEFAULT_OPTIONS: SolveOptions = { method: "auto", gap: 1e-6, timeLimitSeconds: 60 };

/** Plain data in the user's units. Whatever is not known yet is null, never NaN or infinite. */
export interface Solution {
  /** `stopped` can come without a portfolio, when none had been found yet. */
  status: "optimal" | "stopped" | "infeasible";
  method: Method;
  portfolio: Portfolio | null;
  expectedUtility: number | null;
  upperBound: number | null;
  /** (upperBound − expectedUtility) over the larger of their sizes. */
  gap: number | null;
  iterations: Iteration[];
  /** The first cuts made. The history is cut short when `cutCount` is larger than its length. */
  cuts: Cut[];
  cutCount: number;
  nodes: number;
  seconds: number;
  /** When infeasible: what cannot hold together. */
  conflict: Conflict | null;
  /** Only with delays: what each entry of a cut's `figures` and `candidate` stands for. Otherwise entry i is project i. */
  columns?: { project: number; delay: number }[];
  /** Only where fresh trials made the solver draw more or better ones: those that its figures rest on. */
  trials?: Trials;
  /** Only where the search finished but is `stopped`, because fresh trials did not bear out what it found. */
  isInDoubt?: true;
}

/** The model that a solution's figures belong to. Every report and further question must use this one. */
export function solvedModel(model: Model, { trials }: Solution): Model {
  return trials ? { ...model, trials } : model;
}

export interface Iteration {
  lowerBound: number | null;
  upperBound: number | null;
  seconds: number;
}

/**
 * `paper`: Klevorick's cut. `tangent`: a tangent of a part of E(U) certified concave.
 * `interaction`: a bound on one project's interactions, valid for any polynomial.
 * `feasibility`: a linear consequence of the budgets and rules.
 * `floor`, `confidence`: a bound on the room above the downside floor, or in a budget at its confidence.
 * `funding`: a bound on the money that some sources have left, at the prices of paying for the candidate.
 */
export type CutKind = "paper" | "tangent" | "interaction" | "feasibility" | "floor" | "confidence" | "funding";

/** At every feasible portfolio y: bounded part ≤ constant + Σ figures[i]·y_i. */
export interface Cut {
  /** Counted from 1: the entry of `iterations` that this cut led to. */
  iteration: number;
  kind: CutKind;
  /** The bounded part in words, such as "E(U)" or "Utility of period 2027". For a feasibility cut, "0". */
  bounds: string;
  /** y where the cut was made. Tangents are also made at fractional candidates. */
  candidate: number[];
  constant: number;
  /** Each project's re-evaluation figure. */
  figures: number[];
}

/** Indices into `limitsOf` and the model's rules. */
export interface Conflict {
  limits: number[];
  rules: number[];
  /** For each budget that takes part and has funds beside it: those that run out, and the projects that rest on them. */
  shortages?: { limit: number; funds: number[]; projects: number[] }[];
  /** The budgets that take part only because they must hold with the stated confidence. */
  confidence?: number[];
  /**
   * Present where the downside floor takes part. `highest` is the best floor that was found possible under all the
   * other limits and rules. It is null if they conflict among themselves, which is then `proved`, or if time ran out.
   */
  floor?: { highest: number | null; portfolio: Portfolio | null; proved: boolean };
  /** For each limit or count in the conflict, the nearest value that would end it. `isEnough` if nothing else conflicts. */
  nearest?: {
    list: "limits" | "rules";
    index: number;
    value: number;
    proved: boolean;
    isEnough: boolean;
  }[];
  /** False when time ran out before every smaller set had been tried. */
  smallest: boolean;
}

/** A running solve's state. Its `columns`, `iterations` and `cuts` hold only what is new since the last report. */
export interface Progress extends Solution {
  /** The search has begun again, so the bounds and cuts reported before no longer count. */
  isRestart?: true;
}

/** The solution to report if the solve ended now, so that terminating a worker loses nothing. */
export function applyProgress(before: Solution | null, { isRestart, ...progress }: Progress): Solution {
  if (isRestart) return progress;
  return {
    ...before,
    ...progress,
    iterations: (before?.iterations ?? []).concat(progress.iterations),
    cuts: (before?.cuts ?? []).concat(progress.cuts),
  };
}
