import type { Area, Cell, CellBlock, Outline, SheetSource } from "../sheet/port";
import { parseFormula } from "./parse";
import type { Expression } from "./parse";
import { cellArea, contains, overlap, placeKey } from "./places";
import type { Place } from "./places";

/** Past these, following formulas stops with a refusal. A step is about one cell or coefficient looked at. */
export const FORMULA_LIMITS = { cells: 2_000_000, formulas: 200_000, steps: 20_000_000, rounds: 500, depth: 200 };

/** A sheet up to this size is read whole, and a larger one in tiles. */
const WHOLE_SHEET_CELLS = 40_000;
const TILE = { rowCount: 512, columnCount: 16 };

export class TooMuch extends Error {}

/** Thrown on meeting a cell that has not been read yet. It is asked for, so the work can be redone after `load`. */
export class NotLoaded extends Error {}

/** The cells that have been read from a workbook so far. */
export class Book {
  private readonly sheets: Map<string, Outline["sheets"][number]>;
  private readonly names = new Map<string, Outline["names"][number]>();
  private readonly tiles = new Map<string, CellBlock>();
  private readonly wanted = new Map<string, Area>();
  private readonly parsed = new Map<string, Expression | null>();
  private readonly spent = { cells: 0, formulas: 0, steps: 0, rounds: 0 };
  private lastBlock: CellBlock | undefined;

  constructor(
    private readonly source: SheetSource,
    readonly outline: Outline,
  ) {
    this.sheets = new Map(outline.sheets.map((sheet) => [sheet.name.toLowerCase(), sheet]));
    for (const name of outline.names) this.names.set(`${name.scope ?? ""}:${name.name}`.toLowerCase(), name);
  }

  sheet(name: string) {
    return this.sheets.get(name.toLowerCase());
  }

  /** A name as a formula on this sheet sees it: the sheet's own, or else the workbook's. */
  name(name: string, sheet: string) {
    return this.names.get(`${sheet}:${name}`.toLowerCase()) ?? this.names.get(`:${name}`.toLowerCase());
  }

  parse(formula: string): Expression | null {
    if (!this.parsed.has(formula)) {
      this.spend(formula.length);
      this.parsed.set(formula, parseFormula(formula));
    }
    return this.parsed.get(formula) ?? null;
  }

  spend(amount: number, what: keyof Book["spent"] = "steps"): void {
    this.spent[what] += amount;
    if (this.spent[what] > FORMULA_LIMITS[what]) throw new TooMuch();
  }

  /** The part of an area that is not surely blank. */
  usedPart(area: Area): Area | null {
    const used = this.sheet(area.sheet)?.used;
    return used ? overlap(area, used) : null;
  }

  /** Says whether an area's cells have been read. If not, the next `load` reads them. */
  request(area: Area): boolean {
    const part = this.usedPart(area);
    if (!part) return true;
    const { rowCount, columnCount } = this.tileAt(part).area;
    const [lastRow, lastColumn] = [part.row + part.rowCount - 1, part.column + part.columnCount - 1];
    let isLoaded = true;
    for (let row = part.row; row < lastRow + rowCount; row += rowCount) {
      for (let column = part.column; column < lastColumn + columnCount; column += columnCount) {
        const tile = this.tileAt({ ...part, row: Math.min(row, lastRow), column: Math.min(column, lastColumn) });
        if (this.tiles.has(tile.key)) continue;
        isLoaded = false;
        const inside = this.usedPart(tile.area);
        if (!inside || this.wanted.has(tile.key)) continue;
        this.spend(inside.rowCount * inside.columnCount, "cells");
        this.wanted.set(tile.key, inside);
      }
    }
    return isLoaded;
  }

  /** Reads all that has been requested, in one round trip. */
  async load(): Promise<void> {
    const wanted = [...this.wanted];
    this.spend(1, "rounds");
    if (wanted.length === 0) return;
    this.wanted.clear();
    const blocks = await this.source.readBlocks(wanted.map(([, area]) => area));
    wanted.forEach(([key, area], k) => this.tiles.set(key, { ...blocks[k], area }));
  }

  isLoaded(place: Place): boolean {
    return this.tiles.has(this.tileAt(place).key);
  }

  value(place: Place): Cell {
    return this.entry(place, "cells");
  }

  format(place: Place): string | null {
    return this.entry(place, "formats");
  }

  isRowHidden(place: Place): boolean {
    const rows = this.blockAt(place)?.hidden?.rows ?? [];
    this.spend(rows.length >> 5);
    return rows.includes(place.row);
  }

  /** A cell's formula with the cells that it fills, which are several for an array formula. */
  formula(place: Place): { formula: string; area: Area; isArray: boolean } | null {
    const arrays = this.blockAt(place)?.arrays ?? [];
    this.spend(arrays.length >> 5);
    const array = arrays.find(({ area }) => contains(area, place));
    if (array) return { formula: array.formula, area: { ...array.area, sheet: place.sheet }, isArray: true };
    const formula = this.entry(place, "formulas");
    return formula === null ? null : { formula, area: cellArea(place), isArray: false };
  }

  private entry<K extends "cells" | "formulas" | "formats">(place: Place, part: K): CellBlock[K][0][0] | null {
    const block = this.blockAt(place);
    return block?.[part][place.row - block.area.row]?.[place.column - block.area.column] ?? null;
  }

  private blockAt(place: Place): CellBlock | undefined {
    if (this.lastBlock?.area.sheet === place.sheet && contains(this.lastBlock.area, place)) return this.lastBlock;
    const used = this.sheet(place.sheet)?.used;
    if (!used || !contains(used, place)) return undefined;
    if (!this.request(cellArea(place))) throw new NotLoaded();
    return (this.lastBlock = this.tiles.get(this.tileAt(place).key));
  }

  private tileAt({ sheet, row, column }: Place): { key: string; area: Area } {
    const used = this.sheet(sheet)?.used;
    if (used && used.rowCount * used.columnCount <= WHOLE_SHEET_CELLS) return { key: sheet, area: { ...used, sheet } };
    const corner = { sheet, row: row - (row % TILE.rowCount), column: column - (column % TILE.columnCount) };
    return { key: placeKey(corner), area: { ...corner, ...TILE } };
  }
}
