import type { Moments, NormalNpv, Npv, Scenarios } from "../../../model/model";
import { sequence } from "../../../sheet/sequence";
import { presentValue } from "../value/discounting";

/** Each project's returns in T periods as one NPV, the first period undiscounted. Moments are taken as normal. */
export function sumReturns(returns: Moments | Scenarios, T: number, rate: number): Npv {
  const summed = (values: Float64Array) =>
    T === 1
      ? values
      : Float64Array.from({ length: values.length / T }, (_, k) =>
          presentValue(values.subarray(k * T, (k + 1) * T), rate),
        );
  if (returns.kind === "scenarios") return { ...returns, outcomes: summed(returns.outcomes) };
  const means = summed(returns.means);
  const weights = sequence(T).map((t) => (1 + rate) ** -t);
  const covariance = sumCovariance(returns.covariance, means.length, weights);
  return covariance.some((entry) => entry !== 0)
    ? { kind: "normal", means, covariance }
    : { kind: "sure", values: means };
}

function sumCovariance(spread: Moments["covariance"], n: number, weights: number[]): NormalNpv["covariance"] {
  const between = spread.kind === "full" ? fromMatrix(spread.matrix, n, weights) : fromFactors(spread, n, weights);
  const covariance = new Float64Array(n * n);
  for (let i = 0; i < n; i++)
    for (let j = 0; j <= i; j++) covariance[i * n + j] = covariance[j * n + i] = between(i, j);
  return covariance;
}

function fromMatrix(matrix: Float64Array, n: number, weights: number[]) {
  const T = weights.length;
  return (i: number, j: number) => {
    let total = 0;
    for (let s = 0; s < T; s++) {
      for (let t = 0; t < T; t++) total += weights[s] * weights[t] * matrix[(i * T + s) * n * T + j * T + t];
    }
    return total;
  };
}

function fromFactors(spread: Extract<Moments["covariance"], { kind: "separable" }>, n: number, weights: number[]) {
  const { deviations, correlation, periodCorrelation } = spread;
  const T = weights.length;
  const discounted = deviations.map((deviation, a) => deviation * weights[a % T]);
  // Mixing each project's periods once leaves one sum over periods for each pair, in place of two.
  const mixed = discounted.map((_, a) =>
    weights.reduce((sum, _weight, t) => sum + periodCorrelation[(a % T) * T + t] * discounted[a - (a % T) + t], 0),
  );
  return (i: number, j: number) => {
    let total = 0;
    for (let t = 0; t < T; t++) total += discounted[i * T + t] * mixed[j * T + t];
    return total * (i === j ? 1 : typeof correlation === "number" ? correlation : correlation[i * n + j]);
  };
}
