import type { Measure, Outlay } from "../../../model/model";
import { LIMITS } from "../../../sheet/limits";
import { periodKey, periodLabel } from "../../../sheet/periods";
import { quote } from "../../../sheet/phrases";
import { sequence } from "../../../sheet/sequence";
import { measureParts } from "../../inputs/measures";
import type { Family } from "../../inputs/measures";
import { once } from "../context";
import type { Context } from "../context";
import { refuseInput } from "../phrasing";
import { openColumns } from "../projectCells";
import { seriesAxis } from "../ranges/axis";
import { checkPeriodCount } from "../ranges/lists";
import { Source } from "../source";
import { labelOfPeriod, placeOfPeriod } from "../time/periodHeaders";
import { withoutTotal } from "../value/flows";
import { budgetsOf } from "./budgets";
import { readUses } from "./limitCells";
import { canMove } from "./spending";

/**
 * A measure as it was read. One that counts once has `once`, and any other has its `place` among the model's,
 * and its columns' `periods` by their keys.
 */
export type ReadMeasure = { key: string; label: string } & (
  { once: Float64Array } | { place: number; periods: Map<string, number> }
);

/** The model's measures by period, to which each reader that meets one adds it. */
export class Measures {
  readonly list: Measure[] = [];
  private readonly labels: string[];
  private readonly nothing: Float64Array;

  constructor(private readonly context: Context) {
    this.labels = budgetsOf(context).outlays.map(({ label }) => label);
    this.nothing = new Float64Array(context.projects.count);
  }

  get budgetCount(): number {
    return this.labels.length;
  }

  /** The period, from 0, that a header names. Null where it names none that the budgets can place. */
  placeOf(header: string): number | null {
    const label = periodLabel(header);
    const place = label === null ? undefined : placeOfPeriod(this.labels, label, this.context.source.readable);
    return typeof place === "number" && place < 2 * LIMITS.periods ? place : null;
  }

  /** By their headers where each names a period of its own, and otherwise in order from the first budget. */
  placesOf(headers: string[]): number[] {
    const places = headers.flatMap((header) => this.placeOf(header) ?? []);
    return new Set(places).size === headers.length ? places : sequence(headers.length);
  }

  /** Gives its place. Its periods reach as far as any start can move it. */
  add(label: string, uses: Map<number, Float64Array>): number {
    const place = this.list.push({ label, periods: [] }) - 1;
    const reach = Math.max(...uses.keys()) + (canMove(this.context.source) ? this.labels.length - 1 : 0);
    this.period(place, Math.max(reach, this.labels.length - 1));
    for (const [t, use] of uses) this.list[place].periods[t].use = use;
    return place;
  }

  /** One period of a measure, which is lengthened to hold it. */
  period(place: number, t: number): Outlay {
    const { periods } = this.list[place];
    while (periods.length <= t) periods.push({ label: this.labelOf(periods.length), use: this.nothing });
    return periods[t];
  }

  labelOf(t: number): string {
    return labelOfPeriod(this.labels, t);
  }
}

export const measuresOf = once((context) => new Measures(context));

export function inputsOf({ names }: Source, family: Family) {
  return [...names.keys()].flatMap((input) => {
    const parts = measureParts(input);
    return parts?.family === family ? [{ input, ...parts }] : [];
  });
}

/** Those of the `CapBud_Measure_` names, in the order of their names. */
export const namedMeasuresOf = once((context): ReadMeasure[] => {
  const { source, projects } = context;
  const measures = measuresOf(context);
  const inputs = inputsOf(source, "Measure").sort((a, b) => (a.key < b.key ? -1 : 1));
  return inputs.flatMap(({ input, key, measure: label }): ReadMeasure[] => {
    if (source.grid(input) === null && !source.has(input)) source.require(input, "a measure needs its amounts");
    const whole = openColumns(source, input, projects, seriesAxis("period", { keepsBlanks: true }));
    if (!whole || !checkPeriodCount(source, input, whole.columns.length)) return [];
    // A limit for the last column shows that it is a period, though it may happen to add up the others.
    const isLimited = [...inputsOf(source, "Most"), ...inputsOf(source, "Least")].some((limit) => {
      const grid = limit.key === key ? source.grid(limit.input) : null;
      return grid && Math.max(grid.rowCount, grid.columnCount) >= whole.columns.length;
    });
    const table = isLimited && !whole.headers.some(Boolean) ? whole : withoutTotal(source, whole);
    const uses = readUses(source, table);
    // A lone column is one period only if its header says which.
    const isLone = uses.length === 1 && (whole.totalColumn ?? whole.columns.at(-1)) === table.grid.columnCount - 1;
    if (isLone && (measures.budgetCount < 2 || (measures.placeOf(table.headers[0]) ?? -1) < 0))
      return [{ key, label, once: uses[0] }];
    const places = measures.placesOf(table.headers);
    const early = places.findIndex((place) => place < 0);
    const periods = new Map(table.headers.map((header, k) => [periodKey(header), places[k]]));
    if (early < 0)
      return [{ key, label, periods, place: measures.add(label, new Map(places.map((t, k) => [t, uses[k]]))) }];
    const remedy = "Leave that period out, or give it a budget.";
    refuseInput(source, input, `has ${quote(table.headers[early])}, which is before the first budget. ${remedy}`);
    return [];
  });
});
