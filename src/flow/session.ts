import type { Analysis, AnalysisRequest } from "../analysis/results";
import type { Study, StudyRequest } from "../analysis/studies";
import type { SolveOptions } from "../solver/solution";
import type { Problem, Workbook } from "../sheet/port";
import type { Reading } from "../reading/reading";
import { axiomWarnings } from "../report/sheets/utilityWording";
import { describeConflict } from "../report/sheets/wording";
import { describeSources } from "../report/story/sources";
import { voiceOf } from "../report/story/voice";
import type { Answer, SolverError, SolverService } from "../worker/service";
import { planOverwrite, undoOverwrite, writeOverwrite } from "./decisions";
import type { Overwrite } from "./decisions";
import { InputSession } from "./inputSession";
import type { Outcome, Result, WritableStudy } from "./state";
import { writeResult } from "./writeResult";

const NOTHING_SOLVED = "There is no portfolio yet. Solve first.";
const NOTHING_STUDIED = "There is no answer to write yet. Ask the question first.";
const SOLVE_AGAIN = "The model has changed since this result was computed, so nothing was written. Solve again.";
const EDITED_MEANWHILE =
  "The inputs changed while CapBud was working, so nothing was written. " +
  "Solve again, or use the pane to write this result anyway.";
/** Nobody asked for the comparison, so it gets this long, or twice the solve's own time if that is longer. */
const COMPARISON_SECONDS = 5;

export interface SolveRequest {
  /** In place of those saved in the workbook. */
  options?: SolveOptions;
  /** Stores a reading that was found, as names. One that the analyst has changed is stored in any case. */
  accept?: boolean;
  /** False leaves out the comparison with other ways to choose. */
  compare?: boolean;
}

/** One open workbook: the read → solve → report → write flow, and the state that ribbon and pane share. */
export class Session extends InputSession {
  private wasStopped = false;
  private overwrite: Overwrite | null = null;

  constructor(
    workbook: Workbook,
    private readonly solver: SolverService,
  ) {
    super(workbook);
  }

  solve({ options, accept = false, compare = true }: SolveRequest = {}): Promise<Outcome> {
    this.update({ solveCount: this.state.solveCount + 1 });
    return this.perform("reading", async () => {
      const reading = await this.readToSolve(accept);
      const { model, fingerprint, assumptions, formats, solver } = reading;
      if (!model) return { status: "invalid", problems: reading.problems };

      options ??= this.state.options;
      this.wasStopped = false;
      this.update({ task: { kind: "solving", soFar: null } });
      const { value: solution, crash } = await this.solver.solve(model, options, (soFar) =>
        this.updateQuietly({ task: { kind: "solving", soFar } }),
      );
      if (!solution) return { status: "cancelled", problems: [] };

      const notes = crashNotes(crash);
      let result: Result = {
        model,
        fingerprint,
        options,
        solution,
        formats,
        solver,
        sources: describeSources(reading),
        notUsed: reading.notUsed,
        warnings: [...notes, ...reading.warnings, ...axiomWarnings(model)],
        assumptions,
        analyses: {},
        studies: {},
        unwritten: ["solution"],
        sheetNames: {},
      };
      this.update({ result, previous: this.state.result });
      if (compare) result = await this.withComparison(result, reading);
      const outcome = await this.keepAndWrite(result, notes);
      const conflict = solution.conflict ? describeConflict(voiceOf(model, formats), solution.conflict) : [];
      return { ...outcome, problems: [...conflict, ...outcome.problems] };
    });
  }

  /** Answers a question about the last result, and writes its sheet. */
  analyse(request: AnalysisRequest): Promise<Outcome> {
    return this.perform("reading", async () => {
      const { result, options } = this.state;
      if (!result?.solution.portfolio) return this.fail(NOTHING_SOLVED);

      const { kind } = request;
      this.update({ task: { kind: "analysing", analysis: kind, soFar: null } });
      const credit = (analysis: Analysis) => withProvedBest(analysis, result, options);
      const { value, crash } = await this.solver.analyse(
        result.model,
        result.solution.portfolio,
        request,
        options,
        (soFar) => this.updateQuietly({ task: { kind: "analysing", analysis: kind, soFar: credit(soFar) } }),
      );
      if (!value) return { status: "cancelled", problems: [] };

      const analyses = { ...result.analyses, [kind]: credit(value) };
      return this.keepAndWrite({ ...result, analyses, unwritten: [...result.unwritten, kind] }, crashNotes(crash));
    });
  }

  /** Answers a question about the last result, and leaves the workbook as it is. */
  study(request: StudyRequest): Promise<Outcome> {
    return this.perform("reading", async () => {
      const { result, options } = this.state;
      if (!result?.solution.portfolio) return this.fail(NOTHING_SOLVED);
      const { value, crash } = await this.runStudy(result, request, options);
      if (!value) return { status: "cancelled", problems: [] };
      this.update({ result: { ...result, studies: { ...result.studies, [request.kind]: value } } });
      return { status: "done", problems: this.tell(crashNotes(crash)) };
    });
  }

  /** Gives the last what-if or sweep a sheet of its own. */
  writeStudy(kind: WritableStudy): Promise<Outcome> {
    return this.perform("writing", async () => {
      const { result } = this.state;
      if (!result?.studies[kind]) return this.fail(NOTHING_STUDIED);
      return this.keepAndWrite({ ...result, unwritten: [...result.unwritten, kind] }, []);
    });
  }

  forgetWhatIf(): void {
    const { result, task } = this.state;
    if (result && !task) this.update({ result: { ...result, studies: { ...result.studies, whatIf: undefined } } });
  }

  /** Writes the result into the cells that a solve leaves alone: a Solver model's decisions, or a found column. */
  writeDecisions(): Promise<Outcome> {
    return this.perform("writing", async () => {
      const { result } = this.state;
      if (!result?.solution.portfolio) return this.fail(NOTHING_SOLVED);
      const current = await this.refresh();
      if (current.fingerprint !== result.fingerprint) return this.fail(SOLVE_AGAIN);
      this.overwrite = await planOverwrite(this.workbook, current, result.solution.portfolio, this.overwrite);
      this.update({ canUndoDecisions: true });
      await writeOverwrite(this.workbook, current, this.overwrite);
      await this.refresh();
      return { status: "done", problems: [] };
    });
  }

  undoDecisions(): Promise<Outcome> {
    return this.perform("writing", async () => {
      if (this.overwrite) await undoOverwrite(this.workbook, await this.refresh(), this.overwrite);
      this.overwrite = null;
      this.update({ canUndoDecisions: false });
      await this.refresh();
      return { status: "done", problems: [] };
    });
  }

  /** Writes a result that could not be written, without solving again. If the inputs have changed, it says so. */
  writeAgain(): Promise<Outcome> {
    return this.perform("writing", async () => {
      const { result } = this.state;
      return result ? this.write(result, await this.refresh()) : this.fail(NOTHING_SOLVED);
    });
  }

  /** Gives null when the model has problems, is too large, or the export is stopped. */
  async exportMps(): Promise<string | null> {
    let mps: string | null = null;
    await this.perform("reading", async () => {
      const { model, problems } = await this.refresh();
      if (!model) return { status: "invalid", problems };
      this.update({ task: { kind: "exporting" } });
      mps = await this.solver.exportMps(model);
      return { status: mps === null ? "cancelled" : "done", problems: [] };
    });
    return mps;
  }

  stop(): void {
    this.wasStopped = true;
    this.solver.stop();
  }

  /** A solve that was cut short gets only the comparisons that need no search. A failure here never costs the result. */
  private async withComparison(result: Result, reading: Reading): Promise<Result> {
    const { solution, options } = result;
    if (!solution.portfolio) return result;
    const allowed = Math.min(options.timeLimitSeconds ?? Infinity, Math.max(COMPARISON_SECONDS, 2 * solution.seconds));
    const timeLimitSeconds = solution.status === "optimal" && !this.wasStopped ? allowed : 0;
    const request = { kind: "comparison", inSheet: reading.marked } as const;
    const answer = await this.runStudy(result, request, { ...options, timeLimitSeconds }).catch(() => null);
    return answer?.value?.kind === "comparison" ? { ...result, studies: { comparison: answer.value } } : result;
  }

  private runStudy({ model, solution }: Result, request: StudyRequest, options: SolveOptions): Promise<Answer<Study>> {
    const study = request.kind;
    this.update({ task: { kind: "studying", study, soFar: null } });
    return this.solver.analyse(model, solution.portfolio!, request, options, (soFar) =>
      this.updateQuietly({ task: { kind: "studying", study, soFar } }),
    );
  }

  private async keepAndWrite(result: Result, notes: Problem[]): Promise<Outcome> {
    this.update({ task: { kind: "writing" }, result, problems: notes });
    const current = await this.refresh();
    return current.fingerprint === result.fingerprint ? this.write(result, current) : this.fail(EDITED_MEANWHILE);
  }

  private async write(result: Result, current: Reading): Promise<Outcome> {
    const { sheetNames, notes } = await writeResult(this.workbook, result, current, () => {
      this.update({ writtenFingerprint: result.fingerprint });
      return this.saveSettings();
    });
    this.update({ result: { ...result, unwritten: [], sheetNames } });
    return { status: "done", problems: this.tell(notes) };
  }
}

/** A list of alternatives that was cut short has proved nothing itself, but the solve may have proved its first. */
function withProvedBest(analysis: Analysis, { solution, options }: Result, { gap }: SolveOptions): Analysis {
  if (analysis.kind !== "alternatives" || solution.status !== "optimal" || options.gap > gap) return analysis;
  // The list starts from the chosen portfolio, so its first is at least as good.
  const portfolios = analysis.portfolios.map((finding, k) => (k === 0 ? { ...finding, proved: true } : finding));
  return { ...analysis, portfolios };
}

function crashNotes(crash: SolverError | null): Problem[] {
  return crash ? [{ message: `${crash.message} The best found before then has been kept.`, address: null }] : [];
}
