import { areaAddress } from "../../sheet/address";
import { isBlank, labelText, roughNumber } from "../../sheet/labels";
import { DAYS_TO_1904, isDateFormat, isoDate } from "../../sheet/periods";
import type { Area, Cell, CellBlock, DefinedName, NameTarget } from "../../sheet/port";
import type { Span } from "./areas";

type Block = Pick<CellBlock, "area" | "cells"> & Partial<CellBlock>;

/**
 * What has been read of a sheet, as it lies or with rows and columns swapped. A table is always looked at through the
 * view in which it has a row for each project. Positions count from A1.
 */
export class Sheet {
  /** Every cell past these rows and columns is blank or unread. */
  readonly extent: { rowCount: number; columnCount: number };
  private other?: Sheet;
  private hiddenRows?: Set<number>;

  constructor(
    readonly name: string,
    private readonly blocks: Block[],
    readonly turned = false,
  ) {
    let [height, width] = [0, 0];
    for (const { area, cells } of blocks) {
      height = Math.max(height, area.row + cells.length);
      for (const line of cells) width = Math.max(width, area.column + line.length);
    }
    this.extent = turned ? { rowCount: width, columnCount: height } : { rowCount: height, columnCount: width };
  }

  turn(): Sheet {
    const other = (this.other ??= new Sheet(this.name, this.blocks, !this.turned));
    other.other = this;
    return other;
  }

  get upright(): Sheet {
    return this.turned ? this.turn() : this;
  }

  /** The parts that were read for their own sake, and not as the cells of a name. */
  get searched(): Area[] {
    return this.blocks.filter(({ formulas }) => formulas).map(({ area }) => area);
  }

  get dates1904(): boolean {
    return this.blocks.some(({ dates1904 }) => dates1904);
  }

  isHidden(row: number): boolean {
    this.hiddenRows ??= new Set(this.blocks.flatMap(({ hidden }) => hidden?.[this.turned ? "columns" : "rows"] ?? []));
    return this.hiddenRows.has(row);
  }

  /** What a row of this view is on the sheet. */
  get rowWord(): "row" | "column" {
    return this.turned ? "column" : "row";
  }

  get columnWord(): "row" | "column" {
    return this.turned ? "row" : "column";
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

  /** A cell as words. A date is given as 2027-12-31. */
  text(row: number, column: number): string {
    const cell = this.cell(row, column);
    const serial = isDateFormat(this.format(row, column)) ? roughNumber(cell) : undefined;
    if (serial === undefined || serial < 10_000 || serial > 100_000) return labelText(cell).replace(/\s+/g, " ");
    return isoDate(serial + (this.dates1904 ? DAYS_TO_1904 : 0));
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
    const lying = this.upright;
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
  private readonly views = new Map<string, Sheet>();

  constructor(blocks: CellBlock[], names: DefinedName[]) {
    for (const block of [...blocks, ...names.flatMap(partsOf)]) {
      const key = block.area.sheet.toLowerCase();
      const ofSheet = this.blocks.get(key);
      if (ofSheet) ofSheet.push(block);
      else this.blocks.set(key, [block]);
    }
  }

  get(name: string): Sheet {
    const sheet = this.views.get(name) ?? new Sheet(name, this.blocks.get(name.toLowerCase()) ?? []);
    this.views.set(name, sheet);
    return sheet;
  }

  get dates1904(): boolean {
    return [...this.blocks.values()].flat().some(({ dates1904 }) => dates1904);
  }
}

export function partsOf({ target }: Pick<DefinedName, "target">): { area: Area; cells: Cell[][] }[] {
  if (target.kind === "areas") return target.parts;
  return target.kind === "range" ? [target] : [];
}

export function addressOfTarget(target: NameTarget): string | null {
  return "area" in target ? areaAddress(target.area) : null;
}

export function describeTarget(target: NameTarget): string {
  if (target.kind === "constant") return JSON.stringify(target.value);
  if (target.kind === "areas") return target.parts.map(({ area }) => areaAddress(area)).join(",");
  return target.kind === "unreadable" ? target.formula : areaAddress(target.area);
}
