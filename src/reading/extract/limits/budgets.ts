import type { Limit, Outlay } from "../../../model/model";
import { LIMITS } from "../../../sheet/limits";
import { periodLabelsOf, periodName } from "../../../sheet/periods";
import { sequence } from "../../../sheet/sequence";
import { BUDGET_INPUTS } from "../../inputs/inputs";
import type { InputName } from "../../inputs/inputs";
import { once } from "../context";
import type { Context } from "../context";
import { fundBudgets, fundTableOf, periodsOfFunds } from "../funding/fundTable";
import type { FundTable } from "../funding/fundTable";
import { BINARY_ROUNDING } from "../numbers";
import { doubtInput, given, namesOf, refuseInput } from "../phrasing";
import { periodLabels } from "../ranges/lists";
import { readNumber } from "../readDeclared";
import { Source } from "../source";
import { labelOfPeriod } from "../time/periodHeaders";
import type { Cap } from "./limitCells";
import { canMove, readSpending } from "./spending";
import type { Spending } from "./spending";

export interface Budgets {
  /** Spending in each budget period, whether or not the period has a cap. Empty if it has problems. */
  outlays: Outlay[];
  budgets: Limit[];
}

export function requireBudget(source: Source): void {
  // What is minimised is held up by targets and rules, and needs no budget.
  if (given(source, [...BUDGET_INPUTS, "Funds", "Minimise"]).length > 0) return;
  const blank = BUDGET_INPUTS.find((input) => source.names.has(input));
  source.require(blank ?? "Budgets", "every model needs a budget");
}

export const budgetsOf = once((context): Budgets => {
  const { source, projects, base } = context;
  const spending = readSpending(context);
  if (!base) requireBudget(source);
  const [each, typedTotal] = [readCap(source, "PeriodBudget"), readCap(source, "TotalBudget")];
  if (each && source.has("Budgets")) {
    refuseInput(
      source,
      "PeriodBudget",
      `caps each period, and so does ${namesOf(source, ["Budgets"])}. Keep only one of them.`,
    );
  }
  if (!spending) return { outlays: [], budgets: [] };
  if (spending.uses.length === 0 && (each ?? typedTotal ?? spending.caps))
    source.require("Outlays", "a budget needs it");

  const caps =
    spending.caps ?? (each ? sequence(horizon(context, spending)).map(() => each) : capsOfBase(context, spending));
  const funds = fundTableOf(context);
  const own = labelPeriods(context, spending, caps?.length ?? spending.uses.length);
  const labels = funds && !caps ? labelsWithFunds(context, funds, own, spending) : own;
  const outlays = labels.map((label, t) => ({ label, use: spending.uses[t] ?? new Float64Array(projects.count) }));
  const budgets: Limit[] = caps?.map((cap, t) => ({ ...outlays[t], ...cap })) ?? [];
  if (funds) {
    if (!caps) budgets.push(...outlays.map((outlay) => ({ ...outlay, limit: 0 })));
    budgets.push(...fundBudgets(context, funds, outlays));
    if (typedTotal && !caps) {
      const remedy =
        "Give it as a budget for each period if it is further money, or remove it if it adds up the funds.";
      refuseInput(
        source,
        "TotalBudget",
        `has no periods, and so cannot stand beside ${namesOf(source, ["Funds"])}. ${remedy}`,
      );
    }
  }
  const total = chooseTotal(source, typedTotal, spending);
  if (total) budgets.push({ label: "All periods", use: totalSpend(outlays, projects.count), ...total, isTotal: true });
  return { outlays, budgets };
});

/** Where funds are all the money, they say how far the budget periods reach, as budgets would. */
function labelsWithFunds(context: Context, funds: FundTable, labels: string[], { uses }: Spending): string[] {
  const { source } = context;
  const { places, areHeaded } = periodsOfFunds(context, funds, labels);
  const reach = Math.max(...places) + 1;
  const spentUntil = Math.max(
    uses.findLastIndex((use) => use.some(Boolean)),
    0,
  );
  if (areHeaded && reach <= spentUntil) {
    const remedy = "Give the funds' amounts for it, with zeros if they have none.";
    refuseInput(
      source,
      "Funds",
      `has nothing for ${periodName(labels[spentUntil])}, in which projects have costs. ${remedy}`,
    );
  }
  const count = Math.max(spentUntil + 1, canMove(source) ? reach : Math.min(reach, labels.length));
  const headed =
    !areHeaded && labels.every((label, t) => label === String(t + 1)) ? periodLabelsOf(funds.headers) : null;
  return sequence(Math.min(count, LIMITS.periods)).map((t) => headed?.at(t) ?? labelOfPeriod(labels, t));
}

/** What each project spends in all periods together. */
export function totalSpend(outlays: Outlay[], projectCount: number): Float64Array {
  return Float64Array.from({ length: projectCount }, (_, i) => outlays.reduce((sum, { use }) => sum + use[i], 0));
}

const AS_POSITIVE = { role: "positive", label: "No, it is the most to spend" };

function readCap(source: Source, input: InputName): Cap | null {
  let limit = readNumber(source, input);
  if (limit === null) return null;
  if (limit < 0 && doubtInput(source, input, "is negative. Must the projects bring in that much?", AS_POSITIVE))
    limit = -limit;
  return { limit, address: source.names.get(input)?.address ?? undefined };
}

/** With delays, one cap for every period reaches as far as `CapBud_Periods` does. */
function horizon({ source, periods }: Context, { uses }: Spending): number {
  return Math.max(uses.length, canMove(source) ? (periods.count ?? 0) : 0);
}

/** The limits of a Solver model stay, unless names replace them. */
function capsOfBase({ source, base }: Context, { uses }: Spending): Cap[] | null {
  if (!base) return null;
  if (base.budgets.length === uses.length) return base.budgets.map(({ limit, address }) => ({ limit, address }));
  if (base.budgets.length > 0)
    source.require("Budgets", "the outlays do not match the budgets of the model saved by Solver");
  return null;
}

function chooseTotal(source: Source, typed: Cap | null, { total, caps }: Spending): Cap | null {
  const sum = caps?.reduce((sofar, { limit }) => sofar + limit, 0) ?? NaN;
  // A cell that merely adds the budgets up is no cap of its own.
  if (!total || Math.abs(total.limit - sum) <= BINARY_ROUNDING * Math.abs(sum)) return typed;
  if (typed && typed.limit !== total.limit) {
    const other = `the total in ${namesOf(source, ["Budgets"])} is ${total.limit}`;
    refuseInput(source, "TotalBudget", `is ${typed.limit}, but ${other}. Make them agree, or keep only one.`);
  }
  return typed ?? (total.limit < sum || source.has("CarryOver") ? total : null);
}

/** `CapBud_Periods` labels the periods, or else the headers do. Beside a utility they are numbered as its periods are. */
function labelPeriods({ source, periods, base }: Context, { headers }: Spending, count: number): string[] {
  const numbered = periodLabels(periods.labels?.texts ?? [], count);
  if (periods.labels) return numbered.map(source.readable);
  const headed = headers.map(periodLabelsOf).find((labels) => labels?.length === count);
  if (headed && (!source.has("Utility") || headed.every((label) => source.readable(label) !== label)))
    return headed.map(source.readable);
  const isOwn = !source.has("Outlays") && !source.has("CashFlows");
  return isOwn && base?.budgets.length === count ? base.budgets.map(({ label }) => label) : numbered;
}
