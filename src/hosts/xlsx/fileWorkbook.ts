import { areaAddress } from "../../sheet/address";
import { keptOn } from "../../sheet/keptNames";
import type { DecimalMark } from "../../sheet/numberText";
import { PLAIN_LOOK, WorkbookError } from "../../sheet/port";
import type {
  Area,
  CellBlock,
  DefinedName,
  Kept,
  Markup,
  Outline,
  Tabs,
  Workbook,
  WrittenCell,
} from "../../sheet/port";
import type { SheetPlan } from "../../sheet/sheetPlan";
import type { Contents } from "./contents";
import { csvContents } from "./csvContents";
import { namedCells } from "./namedCells";
import { isPackage } from "./read/archive";
import { readXlsx } from "./read/readXlsx";
import { refusal } from "./refusals";
import { writeXlsx } from "./write/writeXlsx";

export interface OpenOptions {
  /** The file's name, whose ending tells a CSV file. */
  name?: string;
  /** For a CSV file that leaves it in doubt. */
  decimal?: DecimalMark;
  /** Told how much of a large part of the file has been read, from 0 to 1. */
  onProgress?: (share: number) => void;
}

/** Opens an .xlsx, .xlsm or CSV file. Throws a `WorkbookError` for anything else, and for a file that is not sound. */
export function openFileWorkbook(bytes: Uint8Array, { name = "", ...options }: OpenOptions = {}): FileWorkbook {
  const isCsv = /\.(csv|tsv|tab|txt)$/i.test(name) && !isPackage(bytes);
  return orRefuse(
    () => new FileWorkbook(isCsv ? csvContents(bytes, name, options) : readXlsx(bytes, options.onProgress)),
  );
}

/** Reading past the end of the file, and whatever the libraries throw, both mean the same to the analyst. */
function orRefuse<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof WorkbookError ? error : refusal("damaged");
  }
}

function promised<T>(read: () => T): Promise<T> {
  return new Promise((resolve) => resolve(orRefuse(read)));
}

/** A workbook in a file. Whatever is written stays in memory, and the file itself never changes. */
export class FileWorkbook implements Workbook {
  private readonly results = new Map<string, SheetPlan>();
  private readonly kept = new Map<string, Kept | null>();
  private names: (() => DefinedName[]) | null;
  private outline: Outline | null = null;

  constructor(private readonly contents: Contents) {
    this.names = namedCells(contents);
  }

  /** Gives the very same array until an input changes. */
  readNames(): Promise<DefinedName[]> {
    return promised(() => (this.names ??= namedCells(this.contents))());
  }

  /** Reads every sheet, because the size that a sheet declares cannot be trusted. Gives the very same object until a cell changes. */
  readOutline(): Promise<Outline> {
    const { sheets, tables, names, decimalMark } = this.contents;
    return promised(
      () =>
        (this.outline ??= {
          sheets: sheets.map((sheet) => {
            const used = this.contents.sheet(sheet.name).cells.used();
            return { ...sheet, used: used && { sheet: sheet.name, ...used } };
          }),
          activeSheet: null,
          tables,
          names,
          decimalMark,
        }),
    );
  }

  readTabs(): Promise<Tabs> {
    const { sheets, names } = this.contents;
    const context = { sheets: sheets.map(({ name }) => name), tables: [], names };
    const tabs = sheets.map((sheet) => {
      const kept = this.kept.has(sheet.name) ? this.kept.get(sheet.name)! : keptOn(sheet.name, context);
      return { ...sheet, id: sheet.name, kept, planId: null, written: null };
    });
    return Promise.resolve({ tabs, front: null });
  }

  keep(sheet: string, kept: Kept | null): Promise<void> {
    this.kept.set(sheet, kept);
    return Promise.resolve();
  }

  readBlocks(areas: Area[]): Promise<CellBlock[]> {
    return promised(() =>
      areas.map((area) => {
        const { cells, formulas, hidden } = this.sheetOf(area);
        const used = cells.usedPart(area, true);
        return {
          area,
          cells: cells.values(used),
          formulas: formulas.within(used),
          formats: cells.formats(used, this.contents.formats()),
          arrays: formulas
            .arraysIn(area)
            .map(({ region, formula }) => ({ area: { sheet: area.sheet, ...region }, formula })),
          hidden: hidden?.within(used) ?? { rows: [], columns: [] },
          dates1904: this.contents.dates1904,
        };
      }),
    );
  }

  readMarkup(lines: Area[], sheets: string[]): Promise<Markup> {
    return promised(() => ({
      looks: lines.map((line) => {
        const { cells, blanks } = this.sheetOf(line);
        const styles = Array.from({ length: line.rowCount * line.columnCount }, (_, k) => {
          const [row, column] = line.rowCount > 1 ? [line.row + k, line.column] : [line.row, line.column + k];
          return cells.styleAt(row, column) ?? blanks?.styleAt(row, column) ?? 0;
        });
        return new Set(styles).size > 1 ? styles.map((style) => this.contents.looks()[style] ?? PLAIN_LOOK) : null;
      }),
      comments: sheets.flatMap((sheet) => this.contents.comments(sheet)),
    }));
  }

  writeResults(sheets: SheetPlan[]): Promise<string[]> {
    for (const sheet of sheets) this.results.set(sheet.name, sheet);
    return Promise.resolve(sheets.map(({ name }) => name));
  }

  writtenResults(): Promise<string[]> {
    return Promise.resolve([...this.results.keys()]);
  }

  writeCells(area: Area, written: WrittenCell[][]): Promise<void> {
    const writes = written.flatMap((line, r) =>
      line.flatMap((value, c) =>
        value === null ? [] : { row: area.row + r, column: area.column + c, value: value === "" ? null : value },
      ),
    );
    return promised(() => {
      const { cells, formulas } = this.sheetOf(area);
      const formula = writes.find(({ row, column }) => formulas.fills(row, column));
      if (formula) {
        const address = areaAddress({ sheet: area.sheet, ...formula, rowCount: 1, columnCount: 1 });
        const message = `${address} holds a formula, which CapBud never overwrites. Change it in Excel, and open the file again.`;
        throw new WorkbookError("formula", message, address);
      }
      cells.overwrite(writes);
      this.names = null;
      this.outline = null;
    });
  }

  readSetting(key: string): Promise<unknown> {
    return Promise.resolve(this.contents.settings.get(key) ?? null);
  }

  writeSetting(key: string, value: unknown): Promise<void> {
    this.contents.settings.set(key, value);
    return Promise.resolve();
  }

  /** A new workbook that holds the result sheets. */
  resultBytes(): Uint8Array {
    return writeXlsx([...this.results.values()]);
  }

  private sheetOf({ sheet }: Area) {
    const found = this.contents.sheets.find(({ name }) => name.toLowerCase() === sheet.toLowerCase());
    if (!found) throw new WorkbookError("unreadable", `The file has no sheet named "${sheet}". Check the name.`);
    return this.contents.sheet(found.name);
  }
}
