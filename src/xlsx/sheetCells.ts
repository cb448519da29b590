import { SHEET_COLUMNS } from "../workbook/address";
import type { Area, Cell } from "../workbook/port";

export const UNCALCULATED = { error: "a formula with no saved value" };

/** The values of one sheet of a file, and where its formulas are. */
export class SheetCells {
  private readonly rows: ((Cell | undefined)[] | undefined)[] = [];
  private readonly formulas = new Set<number>();

  set(row: number, column: number, value: Cell, isFormula = false): void {
    if (value !== null) (this.rows[row] ??= [])[column] = value;
    if (isFormula) this.formulas.add(row * SHEET_COLUMNS + column);
  }

  holdsFormula(row: number, column: number): boolean {
    return this.formulas.has(row * SHEET_COLUMNS + column);
  }

  formulaCells(): { row: number; column: number; value: Cell }[] {
    return [...this.formulas].map((index) => {
      const [row, column] = [Math.floor(index / SHEET_COLUMNS), index % SHEET_COLUMNS];
      return { row, column, value: this.rows[row]?.[column] ?? null };
    });
  }

  /** The part of an area, from its corner, that reaches its last filled row and column. */
  usedPart(area: Area): Area {
    let [rowCount, columnCount] = [0, 0];
    for (let row = area.row; row < Math.min(this.rows.length, area.row + area.rowCount); row++) {
      const cells = this.rows[row] ?? [];
      let width = Math.min(cells.length - area.column, area.columnCount);
      while (width > 0 && cells[area.column + width - 1] === undefined) width--;
      if (width > 0) [rowCount, columnCount] = [row + 1 - area.row, Math.max(columnCount, width)];
    }
    return { ...area, rowCount, columnCount };
  }

  values({ row, column, rowCount, columnCount }: Area): Cell[][] {
    return Array.from({ length: rowCount }, (_, r) => {
      const cells = this.rows[row + r];
      return Array.from({ length: columnCount }, (_, c) => cells?.[column + c] ?? null);
    });
  }
}
