import { expectedUtility } from "../model/expectedUtility";
import { isFeasible } from "../model/feasibility";
import type { Model, Portfolio } from "../model/model";
import { doubtAbout, withMoreTrials, withTrialsFor } from "../model/trialCheck";
import type { Engine } from "./highs";
import { Clock, relativeGap } from "./history";
import { ModelSearch } from "./modelSearch";
import type { Query, SearchResult } from "./modelSearch";
import type { ShortCut } from "./search/shortCuts";
import type { Conflict, Progress, Solution, SolveOptions } from "./solution";

export type { SearchResult };

/** A solve searches this often at most for a portfolio that fresh trials bear out, and so does each further question. */
const MOST_ROUNDS = { solve: 40, answer: 12 };
/** Once this many portfolios have missed the floor on fresh trials, a solve blames its own trials and draws more. */
const MOST_EXCLUSIONS = 3;

/**
 * Solves one model, and variations on it. Where trials decide, it calls nothing proved until fresh trials bear it out.
 * It holds nothing that needs disposing of.
 */
export class PortfolioSolver {
  private search: ModelSearch;
  private readonly doubts = new WeakMap<Model, Map<string, ReturnType<typeof doubtAbout>>>();

  constructor(
    readonly engine: Engine,
    private readonly given: Model,
    private readonly shortCuts?: readonly ShortCut[],
  ) {
    this.search = this.searchOf(given);
  }

  /** The model, with the trials on which its last solve ended. */
  get model(): Model {
    return this.search.model;
  }

  /** `start` is a portfolio to go on from. */
  solve(options: SolveOptions, onProgress?: (progress: Progress) => void, start?: Portfolio): Solution {
    const clock = new Clock(options.timeLimitSeconds);
    // Afresh, so that the same input gives the same answer and the same history.
    this.search = this.searchOf(this.given);
    const tried: Portfolio[] = [];
    for (let round = 1; ; round++) {
      const { model } = this;
      const solution = this.solveOnce(options, clock, start ? [start, ...tried] : tried, onProgress);
      const { status, portfolio } = solution;
      if (solution.conflict) return solution;
      const doubt = portfolio ? this.doubtAbout(model, portfolio) : "floor";
      if (status === "stopped")
        return doubt === "value" ? bestBorneOut(model, solution, this.borneOut(tried)) : solution;
      if (!doubt) return { ...solution, seconds: clock.seconds };

      const next = round < MOST_ROUNDS.solve && !clock.expired ? this.nextSearch(portfolio, doubt) : null;
      if (!next) {
        const inDoubt = { ...solution, status: "stopped", isInDoubt: true, seconds: clock.seconds } as const;
        return bestBorneOut(model, inDoubt, this.borneOut(tried));
      }
      if (portfolio) tried.push(portfolio);
      this.search = next;
    }
  }

  answer(query: Query): SearchResult {
    let { search } = this;
    for (let round = 1, { warmStarts } = query; ; round++) {
      const { portfolios, proved } = search.answer({ ...query, warmStarts });
      // That nothing is left after exclusions does not show that the limits conflict.
      if (!proved || (round > 1 && portfolios.length === 0)) return { portfolios, proved: false };
      const found = portfolios.map(({ portfolio }) => portfolio);
      const doubted = (doubt: string) => found.filter((each) => this.doubtAbout(search.model, each) === doubt);
      const [underFloor, misvalued] = [doubted("floor"), doubted("value")];
      if (underFloor.length + misvalued.length === 0) return { portfolios, proved };

      // More trials could shut out the chosen portfolio itself, so a floor is mended by exclusions alone.
      for (const portfolio of underFloor) search.exclude(portfolio);
      const better = misvalued.length > 0 ? withTrialsFor(search.model, misvalued) : search.model;
      if (!better || round === MOST_ROUNDS.answer) return { portfolios, proved: false };
      if (better !== search.model) search = this.searchOf(better);
      warmStarts = [...warmStarts, ...found];
    }
  }

  /** For a model that nothing meets. */
  conflict(clock: Clock): Conflict {
    return this.search.conflict(clock);
  }

  private solveOnce(
    options: SolveOptions,
    clock: Clock,
    starts: Portfolio[],
    onProgress?: (progress: Progress) => void,
  ): Solution {
    const { search, model, given } = this;
    const redrawn = model !== given && { trials: model.trials };
    let isRestart = model !== given || search.exclusionCount > 0;
    function report(progress: Progress): void {
      onProgress?.({ ...progress, ...redrawn, ...(isRestart && { isRestart }) });
      isRestart = false;
    }
    return { ...search.solve(options, onProgress && report, starts, clock), ...redrawn };
  }

  /** Null where nothing more can be done. There is no portfolio where every one that met the floor has been excluded. */
  private nextSearch(portfolio: Portfolio | null, doubt: "floor" | "value"): ModelSearch | null {
    const { search, model } = this;
    const better = portfolio && doubt === "value" ? withTrialsFor(model, [portfolio]) : withMoreTrials(model);
    if (!portfolio || doubt === "value" || (better && search.exclusionCount >= MOST_EXCLUSIONS)) {
      return better && this.searchOf(better);
    }
    search.exclude(portfolio);
    return search;
  }

  /** The best of these portfolios that fresh trials bear out. */
  private borneOut(portfolios: Portfolio[]): Portfolio | undefined {
    const { model } = this;
    return portfolios
      .map((portfolio) => ({ portfolio, value: expectedUtility(model, portfolio) }))
      .sort((a, b) => b.value - a.value)
      .find(({ portfolio }) => isFeasible(model, portfolio) && !this.doubtAbout(model, portfolio))?.portfolio;
  }

  private doubtAbout(model: Model, portfolio: Portfolio): ReturnType<typeof doubtAbout> {
    const known = this.doubts.get(model) ?? new Map<string, ReturnType<typeof doubtAbout>>();
    const key = portfolio.join();
    if (!known.has(key)) this.doubts.set(model, known.set(key, doubtAbout(model, portfolio)));
    return known.get(key) ?? null;
  }

  private searchOf(model: Model): ModelSearch {
    return new ModelSearch(this.engine, model, this.shortCuts);
  }
}

/** A portfolio whose value is known is a better answer than one that only its own trials flatter. */
function bestBorneOut(model: Model, solution: Solution, portfolio?: Portfolio): Solution {
  if (!portfolio) return solution;
  const value = expectedUtility(model, portfolio);
  const { upperBound } = solution;
  return {
    ...solution,
    portfolio,
    expectedUtility: value,
    gap: upperBound === null ? null : relativeGap(value, upperBound),
    iterations: solution.iterations.map(({ lowerBound, ...rest }) => ({
      ...rest,
      lowerBound: lowerBound && Math.min(lowerBound, value),
    })),
  };
}
