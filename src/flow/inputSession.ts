import { DEFAULT_OPTIONS } from "../solver/solution";
import type { SolveOptions } from "../solver/solution";
import type { LiveWorkbook, Workbook } from "../sheet/port";
import { mergeChoices } from "../reading/choices";
import type { Choices } from "../reading/choices";
import type { Reading } from "../reading/reading";
import { readWorkbook } from "../reading/readWorkbook";
import { loadSettings, saveSettings } from "./settings";
import type { Outcome } from "./state";
import { TaskRunner } from "./taskRunner";

/** The half of a session that keeps a workbook's inputs and settings: reading them, settling them and storing them. */
export class InputSession extends TaskRunner {
  private hasSettings = false;
  private readCount = 0;
  /** Where the last model without names was solved. A result sheet comes to the front then, and says nothing of it. */
  private solvedSheet: string | undefined;

  constructor(protected readonly workbook: Workbook) {
    super({
      task: null,
      reading: null,
      choices: {},
      options: DEFAULT_OPTIONS,
      settingsWarnings: [],
      result: null,
      previous: null,
      canUndoDecisions: false,
      writtenFingerprint: null,
      problems: [],
      solveCount: 0,
      turnedAway: false,
    });
  }

  /** Reads the inputs without holding up anything else. Throws if the workbook refuses. */
  async refresh(): Promise<Reading> {
    const count = ++this.readCount;
    await this.loadSettings();
    const { choices } = this.state;
    const reading = await readWorkbook(this.workbook, { ...choices, sheet: choices.sheet ?? this.solvedSheet });
    if (count === this.readCount) this.update({ reading });
    return reading;
  }

  /** Changes the workbook's inputs, then reads them. With no change, it only reads, and reports a failure to. */
  edit(change?: () => Promise<void> | void): Promise<Outcome> {
    return this.perform(change ? "editing" : "reading", async () => {
      await change?.();
      await this.refresh();
      return { status: "done", problems: [] };
    });
  }

  /** Answers a question about the reading, or changes what was taken for what. The workbook stays as it is. */
  settle(choices: Choices): void {
    this.update({ choices: mergeChoices(this.state.choices, choices) });
  }

  /** Settles these, and reads again. */
  choose(choices: Choices): Promise<Outcome> {
    return this.edit(() => this.settle(choices));
  }

  forgetChoices(): Promise<Outcome> {
    return this.edit(() => {
      this.solvedSheet = undefined;
      this.update({ choices: {} });
    });
  }

  /** The options hold from now on, even if the workbook refuses to save them. */
  async setOptions(options: SolveOptions): Promise<void> {
    await this.attempt(async () => {
      await this.loadSettings();
      this.update({ options });
      await this.saveSettings();
    });
  }

  /** Reads the model on the sheet in front, or the last one solved if a result sheet is in front. */
  protected async readToSolve(): Promise<Reading> {
    if (this.solvedSheet !== undefined && isLive(this.workbook)) {
      const { sheets, activeSheet } = await this.workbook.readOutline();
      const isResultInFront = sheets.some(({ name, isResult }) => isResult && name === activeSheet);
      if (!isResultInFront || !sheets.some(({ name }) => name === this.solvedSheet)) this.solvedSheet = undefined;
    }
    const reading = await this.refresh();
    if (reading.model) this.solvedSheet = reading.sheet ?? undefined;
    return reading;
  }

  protected saveSettings(): Promise<void> {
    return saveSettings(this.workbook, { options: this.state.options, fingerprint: this.state.writtenFingerprint });
  }

  private async loadSettings(): Promise<void> {
    if (this.hasSettings) return;
    const { options, fingerprint, warnings } = await loadSettings(this.workbook);
    if (!this.hasSettings) this.update({ options, writtenFingerprint: fingerprint, settingsWarnings: warnings });
    this.hasSettings = true;
  }
}

function isLive(workbook: Workbook): workbook is LiveWorkbook {
  return "bindName" in workbook;
}
