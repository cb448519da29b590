import { expectedUtility } from "../model/expectedUtility";
import type { Model, Portfolio } from "../model/model";
import { moneyCost } from "../model/riskPremium";
import type { Incumbent } from "../solver/formulation/formulation";
import { Clock } from "../solver/history";
import { PortfolioSolver } from "../solver/portfolioSolver";
import type { SearchResult } from "../solver/portfolioSolver";
import type { SolveOptions } from "../solver/solution";
import { withChange } from "./change";
import type { Change } from "./change";
import { isBetter } from "./findings";
import type { Analysis, CostedFinding, Finding } from "./results";

const SECONDS_BETWEEN_REPORTS = 0.05;

/** A search that gets less than this has hardly begun. */
const LEAST_SHARE_SECONDS = 0.5;

export const NOT_FOUND_YET: Finding = { portfolio: null, expectedUtility: null, proved: false };

export function findingOf(found: Incumbent | undefined, proved: boolean): Finding {
  return { portfolio: found?.portfolio ?? null, expectedUtility: found?.value ?? null, proved };
}

export function bestOf({ portfolios, proved }: SearchResult): Finding {
  return findingOf(portfolios.at(0), proved);
}

/** What every analysis of a chosen portfolio works with. One time limit covers all its solves. */
export class AnalysisContext {
  readonly model: Model;
  readonly gap: number;
  readonly clock: Clock;
  /** The chosen portfolio goes first, so that it wins a tie and no difference is shown where there need be none. */
  readonly warmStarts: Portfolio[];
  readonly chosenValue: number;
  private readonly costs = new Map<number, number | null>();
  private reportedAt = -Infinity;

  constructor(
    readonly solver: PortfolioSolver,
    readonly chosen: Portfolio,
    options: SolveOptions,
    private readonly onProgress?: (partial: Analysis) => void,
    known: Portfolio[] = [],
  ) {
    this.warmStarts = [chosen, ...known];
    this.model = solver.model;
    this.gap = options.gap;
    this.clock = new Clock(options.timeLimitSeconds);
    this.chosenValue = expectedUtility(this.model, chosen);
  }

  /** The snapshot is taken only when a report is due. */
  report(snapshot: () => Analysis): void {
    if (!this.onProgress || this.clock.seconds - this.reportedAt < SECONDS_BETWEEN_REPORTS) return;
    this.onProgress(snapshot());
    this.reportedAt = this.clock.seconds;
  }

  /** The best portfolio of another model. It is exact unless the search proves hard, since small differences are wanted. */
  solve(variant: Model, clock: Clock, starts: Portfolio[], onFound?: (soFar: Finding) => void): Finding {
    const { engine } = this.solver;
    const warmStarts = [...this.warmStarts, ...starts];
    const onProgress = onFound && ((soFar: SearchResult) => onFound(bestOf(soFar)));
    return bestOf(
      new PortfolioSolver(engine, variant).answer({ gap: 0, gapIfHard: this.gap, clock, warmStarts, onProgress }),
    );
  }

  /**
   * Works through solves that each say whether they were proved. All get a share of the time first, so that a hard one
   * cannot take it all, and then the unproved get what is left.
   */
  inTurn<Item>(items: Item[], solve: (item: Item, clock: Clock) => boolean): void {
    const { clock } = this;
    const share = (toCome: number) =>
      Math.min(Math.max(clock.secondsLeft / toCome, LEAST_SHARE_SECONDS), clock.secondsLeft);
    const unproved = items.filter((item, k) => !clock.expired && !solve(item, new Clock(share(items.length - k))));
    if (!Number.isFinite(clock.secondsLeft)) return;
    unproved.forEach((item, k) => clock.expired || solve(item, new Clock(share(unproved.length - k))));
  }

  /** Adds its cause to a finding that was proved impossible with this change. */
  explained<Found extends Finding>(finding: Found, change: Change): Found {
    const { clock, gap } = this;
    if (finding.portfolio || !finding.proved || clock.expired) return finding;
    const changed = new PortfolioSolver(this.solver.engine, withChange(this.model, change));
    // Under a floor, fresh trials may have ruled out all that the model's own allow, which leaves no conflict to name.
    const again = this.model.floor ? bestOf(changed.answer({ gap, clock, warmStarts: [] })) : finding;
    return again.portfolio || !again.proved
      ? finding
      : { ...finding, cause: { change, conflict: changed.conflict(clock) } };
  }

  costed(finding: Finding): CostedFinding {
    if (finding.expectedUtility === null) return { ...finding, moneyCost: null };
    const value = finding.expectedUtility;
    const isTie = !isBetter(value, this.chosenValue) && !isBetter(this.chosenValue, value);
    const loss = isTie ? 0 : this.chosenValue - value;
    if (!this.costs.has(loss)) this.costs.set(loss, moneyCost(this.model, this.chosen, loss));
    return { ...finding, moneyCost: this.costs.get(loss) ?? null };
  }
}
