// certainty equivalent = −R·ln E[exp(−NPV/R)]
//
// It is concave in y, and its gradient is each column's mean under the probabilities tilted by exp(−NPV/R). Whatever
// risk is a project's own is valued in closed form first, column by column, which makes it linear in y: a fraction of a
// project then carries its full share of that risk, and the tangents are the tighter. Independent projects are linear.

import type { Estimates, Model, NormalNpv } from "../../model/model";
import { checkedQuadrature, sureAmount, workingTolerance } from "../../model/risk/certaintyEquivalent";
import { logDisutility } from "../../model/risk/estimate";
import { normalSpread } from "../../model/risk/normalSpread";
import { factorsOf } from "../../model/risk/scores";
import type { Factors } from "../../model/risk/scores";
import { drawnTrials, outcomeTable } from "../../model/risk/trials";
import { isNormal } from "../../model/risk/variance";
import type { Column } from "../formulation/columns";
import type { Curve, Valuation } from "../formulation/kinds";
import { addScaled, dot } from "../linearAlgebra";
import { ColumnOutcomes } from "./columnOutcomes";
import { normalVariance } from "./normalVariance";
import { areAlike, columnMeans } from "./stakes";

type Parts = Omit<Valuation, "label">;

export function certaintyEquivalent(model: Model, columns: Column[]): Valuation {
  return { label: "Certainty equivalent", ...partsOf(model, columns) };
}

function partsOf(model: Model, columns: Column[]): Parts {
  const { npv, riskTolerance: tolerance = Infinity } = model;
  if (!npv) return { linear: new Float64Array(columns.length), curve: null };
  const means = columnMeans(npv, columns);
  if (npv.kind === "sure" || tolerance === Infinity) return { linear: means, curve: null };
  const interchangeable = (i: number, j: number) => areAlike(npv, columns[i].project, columns[j].project);
  if (npv.kind === "scenarios") {
    const whole = listedCurve(ColumnOutcomes.of(outcomeTable(model, npv), columns), tolerance);
    return { linear: means, curve: { ...premiumOf(whole, means, 1), interchangeable } };
  }
  if (npv.kind === "normal" || isNormal(npv)) return normalParts(npv, tolerance, columns, interchangeable);

  const working = workingTolerance(npv, tolerance);
  if (working === 0) return { linear: means, curve: null };
  const scale = working / tolerance;
  const factors = factorsOf(npv);
  if (factors?.inGroup === 0) {
    const linear = means.map((mean, j) => {
      const value = -working * logDisutility(npv, columns[j].project, columns[j].discount / working, 0, 1);
      return scale === 1 ? value : mean - scale * (mean - value);
    });
    return { linear, curve: null };
  }
  if (factors) {
    const whole = exactCurve(npv, factors, working, columns);
    return { linear: means, curve: { ...premiumOf(whole, means, scale), interchangeable } };
  }
  const trials = drawnTrials(model, npv).tiltedFor(working, model.trials?.aims);
  const worth = columns.map(({ project, discount }) => trials.sureWorth(project, discount));
  const whole = listedCurve(
    new ColumnOutcomes(
      trials.probabilities,
      worth,
      means.map(() => 1),
    ),
    working,
    trials.offsets,
  );
  // Two projects that are alike still draw different trials.
  return { linear: means, curve: { ...premiumOf(whole, means, scale), interchangeable: () => false } };
}

type Smooth = Pick<Curve, "cost" | "evaluate">;

/** scale·(whole − means·y): the risk premium, as a negative amount. */
function premiumOf(whole: Smooth, means: Float64Array, scale: number): Smooth {
  const slopes = new Float64Array(means.length);
  return {
    cost: whole.cost,
    evaluate(y, gradient) {
      const value = whole.evaluate(y, gradient && slopes.fill(0));
      for (let j = 0; gradient && j < slopes.length; j++) gradient[j] += scale * (slopes[j] - means[j]);
      return scale * (value - dot(means, y));
    },
  };
}

function listedCurve(table: ColumnOutcomes, tolerance: number, offsets?: Float64Array): Smooth {
  const isOffset = offsets?.some((offset) => offset > 0);
  return {
    cost: 20 * table.probabilities.length,
    evaluate(y, gradient) {
      const totals = table.totalsAt(y);
      if (offsets && isOffset) addScaled(totals, 1, offsets);
      const value = sureAmount(totals, table.probabilities, tolerance, gradient && totals);
      if (gradient) table.addMeans(gradient, totals);
      return value;
    },
  };
}

/** One set of nodes serves every plan. Its convergence is checked on plans of every size, the most skewed first. */
function exactCurve(npv: Estimates, factors: Factors, tolerance: number, columns: Column[]): Smooth {
  const skew = (j: number) => npv.slopesAbove[columns[j].project] - npv.slopesBelow[columns[j].project];
  const undelayed = [...columns.keys()].filter((j) => columns[j].delay === 0).sort((i, j) => skew(j) - skew(i));
  const planOf = (chosen: number[]) => {
    const y = new Float64Array(columns.length);
    for (const j of chosen) y[j] = 1;
    return y;
  };
  const plans = [planOf(undelayed)];
  for (let size = 1; size < undelayed.length; size *= 3) {
    plans.push(planOf(undelayed.slice(0, size)), planOf(undelayed.slice(-size)));
  }
  const { quadrature } = checkedQuadrature(npv, factors, columns, tolerance, plans);
  const groupCount = new Set(Array.from(factors.groupOf)).size;
  return {
    cost: 40 * columns.length + 20_000 * groupCount,
    evaluate: (y, gradient) => quadrature.evaluate(y, gradient),
  };
}

/** For normal NPVs the certainty equivalent is mean − variance / 2R. */
function normalParts(
  npv: NormalNpv | Estimates,
  tolerance: number,
  columns: Column[],
  interchangeable: Curve["interchangeable"],
): Parts {
  const { own, shared, alone } = normalVariance(npv, columns);
  const { raisedBy } = normalSpread(npv);
  const weight = -1 / (2 * tolerance);
  const linear = columnMeans(npv, columns);
  if (!shared || (npv.kind === "estimates" && factorsOf(npv)?.inGroup === 0)) {
    return { linear: linear.map((mean, j) => mean + weight * alone[j] ** 2), curve: null };
  }
  const curve: Curve = {
    cost: npv.kind === "estimates" && factorsOf(npv) ? 20 * columns.length : columns.length ** 2 / 2,
    interchangeable,
    evaluate(y, gradient) {
      const products = shared(y);
      if (gradient) addScaled(gradient, 2 * weight, products);
      return weight * dot(products, y);
    },
    expansion: {
      size: columns.length ** 2 / 2,
      list(add) {
        for (let i = 0; i < columns.length; i++) {
          const products = shared(linear.map((_, j) => Number(j === i)));
          add([i], weight * products[i]);
          for (let j = 0; j < i; j++) add([j, i], 2 * weight * products[j]);
        }
      },
    },
  };
  return { linear: linear.map((mean, j) => mean + weight * (own[j] - raisedBy * alone[j] ** 2)), curve };
}
