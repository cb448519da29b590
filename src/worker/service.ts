import type { AnalysisOf, AnalysisRequest } from "../analysis/results";
import type { Model, Portfolio } from "../model/model";
import { applyProgress } from "../solver/solution";
import type { Progress, Solution, SolveOptions } from "../solver/solution";
import type { Channel, Job, OpenChannel, Reply, SolverFault } from "./messages";

/** How long a job may overrun its time limit before it is ended from outside. */
const GRACE_MS = 2000;
/** Longer timers fire at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** The message is for the analyst: it gives the cause and the remedy. */
export class SolverError extends Error {
  override readonly name = "SolverError";

  constructor(
    readonly fault: SolverFault,
    detail: string,
  ) {
    super(
      {
        "not loaded": `The solver could not be loaded (${detail}). Check your connection, then try again.`,
        crashed: `The solver stopped unexpectedly (${detail}). Try again.`,
        refused: detail,
      }[fault],
    );
  }
}

export interface Answer<T> {
  /** The job's result, or its last snapshot if it was ended early. Null if it was stopped before it had any. */
  value: T | null;
  /** Why the job ended early, when neither Stop nor the time limit ended it. */
  crash: SolverError | null;
}

interface RunningJob {
  receive(reply: Reply): void;
  stop(): void;
}

/** The solver behind messages, one job at a time. A failure with nothing to show for it throws a `SolverError`. */
export class SolverService {
  private channel: Channel | null = null;
  /** The model whose cuts the solver at the channel's end holds. */
  private heldModel: Model | null = null;
  private running: RunningJob | null = null;

  constructor(private readonly openChannel: OpenChannel) {}

  solve(
    model: Model,
    options: SolveOptions,
    onProgress?: (soFar: Solution) => void,
    start?: Portfolio,
  ): Promise<Answer<Solution>> {
    this.heldModel = model;
    let soFar: Solution | null = null;
    return this.run({ kind: "solve", model, options, start }, options.timeLimitSeconds, (progress) => {
      soFar = applyProgress(soFar, progress as Progress);
      onProgress?.(soFar);
      return soFar;
    });
  }

  analyse<Request extends AnalysisRequest>(
    model: Model,
    chosen: Portfolio,
    request: Request,
    options: SolveOptions,
    onProgress?: (soFar: AnalysisOf<Request["kind"]>) => void,
    known: Portfolio[] = [],
  ): Promise<Answer<AnalysisOf<Request["kind"]>>> {
    const job: Job = {
      kind: "analyse",
      model: model === this.heldModel ? null : model,
      chosen,
      known,
      request,
      options,
    };
    this.heldModel = model;
    return this.run(job, options.timeLimitSeconds, (soFar) => {
      onProgress?.(soFar as AnalysisOf<Request["kind"]>);
      return soFar as AnalysisOf<Request["kind"]>;
    });
  }

  /** Gives null if it is stopped. */
  async exportMps(model: Model): Promise<string | null> {
    return (await this.run<string>({ kind: "export", model }, null)).value;
  }

  /** A busy worker reads no messages, so it is terminated, and its job answers at once with its last snapshot. */
  stop(): void {
    this.running?.stop();
  }

  private run<T>(job: Job, timeLimitSeconds: number | null, toSnapshot?: (progress: unknown) => T): Promise<Answer<T>> {
    if (this.running) throw new Error("The solver takes one job at a time.");
    return new Promise((resolve, reject) => {
      let snapshot: T | null = null;
      let startedAt = 0;
      let watchdog: ReturnType<typeof setTimeout> | undefined;

      const finish = () => {
        clearTimeout(watchdog);
        this.running = null;
      };
      const abandon = (error: SolverError | null) => {
        finish();
        this.closeChannel();
        const seconds = (performance.now() - startedAt) / 1000;
        if (error && !(error.fault === "crashed" && snapshot)) reject(error);
        else resolve({ value: snapshot && { ...snapshot, seconds }, crash: error });
      };
      const startClock = () => {
        startedAt = performance.now();
        if (timeLimitSeconds === null) return;
        watchdog = setTimeout(() => abandon(null), Math.min(timeLimitSeconds * 1000 + GRACE_MS, LONGEST_TIMER_MS));
      };
      const receive = (reply: Reply) => {
        if (reply.kind === "started") startClock();
        else if (reply.kind === "progress") snapshot = toSnapshot?.(reply.value) ?? null;
        else if (reply.kind === "failed") abandon(new SolverError(reply.fault, reply.detail));
        else {
          finish();
          resolve({ value: reply.value as T, crash: null });
        }
      };

      this.running = { receive, stop: () => abandon(null) };
      try {
        (this.channel ??= this.connect()).send(job);
      } catch (error) {
        abandon(new SolverError("not loaded", String(error)));
      }
    });
  }

  private connect(): Channel {
    const channel = this.openChannel((reply) => {
      // A terminated worker's last messages can still arrive.
      if (this.channel !== channel) return;
      if (this.running) this.running.receive(reply);
      else if (reply.kind === "failed") this.closeChannel();
    });
    return channel;
  }

  private closeChannel(): void {
    this.channel?.close();
    this.channel = null;
    this.heldModel = null;
  }
}
