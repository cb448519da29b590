import { analyse } from "../analysis/analyse";
import type { Analysis } from "../analysis/results";
import { RefusalError } from "../solver/errors";
import { loadEngine } from "../solver/highs";
import type { Engine } from "../solver/highs";
import { toMps } from "../solver/mps";
import { PortfolioSolver } from "../solver/portfolioSolver";
import type { Progress, Solution } from "../solver/solution";
import type { Job, Reply } from "./messages";

/** The solver's side of a channel. It keeps its solver between a solve and the analyses of that solve. */
export class JobRunner {
  private engine: Engine | null = null;
  private solver: PortfolioSolver | null = null;

  constructor(
    private readonly reply: (reply: Reply) => void,
    private readonly wasmUrl?: string,
  ) {}

  async run(job: Job): Promise<void> {
    try {
      this.engine ??= await loadEngine(this.wasmUrl);
    } catch (error) {
      return this.reply({ kind: "failed", fault: "not loaded", detail: detailOf(error) });
    }
    this.reply({ kind: "started" });
    try {
      this.reply({ kind: "done", value: this.perform(job, this.engine) });
    } catch (error) {
      const fault = error instanceof RefusalError ? "refused" : "crashed";
      this.reply({ kind: "failed", fault, detail: detailOf(error) });
    }
  }

  private perform(job: Job, engine: Engine): Solution | Analysis | string {
    if (job.kind === "export") return toMps(job.model);
    // Every solve starts cold, so that the same input gives the same answer.
    if (job.model) this.solver = new PortfolioSolver(engine, job.model);
    if (!this.solver) throw new Error("An analysis was sent before any model.");
    const report = (value: Progress | Analysis) => this.reply({ kind: "progress", value });
    return job.kind === "solve"
      ? this.solver.solve(job.options, report, job.start)
      : analyse(this.solver, job.chosen, job.request, job.options, report, job.known);
  }
}

function detailOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
