import { WorkbookError } from "../sheet/port";
import type { Area, CellBlock, DefinedName, Outline, Workbook } from "../sheet/port";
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

  constructor(private readonly workbook: Workbook) {}

  async from(sheet = ""): Promise<Reading> {
    const usual = await this.withInFront("");
    return dependsOnSheet(usual) ? this.withInFront(sheet) : usual;
  }

  /** A result sheet does not say which sheet was solved, so each is tried. */
  async includes(fingerprint: string): Promise<boolean> {
    const usual = await this.from();
    if (usual.fingerprint === fingerprint) return true;
    if (!dependsOnSheet(usual)) return false;
    for (const { name, used, isResult } of (await this.readOutline()).sheets) {
      if (used && !isResult && (await this.from(name)).fingerprint === fingerprint) return true;
    }
    return false;
  }

  private withInFront(activeSheet: string): Promise<Reading> {
    const view: Partial<Workbook> = {
      // A reading is remembered by its list of names, so each view has a list of its own.
      readNames: async () => [...(await (this.names ??= this.workbook.readNames()))],
      readOutline: async () => ({ ...(await this.readOutline()), activeSheet }),
      readBlocks: (areas) => this.readBlocks(areas),
    };
    const reading =
      this.bySheet.get(activeSheet) ?? readWorkbook(Object.assign(Object.create(this.workbook) as Workbook, view));
    this.bySheet.set(activeSheet, reading);
    return reading;
  }

  private readOutline(): Promise<Outline> {
    return (this.outline ??= this.workbook.readOutline());
  }

  private async readBlocks(areas: Area[]): Promise<CellBlock[]> {
    const unread = areas.filter((area) => !this.blocks.has(JSON.stringify(area)));
    const blocks = unread.length > 0 ? await this.workbook.readBlocks(unread) : [];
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
      await readings.from();
      return (last = readings);
    } catch (error) {
      // Editing another workbook recalculates this one, whose inputs nobody can be editing.
      if (last && error instanceof WorkbookError && error.code === "behind") return last;
      throw error;
    }
  };
}
