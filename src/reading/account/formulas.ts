import { tokenize } from "@borgar/fx";
import { areaAddress } from "../../sheet/address";
import { labelKey } from "../../sheet/labels";
import type { Area, Outline } from "../../sheet/port";
import { sequence } from "../../sheet/sequence";
import { sizeOf } from "../cells/areas";
import { Sheets } from "../cells/sheet";
import { areasOf, cellAt } from "../cells/table";
import type { Column, Table } from "../cells/table";
import { referencesIn } from "./sums";

/** The projects of a table share their formulas, so a few show what a column uses. */
const SAMPLED_PROJECTS = 12;
const MOST_FOLLOWED = 3_000;
/** Of a larger range, the first cells show what the rest use. */
const FOLLOWED_OF_A_RANGE = 30;

/** Follows formulas back to the cells that they use, as far as those have been read. */
export class Precedents {
  private readonly names: Map<string, string>;

  constructor(
    private readonly sheets: Sheets,
    private readonly table: Table,
    names: Outline["names"],
  ) {
    this.names = new Map(names.map(({ name, formula }) => [name.toLowerCase(), formula]));
  }

  ofColumn(column: Column): Area[] {
    const step = Math.ceil(column.cells.length / SAMPLED_PROJECTS);
    const projects = sequence(Math.ceil(column.cells.length / step)).map((k) => k * step);
    return this.of(projects.map((project) => cellAt(this.table, project, column)));
  }

  /** Every range that these cells use, directly or through others. */
  of(areas: Area[]): Area[] {
    const found = new Map<string, Area>();
    const pending = [...areas];
    for (let followed = 0; pending.length > 0 && followed < MOST_FOLLOWED;) {
      const area = pending.pop()!;
      for (const k of sequence(Math.min(sizeOf(area), FOLLOWED_OF_A_RANGE))) {
        followed++;
        const [row, column] = [area.row + Math.floor(k / area.columnCount), area.column + (k % area.columnCount)];
        for (const used of this.usedBy(area.sheet, row, column)) {
          if (found.size < found.set(areaAddress(used), used).size) pending.push(used);
        }
      }
    }
    return [...found.values()];
  }

  private usedBy(sheet: string, row: number, column: number): Area[] {
    const formula = this.sheets.get(sheet).formula(row, column);
    if (formula === null) return [];
    const indirect = tokenize(formula).flatMap(({ type, value }) => {
      if (type === "range_named") return referencesIn(this.names.get(value.toLowerCase()) ?? "", sheet);
      const headers = type === "structured" ? value.split(/[[\]@]/).map(labelKey) : [];
      return areasOf(
        this.table,
        this.table.columns.filter(({ header }) => header && headers.includes(labelKey(header))),
      );
    });
    return [...referencesIn(formula, sheet), ...indirect];
  }
}
