/** A capital-budgeting problem in the user's own units. Plain data, so that it can cross to a worker. */
export interface Model {
  projects: string[];
  /** Labels of the T periods of `returns`; empty without them. */
  periods: string[];
  /** One for each budget period in order, or none; then as many for each fund; then any cap on all periods together. */
  budgets: Limit[];
  /** Every other limit: on a resource, on a measure in one period, on a group, or on changes. */
  resources: Limit[];
  measures?: Measure[];
  rules: Rule[];
  /** The paper's model: returns by period, valued by the cubic in `utility`. Null where the value is in money. */
  returns: Moments | Scenarios | null;
  utility: Monomial[];
  terms: Term[];
  /** Each project's NPV. It is what is maximised when `returns` is null; beside `returns`, it serves `floor` alone. */
  npv?: Npv;
  /** R in U = −exp(−NPV/R). With it the certainty equivalent is maximised, and without it the expected NPV. */
  riskTolerance?: number;
  floor?: DownsideFloor;
  /** Used only where the distribution of NPV has to be sampled. */
  trials?: Trials;
  overruns?: Overruns;
  delays?: Delays;
  /** The interest with which unspent budget passes to the next period. Absent, it lapses. */
  carryOver?: number;
  financing?: Financing;
  /** Spending by period, where only a total is capped or there are funds. Otherwise the budgets hold it: see `outlaysOf`. */
  outlays?: Outlay[];
  /** Where the model was saved by Excel's Solver. */
  objectiveCell?: ObjectiveCell;
  /** Where `npv` holds no NPV, but something else that adds up. */
  score?: Score;
  approved?: Approved;
  /** The part of each project's first-period outlay that has gone already. A project with any cannot move. */
  spent?: Float64Array;
  /** In ascending order, with chances that sum to 1. Only the priority list uses them. */
  budgetLevels?: BudgetLevel[];
}

/** The plan in force. */
export interface Approved {
  isApproved: boolean[];
  /** Each approved project's start, from 0. Without them, a start that moves is no change. */
  starts?: number[];
}

/** What all budgets and funds may be multiplied by. */
export interface BudgetLevel {
  factor: number;
  chance: number;
}

/** For each project, 0 if it is not chosen, or else 1 + its delay from where it is typed. */
export type Portfolio = Uint8Array;

/** What each project spends or uses in one period, if it starts without delay. */
export interface Outlay {
  label: string;
  use: Float64Array;
}

/** What projects use or yield in each period, such as crews. It moves with their starts, and may outrun the budgets. */
export interface Measure {
  label: string;
  periods: Outlay[];
}

/** Σ use[i]·y_i ≤ limit. For a budget, `use` is c_ti and `limit` is C_t (equation 8). */
export interface Limit {
  label: string;
  use: Float64Array;
  limit: number;
  /** Where the user typed the limit, such as `Model!C26`. */
  address?: string;
  /** Replaces ≤. A budget never has one. */
  direction?: ">=" | "=";
  /** Marks the budget that caps all periods together. */
  isTotal?: true;
  /** Marks the limit on how many projects may differ from the approved plan. */
  isOnChanges?: true;
  /** Marks what one of the funds, by its place, has in one period. */
  fund?: number;
  /** Where a resource stands for one bound of a row of `GroupLimits`. */
  group?: GroupMeasure;
  /** Where only some periods count. A project's amount is then its `use` times what falls in them. */
  span?: Span;
}

/** Periods, counted from 0, of the outlays, of a measure by its place in the model, or of a 1 where a project starts. */
export interface Span {
  of: "outlays" | "starts" | number;
  from: number;
  to: number;
}

export interface GroupMeasure {
  members: number[];
  /** For `share`, `use` is 1 for a member, else 0, less `bound`; and `limit` is 0. */
  measure: "projects" | "spend" | "share" | "measure";
  /** As the user typed it. */
  bound: number;
}

/** Other money than each period's budget. With it, the budgets hold whenever the portfolio can be paid for. */
export interface Financing {
  funds: Fund[];
  borrowing?: Borrowing;
  /** What each project, if it starts without delay, adds to each period's budget. */
  reinvested?: Float64Array[];
}

export interface Fund {
  label: string;
  /** The largest share of each project's outlays that it may pay. It is 0 for a project that may not use it. */
  shares: Float64Array;
}

/** A period's shortfall is repaid with interest from the next period's budget. `rate` is at least the carry-over's. */
export interface Borrowing {
  rate: number;
  /** The most that may be owed at the end of a period but the last. Null is no limit. */
  limit: number | null;
  /** What each unit that is owed at the end of each period takes off the value. */
  charges: number[];
}

export interface Delays {
  /** The most periods by which each start may slip, as the user gave it. The last budget period may allow fewer. */
  most: number[];
  /** A delay of d divides every outcome of the project's NPV, or of its one period's return, by (1 + rate)ᵈ. */
  rate: number;
  /** Taken off each project's value for each period of delay. */
  costs?: number[];
}

export type Npv = SureNpv | NormalNpv | Estimates | NpvScenarios;

export interface SureNpv {
  kind: "sure";
  values: Float64Array;
}

/** Jointly normal, from returns of several periods or from a covariance matrix. */
export interface NormalNpv {
  kind: "normal";
  means: Float64Array;
  /** Symmetric n × n by rows. */
  covariance: Float64Array;
}

/** On success, NPV = median + z·slope for a standard normal score z. Equal slopes make it normal, and zeros certain. */
export interface Estimates {
  kind: "estimates";
  medians: Float64Array;
  /** The slopes where z is below 0 and where it is above; neither is negative. */
  slopesBelow: Float64Array;
  slopesAbove: Float64Array;
  /** Failure is independent of all else. */
  successChances: Float64Array;
  /** The NPV on failure, with its default already worked out. */
  failureValues: Float64Array;
  /** Between scores: symmetric n × n by rows, or the one number that every pair shares. */
  correlation: Float64Array | number;
  /** Replaces a one-number `correlation` between two projects of one group. `groupOf` is −1 for no group. */
  groups?: { groupOf: number[]; correlation: number };
}

export interface NpvScenarios {
  kind: "scenarios";
  /** S × n by rows, with the periods already discounted and summed. */
  outcomes: Float64Array;
  probabilities: Float64Array;
}

/** The mean of the worst `share` of the portfolio's NPV outcomes is at least `least`. */
export interface DownsideFloor {
  least: number;
  share: number;
  address?: string;
}

export interface Trials {
  count: number;
  seed: number;
  /** The stakes of portfolios whose worst outcomes get trials of their own. The solver adds them. */
  aims?: Float64Array[];
}

/** One normal factor, of mean 1, scales all of a project's outlays. Every budget must hold with `confidence`. */
export interface Overruns {
  /** Each factor's standard deviation. */
  spreads: Float64Array;
  correlation: number;
  confidence: number;
  /** Of the confidence. */
  address?: string;
}

/** The value that is maximised is the portfolio's NPV plus `constant`. The cell holds that, or its negative. */
export interface ObjectiveCell {
  label: string;
  address: string;
  minimises: boolean;
  constant: number;
}

/** Points, votes, tonnes or a cost. One that is minimised is held as its negative. */
export interface Score {
  /** The user's own word for it. */
  label: string;
  minimises: boolean;
}

export type RuleKind =
  | "include"
  | "exclude"
  | "at most"
  | "at least"
  | "exactly"
  | "exclusive"
  | "requires"
  | "requires any"
  | "after"
  | "together"
  | "starts from"
  | "starts by";

export interface Rule {
  kind: RuleKind;
  /** For `at most`, `at least` and `exactly`, and the period, from 0, of `starts from` and `starts by`. Else null. */
  count: number | null;
  /** Distinct project indices. With `requires` and `after`, the first needs all the others; with `requires any`, one of them. */
  projects: number[];
  address?: string;
  /** In the user's words, where the rule was not typed as one, such as `One of the "Depot" options`. */
  label?: string;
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

/** Spending in each budget period, whether or not the period has a cap of its own. */
export function outlaysOf({ outlays, budgets }: Model): Outlay[] {
  return outlays ?? budgets.filter(({ isTotal }) => !isTotal);
}

/** Whether the user's own objective is the negative of what the solver maximises. */
export function isMinimised({ objectiveCell, score }: Model): boolean {
  return (objectiveCell ?? score)?.minimises ?? false;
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
