import { chargesInterest } from "../model/financing/terms";
import type { Model, Portfolio } from "../model/model";
import { findConflict } from "./conflict/findConflict";
import { columnsOf, encode } from "./formulation/columns";
import { formulate } from "./formulation/formulate";
import type { Formulation, Incumbent } from "./formulation/formulation";
import { countingRow } from "./formulation/rows";
import type { Row } from "./formulation/rows";
import type { Engine } from "./highs";
import { Clock, History } from "./history";
import { solveByReference } from "./reference/referenceMethods";
import { atEarliest } from "./search/earliest";
import { Incumbents } from "./search/incumbents";
import { oneByOne, withRow } from "./search/oneByOne";
import { Preparation } from "./search/preparation";
import type { SearchRequest } from "./search/request";
import { SHORT_CUTS, allowedShortCuts } from "./search/shortCuts";
import type { ShortCut } from "./search/shortCuts";
import { search } from "./search/tree";
import type { Conflict, Progress, Solution, SolveOptions } from "./solution";

const MOST_SECONDS_FOR_CONFLICT = 20;
/** A search that has run out of time still gets this long to move its starts earlier. */
const SECONDS_TO_TIDY = 0.3;

/** A variation on the solver's model, searched by `auto`. */
export interface Query extends Pick<SearchRequest, "gap" | "gapIfHard"> {
  clock: Clock;
  /** Portfolios to start from. Those that do not fit the query are passed over. */
  warmStarts: Portfolio[];
  /** How many different choices of projects are wanted, and how many more that tie with the last. */
  keep?: { count: number; extraTies: number };
  /** With the value 0 the project is left out, and with 1 it is chosen, at any start. */
  forced?: { project: number; value: number };
  /** One for each budget. */
  budgetLimits?: number[];
  /** Called now and then with the best found so far. */
  onProgress?: (soFar: SearchResult) => void;
}

export interface SearchResult {
  /** Best first. */
  portfolios: Incumbent[];
  proved: boolean;
}

/** Searches one model, with its trials as they are, and variations on it that reuse its cuts. */
export class ModelSearch {
  private formulated?: Formulation;
  private prepared?: Preparation;
  /** Each rules out one portfolio. */
  private readonly exclusions: Row[] = [];

  constructor(
    readonly engine: Engine,
    readonly model: Model,
    private readonly shortCuts: readonly ShortCut[] = SHORT_CUTS,
  ) {}

  /** `starts` that do not fit are passed over. */
  solve(
    { method, gap, timeLimitSeconds }: SolveOptions,
    onProgress?: (progress: Progress) => void,
    starts: Portfolio[] = [],
    clock = new Clock(timeLimitSeconds),
  ): Solution {
    const { engine, model } = this;
    const columns = model.delays && columnsOf(model).map(({ project, delay }) => ({ project, delay }));
    const history = new History(method, clock, onProgress, columns);
    const formulation = this.exclusions.reduce(withRow, this.formulation);
    const incumbents = this.startingFrom(starts, formulation, new Incumbents());
    if (incumbents.best) history.improve(incumbents.best);
    const request = this.requestFor(formulation, gap, history, incumbents);
    const finished =
      method === "auto" ? search(engine, this.preparation, request) : solveByReference(engine, method, request);
    if (incumbents.best) history.improve(atEarliest(formulation, incumbents.best, tidyingClock(clock)));
    if (!finished || incumbents.best) return history.finish(finished ? "optimal" : "stopped");
    const conflict = this.exclusions.length === 0 ? this.conflict(clock) : null;
    return { ...history.finish("infeasible"), conflict };
  }

  /** No later search finds this portfolio. */
  exclude(portfolio: Portfolio): void {
    const y = encode(columnsOf(this.model), portfolio);
    const [chosen, others] = [1, 0].map((value) => [...y.keys()].filter((j) => y[j] === value));
    this.exclusions.push(countingRow(y.length, chosen, others, chosen.length - 1));
  }

  get exclusionCount(): number {
    return this.exclusions.length;
  }

  answer({ gap, gapIfHard, clock, warmStarts, keep, forced, budgetLimits, onProgress }: Query): SearchResult {
    const { engine, model } = this;
    const budgets = model.budgets.map((budget, t) => ({ ...budget, limit: budgetLimits?.[t] ?? budget.limit }));
    // Interest makes the objective depend on the budgets too.
    const objective = chargesInterest(model) ? undefined : this.formulation.objective;
    const unforced = budgetLimits ? formulate({ ...model, budgets }, objective) : this.formulation;
    const decided = forced ? withDecision(unforced, forced.project, forced.value > 0) : unforced;
    const formulation = this.exclusions.reduce(withRow, decided);
    const incumbents = this.startingFrom(warmStarts, formulation, new Incumbents(keep?.count, keep?.extraTies));
    if (clock.expired) return { portfolios: incumbents.list, proved: false };

    // Cuts hold for the portfolios that fit the model's own budgets, and for no others.
    const isLooser = budgets.some(({ limit }, t) => limit > model.budgets[t].limit);
    const preparation =
      isLooser || unforced.objective !== this.formulation.objective
        ? new Preparation(engine, unforced)
        : this.preparation;
    function report(found: Incumbents): void {
      incumbents.offer(found.best);
      onProgress?.({ portfolios: incumbents.list, proved: false });
    }
    const run = (part: Formulation, found: Incumbents) => {
      const history = new History("auto", clock, onProgress && (() => report(found)));
      return search(engine, preparation, { ...this.requestFor(part, gap, history, found), gapIfHard });
    };
    const hasStarts = formulation.objective.n > model.projects.length;
    const proved = keep && hasStarts ? oneByOne(formulation, incumbents, run) : run(formulation, incumbents);
    const tidying = tidyingClock(clock);
    return { portfolios: incumbents.list.map((found) => atEarliest(formulation, found, tidying)), proved };
  }

  conflict(solveClock: Clock): Conflict {
    const clock = new Clock(Math.min(MOST_SECONDS_FOR_CONFLICT, Math.max(solveClock.secondsLeft, 1)));
    return findConflict(this.model, (formulation) => {
      const request = this.requestFor(formulation, 0, new History("auto", clock), new Incumbents());
      const proved = !clock.expired && search(this.engine, new Preparation(this.engine, formulation), request);
      return { best: request.incumbents.best, proved };
    });
  }

  private startingFrom(starts: Portfolio[], formulation: Formulation, incumbents: Incumbents): Incumbents {
    const columns = columnsOf(this.model);
    for (const start of starts) incumbents.offer(formulation.assess(encode(columns, start)));
    return incumbents;
  }

  private requestFor(formulation: Formulation, gap: number, history: History, incumbents: Incumbents): SearchRequest {
    const shortCuts = allowedShortCuts(formulation, this.shortCuts);
    return { formulation, incumbents, gap, clock: history.clock, history, shortCuts };
  }

  private get formulation(): Formulation {
    return (this.formulated ??= formulate(this.model));
  }

  private get preparation(): Preparation {
    return (this.prepared ??= new Preparation(this.engine, this.formulation));
  }
}

function tidyingClock({ secondsLeft }: Clock): Clock {
  return new Clock(Math.max(secondsLeft, SECONDS_TO_TIDY));
}

function withDecision(formulation: Formulation, project: number, isChosen: boolean): Formulation {
  const { objective, rows, sets } = formulation;
  const set = sets[project];
  return {
    ...formulation,
    rows: [...rows, isChosen ? countingRow(objective.n, [], set, -1) : countingRow(objective.n, set, [], 0)],
    assess: (y) => (set.some((j) => y[j]) === isChosen ? formulation.assess(y) : null),
  };
}
