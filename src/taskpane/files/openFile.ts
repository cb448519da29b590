import { withPlanningOf } from "../../flow/planRecord";
import { isSamePlan, versionOf } from "../../flow/planVersion";
import { Session } from "../../flow/session";
import { isUtility, utilityArea } from "../../flow/setUp";
import { currentComparison } from "../../flow/state";
import type { Result, SessionState } from "../../flow/state";
import { everySheet } from "../../flow/writeResult";
import { DecimalDoubt } from "../../hosts/csv/numberStyle";
import type { Model, Monomial } from "../../model/model";
import { fingerprint } from "../../reading/fingerprint";
import { definedName } from "../../reading/inputs/inputs";
import { casesSheet } from "../../report/sheets/casesSheet";
import type { DefinedName, Outline, Tab, Workbook } from "../../sheet/port";
import { utilityRows, utilitySheet } from "../../templates/utilitySheet";
import type { SolverService } from "../../worker/service";
import type { FileMemory } from "./memory";
import type { ReaderChannel } from "./readerChannel";

export interface OpenFile {
  session: Session;
  memory: FileMemory;
  applyUtility: (model: Model, utility: Monomial[]) => Promise<void>;
  /** A new workbook of the result as the pane shows it. */
  resultBytes: (result: Result) => Promise<Uint8Array>;
}

/**
 * A file is never changed, so the browser keeps the answers given for it. A utility fitted in the pane stands in for
 * the file's own, and goes out with the results.
 */
export async function openFile(
  reader: ReaderChannel,
  file: File,
  memory: FileMemory,
  solver: SolverService,
): Promise<OpenFile> {
  await reader.call("open", file).catch((error: Error) => {
    if (error instanceof DecimalDoubt && memory.decimal) return reader.call("open", file, memory.decimal);
    throw error;
  });
  const [own, { tabs }] = [await reader.call("readNames"), await reader.call("readTabs")];
  const ownUtility = fingerprint(own.filter(isUtility));
  const fittedOn = (sheet = "") => [memory.plan(sheet).utility ?? []].flat().filter(({ over }) => over === ownUtility);
  const withFitted = () =>
    tabs
      .flatMap(({ name }) => fittedOn(name))
      .reduce<DefinedName[]>(
        (others, { sheet, cells, scope }) => [
          ...others.filter((name) => !isUtility(name) || name.scope !== scope),
          { name: definedName("Utility"), scope, target: { kind: "range", area: utilityArea(sheet), cells } },
        ],
        own,
      );
  // The same names and outline each time tell the model's reader that nothing has changed.
  let names = withFitted();
  let outline: Promise<Outline> | undefined;
  const workbook: Workbook = {
    readNames: () => Promise.resolve(names),
    readTabs: () => Promise.resolve({ tabs: tabs.map((tab) => withKept(tab, tabs, memory)), front: null }),
    keep(sheet, kept) {
      const over = fingerprint(tabs.find(({ name }) => name === sheet)?.kept?.text);
      return Promise.resolve(memory.notePlan(sheet, { answers: { kept, over, stamp: memory.stamp } }));
    },
    readOutline: () => (outline ??= reader.call("readOutline")),
    readBlocks: (areas) => reader.call("readBlocks", areas),
    readMarkup: (lines, sheets) => reader.call("readMarkup", lines, sheets),
    writeResults: (sheets) => reader.call("writeResults", sheets),
    writtenResults: () => reader.call("writtenResults"),
    // Only the selection is ever written this way, and it is no part of the download.
    writeCells: () => Promise.resolve(),
    readSetting: (key) => reader.call("readSetting", key),
    writeSetting: (key, value) => reader.call("writeSetting", key, value),
  };
  const session = new Session(workbook, solver);
  if (!(await resume(session, memory))) {
    memory.forget();
    return openFile(reader, file, memory, solver);
  }
  follow(session, memory);
  return {
    session,
    memory,
    applyUtility(model, utility) {
      const { sheet: home, ownsWorkbookNames } = session.state.plan!;
      const [sheet, cells] = [utilitySheet(model, utility, []), utilityRows(model.periods.length, utility)];
      memory.notePlan(home, { utility: { sheet, cells, scope: ownsWorkbookNames ? null : home, over: ownUtility } });
      names = withFitted();
      return Promise.resolve();
    },
    resultBytes: (result) =>
      reader.call("writeXlsx", [
        ...everySheet(result),
        ...[currentComparison(session.state)].flatMap((compared) => (compared ? casesSheet(compared) : [])),
        ...fittedOn(session.state.plan?.sheet).map(({ sheet }) => sheet),
      ]),
  };
}

/** Nothing moves a range with its cells from one version of a file to the next, so the reader asks for it again. */
function withKept(tab: Tab, tabs: Tab[], memory: FileMemory): Tab {
  const { answers } = memory.plan(tab.name);
  if (!answers) return tab;
  const { kept, stamp, over } = answers;
  if (over !== fingerprint(tab.kept?.text))
    return { ...tab, kept: withPlanningOf(tab.kept, kept, { all: tabs.map(({ name }) => name), home: tab.name }) };
  return { ...tab, kept: kept && stamp !== memory.stamp ? { ...kept, cells: [] } : kept };
}

/** Reads the plan, or of several the one that was shown last. False if what is remembered is of another file of this name. */
async function resume(session: Session, memory: FileMemory): Promise<boolean> {
  let reading = await session.refresh();
  if (!session.state.plan && session.state.sheets.some((sheet) => sheet === memory.shown)) {
    session.settle({ sheet: memory.shown });
    reading = await session.refresh();
  }
  const { before, now } = memory.plan(reading.sheet ?? "");
  return !reading.model || !before || now !== undefined || isSamePlan(before, versionOf(reading.model, ""));
}

/** Notes each plan as it is read and solved. */
function follow(session: Session, memory: FileMemory): void {
  let noted: Partial<SessionState> = {};
  function note(): void {
    const { plan, reading, result } = session.state;
    if (!plan || !reading || (reading === noted.reading && result?.solution === noted.result?.solution)) return;
    noted = session.state;
    memory.note({ shown: plan.sheet });
    if (!reading.model) return;
    const { now: known } = memory.plan(plan.sheet);
    const portfolio = result?.fingerprint === reading.fingerprint ? result.solution.portfolio : null;
    if (portfolio || known?.fingerprint !== reading.fingerprint)
      memory.notePlan(plan.sheet, { now: versionOf(reading.model, reading.fingerprint, portfolio) });
  }
  note();
  session.subscribe(note);
}
