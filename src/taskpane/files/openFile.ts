import { isUtility, utilityArea } from "../../flow/setUp";
import type { Result } from "../../flow/state";
import { everySheet } from "../../flow/writeResult";
import type { Model, Monomial } from "../../model/model";
import type { Outline, Workbook } from "../../sheet/port";
import type { DecimalMark } from "../../sheet/numberText";
import type { SheetPlan } from "../../sheet/sheetPlan";
import { definedName } from "../../reading/inputs/inputs";
import { utilityRows, utilitySheet } from "../../templates/utilitySheet";
import type { ReaderChannel } from "./readerChannel";

export interface OpenFile {
  workbook: Workbook;
  applyUtility: (model: Model, utility: Monomial[]) => Promise<void>;
  /** A new workbook of the result as the pane shows it. */
  resultBytes: (result: Result) => Promise<Uint8Array>;
}

/** A file is never changed, so a utility fitted in the pane stands in for its own, and goes out with the results. */
export async function openFile(reader: ReaderChannel, file: File, decimal?: DecimalMark): Promise<OpenFile> {
  await reader.call("open", file, decimal);
  // The same names and outline each time tell the model's reader that nothing has changed.
  let names = await reader.call("readNames");
  let outline: Promise<Outline> | undefined;
  let fitted: SheetPlan[] = [];
  return {
    workbook: {
      readNames: () => Promise.resolve(names),
      readOutline: () => (outline ??= reader.call("readOutline")),
      readBlocks: (areas) => reader.call("readBlocks", areas),
      writeResults: (sheets) => reader.call("writeResults", sheets),
      writtenResults: () => reader.call("writtenResults"),
      // Only the selection is ever written this way, and it is no part of the download.
      writeCells: () => Promise.resolve(),
      readSetting: (key) => reader.call("readSetting", key),
      writeSetting: (key, value) => reader.call("writeSetting", key, value),
    },
    applyUtility(model, utility) {
      const sheet = utilitySheet(model, utility, []);
      const cells = utilityRows(model.periods.length, utility);
      fitted = [sheet];
      names = [
        ...names.filter((name) => !isUtility(name)),
        { name: definedName("Utility"), scope: null, target: { kind: "range", area: utilityArea(sheet), cells } },
      ];
      return Promise.resolve();
    },
    resultBytes: (result) => reader.call("writeXlsx", [...everySheet(result), ...fitted]),
  };
}
