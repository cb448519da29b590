import { mergeChoices } from "../reading/choices";
import type { Choices } from "../reading/choices";
import { inputNamed } from "../reading/inputs/inputs";
import type { Reading } from "../reading/reading";
import { WorkbookError } from "../sheet/port";
import type { Area, Kept, LiveWorkbook, NameBinding, Tab, Workbook, WrittenCell } from "../sheet/port";
import { DEFAULT_OPTIONS } from "../solver/solution";
import type { SolveOptions } from "../solver/solution";
import { isFirstPlan, knownPlans, openBook, resultsOf, tabNamed } from "./book";
import type { Book } from "./book";
import { findPlan, isTab } from "./findPlan";
import { asOneUndoStep } from "./outputs";
import { fromKept, hasAnswers, toKept } from "./planRecord";
import type { PlanRecord } from "./planRecord";
import { readOverruled, readPlan, withAnswers } from "./readPlan";
import { asksAboutDraws, withDraws } from "./redraws";
import { loadSettings, readSettings, saveSettings, withOptions } from "./settings";
import type { LoadedSettings } from "./settings";
import type { Outcome, PlanState, SessionState } from "./state";
import { TaskRunner } from "./taskRunner";
import { EditedSince, NO_STEP, restoreCells, withStep, withWrite } from "./undo";

const UNTOUCHED: PlanState = { result: null, previous: null, undoSteps: [], selectionNote: null };
const SHEET_GONE = "The plan's sheet has been deleted, so nothing was done.";
const NOT_SAVED = "This holds until CapBud is closed, but it could not be saved in the workbook.";

/** The half of a session that keeps a workbook's plans: which one is shown, its answers and settings, and its undo. */
export class InputSession extends TaskRunner {
  private readCount = 0;
  /** The latest read, which overtakes any earlier one. */
  private underWay: Promise<Reading> | undefined;
  private defaults: LoadedSettings | undefined;
  /** Answers that the next reading gives to its plan. */
  private pending: Choices[] = [];
  private flags: Choices | undefined;
  /** The sheet that was in front when a plan was picked. The pick holds for as long as it stays there. */
  protected pickedOver: string | undefined;
  /** By the id of a plan's sheet: what the workbook refused to keep, and the state of the plans that are not shown. */
  private readonly unsaved = new Map<string, Kept | null>();
  private readonly shelved = new Map<string, PlanState>();
  private saving: Promise<unknown> = Promise.resolve();
  private step = NO_STEP;

  constructor(protected readonly workbook: Workbook) {
    super({
      ...UNTOUCHED,
      task: null,
      plan: null,
      sheets: [],
      reading: null,
      choices: {},
      cases: [],
      isApprovalKept: false,
      options: DEFAULT_OPTIONS,
      settingsWarnings: [],
      writtenFingerprint: null,
      problems: [],
      solveCount: 0,
      turnedAway: false,
    });
  }

  /**
   * Reads the inputs without holding up anything else. Throws if the workbook refuses. Between tasks it follows the
   * sheet in front, and a task keeps to the plan that it began on. Random draws are sought while a question asks about them.
   */
  refresh(follows = !this.state.task, seeksDraws = asksAboutDraws(this.state.reading)): Promise<Reading> {
    const read: Promise<Reading> = this.read(follows, seeksDraws).finally(() => {
      if (this.underWay === read) this.underWay = undefined;
    });
    return (this.underWay = read);
  }

  private async read(follows: boolean, seeksDraws: boolean): Promise<Reading> {
    const count = ++this.readCount;
    const [given, { task, options }] = [[...this.pending], this.state];
    const defaults = (this.defaults ??= await loadSettings(this.workbook));
    await this.saving;
    let book = await this.openBook();
    let found = await this.find(book, given, follows);
    const isPlaced = isTab(found) || given.some(({ sheet }) => sheet !== undefined);
    if (isTab(found) && given.some(hasAnswers)) {
      const answers = await withAnswers(book, found, given);
      const { name } = found;
      await this.keep(found.id, ({ settings, cases, approval }) => ({ answers, settings, cases, approval }));
      book = { ...book, tabs: await this.readTabs() };
      found = tabNamed(book, name) ?? found;
    }
    if (isPlaced) this.pending = this.pending.filter((each) => !given.includes(each));
    const tab = isTab(found) ? found : undefined;
    let reading = !isTab(found)
      ? found
      : await (this.flags ? readOverruled(book, found, this.flags) : readPlan(book, found));
    if (seeksDraws) {
      const roles = [tab && fromKept(tab.kept).answers, this.flags].flatMap((choices) => choices?.roles ?? []);
      reading = await withDraws(book.workbook, reading, roles);
    }

    const isSamePlan = tab?.id === this.state.plan?.id;
    const isOvertaken = count !== this.readCount || (!task && this.state.task && !isSamePlan);
    if (isOvertaken) return reading;
    const change = { ...standingOf(book, tab, defaults), reading };
    if (!tab) change.choices = this.pending.reduce(mergeChoices, {});
    if (this.flags ? this.state.reading : isSamePlan && options !== this.state.options)
      change.options = this.state.options;
    this.update(isSamePlan ? change : { ...change, ...this.swapTo(tab) });
    return reading;
  }

  /** Changes the shown plan's inputs, then reads them. With no change, it only reads, and reports a failure to. */
  edit(change?: () => Promise<void> | void): Promise<Outcome> {
    return this.perform(change ? "editing" : "reading", async () => {
      await change?.();
      await this.refresh(!change);
      return { status: "done", problems: this.state.problems };
    });
  }

  /** Answers a question about the reading, or changes what was taken for what. The next reading keeps it. */
  settle(choices: Choices): void {
    this.pending.push(choices);
    const earlier = Object.keys(choices.set ?? {}).map((input) => [input, this.state.choices.set?.[input as never]]);
    const roles = choices.roles?.map(({ what }) => ({ what, role: "" }));
    this.step = {
      ...this.step,
      answers: [...this.step.answers, { set: Object.fromEntries(earlier) as Choices["set"], roles }],
    };
  }

  /** Settles these, and reads again. */
  choose(choices: Choices): Promise<Outcome> {
    return this.edit(() => this.settle(choices));
  }

  /** The command line's choices. They outrank a plan's answers, and are never kept. */
  overrule(flags: Choices): void {
    this.flags = flags;
  }

  /** Forgets the shown plan's answers, and reads its sheet afresh. Its settings, cases and approval stay. */
  forgetChoices(): Promise<Outcome> {
    return this.perform("editing", async () => {
      const { plan } = this.state;
      this.pending = [];
      if (plan)
        await this.keep(plan.id, ({ settings, cases, approval }) => ({ answers: {}, settings, cases, approval }));
      await this.refresh();
      return { status: "done", problems: this.state.problems };
    });
  }

  /** For the shown plan, or else for the workbook. They hold from now on, even if it refuses to save them. */
  async setOptions(change: Partial<SolveOptions>): Promise<void> {
    await this.attempt(async () => {
      while (!this.state.reading) await (this.underWay ?? this.refresh());
      const { plan } = this.state;
      const options = { ...this.state.options, ...change };
      this.update({ options });
      if (this.flags) return;
      if (plan) {
        await this.keep(plan.id, (record) => ({ ...record, settings: withOptions(record.settings, options) }));
      } else {
        const defaults = (this.defaults = { ...this.defaults!, options });
        await saveSettings(this.workbook, defaults);
      }
    });
  }

  /** Changes what the shown plan keeps besides its answers. If it is told `what` that replaces, Undo brings it back. */
  async keepWithPlan(change: Pick<PlanRecord, "cases" | "approval">, what?: string): Promise<void> {
    const { plan } = this.state;
    if (!plan) return;
    await this.keep(plan.id, (record) => {
      const kept = "cases" in change ? { cases: record.cases } : { approval: record.approval };
      if (what) this.step = { ...this.step, places: [...this.step.places, what], kept };
      return { ...record, ...change };
    });
  }

  /** Writes in the analyst's own cells, as part of the running task's undo step. */
  async write(area: Area, cells: WrittenCell[][]): Promise<void> {
    const earlier = this.step;
    // A file's cells are only a copy.
    if (isLive(this.workbook)) this.step = await withWrite(earlier, this.workbook, area, cells);
    await this.workbook.writeCells(area, cells).catch((error: WorkbookError) => {
      if (error.code === "formula" || error.code === "protected") this.step = earlier;
      throw error;
    });
  }

  /** Gives the shown plan a name of its own, which leaves every other plan as it is. */
  async bind(name: string, binding: NameBinding | null, { canUndo = true } = {}): Promise<void> {
    if (!isLive(this.workbook)) return;
    const { plan } = this.state;
    const { names } = await this.workbook.readOutline();
    const isOurs = (scope: string | null) => scope === null || !plan?.others.includes(scope);
    const owns = !plan || plan.ownsWorkbookNames;
    const where = owns ? { scope: null, replaces: isOurs } : { scope: plan.sheet, replaces: () => false };
    const old = names.find((each) => each.scope === where.scope && each.name.toLowerCase() === name.toLowerCase());
    await this.workbook.bindName(name, binding, where);
    if (!canUndo) return;
    const bound = [...this.step.names, { name, formula: old?.formula ?? null, where }];
    this.step = { ...this.step, places: [...this.step.places, name], names: bound };
  }

  /** Takes back the last thing that was written for the shown plan. */
  undo(): Promise<Outcome> {
    return this.perform("editing", async () => {
      const { workbook, state } = this;
      const [step, undoSteps] = [state.undoSteps.at(-1), state.undoSteps.slice(0, -1)];
      if (!step) return { status: "done", problems: [] };
      await asOneUndoStep(workbook, () => restoreCells(workbook, step)).catch((error: Error) => {
        // It will never be possible, and must not stand in the way of earlier steps.
        if (error instanceof EditedSince) this.update({ undoSteps });
        throw error;
      });
      await this.refresh();
      const { plan } = this.state;
      for (const { name, formula, where } of step.names) {
        const scope = where.scope && (plan?.sheet ?? where.scope);
        if (isLive(workbook)) await workbook.bindName(name, formula === null ? null : { formula }, { ...where, scope });
      }
      if (step.kept) await this.keepWithPlan(step.kept);
      this.pending.push(...step.answers);
      this.update({ undoSteps });
      await this.refresh();
      return { status: "done", problems: [] };
    });
  }

  protected override perform(...[first, work]: Parameters<TaskRunner["perform"]>): Promise<Outcome> {
    return super.perform(first, () => {
      this.step = NO_STEP;
      return work().finally(() => this.update({ undoSteps: withStep(this.state.undoSteps, this.step) }));
    });
  }

  private async openBook(): Promise<Book> {
    const book = await openBook(this.workbook);
    return { ...book, tabs: this.withUnsaved(book.tabs) };
  }

  protected async readTabs(): Promise<Tab[]> {
    return this.withUnsaved((await this.workbook.readTabs()).tabs);
  }

  private withUnsaved(tabs: Tab[]): Tab[] {
    return tabs.map((tab) => (this.unsaved.has(tab.id) ? { ...tab, kept: this.unsaved.get(tab.id)! } : tab));
  }

  private async find(book: Book, answers: Choices[], follows: boolean): Promise<Tab | Reading> {
    const { plan, reading } = this.state;
    const [from, shown] = [tabNamed(book, book.front), book.tabs.find(({ id }) => id === plan?.id)];
    const given = this.flags ?? { ...answers.reduce(mergeChoices, {}), areStanding: true };
    const isPicked = given.sheet !== undefined || given.set?.Projects?.includes("!");
    if (isPicked) this.pickedOver = from?.id;
    else if (this.pickedOver !== from?.id) this.pickedOver = undefined;
    if (plan && !isPicked && (!follows || this.pickedOver) && reading?.origin !== "nothing") {
      if (shown) return shown;
      if (!follows) throw new WorkbookError("failed", SHEET_GONE);
    }
    const isWorthKeeping =
      shown && reading?.origin !== "nothing" && (reading?.model || knownPlans(book).includes(shown));
    return findPlan(book, {
      from,
      last: isWorthKeeping || book.front === null ? shown : undefined,
      given,
      mayAsk: true,
    });
  }

  /** Each change starts from what the sheet keeps now, since a colleague may have answered meanwhile. */
  private keep(id: string, change: (record: PlanRecord) => PlanRecord): Promise<void> {
    const saved = this.saving.then(async () => {
      const tabs = await this.readTabs();
      const tab = tabs.find((each) => each.id === id);
      const record = tab && change(fromKept(tab.kept));
      if (!record || record.fault) return;
      const kept = toKept(record, { all: tabs.map(({ name }) => name), home: tab.name });
      if (!this.unsaved.has(id) && JSON.stringify(kept) === JSON.stringify(tab.kept)) return;
      this.unsaved.set(id, kept);
      await this.workbook.keep(tab.name, kept).then(
        () => this.unsaved.delete(id),
        (error: Error) => this.tell([{ message: `${NOT_SAVED} ${error.message}`, address: null }]),
      );
    });
    this.saving = saved.catch(() => undefined);
    return saved;
  }

  private swapTo(tab: Tab | undefined): PlanState {
    const { plan, result, previous, undoSteps, selectionNote } = this.state;
    if (plan) this.shelved.set(plan.id, { result, previous, undoSteps, selectionNote });
    return (tab && this.shelved.get(tab.id)) ?? UNTOUCHED;
  }
}

type Standing = Pick<
  SessionState,
  "plan" | "sheets" | "choices" | "cases" | "isApprovalKept" | "options" | "settingsWarnings" | "writtenFingerprint"
>;

/** What the workbook holds for a plan besides its cells. The first release kept one fingerprint, with its settings. */
function standingOf(book: Book, tab: Tab | undefined, defaults: LoadedSettings): Standing {
  const { answers, settings, cases = [], approval } = fromKept(tab?.kept ?? null);
  const { options, warnings } = settings === undefined ? defaults : readSettings(settings);
  const written = tab && resultsOf(book, tab).at(0);
  const others = knownPlans(book).flatMap((other) => (other === tab ? [] : [other.name]));
  const isFirst = tab !== undefined && isFirstPlan(book, tab.name);
  const isNamed = book.names.some(({ name, scope }) => scope === null && inputNamed(name) === "Projects");
  return {
    plan: tab ? { id: tab.id, sheet: tab.name, isFirst, others, ownsWorkbookNames: isFirst && isNamed } : null,
    sheets: book.tabs.filter((each) => each === tab || !(each.isResult || each.isHidden)).map(({ name }) => name),
    choices: answers,
    cases,
    isApprovalKept: approval !== undefined,
    options,
    settingsWarnings: warnings,
    writtenFingerprint: written
      ? (written.written!.fingerprint ?? (written.planId ? null : defaults.fingerprint))
      : null,
  };
}

export function isLive(workbook: Workbook): workbook is LiveWorkbook {
  return "bindName" in workbook;
}
