import type { Analysis, AnalysisKind, AnalysisRequest } from "../analysis/results";
import type { Model } from "../model/model";
import { restsOnTrials } from "../model/risk/trials";
import type { Reading } from "../reading/reading";
import { casesSheet } from "../report/sheets/casesSheet";
import { describeConflict } from "../report/sheets/wording";
import { carriedOver } from "../report/story/changes";
import { voiceOf } from "../report/story/voice";
import type { Problem, Workbook } from "../sheet/port";
import { solvedModel } from "../solver/solution";
import type { Solution, SolveOptions } from "../solver/solution";
import type { SolverService } from "../worker/service";
import { questionsForSummary, withAnswers } from "./answers";
import { addsTo, combined, valued, withBestOf } from "./bestKnown";
import { compareCases, readPlans } from "./compareCases";
import { InputSession } from "./inputSession";
import { asOneUndoStep, decisionBlocks, inKindHeld, selectionDiffers } from "./outputs";
import { areInputsOf, findRedraws, lookBehind } from "./redraws";
import type { Redraws } from "./redraws";
import { crashNotes, differsInApprovalAlone, resultOf, retold, withRedraws } from "./result";
import { withSheetDue } from "./state";
import type { Outcome, Result, Task } from "./state";
import { writeResult } from "./writeResult";

const NOTHING_SOLVED = "There is no portfolio yet. Solve first.";
const NOTHING_ASKED = "There is no answer to write yet. Ask the question first.";
const SOLVE_AGAIN = "The model has changed since this result was computed, so nothing was written. Solve again.";
const EDITED_MEANWHILE =
  "The inputs changed while CapBud was working, so nothing was written. " +
  "Solve again, or use the pane to write this result anyway.";
const SHEETS_KEPT =
  "The solve was stopped, so the result sheets were left as they are: they hold an earlier result for the same inputs.";
const NOWHERE = "This model has no cells that hold its decisions. Name a column CapBud_Selection, and solve again.";
const CANCELLED: Outcome = { status: "cancelled", problems: [] };

export interface SolveRequest {
  /** In place of those saved in the workbook. */
  options?: SolveOptions;
  /** False leaves out the comparison with other ways to choose. */
  compare?: boolean;
  /** Starts from the portfolio in hand, and has no time limit. */
  keepGoing?: boolean;
  /** Solves the plan that is shown, whichever sheet is in front. */
  staysOnPlan?: boolean;
  /** It also leaves the pane on the step that is shown. */
  inPlace?: boolean;
}

/** One open workbook: the read → solve → report → write flow, and the state that ribbon and pane share. */
export class Session extends InputSession {
  private wasStopped = false;
  private isClosed = false;

  constructor(
    workbook: Workbook,
    private readonly service: SolverService,
  ) {
    super(workbook);
  }

  override async refresh(follows?: boolean, seeksDraws?: boolean): Promise<Reading> {
    const reading = await super.refresh(follows, seeksDraws);
    await lookBehind(this.workbook, reading, this.state.result?.fingerprint ?? this.state.writtenFingerprint);
    const { result, task } = this.state;
    const isShown = result && task?.kind !== "writing" && areInputsOf(result.fingerprint, reading);
    if (reading === this.state.reading)
      this.update({ selectionNote: isShown ? selectionDiffers(result, reading) : null });
    return reading;
  }

  solve({
    options,
    compare = true,
    keepGoing = false,
    inPlace = false,
    staysOnPlan = keepGoing || inPlace,
  }: SolveRequest = {}): Promise<Outcome> {
    if (!inPlace) this.update({ solveCount: this.state.solveCount + 1 });
    return this.perform("reading", async () => {
      this.wasStopped = false;
      const { reading, redraws } = await this.readCalculated(!staysOnPlan);
      const { model, formats } = reading;
      if (!model) return { status: "invalid", problems: reading.problems };
      if (this.wasStopped) return CANCELLED;

      const earlier = this.state.result;
      options ??= keepGoing ? { ...this.state.options, timeLimitSeconds: null } : this.state.options;
      const solved = await this.search(model, reading, options, keepGoing);
      if (!solved) return CANCELLED;
      const wouldReplace = await this.wouldReplaceUnknown(reading);
      const notes = crashNotes(solved.crash);
      let result = withRedraws(resultOf(reading, solvedModel(model, solved.solution), solved, notes), redraws);
      this.update({ result, previous: earlier });
      if (compare && result.solution.portfolio) {
        // A failure here never costs the result.
        const compared = this.answer(result, questionsForSummary(reading, result.solution), options);
        result = (await compared.catch(() => null))?.result ?? result;
      }
      if (wouldReplace) {
        this.update({ result });
        return this.fail(SHEETS_KEPT);
      }
      const outcome = await this.keepAndWrite(result, notes);
      const { conflict } = result.solution;
      const causes = conflict ? describeConflict(voiceOf(model, formats), conflict) : [];
      return { ...outcome, problems: [...causes, ...outcome.problems] };
    });
  }

  /** Answers a question about the last result. Unless it `writes` its sheet, only a better portfolio changes the workbook. */
  analyse(question: AnalysisRequest, { writes = true } = {}): Promise<Outcome> {
    return this.perform("reading", async () => {
      const { result: before, options } = this.state;
      if (!before?.solution.portfolio) return this.fail(NOTHING_SOLVED);
      this.wasStopped = false;
      const answered = await this.answer(before, [question], options);
      if (!answered) return CANCELLED;
      const result = writes ? withSheetDue(answered.result, question.kind) : answered.result;
      const notes = crashNotes(answered.crash);
      if (writes || result.solution !== before.solution) return this.keepAndWrite(result, notes);
      this.update({ result });
      return { status: "done", problems: this.tell(notes) };
    });
  }

  /** Sets the result in hand against another approved plan. That changes no proof, so there is no search. */
  retell(): Promise<Outcome> {
    return this.perform("reading", async () => {
      const { result: before, reading, options } = this.state;
      if (!before || !reading || !differsInApprovalAlone(this.state)) return this.fail(SOLVE_AGAIN);
      this.wasStopped = false;
      const result = retold(before, reading);
      this.update({ result, previous: null });
      const asked = result.model.approved && this.answer(result, [{ kind: "changes", isBrief: true }], options);
      return this.keepAndWrite((await asked?.catch(() => null))?.result ?? result, []);
    });
  }

  /** Solves every plan of the workbook and each of its cases, and writes their sheet. */
  compare(): Promise<Outcome> {
    return this.perform("reading", async () => {
      this.wasStopped = false;
      const { reading } = await this.readCalculated(false);
      const { result, plan, cases } = this.state;
      if (!result || !plan) return this.fail(NOTHING_SOLVED);
      if (!areInputsOf(result.fingerprint, reading)) return this.failAsChanged(SOLVE_AGAIN, result);
      const plans = await readPlans(this.workbook, { tabs: await this.readTabs() });
      const all = await compareCases(
        plans.map((each) => (each.name === plan.sheet ? { ...each, reading, held: result } : each)),
        (model, options, start) => (this.wasStopped ? null : this.solver.solve(model, options, undefined, start)),
        (done, total) => this.update({ task: { kind: "comparing", done, total } }),
      );
      const compared = { ...result, compared: { all, cases, solution: result.solution } };
      this.update({ task: { kind: "writing" }, result: compared });
      const sheet = { ...casesSheet(all), fingerprint: result.fingerprint };
      const [name] = await this.workbook.writeResults([sheet], (problem) => this.tell([problem]), plan);
      this.update({ result: { ...compared, sheetNames: { ...result.sheetNames, [sheet.name]: name } } });
      return { status: "done", problems: this.state.problems };
    });
  }

  /** Gives the last answer of this kind a sheet of its own. */
  writeAnalysis(kind: AnalysisKind): Promise<Outcome> {
    return this.perform("writing", async () => {
      const { result } = this.state;
      return result?.analyses[kind] ? this.keepAndWrite(withSheetDue(result, kind), []) : this.fail(NOTHING_ASKED);
    });
  }

  forgetWhatIf(): void {
    const { result, task } = this.state;
    if (!result || task) return;
    const analyses = { ...result.analyses };
    delete analyses.whatIf;
    this.update({
      result: { ...result, analyses, questions: result.questions.filter(({ kind }) => kind !== "whatIf") },
    });
  }

  /** Writes the result into the cells that a solve leaves alone: a Solver model's decisions, or a found column. */
  writeDecisions(): Promise<Outcome> {
    return this.perform("writing", async () => {
      const { result } = this.state;
      if (!result?.solution.portfolio) return this.fail(NOTHING_SOLVED);
      const current = await this.refresh();
      if (!areInputsOf(result.fingerprint, current)) return this.failAsChanged(SOLVE_AGAIN, result);
      const blocks = await inKindHeld(this.workbook, decisionBlocks(current, result.solution.portfolio));
      if (blocks.length === 0) return this.fail(NOWHERE);
      await asOneUndoStep(this.workbook, async () => {
        for (const { area, cells } of blocks) await this.write(area, cells);
      });
      await this.refresh();
      return { status: "done", problems: [] };
    });
  }

  /** Writes a result that could not be written, without solving again. If the inputs have changed, it says so. */
  writeAgain(): Promise<Outcome> {
    return this.perform("writing", async () => {
      const { result } = this.state;
      return result ? this.writeOut(result, await this.refresh()) : this.fail(NOTHING_SOLVED);
    });
  }

  /** Gives null when the model has problems, is too large, or the export is stopped. */
  async exportMps(): Promise<string | null> {
    let mps: string | null = null;
    await this.perform("reading", async () => {
      await this.workbook.calculate?.();
      const { model, problems } = await this.refresh(false, true);
      if (!model) return { status: "invalid", problems };
      this.update({ task: { kind: "exporting" } });
      mps = await this.solver.exportMps(model);
      return { status: mps === null ? "cancelled" : "done", problems: [] };
    });
    return mps;
  }

  stop(): void {
    this.wasStopped = true;
    this.service.stop();
    this.stopWaitingFor(this.workbook);
  }

  /** Stops, and leaves the solver to another session for good. */
  close(): void {
    this.isClosed = true;
    this.stop();
  }

  private get solver(): SolverService {
    if (this.isClosed) throw new Error("The session is closed.");
    return this.service;
  }

  /** A file is not calculated, so its values never change. */
  private async readCalculated(follows: boolean): Promise<{ reading: Reading; redraws: Redraws | null }> {
    await this.workbook.calculate?.();
    const reading = await this.refresh(follows, true);
    const redraws = this.workbook.calculate && reading.model ? await findRedraws(this.workbook, reading) : null;
    // The values are read last, so that an edit in between cannot pass for a new draw.
    return { reading: redraws ? await this.refresh(false, true) : reading, redraws };
  }

  /** Never gives less than is known already. Null where Stop came before there was anything to add to that. */
  private async search(model: Model, reading: Reading, options: SolveOptions, keepGoing: boolean) {
    const { result: earlier, writtenFingerprint } = this.state;
    const held = earlier?.fingerprint === reading.fingerprint ? earlier : null;
    // Two solves may end on different trials, so that neither's figures hold for the other.
    const canMerge = !restsOnTrials(model);
    const withHeld = (solution: Solution) => (held && canMerge ? combined(held.solution, solution) : solution);
    this.update({ task: { kind: "solving", soFar: keepGoing && held ? held.solution : null } });
    const { value: found, crash } = await this.solver.solve(
      model,
      options,
      (soFar) => this.updateQuietly({ task: { kind: "solving", soFar: keepGoing ? withHeld(soFar) : soFar } }),
      (keepGoing && held?.solution.portfolio) || undefined,
    );
    if (!found) return null;
    const isCutShort = found.status === "stopped";
    const adds = (known: Solution) => (canMerge ? addsTo(known, found, options.gap) : known.status !== "optimal");
    if (held && isCutShort && !adds(held.solution)) {
      return this.wasStopped ? null : { solution: held.solution, options: held.options, crash };
    }

    const before = earlier?.solution.portfolio && carriedOver(earlier.model, earlier.solution.portfolio, model);
    const solved = solvedModel(model, found);
    const known = [before, reading.marked].flatMap((portfolio) => (portfolio ? [valued(solved, portfolio)] : []));
    const solution = withBestOf(solved, withHeld(found), known);
    const isEmpty = isCutShort && !solution.portfolio?.some(Boolean);
    return this.wasStopped && isEmpty && (earlier ?? writtenFingerprint) ? null : { solution, options, crash };
  }

  /** Whether a stopped solve would replace sheets that an earlier opening wrote for the same inputs, and may have proved. */
  private async wouldReplaceUnknown({ fingerprint }: Reading): Promise<boolean> {
    const { result, writtenFingerprint } = this.state;
    const isInHand = result?.fingerprint === fingerprint && !result.unwritten.includes("solution");
    if (!this.wasStopped || isInHand || writtenFingerprint !== fingerprint) return false;
    return (await this.workbook.writtenResults(this.state.plan ?? undefined)).length > 0;
  }

  private answer(result: Result, asked: AnalysisRequest[], options: SolveOptions) {
    const taskAt = (soFar: Analysis | null): Task => ({ kind: "analysing", analysis: asked[0].kind, soFar });
    this.update({ task: taskAt(null) });
    return withAnswers(result, asked, options, async ({ model, solution }, question, seconds, known) =>
      this.solver.analyse(
        model,
        solution.portfolio!,
        question,
        { ...options, timeLimitSeconds: this.wasStopped ? 0 : seconds },
        (soFar) => this.updateQuietly({ task: taskAt(soFar) }),
        known,
      ),
    );
  }

  private async keepAndWrite(result: Result, notes: Problem[]): Promise<Outcome> {
    this.update({ task: { kind: "writing" }, result, problems: notes });
    const current = await this.refresh();
    return areInputsOf(result.fingerprint, current)
      ? this.writeOut(result, current)
      : this.failAsChanged(EDITED_MEANWHILE, result);
  }

  private failAsChanged(message: string, { redraws }: Result): Outcome {
    const outcome = this.fail(message);
    return redraws ? { ...outcome, problems: this.tell([redraws]) } : outcome;
  }

  private async writeOut(result: Result, current: Reading): Promise<Outcome> {
    const { plan } = this.state;
    const { sheetNames, notes } = await asOneUndoStep(this.workbook, () =>
      writeResult(this.workbook, result, current, {
        owner: plan ? { sheet: plan.sheet, isFirst: plan.isFirst } : undefined,
        writeCells: (area, cells) => this.write(area, cells),
        onSheetsWritten: () => this.update({ writtenFingerprint: result.fingerprint }),
      }),
    );
    // The result is in front now, and leads to its plan.
    if (result.unwritten.includes("solution")) this.pickedOver = undefined;
    this.update({ result: { ...result, unwritten: [], sheetNames } });
    return { status: "done", problems: this.tell(notes) };
  }
}
