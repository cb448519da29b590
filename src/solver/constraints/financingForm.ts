// With each period's debt d_t as a variable, interest is linear: −Σ charge_t·d_t. What is left is a model without loans,
// in which period t's budget is B_t + d_t − (1 + rate)·d_(t−1).

import { moneySize } from "../../model/financing/balances";
import { pricesOfBalance } from "../../model/financing/prices";
import { financingTerms, mostOwed } from "../../model/financing/terms";
import type { FinancingTerms } from "../../model/financing/terms";
import type { Model } from "../../model/model";
import { columnsOf } from "../formulation/columns";
import type { Extension } from "../formulation/formulation";
import type { ConvexConstraint } from "../formulation/kinds";
import { largestMagnitude, totalMagnitude } from "../linearAlgebra";
import { Subproblem, moneyLeft } from "./financing";
import { FundLoads } from "./fundLoads";

/** Far more than the share of rounding that the model forgives. */
const MARGIN = 1e-9;

/** Each variable is a debt, as a share of the most that it can be. A total is a period's budget with all its funds. */
export function financingForm(
  model: Model,
  convexConstraints: ConvexConstraint[],
): Omit<Extension, "objective" | "replaced"> {
  const [terms, columns] = [financingTerms(model), columnsOf(model)];
  const { left, short } = terms.growth;
  const withLoans = new Subproblem(terms, columns);
  const without = new Subproblem({ ...terms, borrowing: undefined, growth: { left, short: left } }, columns);
  const most = largestDebts(terms);
  const funding = terms.budgets.map((_, period) => {
    const prices = pricesOfBalance(without.terms, period);
    const constraint = moneyLeft(without, period, 0, terms);
    return {
      constraint,
      total: constraint.cutWith({ budgets: prices, funds: terms.funds.map(() => prices) }),
      figures: most.map((debt, t) => debt * (prices[t] - short * prices[t + 1])),
    };
  });
  const others = convexConstraints.filter(({ cutKind }) => cutKind !== "funding");
  return {
    values: most.map((debt, t) => -debt * (terms.borrowing?.charges[t] ?? 0)),
    constraints: [...funding, ...others.map((constraint) => ({ constraint, figures: most.map(() => 0) }))],
    totals: funding.map(({ total }) => total),
    waste: () => (terms.funds.length > 0 ? new FundLoads(terms, columns) : null),
    levelsAt(y) {
      if (most.length === 0) return most;
      const { balances } = withLoans.at(y);
      return most.map((debt, t) => (balances[t] < 0 ? Math.min(-balances[t] / debt, 1) : 0));
    },
  };
}

/** For each period but the last: no more than the limit, nor than all that could come in later could repay. */
function largestDebts(terms: FinancingTerms): Float64Array {
  const { budgets, outlays, reinvested, growth } = terms;
  const most = new Float64Array(terms.borrowing ? budgets.length - 1 : 0);
  // A project may start at any time, so its largest inflow could fall in any period.
  const inflowOf = (project: number) =>
    largestMagnitude(outlays.map(({ use }, t) => Math.max(-use[project], 0) + (reinvested?.[t][project] ?? 0)));
  const inflows = totalMagnitude(terms.poolOf.map((_, project) => inflowOf(project)));
  for (let t = most.length - 1; t >= 0; t--) {
    const repayable = Math.max(budgets[t + 1], 0) + inflows + (most[t + 1] ?? 0);
    const forgiven = MARGIN * (repayable + moneySize(terms, t + 1));
    most[t] = Math.min(mostOwed(terms, t), (repayable + forgiven) / growth.short);
  }
  return most;
}
