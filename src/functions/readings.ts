import { areInputsOf, lookBehind } from "../flow/redraws";
import { MOST_WATCHED_CELLS } from "../hosts/excel/write/changeNotice";
import { WorkbookError } from "../sheet/port";
import type { Area, CellBlock, DefinedName, Outline, Workbook } from "../sheet/port";
import { fingerprint as digestOf } from "../reading/fingerprint";
import type { Reading } from "../reading/reading";
import { readWorkbook } from "../reading/readWorkbook";

/**
 * What a workbook says in one recalculation. Without names, a solve reads the model on the sheet in front. A formula
 * must not depend on that, so it reads as if its own sheet were in front. Excel is asked for each thing only once.
 */
export class Readings {
  private names?: Promise<DefinedName[]>;
  private outline?: Promise<Outline>;
  private readonly blocks = new Map<string, CellBlock>();
  private readonly bySheet = new Map<string, Promise<Reading>>();
  private readonly byFingerprint = new Map<string, Promise<boolean>>();
  /** Reads that are under way, or that failed. */
  private unanswered = 0;

  constructor(private readonly workbook: Workbook) {}

  async from(sheet = ""): Promise<Reading> {
    const usual = await this.withInFront("");
    return dependsOnSheet(usual) ? this.withInFront(sheet) : usual;
  }

  /** Whether all the cells that an earlier recalculation read are as they were. That costs far less than reading a model. */
  async isSameAs(earlier: Readings): Promise<boolean> {
    if (earlier.unanswered > 0) return false;
    const [{ outline }, blocks] = [earlier, [...earlier.blocks.values()]];
    const isSame = (now: unknown, then: unknown) => digestOf(now) === digestOf(then);
    return (
      isSame(await this.readNames(), await earlier.names) &&
      (!outline || isSame(await this.readOutline(), await outline)) &&
      isSame(await this.readBlocks(blocks.map(({ area }) => area)), blocks) &&
      // A slow function of the earlier recalculation may have read more in the meantime.
      earlier.unanswered === 0 &&
      earlier.outline === outline &&
      earlier.blocks.size === blocks.length
    );
  }

  /** Every result sheet asks the same, so the answer is shared. */
  includes(fingerprint: string): Promise<boolean> {
    const answer = this.byFingerprint.get(fingerprint) ?? this.search(fingerprint);
    this.byFingerprint.set(fingerprint, answer);
    return answer;
  }

  /** A result sheet does not say which sheet was solved, so each is tried that is small enough to be watched. */
  private async search(fingerprint: string): Promise<boolean> {
    const source = { readOutline: () => this.readOutline(), readBlocks: (areas: Area[]) => this.readBlocks(areas) };
    const matches = async (reading: Reading) => {
      await lookBehind(source, reading, fingerprint);
      return areInputsOf(fingerprint, reading);
    };
    const usual = await this.from();
    if (await matches(usual)) return true;
    if (!dependsOnSheet(usual)) return false;
    for (const { name, used, isResult } of (await this.readOutline()).sheets) {
      const isWatched = used && !isResult && used.rowCount * used.columnCount <= MOST_WATCHED_CELLS;
      if (isWatched && (await matches(await this.from(name)))) return true;
    }
    return false;
  }

  private withInFront(activeSheet: string): Promise<Reading> {
    const view: Partial<Workbook> = {
      // A reading is remembered by its list of names, so each view has a list of its own.
      readNames: async () => [...(await this.readNames())],
      readOutline: async () => ({ ...(await this.readOutline()), activeSheet }),
      readBlocks: (areas) => this.readBlocks(areas),
    };
    const reading =
      this.bySheet.get(activeSheet) ?? readWorkbook(Object.assign(Object.create(this.workbook) as Workbook, view));
    this.bySheet.set(activeSheet, reading);
    return reading;
  }

  private readNames(): Promise<DefinedName[]> {
    return (this.names ??= this.counted(this.workbook.readNames()));
  }

  private readOutline(): Promise<Outline> {
    return (this.outline ??= this.counted(this.workbook.readOutline()).then((outline) => ({
      ...outline,
      activeSheet: "",
    })));
  }

  private async counted<T>(read: Promise<T>): Promise<T> {
    this.unanswered++;
    const answer = await read;
    this.unanswered--;
    return answer;
  }

  private async readBlocks(areas: Area[]): Promise<CellBlock[]> {
    const unread = areas.filter((area) => !this.blocks.has(JSON.stringify(area)));
    const blocks = unread.length > 0 ? await this.counted(this.workbook.readBlocks(unread)) : [];
    unread.forEach((area, k) => this.blocks.set(JSON.stringify(area), blocks[k]));
    return areas.map((area) => this.blocks.get(JSON.stringify(area))!);
  }
}

function dependsOnSheet({ origin }: Reading): boolean {
  return origin === "table" || origin === "solver";
}

/** Gives a function that reads the workbook afresh. */
export function readerOf(workbook: Workbook): () => Promise<Readings> {
  let last: Readings | null = null;
  return async () => {
    const readings = new Readings(workbook);
    try {
      if (last && (await readings.isSameAs(last))) return last;
      await readings.from();
      return (last = readings);
    } catch (error) {
      // Editing another workbook recalculates this one, whose inputs nobody can be editing.
      if (last && error instanceof WorkbookError && error.code === "behind") return last;
      throw error;
    }
  };
}
