import { commonStep } from "../formulation/commonStep";
import type { Formulation } from "../formulation/formulation";
import { FREE, isIdle, mostRoom, useByColumn, useOf } from "../formulation/rows";
import type { Decisions, Row } from "../formulation/rows";
import { dot, totalMagnitude } from "../linearAlgebra";
import type { Choices } from "./choices";
import { frontierOf } from "./frontier";
import { groupsOf } from "./groups";
import type { Group } from "./groups";

/** Rows with more entries than this tie too many columns together, and finding that out would take seconds. */
const ENTRIES = { inAll: 1e5, forEachColumn: 10 };

/** Figures in whole steps, where they have any, so that sums which tie in decimals also tie in binary. */
function inSteps(figures: Float64Array, settled: Decisions) {
  const free = figures.map((figure, j) => (settled[j] === FREE ? figure : 0));
  const common = commonStep(free);
  if (!common) return { units: free, step: 1, error: 0, isWhole: false };
  return { units: free.map((figure) => Math.round(figure / common.step)), ...common, isWhole: true };
}

/** A linear formulation as a multiple-choice knapsack: one row is the capacity, and the others tie columns into groups. */
export class OneKnapsack {
  readonly choices: Choices;
  /** The columns that each option chooses, and its group. */
  private readonly columnsOf: number[][] = [];
  private readonly groupOf: number[] = [];
  private readonly chosenAlready: Float64Array;
  private readonly valueAlready: number;
  private readonly worth: ReturnType<typeof inSteps>;

  /** Null if the formulation has no such shape. Where only the best point is wanted, a group may leave options out. */
  static of(formulation: Formulation, settled: Decisions, wantsOne = false): OneKnapsack | null {
    const entries = formulation.rows.reduce((sum, { members }) => sum + members.length, 0);
    if (entries > ENTRIES.inAll + ENTRIES.forEachColumn * settled.length) return null;
    const rows = formulation.rows.filter((row) => !isIdle(row, settled));
    const breadth = ({ members, shape }: Row) => members.length + (shape === "at most one" ? -Infinity : 0);
    const budget = rows.reduce<Row | null>((a, b) => (a && breadth(a) >= breadth(b) ? a : b), null);
    const others = rows.filter((row) => row !== budget);
    function underCap(cap: Row, columns: number[]): Group | null {
      const isOnBudget = (j: number) => useOf(cap, j) > 0 && useOf(cap, j) === useOf(budget!, j);
      if (!wantsOne || !columns.every(isOnBudget)) return null;
      return frontierOf(columns, useByColumn(cap), formulation.objective.polynomial.linear, mostRoom(cap, settled));
    }
    const groups = groupsOf(others, settled, underCap);
    return groups?.every((group) => group.length > 0) ? new OneKnapsack(formulation, settled, budget, groups) : null;
  }

  private constructor({ objective }: Formulation, settled: Decisions, budget: Row | null, groups: number[][][]) {
    const [use, limit] = budget ? [useByColumn(budget), budget.limit] : [new Float64Array(objective.n), 0];
    this.chosenAlready = new Float64Array(settled).map((decision) => Math.max(decision, 0));
    this.valueAlready = objective.evaluate(this.chosenAlready);
    this.worth = inSteps(objective.polynomial.linear, settled);
    const cost = inSteps(use, settled);
    const left = (limit - dot(use, this.chosenAlready) + cost.error) / cost.step;
    // Sums that both add and take away may be rounded further than the row allows for.
    const margin = Number.EPSILON * (cost.isWhole ? 4 : objective.n) * totalMagnitude(cost.units);

    const sumOf = (units: Float64Array, columns: number[]) => columns.reduce((sum, j) => sum + units[j], 0);
    const starts = new Int32Array(groups.length + 1);
    groups.forEach((options, group) => {
      for (const columns of options.sort((a, b) => sumOf(cost.units, a) - sumOf(cost.units, b))) {
        this.columnsOf.push(columns);
        this.groupOf.push(group);
      }
      starts[group + 1] = this.groupOf.length;
    });
    this.choices = {
      starts,
      weights: new Float64Array(this.columnsOf.map((columns) => sumOf(cost.units, columns))),
      values: new Float64Array(this.columnsOf.map((columns) => sumOf(this.worth.units, columns))),
      counts: new Float64Array(this.columnsOf.map((columns) => columns.length)),
      capacity: cost.isWhole ? Math.floor(left + margin) : left + margin,
    };
  }

  /** The point of each group's option, after the changes. */
  pointOf(options: Int32Array, changes: number[]): Float64Array {
    const y = this.chosenAlready.slice();
    for (let group = 0; group < options.length; group++) for (const j of this.columnsOf[options[group]]) y[j] = 1;
    for (const option of changes) {
      for (const j of this.columnsOf[options[this.groupOf[option]]]) y[j] = 0;
      for (const j of this.columnsOf[option]) y[j] = 1;
    }
    return y;
  }

  /** Packings worth no more than the result are worth no more than this cutoff on the objective. */
  cutoffFor(cutoff: number): number {
    const { step, error } = this.worth;
    return this.shortOfNext((cutoff - this.valueAlready - error) / step);
  }

  /** No packing is worth more than these units and no more than the result. */
  shortOfNext(units: number): number {
    return this.worth.isWhole ? Math.floor(units) + 0.999 : units;
  }

  /** The bound on the objective that a bound on packings gives. */
  boundFor(units: number): number {
    const { step, error, isWhole } = this.worth;
    return this.valueAlready + step * (isWhole ? Math.floor(units + 0.001) : units) + error;
  }
}
