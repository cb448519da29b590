import { definedName } from "../read/inputs";
import type { InputName } from "../read/inputs";
import { SheetBuilder } from "../sheetBuilder";
import type { Column } from "../sheetBuilder";
import type { Formula, PlannedCell, Region, SheetPlan } from "../sheetPlan";

/** A sheet of inputs, under a name that the workbook does not have yet. */
export class TemplateSheet extends SheetBuilder {
  private readonly names: NonNullable<SheetPlan["names"]> = [];

  constructor(name: string, takenSheetNames: string[], widths: number[], pageColumns?: number) {
    super(freeName(name, takenSheetNames), widths, pageColumns);
  }

  /** Names the rectangle that these neighbouring columns fill. */
  define(input: InputName, columns: Region[]): void {
    this.names.push({ name: definedName(input), region: { ...columns[0], columnCount: columns.length } });
  }

  override finish(): SheetPlan {
    return { ...super.finish(), names: this.names };
  }
}

/** A column of marked input cells for each header, from a table by rows. Cells beyond the table are left blank. */
export function inputColumns(
  headers: PlannedCell[],
  rowCount: number,
  rows: PlannedCell[][] = [],
  format = "General",
): Column[] {
  return headers.map((header, c) => ({
    header,
    cells: Array.from({ length: rowCount }, (_, r) => rows.at(r)?.at(c) ?? null),
    style: "input",
    format,
  }));
}

/** Copies of labels that follow when the originals are retyped. */
export function echoes(input: "Projects" | "Periods", labels: (string | number)[]): Formula[] {
  return labels.map((value, k) => ({ formula: `=INDEX(${definedName(input)},${k + 1})`, value }));
}

/** Excel's sheet names ignore letter case. */
function freeName(name: string, taken: string[]): string {
  const isTaken = (candidate: string) => taken.some((other) => other.toLowerCase() === candidate.toLowerCase());
  let candidate = name;
  for (let copy = 2; isTaken(candidate); copy++) candidate = `${name} ${copy}`;
  return candidate;
}
