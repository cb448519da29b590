import { areaAddress, regionAddress } from "../../src/sheet/address";
import { answerBatch, refused } from "./batch";
import { Book } from "./book";
import { notModelled, Refusal } from "./errors";
import { parseCall } from "./formulas";
import { FunctionCalls } from "./functionCalls";
import { NOTATIONS } from "./notation";
import { WORKBOOK_EVENT, workbookObject } from "./objects/workbook";
import { BEHIND } from "./platforms";
import type { Platform, Twists } from "./platforms";
import { UNDO_GROUP_FLAG } from "./undoStack";
import type { UndoStack } from "./undoStack";

/** The numbers by which office.js and Excel name their calls, events and outcomes. */
const CALL = { batch: 93, commandCompleted: 94 };
const EVENT = { dialog: 10, message: 33, command: 39 };
const STATUS = {
  done: 0,
  internalError: 5001,
  editing: 5004,
  dialogClosed: 12006,
  dialogOpen: 12007,
  dialogBlocked: 12011,
};
const PANE_EVENT = 65_539;
const EVENT_CATEGORY = 65_536;
/** office.js sends a batch of these by itself after each run, and ignores the answer. */
const RELEASE = "_RemoveReference";
const ONE_CELL = { rowCount: 1, columnCount: 1 };
const FLAG = { writes: 1, delayForCellEdit: 64 };
const NO_UNDO_STEP = /^(Select|Activate|Calculate|_(Un)?register\w+Event)$/i;

/** What office.js talks to: it answers calls from `bridge.ts`, and raises events through `raise`. */
export class NativeSide {
  readonly book = new Book();
  /** Every batch sent to the workbook, as `{ writes, actions, size }`. The size counts unnamed actions too. */
  readonly batches = [];
  /** The address of every range whose values were read. */
  readonly reads: string[] = [];
  /** The address of every dialog opened. */
  readonly dialogs: string[] = [];
  /** What the add-in asked for that is not modelled. */
  readonly gaps: Error[] = [];
  readonly subscriptions = new Set<string>();
  platform: Platform = "windows";
  notation = NOTATIONS.English;
  /** Another workbook is in front. */
  isBehind = false;
  /** Ways to misbehave besides the platform's own. */
  twists: Twists = {};
  paneVisible = false;
  hasDialog = false;
  /** As Excel does for add-ins from the Marketplace. */
  ignoresShowPane = false;
  blocksDialogs = false;
  /** As reported for large writes and on the web (OfficeDev/office-js#6491, #6711). */
  refusesUndoGroups = false;
  /** Functions that Excel has not registered, such as `CAPBUD.EU`. */
  unknownFunctions: string[] = [];
  /** Runs before each batch to the workbook, and may hold it up by giving a promise, even for good. */
  beforeBatch = null;
  /** Set by whoever connects a window. */
  raise = null;
  /** In manual mode, something was edited since the last calculation. */
  isDirty = false;
  /** Null until a test asks for it, since each step is a copy of the workbook. */
  undoStack: UndoStack | null = null;

  protected readonly functions = new FunctionCalls((messages) => this.post(messages));
  protected editing = null;
  protected failure = null;
  private readonly references = new Map();
  private readonly commands = new Map();
  private edits = new Map();
  private calculations = new Set<Promise<unknown>>();

  get ready() {
    return this.functions.ready;
  }

  async answer({ kind, id, parameters, target }) {
    await new Promise((resolve) => setImmediate(resolve));
    try {
      if (kind === "register" && id === EVENT.dialog) return this.openDialog(JSON.parse(target).url);
      if (kind === "unregister" && id === EVENT.dialog) this.dropDialog();
      if (kind !== "execute") return [STATUS.done];
      if (id === CALL.batch) return await this.runBatch(parameters[0][4], parameters[0][6]);
      if (id !== CALL.commandCompleted) notModelled(`call ${id}`);
      this.commands.get(parameters[0])(parameters[1]);
      return [STATUS.done];
    } catch (error) {
      this.gaps.push(error);
      return [STATUS.internalError];
    }
  }

  noteEdit(sheet, region) {
    this.edits.set(sheet, region);
  }

  /** Gives the status with which the command completes: 0 when the add-in calls `event.completed()`. */
  protected invokeCommand(functionName: string, controlId: string) {
    const id = `command-${this.commands.size}`;
    const completed = new Promise((resolve) => this.commands.set(id, resolve));
    this.raise(EVENT.command, [id, functionName, JSON.stringify({ source: { id: controlId } })]);
    return completed;
  }

  showPane(visible: boolean) {
    if (this.paneVisible === visible) return;
    this.paneVisible = visible;
    const content = { visibility: visible ? "Visible" : "Hidden" };
    this.post([{ category: EVENT_CATEGORY, type: PANE_EVENT, target: "", content }]);
  }

  closeDialog() {
    this.dropDialog();
    this.raise(EVENT.dialog, [STATUS.dialogClosed, ""]);
  }

  protected announce(event: keyof typeof WORKBOOK_EVENT, sheet, details = {}) {
    if (!this.subscriptions.has(event)) return;
    const content = { worksheetId: sheet.id, source: "Local", ...details };
    this.post([{ category: EVENT_CATEGORY, type: WORKBOOK_EVENT[event], target: "Workbook", content }]);
  }

  /** Tells listeners of the edits noted, the add-in's own included, and then recalculates. */
  protected async afterEdits(changeType = "RangeEdited") {
    const edits = this.edits;
    this.edits = new Map();
    for (const [sheet, region] of edits) {
      this.announce("DataChanged", sheet, { address: regionAddress(region), changeType });
    }
    if (edits.size === 0) return;
    this.isDirty = this.book.calculationMode === "Manual";
    if (this.isDirty) return this.callFunctions((cell) => cell.value === undefined);
    const refersToEdit = ({ formula }) => [...edits.keys()].some(({ name }) => formula?.includes(name));
    for (const sheet of this.book.sheets) {
      if ([...sheet.cells.values()].some(refersToEdit)) this.announce("Calculated", sheet, { address: "" });
    }
    await this.recalculate();
  }

  /** As F9 does. All our functions are volatile, so each is called again. */
  async recalculate() {
    this.book.calculate();
    this.isDirty = false;
    await this.callFunctions(() => true);
  }

  /** For the add-in's own request, which does not wait for our functions. */
  calculateNow() {
    this.inBackground(this.recalculate());
  }

  private async callFunctions(isDue) {
    const calls = [];
    for (const sheet of this.book.sheets) {
      for (const { row, column, cell } of sheet.entries()) {
        const call = parseCall(cell.formula);
        if (!call || !isDue(cell)) continue;
        const ranges = call.parameters.map((text) =>
          text.startsWith('"') ? text.slice(1, -1) : this.book.valuesAt(text, sheet),
        );
        const isUnknown = cell.isBare || ranges.includes(null) || this.unknownFunctions.includes(call.name);
        // On the web, a function that gave an error has been seen to miss its next calculation.
        const isStuck = (this.platform === "web" && cell.hasFailed) || (this.platform === "windows" && this.hasDialog);
        cell.hasFailed = false;
        if (isUnknown || isStuck) cell.value = call.show({ error: isUnknown ? "#NAME?" : "#BUSY!" });
        else
          calls.push({
            ...call,
            cell,
            sheet,
            row,
            column,
            ranges,
            address: areaAddress({ ...ONE_CELL, sheet: sheet.name, row, column }),
          });
      }
    }
    for (const { cell, show } of calls) cell.value ??= show({ error: "#BUSY!" });
    for (const [k, result] of (await this.functions.invoke(calls)).entries()) {
      const { cell, show, sheet, row, column } = calls[k];
      // The cell may have moved or been written over while its function ran.
      if (sheet.peek(row, column) !== cell || !parseCall(cell.formula)) continue;
      cell.hasFailed = Boolean(result?.error);
      // A table spills, whatever is in its way.
      const table = Array.isArray(result) ? result : [[show(result)]];
      table.forEach((line, r) => line.forEach((value, c) => (sheet.cell(row + r, column + c).value = value)));
    }
    for (const sheet of new Set(calls.map(({ sheet }) => sheet))) this.announce("Calculated", sheet, { address: "" });
  }

  /** Waits for the recalculations that the add-in's own edits have started. */
  async calculated() {
    while (this.calculations.size > 0) await Promise.all(this.calculations);
  }

  private inBackground(work: Promise<unknown>) {
    const calculation = work
      .catch((error) => this.gaps.push(error))
      .finally(() => this.calculations.delete(calculation));
    this.calculations.add(calculation);
  }

  private dropDialog() {
    this.hasDialog = false;
    this.inBackground(this.recalculate());
  }

  private post(messages) {
    const onWire = ({ category, type, target, content }) => ({
      com: [category, type, target, JSON.stringify(content)],
    });
    this.raise(EVENT.message, messages.map(onWire));
  }

  private openDialog(url: string) {
    if (this.blocksDialogs) return [STATUS.dialogBlocked];
    if (this.hasDialog) return [STATUS.dialogOpen];
    this.hasDialog = true;
    this.dialogs.push(url);
    return [STATUS.done];
  }

  private readonly services = {
    "Microsoft.ExcelServices.CustomFunctions": this.functions.service,
    "Microsoft.InternalService.AddinInternalService": { typeName: "AddinService", NotifyActionHandlerReady() {} },
    "Microsoft.AppRuntime.AppRuntimeService": {
      typeName: "AppRuntimeService",
      SetAppRuntimeState: (state) => void (this.ignoresShowPane || this.showPane(state === "Visible")),
    },
  };

  private async runBatch(request: string, flags: number) {
    const reply = (body) => [STATUS.done, 200, [], JSON.stringify(body)];
    const { Actions, ObjectPaths } = JSON.parse(request);
    const actions = Actions.map(({ Name }) => Name).filter(Boolean);
    const forService = Object.values(ObjectPaths).some(({ Name }) => Name in this.services);
    const forWorkbook = !forService && !actions.includes(RELEASE);
    if (forWorkbook) {
      const batch = { writes: (flags & FLAG.writes) > 0, actions, size: Actions.length };
      this.batches.push(batch);
      await this.beforeBatch?.(batch);
      if (this.editing && !(flags & FLAG.delayForCellEdit)) return [STATUS.editing];
      await this.editing;
      if (batch.writes && this.book.readOnly) return reply(refused(new Refusal("AccessDenied")));
      const group = Math.floor(flags / UNDO_GROUP_FLAG);
      if (batch.writes && group > 0 && this.refusesUndoGroups) return reply(refused(new Refusal("UndoNotSupported")));
      if (batch.writes && !actions.some((action) => NO_UNDO_STEP.test(action))) this.undoStack?.note(group);
    }
    const { services, references } = this;
    const beforeAction = (member) => forWorkbook && this.failure?.(member);
    const twists = { ...(this.isBehind && BEHIND[this.platform]), ...this.twists };
    const body = answerBatch(request, { root: workbookObject(this), services, references, beforeAction, twists });
    this.inBackground(this.afterEdits());
    return reply(body);
  }
}
