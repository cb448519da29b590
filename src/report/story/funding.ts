import { checkedStatement } from "../../model/financing/statement";
import type { Account, Payment } from "../../model/financing/statement";
import { sourceOf } from "../../model/limits";
import { outlaysOf } from "../../model/model";
import type { Limit, Model, Portfolio } from "../../model/model";
import { periodName } from "../../sheet/periods";
import { listOf } from "../../sheet/phrases";
import { groupBy, sumOf } from "../../sheet/sequence";
import { valueName } from "./voice";
import type { Voice } from "./voice";

/** A sentence names this many periods at most, and otherwise counts them. */
const MOST_PERIODS_NAMED = 3;

/** A fund, or the budget, over the whole plan. */
export interface Payer {
  label: string;
  /** Null for the budget. */
  fund: number | null;
  accounts: Account[];
  paid: number;
  /** What lapses, or with carry-over what is left after the last period. */
  unspent: number;
  /** The periods in which it pays and has nothing left. */
  usedUpIn: number[];
}

/** The checked statement of sources and uses, arranged to be shown. */
export interface Funding {
  /** The funds, and then the budget if there is one. */
  payers: Payer[];
  budget: Account[];
  payments: Payment[];
  charge: number;
}

/** False where the funds are all the money there is, so that the periods' budgets are zeros that nobody typed. */
export function hasBudget(model: Model): boolean {
  const { funds = [], borrowing, reinvested } = model.financing ?? {};
  if (funds.length === 0 || borrowing || reinvested) return true;
  return model.budgets.some(
    ({ fund, isTotal, limit, address, use }) =>
      fund === undefined && !isTotal && (limit !== 0 || address !== undefined || use.some((outlay) => outlay < 0)),
  );
}

/** Tells those zeros from the limits that are worth showing. */
export function isShownIn(model: Model): (limit: Limit) => boolean {
  const showsAll = hasBudget(model);
  return (limit) => showsAll || sourceOf(model, limit) !== "budget";
}

export function periodNames(model: Model): string[] {
  return outlaysOf(model).map(({ label }) => periodName(label));
}

/** "funds for 2027": what a portfolio must keep within where there is no budget. */
export function fundsName(model: Model, period: number): string {
  const names = periodNames(model);
  return names.length > 1 ? `funds for ${names[period]}` : "funds";
}

export function fundingOf(model: Model, portfolio: Portfolio): Funding {
  const { payments, budget, funds, charge } = checkedStatement(model, portfolio);
  const payer = (fund: number | null, accounts: Account[]): Payer => ({
    label: payerName(model, fund),
    fund,
    accounts,
    paid: sumOf(accounts.map(({ paid }) => paid)),
    unspent: sumOf(accounts.slice(model.carryOver === undefined ? 0 : -1).map(({ left }) => left)),
    usedUpIn: [...accounts.keys()].filter((t) => accounts[t].left === 0 && accounts[t].paid > 0),
  });
  const payers = [
    ...funds.map((accounts, k) => payer(k, accounts)),
    ...(hasBudget(model) ? [payer(null, budget)] : []),
  ];
  return { payers, budget, payments, charge };
}

export function payerName({ financing }: Model, fund: number | null): string {
  return fund === null || !financing ? "Budget" : financing.funds[fund].label;
}

/** "2027 and 2029", "every period" or "4 of 6 periods". Null where it is never used up, or there is only one period. */
export function whenUsedUp(model: Model, { usedUpIn }: Payer): string | null {
  const names = periodNames(model);
  if (usedUpIn.length === 0 || names.length === 1) return null;
  if (usedUpIn.length === names.length) return "every period";
  return usedUpIn.length > MOST_PERIODS_NAMED
    ? `${usedUpIn.length} of ${names.length} periods`
    : listOf(usedUpIn.map((t) => names[t]));
}

/** Null where the model allows no borrowing. */
export function describeDebt({ model, cost, worth }: Voice, { budget, charge }: Funding): string | null {
  const { borrowing } = model.financing ?? {};
  if (!borrowing) return null;
  const debts = budget.map(({ debt }) => debt);
  const most = Math.max(...debts);
  if (most === 0) return "Nothing is borrowed.";
  const names = periodNames(model);
  const limit = borrowing.limit === null ? "" : `, against a limit of ${cost(borrowing.limit)}`;
  const interest = cost(sumOf(budget.map(({ interest }) => interest)));
  const charged = charge > 0 ? `, which takes ${worth(charge)} off the ${valueName(model)}` : "";
  return (
    `The most owed is ${cost(most)}, at the end of ${names[debts.indexOf(most)]}${limit}. ` +
    `All is repaid in ${names[debts.findLastIndex(Boolean) + 1]}. Interest comes to ${interest}${charged}.`
  );
}

/** What each source pays in all, and the interest, for setting portfolios side by side. None without financing. */
export function fundingTotals(model: Model, portfolio: Portfolio): [label: string, amount: number][] {
  if (!model.financing) return [];
  const { payers, budget } = fundingOf(model, portfolio);
  const paid = model.financing.funds.map(({ label }, k): [string, number] => [`Paid by ${label}`, payers[k].paid]);
  if (!model.financing.borrowing) return paid;
  const mostOwed = Math.max(...budget.map(({ debt }) => debt));
  return [...paid, ["Most owed", mostOwed], ["Interest", sumOf(budget.map(({ interest }) => interest))]];
}

/** One payer's part of one project's outlays. */
export interface Contribution {
  project: number;
  fund: number | null;
  /** By period, and null where it pays nothing. */
  amounts: (number | null)[];
  total: number;
}

/** By project, with the funds in their order and the budget last. */
export function contributionsOf({ payments, budget, payers }: Funding): Contribution[] {
  return [...groupBy(payments, ({ project, fund }) => `${project} ${fund}`).values()]
    .map((parts) => ({
      project: parts[0].project,
      fund: parts[0].fund,
      amounts: budget.map((_, t) => parts.find(({ period }) => period === t)?.amount ?? null),
      total: sumOf(parts.map(({ amount }) => amount)),
    }))
    .sort((a, b) => a.project - b.project || (a.fund ?? payers.length) - (b.fund ?? payers.length));
}

/** Each project that a fund pays towards, with a phrase for each payer: "Grant: £175 in 2027, £80 in 2028". */
export function describeContributions(
  { model, cost }: Voice,
  funding: Funding,
): { project: number; parts: string[] }[] {
  const names = periodNames(model);
  const describe = ({ fund, amounts }: Contribution) => {
    const parts = amounts.flatMap((amount, t) =>
      amount === null ? [] : cost(amount) + (names.length > 1 ? ` in ${names[t]}` : ""),
    );
    return `${payerName(model, fund)}: ${parts.join(", ")}`;
  };
  return [...groupBy(contributionsOf(funding), ({ project }) => project)].flatMap(([project, parts]) =>
    parts.some(({ fund }) => fund !== null) ? { project, parts: parts.map(describe) } : [],
  );
}

/** Follows `describeContributions`, where that leaves a project out. */
export function describeRest({ payments }: Funding): string | null {
  const helped = new Set(payments.flatMap(({ project, fund }) => (fund === null ? [] : project)));
  if (payments.every(({ project }) => helped.has(project))) return null;
  return helped.size > 0 ? "The budget pays for the other projects." : "The budget pays for every project.";
}
