/** A capital-budgeting problem in the user's own units. Plain data, so that it can cross to a worker. */
export interface Model {
  projects: string[];
  /** Labels of the T return periods; empty when the model has `terms` alone. */
  periods: string[];
  budgets: Limit[];
  resources: Limit[];
  rules: Rule[];
  returns: Moments | Scenarios | null;
  utility: Monomial[];
  terms: Term[];
}

/** y_i: 1 for a chosen project, 0 otherwise. */
export type Portfolio = Uint8Array;

/** Σ use[i]·y_i ≤ limit. For a budget, `use` is c_ti and `limit` is C_t (equation 8). */
export interface Limit {
  label: string;
  use: Float64Array;
  limit: number;
  /** Where the user typed the limit, such as `Model!C26`. */
  address?: string;
}

export type RuleKind =
  "include" | "exclude" | "at most" | "at least" | "exactly" | "exclusive" | "requires" | "together";

export interface Rule {
  kind: RuleKind;
  /** For `at most`, `at least` and `exactly`; null otherwise. */
  count: number | null;
  /** Distinct project indices. With `requires`, the first needs all the others. */
  projects: number[];
  address?: string;
}

/** coefficient · Π W_t over one to three periods, in ascending order: [0, 0, 1] is W₁²W₂. */
export interface Monomial {
  periods: number[];
  coefficient: number;
}

/** Utility added when one to three distinct projects are all chosen: P, Q or R of equation 7. */
export interface Term {
  projects: number[];
  value: number;
}

/** The return a_ti sits at index i·T + t of every array of length nT. */
export interface Moments {
  kind: "moments";
  means: Float64Array;
  covariance: SeparableCovariance | FullCovariance;
  /** Each unordered triple once, skewness included as [a, a, a]. Those left out are 0. */
  thirdMoments: ThirdMoment[];
}

/** cov(a_si, a_tj) = deviations[si] · deviations[tj] · periodCorrelation[s, t] · correlation[i, j] */
export interface SeparableCovariance {
  kind: "separable";
  deviations: Float64Array;
  /** Symmetric n × n by rows, or the one number that every pair of projects shares. */
  correlation: Float64Array | number;
  /** Symmetric T × T by rows. */
  periodCorrelation: Float64Array;
}

export interface FullCovariance {
  kind: "full";
  /** Symmetric nT × nT by rows. */
  matrix: Float64Array;
}

/** The third central co-moment of three returns, each given as i·T + t. */
export interface ThirdMoment {
  returns: [number, number, number];
  value: number;
}

export interface Scenarios {
  kind: "scenarios";
  /** S × nT by rows. */
  outcomes: Float64Array;
  /** Sums to 1. */
  probabilities: Float64Array;
}

export function chosenProjects(portfolio: ArrayLike<number>): number[] {
  const chosen: number[] = [];
  for (let i = 0; i < portfolio.length; i++) if (portfolio[i]) chosen.push(i);
  return chosen;
}

export function portfolioOf(projectCount: number, chosen: Iterable<number>): Portfolio {
  const portfolio = new Uint8Array(projectCount);
  for (const i of chosen) portfolio[i] = 1;
  return portfolio;
}

export function samePortfolio(a: Portfolio, b: Portfolio): boolean {
  return a.every((y, i) => y === b[i]);
}
