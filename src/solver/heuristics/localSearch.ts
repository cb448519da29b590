import type { Formulation } from "../formulation/formulation";
import { FREE, freeColumns, rowOf, rowsOfColumns, slack, useOf } from "../formulation/rows";
import type { Decisions, Row } from "../formulation/rows";
import type { Clock } from "../history";
import { addScaled, largestMagnitude } from "../linearAlgebra";
import type { Collector } from "../search/primalBound";

const NONE = -1;

interface Move {
  columns: number[];
  gain: number;
}

/** Tabu search by adding, dropping and swapping columns. It finds points, and proves nothing. */
export class LocalSearch {
  /** The search's rows, and then a stand-in for each convex constraint: its cut at the current point. */
  private readonly rows: Row[];
  /** For each column, the rows that it is in. */
  private readonly rowsOf: number[][];
  private readonly weights: number[];
  /** How much of the rows each column takes. */
  private readonly bulk: number[];
  /** Rows of the objective's Hessian where the latest long run began. They rank moves, and need not be exact. */
  private readonly hessian: (Float64Array | undefined)[] = [];
  private runs = 0;

  constructor(
    private readonly formulation: Formulation,
    rows: Row[],
    private readonly clock: Clock,
  ) {
    const { objective, convexConstraints } = formulation;
    this.rows = [...rows, ...convexConstraints.map(() => rowOf(new Float64Array(objective.n), 0))];
    this.rowsOf = rowsOfColumns(rows, objective.n);
    for (let k = rows.length; k < this.rows.length; k++) for (const list of this.rowsOf) list.push(k);
    this.weights = this.rows.map(({ amounts }) => 1 / (largestMagnitude(amounts) || 1));
    this.bulk = this.rowsOf.map((list, i) =>
      list.reduce((sum, k) => sum + this.weights[k] * useOf(this.rows[k], i), 0),
    );
  }

  /** Starts from a rounding of `start`, feasible or not, and ends after `patience` moves without a better point. */
  runFrom(start: Float64Array, decisions: Decisions, patience: number, collector: Collector): void {
    const { n } = this.formulation.objective;
    const free = freeColumns(decisions);
    // Every other run rounds up. The rest round each column at a different threshold, for variety without chance.
    const threshold = (i: number) => (this.runs % 2) * ((this.runs * Math.sqrt(i + Math.PI)) % 1);
    const y = start.map((value, i) => (decisions[i] === FREE ? Number(value > threshold(i)) : decisions[i]));
    this.runs++;
    if (5 * patience >= free.length && !this.formulation.objective.isLinear) this.estimateHessian(start, free);
    const tabuUntil = new Int32Array(n);
    const gradient = new Float64Array(n);
    let best = { value: -Infinity, y };
    let deadline = patience + free.length;
    for (let step = 1, stuck = 0; step <= deadline && !this.clock.expired; step++) {
      this.linearise(y);
      const slacks = this.rows.map((row) => slack(row, y));
      const isFeasible = slacks.every((left) => left >= 0);
      const value = this.formulation.objective.evaluate(y, gradient.fill(0));
      // Where values are linear, the points on the way often tie with the best, and runners-up may be wanted.
      if (isFeasible && value > collector.cutoff && this.formulation.objective.isLinear) collector.consider(y);
      if (isFeasible && value > best.value) {
        // Mending the start must not leave the columns it dropped barred.
        if (best.value === -Infinity) tabuUntil.fill(0);
        best = { value, y: y.slice() };
        deadline = step + patience;
      }
      const gains = gradient.map((slope, i) => (y[i] ? -slope : slope) + (this.hessian[i]?.[i] ?? 0) / 2);
      const allowed = free.filter((i) => tabuUntil[i] < step);
      let move = isFeasible ? this.bestMove(y, allowed, gains, slacks) : this.bestRepair(y, allowed, gains, slacks);
      // Overspending and then mending exchanges one column for several.
      if (isFeasible && move.gain <= 0 && stuck++ % 2 === 0) move = this.bestOverspend(y, allowed, gains) ?? move;
      if (move.columns.length === 0) break;
      for (const i of move.columns) {
        y[i] = 1 - y[i];
        // The tenure varies, so that the search does not cycle.
        tabuUntil[i] = step + 1 + ((step * 7 + i) % Math.ceil(Math.min(10, free.length / 4)));
      }
    }
    if (best.value > collector.cutoff) collector.consider(best.y);
  }

  private linearise(y: Float64Array): void {
    const { convexConstraints } = this.formulation;
    convexConstraints.forEach((constraint, place) => {
      const k = this.rows.length - convexConstraints.length + place;
      const { constant, figures } = constraint.cutAt(y);
      this.rows[k] = rowOf(
        figures.map((figure) => -figure),
        constant,
      );
      this.weights[k] = 1 / (largestMagnitude(figures) || 1);
    });
  }

  /** It takes differences of gradients, each of which costs as much as a move. */
  private estimateHessian(y: Float64Array, free: number[]): void {
    const { hessian } = this;
    const { objective } = this.formulation;
    const gradient = new Float64Array(objective.n);
    objective.evaluate(y, gradient);
    for (const i of free) {
      const entries = (hessian[i] = new Float64Array(objective.n));
      objective.evaluate(y.slice().fill(y[i] + 1, i, i + 1), entries);
      addScaled(entries, -1, gradient);
    }
  }

  private bestOverspend(y: Float64Array, allowed: number[], gains: Float64Array): Move | null {
    const worthwhile = allowed.filter((i) => !y[i] && gains[i] > 0 && this.bulk[i] > 0);
    if (worthwhile.length === 0) return null;
    const added = worthwhile.reduce((best, i) => (gains[i] / this.bulk[i] > gains[best] / this.bulk[best] ? i : best));
    return { columns: [added], gain: gains[added] };
  }

  private bestMove(y: Float64Array, allowed: number[], gains: Float64Array, slacks: number[]): Move {
    const { hessian, rows, rowsOf } = this;
    const fits = (added: number, dropped: number, affected: number[]) =>
      affected.every(
        (k) =>
          (added === NONE ? 0 : useOf(rows[k], added)) - (dropped === NONE ? 0 : useOf(rows[k], dropped)) <= slacks[k],
      );
    const byGain = allowed.slice().sort((a, b) => gains[b] - gains[a]);
    const chosen = byGain.filter((i) => y[i]);
    const others = byGain.filter((i) => !y[i]);
    const single = byGain.find((i) => (y[i] ? fits(NONE, i, rowsOf[i]) : fits(i, NONE, rowsOf[i])));
    let move = single === undefined ? [] : [single];
    let bestGain = single === undefined ? -Infinity : gains[single];
    for (const added of others) {
      const links = hessian[added];
      for (const dropped of chosen) {
        const gain = gains[added] + gains[dropped] - (links ? links[dropped] : 0);
        if (gain <= bestGain || !fits(added, dropped, rowsOf[added])) continue;
        if (!fits(added, dropped, rowsOf[dropped])) continue;
        move = [added, dropped];
        bestGain = gain;
      }
    }
    return { columns: move, gain: bestGain };
  }

  /** The reversal that mends the rows at the least cost for what it mends, or else harms them least. */
  private bestRepair(y: Float64Array, allowed: number[], gains: Float64Array, slacks: number[]): Move {
    let best = { move: [] as number[], mends: false, score: -Infinity };
    for (const i of allowed) {
      let mended = 0;
      for (const k of this.rowsOf[i]) {
        const after = slacks[k] + (y[i] ? 1 : -1) * useOf(this.rows[k], i);
        mended += this.weights[k] * (Math.min(after, 0) - Math.min(slacks[k], 0));
      }
      const mends = mended > 0;
      const score = !mends ? mended : gains[i] > 0 ? gains[i] * mended : gains[i] / mended;
      if (mends === best.mends ? score > best.score : mends) best = { move: [i], mends, score };
    }
    return { columns: best.move, gain: best.score };
  }
}
