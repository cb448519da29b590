import { stringifyTokens, tokenize, translateTokensToA1, translateTokensToR1C1 } from "@borgar/fx/xlsx";
import { columnLetters } from "../../sheet/address";
import type { Region } from "../../sheet/sheetPlan";
import { columnAt, placeOf, rowAt } from "./places";
import { refusal } from "./refusals";

interface SharedFormula {
  /** Absent until the cell that spells the formula out has been read. */
  source?: { formula: string; place: number };
  relative?: ReturnType<typeof tokenize>;
}

const cellName = (place: number) => `${columnLetters(columnAt(place))}${rowAt(place) + 1}`;

function overlap(a: Region, b: Region): boolean {
  const meetInRows = a.row < b.row + b.rowCount && b.row < a.row + a.rowCount;
  return meetInRows && a.column < b.column + b.columnCount && b.column < a.column + a.columnCount;
}

/** A formula as Excel shows it: with its `=`, and without the prefixes that files put before newer functions. */
export function shownFormula(saved: string): string {
  const formula = saved.trim().replace(/^=?/, "=");
  if (!/_xl(fn|ws|pm)\./i.test(formula)) return formula;
  return tokenize(formula)
    .map(({ type, value }) => (type === "string" ? value : value.replace(/^(_xl(fn|ws|pm)\.)+/i, "")))
    .join("");
}

/** The formulas of one sheet. A shared one is only translated for the cells that are asked for. */
export class SheetFormulas {
  private readonly byPlace = new Map<number, string | SharedFormula>();
  private readonly shared = new Map<string, SharedFormula>();
  readonly arrays: { region: Region; formula: string }[] = [];

  add(row: number, column: number, formula: string): void {
    this.byPlace.set(placeOf(row, column), formula);
  }

  /** One cell of a group spells the formula out, and the others give only the group's number. */
  addShared(row: number, column: number, group: string, formula: string): void {
    let shared = this.shared.get(group);
    if (!shared) this.shared.set(group, (shared = {}));
    if (formula) shared.source ??= { formula, place: placeOf(row, column) };
    this.byPlace.set(placeOf(row, column), formula || shared);
  }

  addArray(region: Region, formula: string): void {
    this.add(region.row, region.column, formula);
    this.arrays.push({ region, formula: shownFormula(formula) });
  }

  cells(): { row: number; column: number }[] {
    return Array.from(this.byPlace.keys(), (place) => ({ row: rowAt(place), column: columnAt(place) }));
  }

  /** Whether a formula gives the cell its value, be it the cell's own or an array's. */
  fills(row: number, column: number): boolean {
    const cell = { row, column, rowCount: 1, columnCount: 1 };
    return this.byPlace.has(placeOf(row, column)) || this.arraysIn(cell).length > 0;
  }

  arraysIn(region: Region): SheetFormulas["arrays"] {
    return this.arrays.filter((array) => overlap(array.region, region));
  }

  /** A row without formulas is left empty. */
  within({ row, column, rowCount, columnCount }: Region): (string | null)[][] {
    return Array.from({ length: rowCount }, (_, r) => {
      let formulas: (string | null)[] | undefined;
      for (let c = 0; c < columnCount && this.byPlace.size > 0; c++) {
        const formula = this.at(placeOf(row + r, column + c));
        if (formula !== null) (formulas ??= new Array<string | null>(columnCount).fill(null))[c] = formula;
      }
      return formulas ?? [];
    });
  }

  private at(place: number): string | null {
    const saved = this.byPlace.get(place);
    if (saved === undefined) return null;
    if (typeof saved === "string") return shownFormula(saved);
    if (!saved.source) throw refusal("damaged");
    const { formula, place: origin } = saved.source;
    saved.relative ??= translateTokensToR1C1(tokenize(formula, { mergeRefs: false }), cellName(origin));
    const tokens = saved.relative.map((token) => ({ ...token }));
    return shownFormula(stringifyTokens(translateTokensToA1(tokens, cellName(place))));
  }
}
