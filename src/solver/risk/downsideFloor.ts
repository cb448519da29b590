// The mean of the worst share of the NPV outcomes ≥ floor.
//
// That mean is the least of Σ q_s·NPV_s over all weights q that add up to 1 and stay below probability / share. So the
// weights of any candidate's own worst scenarios give a cut: each column's mean over those scenarios. For normal NPVs
// it is mean − k·deviation, where k depends on the share alone. The sure extras move every outcome.

import { chargesInterest, financingTerms } from "../../model/financing/terms";
import type { Estimates, Model, NormalNpv, Npv } from "../../model/model";
import { linearExtras } from "../../model/npv";
import { normalShortfall, outcomeSizes } from "../../model/risk/downside";
import { outcomeTable, sampledParts } from "../../model/risk/trials";
import { isNormal } from "../../model/risk/variance";
import { meanOfWorst } from "../../model/risk/worstShare";
import { Subproblem, interestCut } from "../constraints/financing";
import type { Column } from "../formulation/columns";
import type { ConvexConstraint } from "../formulation/kinds";
import { PolynomialBuilder } from "../formulation/polynomial";
import { addScaled, dot, totalMagnitude } from "../linearAlgebra";
import { ColumnOutcomes } from "./columnOutcomes";
import { Deviation } from "./deviation";
import { normalVariance } from "./normalVariance";
import { areAlike, columnMeans } from "./stakes";

/** Covers the model's own tolerance, and the rounding in a sum over many scenarios. */
const FORGIVEN = 2e-11;

/** The mean of the worst share of the projects' NPV, and figures whose sum is at least that at every plan. */
interface Downside {
  cost: number;
  at(y: Float64Array): number;
  cutAt(y: Float64Array): Float64Array;
}

export function downsideFloor(model: Model, columns: Column[]): ConvexConstraint {
  const { floor, returns } = model;
  if (!floor) throw new Error("The model has no downside floor.");
  const npv = model.npv ?? { kind: "sure", values: new Float64Array(model.projects.length) };
  const downside = downsideFor(model, npv, floor.share, columns);
  const sure = new PolynomialBuilder(columns).addTerms(returns ? [] : model.terms);
  const extras = linearExtras(model);
  columns.forEach(({ project, delay }, j) => sure.add([j], returns ? 0 : extras.of(project, delay)));
  const terms = sure.build();
  const sureAmount = returns ? 0 : extras.constant;
  const termsSize = totalMagnitude(model.terms.map(({ value }) => value)) + Math.abs(sureAmount);
  const constant = sureAmount - floor.least + FORGIVEN * Math.abs(floor.least) + 1e-15 * termsSize;
  const sizes = outcomeSizes(npv);
  const forgiven = Float64Array.from(
    columns,
    ({ project, delay }) => FORGIVEN * (sizes[project] + Math.abs(extras.of(project, delay))),
  );
  const isSampled = sampledParts(model).floor;
  const debt = chargesInterest(model) ? new Subproblem(financingTerms(model), columns) : null;
  return {
    label: "Room above the downside floor",
    input: "DownsideFloor",
    cutKind: "floor",
    cost: downside.cost + terms.products.length + (debt?.cost ?? 0),
    slack: (y) =>
      constant + downside.at(y) + terms.evaluate(y) + dot(forgiven, y) - (1 - FORGIVEN) * (debt?.at(y).charge ?? 0),
    cutAt(y) {
      const cut = terms.cutAt(y);
      addScaled(cut.figures, 1, downside.cutAt(y));
      addScaled(cut.figures, 1, forgiven);
      const interest = debt && interestCut(debt, y);
      if (interest) addScaled(cut.figures, 1 - FORGIVEN, interest.figures);
      return { constant: constant + cut.constant + (1 - FORGIVEN) * (interest?.constant ?? 0), figures: cut.figures };
    },
    // Two projects that are alike still draw different trials.
    interchangeable: (i, j) =>
      !isSampled &&
      (debt?.interchangeable(i, j) ?? true) &&
      terms.interchangeable(i, j) &&
      areAlike(npv, columns[i].project, columns[j].project),
  };
}

function downsideFor(model: Model, npv: Npv, share: number, columns: Column[]): Downside {
  if (npv.kind === "sure") {
    const means = columnMeans(npv, columns);
    return { cost: columns.length, at: (y) => dot(means, y), cutAt: () => means };
  }
  if (npv.kind === "normal" || (npv.kind === "estimates" && isNormal(npv))) return normalDownside(npv, share, columns);
  return listedDownside(ColumnOutcomes.of(outcomeTable(model, npv), columns), share);
}

function normalDownside(npv: NormalNpv | Estimates, share: number, columns: Column[]): Downside {
  const means = columnMeans(npv, columns);
  const variance = normalVariance(npv, columns);
  const deviation = new Deviation(
    variance,
    means.map((mean, j) => mean / (variance.alone[j] || 1)),
  );
  const shortfall = normalShortfall(share);
  return {
    cost: columns.length ** 2 / 2,
    at: (y) => dot(means, y) - shortfall * deviation.at(y),
    cutAt: (y) => deviation.cutAt(y).map((figure, j) => means[j] - shortfall * figure),
  };
}

function listedDownside(table: ColumnOutcomes, share: number): Downside {
  const { probabilities, outcomes, scales } = table;
  const worst = new Int32Array(probabilities.length);
  const weights = new Float64Array(probabilities.length);
  return {
    cost: 20 * probabilities.length,
    at: (y) => meanOfWorst(table.totalsAt(y), probabilities, share),
    cutAt(y) {
      let count = 0;
      meanOfWorst(table.totalsAt(y), probabilities, share, (s, weight) => {
        worst[count] = s;
        weights[count++] = weight;
      });
      return scales.map((scale, j) => scale * weightedSum(outcomes[j], worst, weights, count));
    },
  };
}

function weightedSum(values: Float64Array, positions: Int32Array, weights: Float64Array, count: number): number {
  let sum = 0;
  for (let k = 0; k < count; k++) sum += weights[k] * values[positions[k]];
  return sum;
}
