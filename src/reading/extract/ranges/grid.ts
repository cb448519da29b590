import { areaAddress, regionAddress } from "../../../sheet/address";
import { isBlank, labelKey } from "../../../sheet/labels";
import type { Area, Cell } from "../../../sheet/port";
import { definedName } from "../../inputs/inputs";
import type { InputName } from "../../inputs/inputs";
import type { Mapping, Meaning } from "../../mapping";

/** The rows and columns of a sheet from which a grid's cells were taken, in the grid's order. */
interface Picks {
  sheet: string;
  rows: number[];
  columns: number[];
  /** For cells that do not lie where their row and column cross. */
  locate?: (row: number, column: number) => Area | undefined;
}

/** The rows that the mapping has settled: the projects of an input on the table, or one row of figures. */
export interface Settled {
  /** The grid must be turned to have those as its rows. They count in that view. */
  isTurned: boolean;
  rows: number[];
  headerRows: number[];
  /** One for each column, whether or not the grid takes the headers in. */
  headers: string[];
}

interface Contents {
  input: InputName;
  name: string;
  area: Area | null;
  cells: Cell[][];
  picks: Picks | null;
  settled: Settled | null;
  meanings?: Mapping["meanings"];
}

/** One input's cells, as they lie or with rows and columns swapped. Positions count from the range's corner. */
export class Grid {
  readonly input: InputName;
  /** How a message names the input: its defined name, or where it was found. */
  readonly name: string;
  /** Null for a constant. Where the cells are in several areas, this is the rectangle around them. */
  readonly area: Area | null;
  readonly settled: Settled | null;
  private readonly cells: Cell[][];

  private constructor(
    private readonly contents: Contents,
    readonly filledRows: number[],
    readonly filledColumns: number[],
    readonly turned: boolean,
  ) {
    ({ input: this.input, name: this.name, area: this.area, settled: this.settled, cells: this.cells } = contents);
  }

  static of(input: InputName, area: Area | null, cells: Cell[][], name = definedName(input)): Grid {
    return Grid.from({ input, name, area, cells, picks: null, settled: null });
  }

  static picked(input: InputName, picks: Picks, cells: Cell[][], name: string, settled: Settled | null = null): Grid {
    const [[row, rowCount], [column, columnCount]] = [picks.rows, picks.columns].map(reachOf);
    const area = { sheet: picks.sheet, row, column, rowCount, columnCount };
    return Grid.from({ input, name, area, cells, picks, settled });
  }

  private static from(contents: Contents): Grid {
    const rows: number[] = [];
    const columns = new Set<number>();
    contents.cells.forEach((line, row) => {
      for (let column = 0; column < line.length; column++) {
        // Indexing would make V8 box every number of a row that holds only numbers, which triples its memory.
        if (isBlank(line.at(column))) continue;
        if (rows.at(-1) !== row) rows.push(row);
        columns.add(column);
      }
    });
    const ascending = [...columns].sort((a, b) => a - b);
    return new Grid(contents, rows, ascending, false);
  }

  /** Whether the mapping takes a cell's words for this. */
  means(cell: Cell, meaning: Meaning): boolean {
    return this.meaningsOf(cell).includes(meaning);
  }

  meaningsOf(cell: Cell): Meaning[] {
    return (typeof cell === "string" && this.contents.meanings?.get(labelKey(cell))) || [];
  }

  withMeanings(meanings: Contents["meanings"]): Grid {
    return new Grid({ ...this.contents, meanings }, this.filledRows, this.filledColumns, this.turned);
  }

  /** Other cells in the place of these. */
  withCells(cells: Cell[][], picks = this.contents.picks): Grid {
    const grid = picks
      ? Grid.picked(this.input, picks, cells, this.name)
      : Grid.of(this.input, this.area, cells, this.name);
    return grid.withMeanings(this.contents.meanings);
  }

  turn(): Grid {
    return new Grid(this.contents, this.filledColumns, this.filledRows, !this.turned);
  }

  /** Whether the grid's rows are successive rows (or, turned, columns) of its sheet. */
  get isUnbroken(): boolean {
    const picked = this.contents.picks?.[this.turned ? "columns" : "rows"] ?? [];
    return picked.every((index, k) => index === picked[0] + k);
  }

  get rowCount(): number {
    return this.size[this.turned ? 1 : 0];
  }

  get columnCount(): number {
    return this.size[this.turned ? 0 : 1];
  }

  private get size(): number[] {
    const { area, cells, picks } = this.contents;
    if (picks) return [picks.rows.length, picks.columns.length];
    return area ? [area.rowCount, area.columnCount] : [cells.length, cells[0].length];
  }

  /** What a row of this grid is on the sheet. */
  get rowWord(): "row" | "column" {
    return this.turned ? "column" : "row";
  }

  /** The sheet's index of the first row. */
  get origin(): number {
    return (this.turned ? this.area?.column : this.area?.row) ?? 0;
  }

  get address(): string | null {
    return this.area && areaAddress(this.area);
  }

  /** The range's own name in its corner says that its first row and column are labels, put there on purpose. */
  get isFramed(): boolean {
    return this.cell(0, 0) === definedName(this.input);
  }

  get isEmpty(): boolean {
    if (this.settled) {
      const { isTurned, headerRows } = this.settled;
      return (isTurned === this.turned ? this.filledRows : this.filledColumns).every((row) => headerRows.includes(row));
    }
    if (!this.isFramed) return this.filledRows.length === 0;
    return this.cells.slice(1).every((line) => line.every((cell, column) => column === 0 || isBlank(cell)));
  }

  /** Null for a cell that looks blank. */
  cell(row: number, column: number): Cell {
    if (row < 0 || column < 0) return null;
    const cell = (this.turned ? this.cells[column]?.at(row) : this.cells[row]?.at(column)) ?? null;
    return isBlank(cell) ? null : cell;
  }

  areaOf(row: number, column: number, rowCount = 1, columnCount = 1): Area | null {
    const { area, turned } = this;
    if (!area) return null;
    if (turned) [row, column, rowCount, columnCount] = [column, row, columnCount, rowCount];
    const { picks } = this.contents;
    const located = picks?.locate?.(row, column);
    if (located) return { ...located, rowCount, columnCount };
    return {
      sheet: area.sheet,
      row: picks ? pickAt(picks.rows, row) : area.row + row,
      column: picks ? pickAt(picks.columns, column) : area.column + column,
      rowCount,
      columnCount,
    };
  }

  addressOf(row: number, column: number, columnCount = 1): string | null {
    const area = this.areaOf(row, column, 1, columnCount);
    return area && areaAddress(area);
  }

  /** How a message names a cell, such as "CapBud_Means, cell C31". */
  describe(row: number, column: number): string {
    const area = this.areaOf(row, column);
    return area ? `${this.name}, cell ${regionAddress(area)}` : this.name;
  }
}

/** The first of some indices, and how far they reach. */
function reachOf(indices: number[]): number[] {
  const first = indices.reduce((least, index) => Math.min(least, index));
  return [first, indices.reduce((most, index) => Math.max(most, index)) + 1 - first];
}

/** Past either end, the neighbouring rows or columns of the sheet follow. */
function pickAt(picked: number[], position: number): number {
  const nearest = Math.max(0, Math.min(position, picked.length - 1));
  return picked[nearest] + position - nearest;
}
