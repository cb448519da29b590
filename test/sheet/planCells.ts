import type { DefinedName } from "../../src/sheet/port";
import type { Region, SheetPlan } from "../../src/sheet/sheetPlan";
import { gridOf } from "../../src/hosts/xlsx/write/grid";

/** A planned sheet's values by row and column, with null for a blank. */
export function valuesOf(sheet: SheetPlan): unknown[][] {
  return Array.from(gridOf(sheet), (line = []) => Array.from(line, (cell) => cell?.value ?? null));
}

export function valuesIn(sheet: SheetPlan, { row, column, rowCount, columnCount }: Region) {
  return valuesOf(sheet)
    .slice(row, row + rowCount)
    .map((line) => line.slice(column, column + columnCount));
}

export function textOf(sheet: SheetPlan): string {
  return valuesOf(sheet)
    .flat()
    .filter((value) => typeof value === "string")
    .join("\n");
}

/** The rows under the nth header row that starts with this header, down to the next blank row, keyed by header. */
export function tableOf(sheet: SheetPlan, firstHeader: string, nth = 0) {
  const values = valuesOf(sheet);
  const top = [...values.keys()].filter((row) => values[row][0] === firstHeader)[nth];
  const end = values.findIndex((line, row) => row > top && line.length === 0);
  return values
    .slice(top + 1, end < 0 ? undefined : end)
    .map((line) => Object.fromEntries(values[top].map((header, column) => [header, line[column]])));
}

/** The names that these sheets define, as a workbook would report them. */
export function namesOf(sheets: SheetPlan[]): DefinedName[] {
  return sheets.flatMap((sheet) =>
    (sheet.names ?? []).map(({ name, region }) => {
      const cells = valuesIn(sheet, region).map((line) => line.map((cell) => cell?.value ?? cell));
      return { name, scope: null, target: { kind: "range", area: { sheet: sheet.name, ...region }, cells } };
    }),
  );
}

export function cellsOf({ row, column, rowCount, columnCount }: Region): string[] {
  const position = (k: number) => `${row + Math.floor(k / columnCount)},${column + (k % columnCount)}`;
  return Array.from({ length: rowCount * columnCount }, (_, k) => position(k));
}

/** What Excel and the file writer both rely on. */
export function expectWellFormed(sheet: SheetPlan): void {
  const regions = sheet.blocks.map(({ row, column, cells, span }) => {
    expect(new Set(cells.map((line) => line.length)).size).toBe(1);
    return { row, column, rowCount: cells.length, columnCount: span?.columns ?? cells[0].length };
  });
  const covered = [...regions, ...sheet.charts.map(({ position }) => position)].flatMap(cellsOf);
  expect(new Set(covered).size).toBe(covered.length);
  expect(sheet.blocks.flatMap(({ cells }) => cells.flat())).not.toContain(undefined);
  expect(textOf(sheet)).not.toMatch(/undefined|NaN|null|Infinity/);
  expect([...sheet.columnWidths].every((width) => width > 0 && width < 255)).toBe(true);
  for (const { categories, series } of sheet.charts) {
    expect(series.length).toBeGreaterThan(0);
    for (const { values, xValues = categories } of series) {
      expect(values.rowCount).toBe(xValues.rowCount);
      expect(valuesIn(sheet, values).filter(([value]) => typeof value === "string")).toEqual([]);
    }
  }
}
