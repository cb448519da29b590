import { NAME_PREFIX } from "../../../reading/inputs/inputs";
import type { Area, CellBlock, DefinedName, Markup, Tabs } from "../../../sheet/port";
import { ExcelWorkbook } from "../excelWorkbook";
import { listNames, listSheets } from "../names";
import { readNames } from "../read/readNames";
import { requireWritable } from "../refusals";
import { loadMarks, mark } from "../resultMark";
import { IN_BACKGROUND, runInExcel } from "../run";

/** The check's names have a prefix of their own, so that the user's model never sees them. */
export const SCRATCH_PREFIX = "CapBudCheck_";
export const SCRATCH_SHEET = "CapBud Check (temporary)";

export function isScratchSheet(sheet: string | undefined): boolean {
  return sheet === SCRATCH_SHEET;
}

/** The workbook as if the check's names were its inputs. */
export class ScratchWorkbook extends ExcelWorkbook {
  override async readNames(): Promise<DefinedName[]> {
    const names = await runInExcel((context) => readNames(context, SCRATCH_PREFIX), IN_BACKGROUND);
    return names.map((defined) => ({ ...defined, name: NAME_PREFIX + defined.name.slice(SCRATCH_PREFIX.length) }));
  }
}

/** What cell functions on the scratch sheet read. The other checks' cells lie all around, and would be asked about. */
export class ScratchModel extends ScratchWorkbook {
  override readBlocks(areas: Area[]): Promise<CellBlock[]> {
    return Promise.resolve(areas.map((area) => ({ area, cells: [], formulas: [], formats: [], arrays: [] })));
  }

  override readMarkup(): Promise<Markup> {
    return Promise.resolve({ looks: [], comments: [] });
  }

  /** The analyst's plans and answers have no say in the check. */
  override readTabs(): Promise<Tabs> {
    return Promise.resolve({ tabs: [], front: "" });
  }
}

/** It is marked as a result, so that nothing takes its table for the user's. */
export function addScratchSheet(): Promise<void> {
  return runInExcel(async (context) => {
    await requireWritable(context, { addsSheets: true });
    mark(context.workbook.worksheets.add(SCRATCH_SHEET), { name: SCRATCH_SHEET });
    await context.sync();
  });
}

/** Without `isOurs`, it clears up after a check that was cut short, and only a sheet with our mark goes. */
export function removeScratch({ isOurs = false } = {}): Promise<void> {
  return runInExcel(async (context) => {
    const sheets = await listSheets(context);
    const scratch = sheets.find(({ name }) => isScratchSheet(name));
    const marks = scratch && loadMarks(scratch);
    await context.sync();
    for (const { name, item } of await listNames(context, sheets)) if (name.startsWith(SCRATCH_PREFIX)) item.delete();
    if (isOurs || marks?.().name === SCRATCH_SHEET) scratch?.delete();
    await context.sync();
  });
}
