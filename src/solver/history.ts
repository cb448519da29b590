import type { PartCut } from "./cuts/cut";
import type { Incumbent } from "./formulation/formulation";
import type { Cut, Iteration, Method, Progress, Solution } from "./solution";

const MOST_CUTS_KEPT = 2_000;
const MOST_FIGURES_KEPT = 200_000;
const SECONDS_BETWEEN_REPORTS = 0.1;

export function relativeGap(lowerBound: number, upperBound: number): number {
  return upperBound > lowerBound ? (upperBound - lowerBound) / Math.max(Math.abs(lowerBound), Math.abs(upperBound)) : 0;
}

export class Clock {
  private readonly started = performance.now();

  constructor(private readonly limitSeconds: number | null) {}

  get seconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  get secondsLeft(): number {
    return (this.limitSeconds ?? Infinity) - this.seconds;
  }

  get expired(): boolean {
    return this.secondsLeft <= 0;
  }
}

/** The bounds and cuts of one solve, reported as they come. */
export class History {
  nodes = 0;
  private best: Incumbent | null = null;
  private bound = Infinity;
  private readonly iterations: Iteration[] = [];
  private readonly cuts: Cut[] = [];
  private cutCount = 0;
  private reported = { iterations: 0, cuts: 0, seconds: -Infinity };

  constructor(
    private readonly method: Method,
    readonly clock: Clock,
    private readonly onProgress?: (progress: Progress) => void,
    private readonly columns?: Solution["columns"],
  ) {}

  /** Reported at once, so that terminating a worker cannot lose it. */
  improve(best: Incumbent): void {
    if (best === this.best) return;
    this.best = best;
    this.report();
  }

  /** `bound` must hold for every feasible portfolio that is better than the best. */
  tighten(bound: number): void {
    if (bound < this.bound) this.bound = bound;
  }

  addCut({ kind, constant, figures }: PartCut, bounds: string, candidate: ArrayLike<number>): void {
    this.cutCount++;
    if (this.cuts.length >= Math.min(MOST_CUTS_KEPT, MOST_FIGURES_KEPT / figures.length)) return;
    const iteration = this.iterations.length + 1;
    this.cuts.push({
      iteration,
      kind,
      bounds,
      candidate: Array.from(candidate),
      constant,
      figures: Array.from(figures),
    });
  }

  endIteration(): void {
    this.iterations.push({
      lowerBound: this.best?.value ?? null,
      upperBound: this.upperBound,
      seconds: this.clock.seconds,
    });
    this.reportIfDue();
  }

  reportIfDue(): void {
    if (this.onProgress && this.clock.seconds - this.reported.seconds >= SECONDS_BETWEEN_REPORTS) this.report();
  }

  finish(status: Solution["status"]): Solution {
    const last = this.iterations.at(-1);
    const hasNews = last?.lowerBound !== (this.best?.value ?? null) || last.upperBound !== this.upperBound;
    if (hasNews || (this.cuts.at(-1)?.iteration ?? 0) > this.iterations.length) this.endIteration();
    const solution = { ...this.state(), ...this.columnsIf(true), status, iterations: this.iterations, cuts: this.cuts };
    return status === "infeasible" ? { ...solution, upperBound: null } : solution;
  }

  private get upperBound(): number | null {
    const bound = Math.max(this.bound, this.best?.value ?? -Infinity);
    return Number.isFinite(bound) ? bound : null;
  }

  private report(): void {
    if (!this.onProgress) return;
    const { iterations, cuts, seconds } = this.reported;
    // There can be 200,000 columns, which take long to cross to the page.
    const columns = this.columnsIf(seconds === -Infinity);
    this.reported = { iterations: this.iterations.length, cuts: this.cuts.length, seconds: this.clock.seconds };
    this.onProgress({
      ...this.state(),
      ...columns,
      iterations: this.iterations.slice(iterations),
      cuts: this.cuts.slice(cuts),
    });
  }

  private columnsIf(isWanted: boolean): Pick<Solution, "columns"> {
    return isWanted && this.columns ? { columns: this.columns } : {};
  }

  private state(): Omit<Solution, "iterations" | "cuts"> {
    const { best, upperBound } = this;
    return {
      status: "stopped",
      method: this.method,
      portfolio: best?.portfolio ?? null,
      expectedUtility: best?.value ?? null,
      upperBound,
      gap: best && upperBound !== null ? relativeGap(best.value, upperBound) : null,
      cutCount: this.cutCount,
      nodes: this.nodes,
      seconds: this.clock.seconds,
      conflict: null,
    };
  }
}
