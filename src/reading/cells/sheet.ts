import { areaAddress } from "../../sheet/address";
import type { Area, Cell, CellBlock, DefinedName } from "../../sheet/port";
import { isBlank } from "./grid";

type Block = Pick<CellBlock, "area" | "cells"> & Partial<CellBlock>;

/** Rows or columns from `first` to `last`, both included. */
export interface Span {
  first: number;
  last: number;
}

export function isWithin(index: number, { first, last }: Span): boolean {
  return index >= first && index <= last;
}

/**
 * What has been read of a sheet, as it lies or with rows and columns swapped. A table is always looked at through the
 * view in which it has a row for each project. Positions count from A1.
 */
export class Sheet {
  constructor(
    readonly name: string,
    private readonly blocks: Block[],
    readonly turned = false,
  ) {}

  turn(): Sheet {
    return new Sheet(this.name, this.blocks, !this.turned);
  }

  /** What a row of this view is on the sheet. */
  get rowWord(): "row" | "column" {
    return this.turned ? "column" : "row";
  }

  get columnWord(): "row" | "column" {
    return this.turned ? "row" : "column";
  }

  /** Every cell past these rows and columns is blank or unread. */
  get extent(): { rowCount: number; columnCount: number } {
    let [height, width] = [0, 0];
    for (const { area, cells } of this.blocks) {
      height = Math.max(height, area.row + cells.length);
      for (const line of cells) width = Math.max(width, area.column + line.length);
    }
    return this.turned ? { rowCount: width, columnCount: height } : { rowCount: height, columnCount: width };
  }

  /** Null for a cell that looks blank. */
  cell(row: number, column: number): Cell {
    const cell = this.lookUp(row, column, "cells");
    return isBlank(cell) ? null : cell;
  }

  formula(row: number, column: number): string | null {
    return this.lookUp(row, column, "formulas") as string | null;
  }

  format(row: number, column: number): string | null {
    return this.lookUp(row, column, "formats") as string | null;
  }

  area(row: number, column: number, rowCount = 1, columnCount = 1): Area {
    if (this.turned) [row, column, rowCount, columnCount] = [column, row, columnCount, rowCount];
    return { sheet: this.name, row, column, rowCount, columnCount };
  }

  address(row: number, column: number): string {
    return areaAddress(this.area(row, column));
  }

  rowsOf(area: Area): Span {
    const [first, count] = this.turned ? [area.column, area.columnCount] : [area.row, area.rowCount];
    return { first, last: first + count - 1 };
  }

  columnsOf(area: Area): Span {
    const [first, count] = this.turned ? [area.row, area.rowCount] : [area.column, area.columnCount];
    return { first, last: first + count - 1 };
  }

  /** An area's cells as a port would give them. */
  cellsIn({ row, column, rowCount, columnCount }: Area): Cell[][] {
    const lying = this.turned ? this.turn() : this;
    const extent = lying.extent;
    return Array.from({ length: Math.min(rowCount, extent.rowCount - row) }, (_, r) =>
      Array.from({ length: Math.min(columnCount, extent.columnCount - column) }, (_, c) =>
        lying.cell(row + r, column + c),
      ),
    );
  }

  private lookUp(row: number, column: number, layer: "cells" | "formulas" | "formats"): Cell {
    const r = this.turned ? column : row;
    const c = this.turned ? row : column;
    for (const block of this.blocks) {
      if (r < block.area.row || c < block.area.column) continue;
      const found = block[layer]?.[r - block.area.row]?.[c - block.area.column];
      if (found !== undefined && found !== null) return found;
    }
    return null;
  }
}

/** The sheets of a workbook, as far as they have been read: whole, around its names, or only inside them. */
export class Sheets {
  private readonly blocks = new Map<string, Block[]>();

  constructor(blocks: CellBlock[], names: DefinedName[]) {
    for (const block of [...blocks, ...names.flatMap(partsOf)]) {
      const key = block.area.sheet.toLowerCase();
      const ofSheet = this.blocks.get(key);
      if (ofSheet) ofSheet.push(block);
      else this.blocks.set(key, [block]);
    }
  }

  get(name: string): Sheet {
    return new Sheet(name, this.blocks.get(name.toLowerCase()) ?? []);
  }
}

export function partsOf({ target }: Pick<DefinedName, "target">): { area: Area; cells: Cell[][] }[] {
  if (target.kind === "areas") return target.parts;
  return target.kind === "range" ? [target] : [];
}
