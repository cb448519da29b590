import type { Model, Portfolio } from "../model";
import { LIMIT_TOLERANCE } from "../row";
import { balance, holdingsOf, moneySize } from "./balances";
import { financingTerms, mostOwed } from "./terms";
import type { FinancingTerms } from "./terms";

/** One source's part of one project's outlay in one period. A sale is a negative payment by the budget. */
export interface Payment {
  project: number;
  period: number;
  /** Null for the period's budget. */
  fund: number | null;
  amount: number;
}

/** One source of money in one period: carriedIn + added + reinvested − repaid − interest − paid = left − debt. */
export interface Account {
  /** With its interest. */
  carriedIn: number;
  added: number;
  reinvested: number;
  /** What was owed at the end of the period before, and the interest on that. */
  repaid: number;
  interest: number;
  paid: number;
  left: number;
  debt: number;
}

/** Sources and uses. */
export interface Statement {
  /** By project, then period. Funds come before the budget. */
  payments: Payment[];
  /** By period, and by fund and then period. */
  budget: Account[];
  funds: Account[][];
  /** What the debt takes off the value. */
  charge: number;
}

/** Who pays what. For a portfolio that cannot be paid for, what is short stands as debt, or as less than nothing left. */
export function statementOf(model: Model, portfolio: Portfolio): Statement {
  const terms = financingTerms(model);
  const { outlays, pools, poolOf } = terms;
  const alone = poolOf.map((pool) => pools[pool]);
  const { drawing, reinvested, tolerances, charge } = balance(terms, holdingsOf(portfolio), [...alone.keys()], alone);
  const payments = [...portfolio.keys()].flatMap((project) =>
    outlays.flatMap((_, period) => {
      const outlay = outlayIn(terms, portfolio, project, period);
      if (outlay === 0) return [];
      const parts = terms.funds.map((_, fund) => ({
        project,
        period,
        fund,
        amount: drawing.paidBy(fund, period, project),
      }));
      const rest = parts.reduce((left, { amount }) => left - amount, outlay);
      const isPart = ({ amount }: Payment) => Math.abs(amount) > LIMIT_TOLERANCE * Math.abs(outlay);
      return [...parts, { project, period, fund: null, amount: rest }].filter(isPart);
    }),
  );

  function accountsOf(fund: number | null, money: number[]): Account[] {
    const paid = money.map(() => 0);
    for (const payment of payments) if (payment.fund === fund) paid[payment.period] += payment.amount;
    const borrowing = fund === null ? terms.borrowing : undefined;
    let [left, debt] = [0, 0];
    return money.map((added, t) => {
      const flows = {
        carriedIn: left * terms.growth.left,
        added,
        reinvested: fund === null ? reinvested[t] : 0,
        repaid: debt,
        interest: debt * (borrowing?.rate ?? 0),
        paid: paid[t],
      };
      const sum = flows.carriedIn + added + flows.reinvested - flows.repaid - flows.interest - paid[t];
      const net = Math.abs(sum) > tolerances[t] ? sum : 0;
      [left, debt] = borrowing && net < 0 ? [0, -net] : [net, 0];
      return { ...flows, left, debt };
    });
  }
  const funds = terms.amounts.map((money, fund) => accountsOf(fund, money));
  return { payments, budget: accountsOf(null, terms.budgets), funds, charge };
}

function outlayIn({ outlays, spent }: FinancingTerms, portfolio: Portfolio, project: number, period: number): number {
  const toCome = portfolio[project] ? (outlays[period + 1 - portfolio[project]]?.use[project] ?? 0) : 0;
  return toCome + (period === 0 ? (spent?.[project] ?? 0) : 0);
}

/** The statement of a portfolio that can be paid for, checked against the user's own figures. It throws if it is unsound. */
export function checkedStatement(model: Model, portfolio: Portfolio): Statement {
  const statement = statementOf(model, portfolio);
  const fault = faultIn(model, portfolio, statement);
  if (fault) throw new Error(`The statement of sources and uses does not hold: ${fault}.`);
  return statement;
}

/** A statement may be out by this share of its figures, for rounding. */
const ROUNDING = 1e-9;

export function faultIn(model: Model, portfolio: Portfolio, { payments, budget, funds }: Statement): string | null {
  const terms = financingTerms(model);
  const outlayOf = (project: number, t: number) => outlayIn(terms, portfolio, project, t);
  const unpaid = terms.outlays.map((_, t) => Float64Array.from(portfolio, (_, project) => outlayOf(project, t)));
  for (const { project, period, fund, amount } of payments) {
    unpaid[period][project] -= amount;
    const outlay = outlayOf(project, period);
    const share = amount / outlay;
    const most = fund === null ? 1 : outlay > 0 ? terms.funds[fund].shares[project] : 0;
    if (!(share >= 0 && share <= most + ROUNDING))
      return `a source pays more of ${model.projects[project]} than it may`;
  }
  for (const [t, { label }] of terms.outlays.entries()) {
    const project = unpaid[t].findIndex((rest, i) => Math.abs(rest) > ROUNDING * Math.abs(outlayOf(i, t)));
    if (project >= 0) return `${model.projects[project]} is not paid for in ${label}`;
    const forgiven = ROUNDING * (moneySize(terms, t) + budget[t].reinvested + Math.abs(budget[t].paid));
    if ([budget, ...funds].some((accounts) => accounts[t].left < -forgiven)) return `a source is overdrawn in ${label}`;
    if (budget[t].debt > mostOwed(terms, t) + forgiven) return `too much is owed in ${label}`;
  }
  return null;
}
