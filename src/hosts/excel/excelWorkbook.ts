import { NAME_PREFIX } from "../../reading/inputs/inputs";
import { areaAddress } from "../../sheet/address";
import { WorkbookError } from "../../sheet/port";
import type {
  Area,
  Cell,
  CellBlock,
  DefinedName,
  Kept,
  LiveWorkbook,
  Markup,
  NameBinding,
  NameScope,
  Outline,
  Problem,
  ResultOwner,
  Tabs,
  WrittenCell,
} from "../../sheet/port";
import type { SheetPlan } from "../../sheet/sheetPlan";
import { calculate } from "./calculate";
import { bindName, listSheets } from "./names";
import { stopWaiting } from "./patience";
import { loadArea, rangeOn } from "./ranges";
import { readBlocks } from "./read/readBlocks";
import { readArea } from "./read/readCells";
import { readMarkup } from "./read/readMarkup";
import { readNames } from "./read/readNames";
import { readOutline } from "./read/readOutline";
import { IN_BACKGROUND, asOneUndoStep, runInExcel } from "./run";
import type { RunOptions } from "./run";
import { keep, readTabs } from "./tabs";
import { addSheets } from "./write/addSheets";
import { writeResults, writtenResults } from "./write/resultSheets";
import { writeCells } from "./write/writeCells";

/** The workbook that is open in Excel. */
export class ExcelWorkbook implements LiveWorkbook {
  /** Of the last reading, which starts with the names. */
  private cellsRead = { named: 0, inBlocks: 0 };
  private lastActiveSheet = "";
  /** An event gives only a sheet's id. */
  private sheetNamesById = new Map<string, string>();

  /** `reading` holds for every read of the inputs. */
  constructor(private readonly reading: RunOptions = {}) {}

  async readNames(): Promise<DefinedName[]> {
    const names = await runInExcel(async (context) => {
      const read = await readNames(context, NAME_PREFIX);
      this.sheetNamesById = new Map(context.workbook.worksheets.items.map(({ id, name }) => [id, name]));
      return read;
    }, this.reading);
    const targets = names.map(({ target }) => target);
    const named = countCells(
      targets.flatMap((target) => ("parts" in target ? target.parts : "cells" in target ? [target] : [])),
    );
    this.cellsRead = { named, inBlocks: 0 };
    return names;
  }

  async readOutline(): Promise<Outline> {
    const outline = await runInExcel(readOutline, this.reading);
    this.lastActiveSheet = outline.activeSheet ?? this.lastActiveSheet;
    return { ...outline, activeSheet: this.lastActiveSheet };
  }

  async readTabs(): Promise<Tabs> {
    const { tabs, front } = await runInExcel(readTabs, this.reading);
    this.lastActiveSheet = front ?? this.lastActiveSheet;
    return { tabs, front: this.lastActiveSheet };
  }

  keep(sheet: string, kept: Kept | null): Promise<void> {
    return runInExcel((context) => keep(context, sheet, kept));
  }

  async readBlocks(areas: Area[]): Promise<CellBlock[]> {
    const blocks = await runInExcel((context) => readBlocks(context, areas), this.reading);
    this.cellsRead.inBlocks += countCells(blocks);
    return blocks;
  }

  readMarkup(lines: Area[], sheets: string[]): Promise<Markup> {
    return runInExcel((context) => readMarkup(context, lines, sheets), this.reading);
  }

  writeResults(sheets: SheetPlan[], warn?: (problem: Problem) => void, owner?: ResultOwner): Promise<string[]> {
    // The blocks mostly hold the named cells again.
    const inputCellCount = Math.max(this.cellsRead.named, this.cellsRead.inBlocks);
    return writeResults(sheets, { owner, inputCellCount, warn });
  }

  writtenResults(owner?: ResultOwner): Promise<string[]> {
    return runInExcel((context) => writtenResults(context, owner));
  }

  writeCells(area: Area, cells: WrittenCell[][]): Promise<void> {
    return writeCells(area, cells);
  }

  readSetting(key: string): Promise<unknown> {
    return runInExcel(async (context) => {
      const setting = context.workbook.settings.getItemOrNullObject(key).load("value");
      await context.sync();
      return setting.isNullObject ? undefined : (setting.value as unknown);
    });
  }

  writeSetting(key: string, value: unknown): Promise<void> {
    const write = async (context: Excel.RequestContext) => {
      context.workbook.settings.add(key, value);
      await context.sync();
    };
    return runInExcel(write, { isChange: true });
  }

  calculate(): Promise<void> {
    return calculate();
  }

  asOneUndoStep<T>(work: () => Promise<T>): Promise<T> {
    return asOneUndoStep(work);
  }

  stopWaiting(): () => void {
    return stopWaiting();
  }

  sheetNames(): Promise<string[]> {
    return runInExcel(async (context) => (await listSheets(context)).map(({ name }) => name));
  }

  addSheets(sheets: SheetPlan[]): Promise<void> {
    return addSheets(sheets);
  }

  bindName(name: string, binding: NameBinding | null, where?: NameScope): Promise<void> {
    return runInExcel((context) => bindName(context, name, binding, where));
  }

  selectedArea(): Promise<Area> {
    return runInExcel(async (context) => {
      const area = loadArea(context.workbook.getSelectedRange());
      await context.sync();
      return area();
    });
  }

  readArea(area: Area): Promise<Cell[][]> {
    return runInExcel((context) => readArea(context, area));
  }

  select(area: Area): Promise<void> {
    return runInExcel(async (context) => {
      const sheet = context.workbook.worksheets.getItem(area.sheet).load("visibility");
      await context.sync();
      if (sheet.visibility !== "Visible") {
        const message = `The sheet "${area.sheet}" is hidden. Right-click any sheet's tab and choose Unhide.`;
        throw new WorkbookError("failed", message, areaAddress(area));
      }
      sheet.activate();
      rangeOn(sheet, area).select();
      await context.sync();
    });
  }

  onChanged(listener: (sheet: string | null) => void): Promise<() => void> {
    const onSheet = ({ worksheetId }: { worksheetId: string }) =>
      Promise.resolve(listener(this.sheetNamesById.get(worksheetId) ?? null));
    const onAny = () => Promise.resolve(listener(null));
    const listen = async (context: Excel.RequestContext) => {
      const sheets = context.workbook.worksheets;
      // onChanged alone misses the results of formulas, sorting, hiding, and sheets that come and go.
      const registrations = [
        sheets.onChanged.add(onSheet),
        sheets.onCalculated.add(onSheet),
        sheets.onRowSorted.add(onSheet),
        sheets.onColumnSorted.add(onSheet),
        sheets.onRowHiddenChanged.add(onSheet),
        sheets.onActivated.add(onAny),
        sheets.onAdded.add(onAny),
        sheets.onDeleted.add(onAny),
      ];
      await context.sync();
      return () => {
        for (const registration of registrations) registration.remove();
        context.sync().catch(() => undefined);
      };
    };
    return runInExcel(listen, IN_BACKGROUND);
  }
}

function countCells(grids: { cells: Cell[][] }[]): number {
  return grids.reduce((count, { cells }) => count + cells.length * (cells.at(0)?.length ?? 0), 0);
}
