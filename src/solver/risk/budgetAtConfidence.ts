// spend + z·√((1 − ρ)·Σ s_j²·y_j + ρ·(Σ s_j·y_j)²) ≤ budget
//
// z is the score of the confidence, ρ the correlation between cost factors, and s_j column j's spread times its amount
// in this budget. With carry-over the amounts are cumulative. A sale has a negative amount, and so a negative s_j.

import { limitRow } from "../../model/limits";
import type { Limit, Model } from "../../model/model";
import { normalScore } from "../../model/normal";
import { LIMIT_TOLERANCE, costCorrelation } from "../../model/row";
import { columnsByProject } from "../formulation/columns";
import type { Column } from "../formulation/columns";
import type { ConvexConstraint, RiskyRow } from "../formulation/kinds";
import { addScaled, dot } from "../linearAlgebra";
import { Deviation } from "./deviation";
import type { Variance } from "./deviation";
import { columnMeans } from "./stakes";

/** Null where nothing that the budget pays for can overrun. */
export function budgetAtConfidence(model: Model, budget: Limit, columns: Column[]): ConvexConstraint | null {
  const { amount, size, bound, boundSize, overruns } = limitRow(model, budget);
  if (!overruns) return null;
  const score = normalScore(overruns.confidence);
  const spreads = Float64Array.from(
    columns,
    ({ project, delay }) => overruns.spreads[project] * amount(project, delay),
  );
  if (score === 0 || spreads.every((spread) => spread === 0)) return null;

  const forgiven = 2 * LIMIT_TOLERANCE;
  const weights = Float64Array.from(
    columns,
    ({ project, delay }, j) => amount(project, delay) - forgiven * (size(project, delay) + Math.abs(spreads[j])),
  );
  const capacity = bound + forgiven * boundSize;
  const variance = costVariance(spreads, costCorrelation(overruns), columns);
  const row = { weights, capacity, score, own: variance.own };
  const values = model.npv ? columnMeans(model.npv, columns) : weights.map(() => 1);
  const appeal = values.map((value, j) => value / (Math.max(weights[j], 0) + variance.alone[j] || 1));
  const deviation = new Deviation(variance, appeal, mostOwnVariance(row));
  const columnsOf = columnsByProject(columns);
  const spreadOf = (j: number) => overruns.spreads[columns[j].project];
  return {
    label: `Room in the budget for ${budget.label}, after its contingency`,
    input: "BudgetConfidence",
    cutKind: "confidence",
    cost: 4 * columns.length,
    riskyRow: variance.shared ? undefined : row,
    slack: (y) => capacity - dot(weights, y) - score * deviation.at(y),
    cutAt(y) {
      const figures = weights.map((weight) => -weight);
      addScaled(figures, -score, deviation.cutAt(y));
      return { constant: capacity, figures };
    },
    interchangeable(i, j) {
      const [first, second] = [columnsOf[columns[i].project], columnsOf[columns[j].project]];
      return (
        spreadOf(i) === spreadOf(j) &&
        first.length === second.length &&
        first.every((column, delay) => weights[column] === weights[second[delay]])
      );
    },
  };
}

function costVariance(spreads: Float64Array, correlation: number, columns: Column[]): Variance {
  const alone = spreads.map(Math.abs);
  const ownShare = (share: number) => spreads.map((spread) => Math.max(share, 0) * spread * spread);
  if (correlation === 0) return { own: ownShare(1), alone, shared: null };
  if (correlation > 0) {
    const shared = (y: Float64Array) => {
      const sum = correlation * dot(spreads, y);
      return spreads.map((spread) => spread * sum);
    };
    return { own: ownShare(1 - correlation), alone, shared };
  }
  // Among m projects, a negative ρ leaves 1 + (m − 1)·ρ as each one's own, and −ρ·(m·Σ x² − (Σ x)²), which is convex.
  const count = new Set(columns.filter((_, j) => spreads[j] !== 0).map(({ project }) => project)).size;
  const shared = (y: Float64Array) => {
    const byProject = new Float64Array(columns[columns.length - 1].project + 1);
    columns.forEach(({ project }, j) => (byProject[project] += spreads[j] * y[j]));
    const sum = dot(spreads, y);
    return spreads.map((spread, j) => -correlation * spread * (count * byProject[columns[j].project] - sum));
  };
  return { own: ownShare(1 + (count - 1) * correlation), alone, shared };
}

/**
 * No plan that keeps the row has more own variance than this. Buying variance in order of its price gives the least
 * spend for each amount of it. Along one column the row is concave, so it fails throughout if it fails at both ends.
 */
export function mostOwnVariance({ weights, capacity, score, own }: RiskyRow): number {
  const byPrice = [...own.keys()].filter((j) => own[j] > 0).sort((i, j) => weights[i] / own[i] - weights[j] / own[j]);
  let spend = weights.reduce((sum, weight, j) => (own[j] > 0 ? sum : sum + Math.min(weight, 0)), 0);
  let [sum, most] = [0, 0];
  for (const j of byPrice) {
    const holds = (share: number) => spend + share * weights[j] + score * Math.sqrt(sum + share * own[j]) <= capacity;
    if (holds(1)) most = sum + own[j];
    else if (holds(0)) {
      let [low, high] = [0, 1];
      for (let step = 0; step < 30; step++) {
        if (holds((low + high) / 2)) low = (low + high) / 2;
        else high = (low + high) / 2;
      }
      most = sum + high * own[j];
    }
    spend += weights[j];
    sum += own[j];
  }
  return most > 0 ? most * (1 + 1e-9) : Infinity;
}
