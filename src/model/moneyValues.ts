import { rootsOf } from "./cubicRoots";
import type { Cubic } from "./cubicRoots";
import { expectedUtility } from "./expectedUtility";
import type { Model, Portfolio } from "./model";
import { expectedNpv, sureExtras } from "./npv";
import { portfolioMoments } from "./portfolioMoments";
import { stakesOf } from "./starts";

export interface MoneyValues {
  expectedValue: number;
  /** The sure amount that the portfolio is worth. Null where no sure amount has the cubic's expected utility. */
  certaintyEquivalent: number | null;
}

/** With the paper's cubic, the periods are summed by `periodWeights`. */
export function moneyValues(model: Model, portfolio: Portfolio): MoneyValues {
  const certaintyEquivalent = sureWorthOf(model, expectedUtility(model, portfolio));
  return { expectedValue: expectedValueOf(model, portfolio), certaintyEquivalent };
}

function expectedValueOf(model: Model, portfolio: Portfolio): number {
  const { returns, npv } = model;
  if (!returns) return (npv ? expectedNpv(npv, stakesOf(model, portfolio)) : 0) + sureExtras(model, portfolio);
  const { weights, unit } = periodWeights(model);
  const { means } = portfolioMoments(model, portfolio);
  return means.reduce((sum, mean, t) => sum + weights[t] * mean, 0) + sureExtras(model, portfolio) / unit;
}

/**
 * A value of the objective in money. For the paper's cubic it is the sure return, the same in every period, that has
 * this utility, summed by `periodWeights`. It depends on nothing else, so it ranks portfolios as the objective does.
 */
export function sureWorthOf(model: Model, value: number): number | null {
  if (!model.returns) return value;
  const { weights } = periodWeights(model);
  // Where less of a period's return is preferred, the sure return is taken away.
  const signOf = (t: number) => (weights[t] < 0 ? -1 : 1);
  const powers: Cubic = [0, 0, 0];
  for (const { periods, coefficient } of model.utility) {
    powers[periods.length - 1] += periods.reduce((product, t) => product * signOf(t), coefficient);
  }
  // The first crossing on the way from 0 rises with the value, even where the cubic turns.
  const level = rootsOf(powers, value).find((root) => Math.sign(root) === Math.sign(value));
  return level === undefined ? null : level * weights.reduce((sum, weight) => sum + Math.abs(weight), 0);
}

/**
 * What a unit of each period's return is worth in money of the period that counts most: U's linear coefficients, scaled
 * so that the largest is 1. `unit` is the utility of that money.
 */
export function periodWeights({ periods, utility }: Model): { weights: number[]; unit: number } {
  const coefficients = periods.map(() => 0);
  for (const { periods: factors, coefficient } of utility)
    if (factors.length === 1) coefficients[factors[0]] += coefficient;
  const unit = Math.max(0, ...coefficients.map(Math.abs));
  return { weights: coefficients.map((coefficient) => (unit > 0 ? coefficient / unit : 1)), unit: unit || 1 };
}
