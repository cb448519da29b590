import { areaAddress } from "../sheet/address";
import type { Area } from "../sheet/port";
import { definedName } from "../reading/inputs/inputs";
import type { InputName } from "../reading/inputs/inputs";
import { SheetBuilder } from "../sheet/sheetBuilder";
import type { Column } from "../sheet/sheetBuilder";
import type { Formula, PlannedCell, Region, SheetPlan } from "../sheet/sheetPlan";

/** The examples count in thousands of pounds. */
export const THOUSANDS_FORMAT = '"£"#,##0"k";-"£"#,##0"k";"–"';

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

  /** A table, with its labels, as the last columns of a wider one. The corner tells the reader that they are meant. */
  labelledTable(input: InputName, labels: Omit<Column, "header">, figures: Column[], before: Column[] = []): Region[] {
    const regions = this.table([...before, { ...labels, header: definedName(input) }, ...figures]);
    const withHeader = (region: Region) => ({ ...region, row: region.row - 1, rowCount: region.rowCount + 1 });
    this.define(input, regions.slice(before.length).map(withHeader));
    return regions;
  }

  override finish(): SheetPlan {
    const { print, ...plan } = super.finish();
    // A fixed print area would leave out the rows that the analyst adds below.
    return { ...plan, print: print && { ...print, area: undefined }, names: this.names };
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

/** Copies of the periods' labels that follow when the originals are retyped. */
export function periodEchoes(labels: (string | number)[]): Required<Formula>[] {
  return labels.map((value, k) => ({ formula: `=INDEX(${definedName("Periods")},${k + 1})`, value }));
}

/**
 * Copies of the projects' labels that stay with their figures. Each looks up its project's number in `keys`, so it
 * follows a new name but not a new order.
 */
export function projectEchoes(labels: string[], keys: Area): Required<Formula>[] {
  const lookUp = (key: number) => `=INDEX(${definedName("Projects")},MATCH(${key},${areaAddress(keys, true)},0))`;
  return labels.map((value, k) => ({ formula: lookUp(k + 1), value }));
}

/** Excel's sheet names ignore letter case. */
function freeName(name: string, taken: string[]): string {
  const isTaken = (candidate: string) => taken.some((other) => other.toLowerCase() === candidate.toLowerCase());
  let candidate = name;
  for (let copy = 2; isTaken(candidate); copy++) candidate = `${name} ${copy}`;
  return candidate;
}
