// Given the projects, who pays is a linear programme, and so Benders's subproblem. `model/financing/` solves it as a flow,
// and gives its prices. Where a period cannot be paid for, they make a feasibility cut; where interest is charged, an
// optimality cut. Both hold at fractions of projects too.

import { balance, moneySize } from "../../model/financing/balances";
import type { Balances } from "../../model/financing/balances";
import { priced, pricesAt, pricesOfBalance, rowUsingUp, sizeIn } from "../../model/financing/prices";
import type { Prices } from "../../model/financing/prices";
import { mostOwed } from "../../model/financing/terms";
import type { FinancingTerms } from "../../model/financing/terms";
import type { Model } from "../../model/model";
import { LIMIT_TOLERANCE } from "../../model/row";
import type { Column } from "../formulation/columns";
import type { ConvexConstraint, Curve, LinearFunction, Valuation } from "../formulation/kinds";
import type { Row } from "../formulation/rows";
import { addScaled, dot } from "../linearAlgebra";
import { limitRows } from "./limit";

/** With no more funds than this, the cut for each set of them is a row from the start. */
const MOST_FUNDS_LISTED = 4;

/** Works out who pays at a point, and keeps the last answer, since every period asks about the same point. */
export class Subproblem {
  /** Roughly how many multiplications one answer takes. */
  readonly cost: number;
  private last: { y: Float64Array; balances: Balances } | null = null;

  constructor(
    readonly terms: FinancingTerms,
    readonly columns: Column[],
  ) {
    this.cost =
      columns.length + terms.budgets.length * (terms.poolOf.length + 200 * terms.funds.length * terms.pools.length);
  }

  at(y: Float64Array): Balances {
    if (this.last?.y.every((share, j) => share === y[j])) return this.last.balances;
    const balances = balance(this.terms, (take) =>
      this.columns.forEach(({ project, delay }, j) => y[j] > 0 && take(project, delay, y[j])),
    );
    this.last = { y: y.slice(), balances };
    return balances;
  }

  /** At every point, the balances add up to no more than this, when each period's own money has these prices. */
  cutAt(prices: Prices): LinearFunction {
    const { money, amount } = priced(this.terms, prices);
    const { columns } = this;
    const figures = new Float64Array(columns.length);
    for (let j = 0; j < columns.length; j++) figures[j] = 0 - amount(columns[j].project, columns[j].delay);
    return { constant: money, figures };
  }

  readonly interchangeable = (i: number, j: number): boolean => {
    const [a, b] = [this.columns[i].project, this.columns[j].project];
    const { poolOf, outlays, reinvested = [] } = this.terms;
    return poolOf[a] === poolOf[b] && [...outlays.map(({ use }) => use), ...reinvested].every((of) => of[a] === of[b]);
  };
}

/** That one period can be paid for. Where the rows say all, there is no convex constraint. */
export function paidFor(
  model: Model,
  period: number,
  subproblem: Subproblem,
): { rows: Row[]; convex: ConvexConstraint | null } {
  const { terms, columns } = subproblem;
  const { funds, borrowing, growth } = terms;
  const owed = mostOwed(terms, period);
  if (owed === Infinity) return { rows: [], convex: null };
  const isListed = funds.length <= MOST_FUNDS_LISTED;
  const sets = Array.from({ length: isListed ? 2 ** funds.length : 1 }, (_, bits) =>
    funds.map((_, k) => !((bits >> k) & 1)),
  );
  const rows = sets.flatMap((isUsedUp) => limitRows(rowUsingUp(model, period, isUsedUp), columns));
  if (!borrowing && isListed && (funds.length === 0 || growth.left === 0)) return { rows, convex: null };
  return { rows, convex: moneyLeft(subproblem, period, owed) };
}

/** That a period's balance is no further below 0 than `owed`. Rounding is forgiven as it is under the terms `stated`. */
export function moneyLeft(
  subproblem: Subproblem,
  period: number,
  owed: number,
  stated = subproblem.terms,
): ConvexConstraint & { cutWith(prices: Prices): LinearFunction } {
  const { terms, columns } = subproblem;
  const size = sizeIn(stated, period);
  const forgiven = Float64Array.from(columns, ({ project, delay }) => 2 * LIMIT_TOLERANCE * size(project, delay));
  const allowed = owed + 2 * LIMIT_TOLERANCE * moneySize(stated, period);
  function cutWith(prices: Prices): LinearFunction {
    const { constant, figures } = subproblem.cutAt(prices);
    addScaled(figures, 1, forgiven);
    return { constant: constant + allowed, figures, label: describeShortage(stated, period, prices) };
  }
  return {
    label: `Money left in ${terms.outlays[period].label}`,
    input: stated.borrowing ? "BorrowingRate" : "Funds",
    cutKind: "funding",
    cost: subproblem.cost / terms.budgets.length,
    interchangeable: subproblem.interchangeable,
    slack: (y) => subproblem.at(y).balances[period] + allowed + dot(forgiven, y),
    cutAt(y) {
      const { balances, drawing } = subproblem.at(y);
      return cutWith(pricesAt(terms, pricesOfBalance(terms, period, balances), drawing));
    },
    cutWith,
  };
}

function periodIn({ outlays }: FinancingTerms, period: number): string {
  const { label } = outlays[period];
  return /^\d{1,3}$/.test(label) ? `period ${label}` : label;
}

function describeShortage(terms: FinancingTerms, period: number, prices: Prices): string {
  const empty = terms.funds.filter((_, fund) => prices.funds[fund].some(Boolean)).map(({ label }) => label);
  const sources = [
    ...(terms.budgets.some(Boolean) || empty.length === 0 ? ["the budget"] : []),
    ...empty,
    ...(mostOwed(terms, period) > 0 ? ["loans"] : []),
  ];
  const first = prices.budgets.findIndex(Boolean);
  const when =
    first < period ? `from ${periodIn(terms, first)} to ${periodIn(terms, period)}` : `in ${periodIn(terms, period)}`;
  const after = empty.length < terms.funds.length ? ", once the other funds have paid all that they may" : "";
  return `Money left ${when} in ${new Intl.ListFormat("en-GB").format(sources)}${after}`;
}

/** Minus what the debt takes off the value. It is concave, and this cut touches it at y. */
export function interestCut(subproblem: Subproblem, y: Float64Array): LinearFunction {
  const { terms } = subproblem;
  const { balances, drawing } = subproblem.at(y);
  const prices = terms.budgets.map(() => 0);
  balances.forEach((left, period) => {
    const charge = left < 0 ? (terms.borrowing?.charges[period] ?? 0) : 0;
    if (charge > 0) pricesOfBalance(terms, period, balances).forEach((price, t) => (prices[t] += charge * price));
  });
  return subproblem.cutAt(pricesAt(terms, prices, drawing));
}

export function lessInterest({ label, curve, ...rest }: Valuation, subproblem: Subproblem): Valuation {
  const withInterest: Curve = {
    input: "BorrowingRate",
    cost: subproblem.cost + (curve?.cost ?? 0),
    interchangeable: (i, j) => subproblem.interchangeable(i, j) && (curve?.interchangeable(i, j) ?? true),
    evaluate(y, gradient) {
      const value = curve?.evaluate(y, gradient) ?? 0;
      if (!gradient) return value - subproblem.at(y).charge;
      // With the cut for its value too, a tangent is that cut, and so holds whatever the flow's rounding.
      const { constant, figures } = interestCut(subproblem, y);
      addScaled(gradient, 1, figures);
      return value + constant + dot(figures, y);
    },
  };
  return { ...rest, label: `${label}, after interest on what is borrowed`, curve: withInterest };
}
