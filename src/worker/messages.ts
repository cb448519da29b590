import type { Analysis, AnalysisRequest } from "../analysis/results";
import type { Model, Portfolio } from "../model/model";
import type { Progress, Solution, SolveOptions } from "../solver/solution";

export type Job =
  | { kind: "solve"; model: Model; options: SolveOptions; start?: Portfolio }
  /** A null model means the last one sent, whose cuts the solver still holds. */
  | {
      kind: "analyse";
      model: Model | null;
      chosen: Portfolio;
      /** More portfolios to start from. */
      known: Portfolio[];
      request: AnalysisRequest;
      options: SolveOptions;
    }
  | { kind: "export"; model: Model };

export type SolverFault = "not loaded" | "refused" | "crashed";

export type Reply =
  /** The engine has loaded, and the job's time starts now. */
  | { kind: "started" }
  | { kind: "progress"; value: Progress | Analysis }
  | { kind: "done"; value: Solution | Analysis | string }
  | { kind: "failed"; fault: SolverFault; detail: string };

/** A line to one solver, which takes one job at a time. */
export interface Channel {
  send(job: Job): void;
  close(): void;
}

export type OpenChannel = (receive: (reply: Reply) => void) => Channel;
