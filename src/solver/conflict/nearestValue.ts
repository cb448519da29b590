import { balancesOf } from "../../model/financing/balances";
import { financingTerms } from "../../model/financing/terms";
import { limitStatuses, totalWithin } from "../../model/limitStatus";
import { amountsWithin, atShare, isFinanced, limitRow, limitsOf } from "../../model/limits";
import type { Limit, Model, Portfolio, Rule } from "../../model/model";
import { rowStanding } from "../../model/row";
import { threshold } from "../../model/threshold";
import { columnsOf } from "../formulation/columns";
import { assemble, requirementsOf } from "../formulation/formulate";
import type { Requirement, Source } from "../formulation/formulate";
import { Objective } from "../formulation/objective";
import { totalMagnitude } from "../linearAlgebra";
import { brokenBy } from "./meeting";
import type { Optimiser } from "./meeting";

/** Where a value is found by trying ever nearer ones, it is right to this share of its size. */
const PRECISION = 1e-9;

/** One way to ease a limit or a count: by raising its value, or by lowering it. */
interface Easing {
  sign: 1 | -1;
  /** The model to search first, and which of its requirements no longer count. */
  start: Model;
  isLifted: (source: Source) => boolean;
  /** The search makes sign × the sum of these as small as it can. */
  amountIn: (model: Model) => (project: number, delay: number) => number;
  /** The value that a portfolio needs. A share of no spending, or of a net inflow, has none. */
  needs: (portfolio: Portfolio) => number | null;
  /** The model with another value. Only where that sum does not settle what is needed. */
  at?: (value: number) => Model;
}

interface Nearest {
  value: number;
  proved: boolean;
}

/**
 * The nearest value of one budget, limit or count at which these requirements can all hold. It is null if no value
 * will do, and undefined if time ran out before any was found.
 */
export function nearestValue(
  model: Model,
  source: Source,
  among: Requirement[],
  optimise: Optimiser,
): Nearest | null | undefined {
  const sources = among.map((item) => item.source);
  const found = easingsOf(model, source, sources).map((easing) => nearestBy(easing, sources, optimise));
  const typed = source.list === "rules" ? model.rules[source.index].count : limitsOf(model)[source.index].limit;
  const distance = ({ value }: Nearest) => Math.abs(value - (typed ?? 0));
  const nearest = found.flatMap((one) => one ?? []).sort((a, b) => distance(a) - distance(b));
  if (nearest.length === 0) return found.includes(undefined) ? undefined : null;
  return { value: nearest[0].value, proved: found.every((one) => one === null || one?.proved) };
}

function nearestBy(easing: Easing, sources: Source[], optimise: Optimiser): Nearest | null | undefined {
  const { sign, start, isLifted, amountIn, needs, at } = easing;
  const wanted = new Set(sources.map(keyOf));
  let value: number | null = null;
  for (let model = start; ;) {
    const counts = ({ source }: Requirement) => wanted.has(keyOf(source)) && !(model === start && isLifted(source));
    const items = requirementsOf(model).filter(counts);
    const amount = amountIn(model);
    const gains = Float64Array.from(columnsOf(model), ({ project, delay }) => 0 - sign * amount(project, delay));
    const gainOf = (portfolio: Portfolio) =>
      portfolio.reduce((sum, begins, i) => (begins ? sum - sign * amount(i, begins - 1) : sum), 0);
    const { best, proved } = optimise(
      assemble(model, Objective.linear(gains), items, (portfolio) =>
        brokenBy(model, items, portfolio).length === 0 ? gainOf(portfolio) : null,
      ),
    );
    if (!best) return value === null ? (proved ? null : undefined) : { value, proved };
    const needed = needs(best.portfolio);
    if (needed === null || (value !== null && !(sign * needed < sign * value)))
      return value === null ? undefined : { value, proved: false };
    value = needed;
    if (!proved || !at) return { value, proved };
    model = at(value - sign * PRECISION * (Math.abs(value) || 1));
  }
}

function easingsOf(model: Model, { list, index }: Source, sources: Source[]): Easing[] {
  if (list !== "limits") return list === "rules" ? ofRule(model, index) : [];
  if (isFinanced(model, limitsOf(model)[index])) return [ofFinancedBudget(model, index, sources)];
  return index < model.budgets.length ? [ofBudget(model, index, sources)] : ofResource(model, index);
}

/** With carry-over, more money in one period also eases every later one, with interest. */
function ofBudget(model: Model, index: number, sources: Source[]): Easing {
  const { budgets, carryOver, overruns } = model;
  const carries = carryOver !== undefined && !budgets[index].isTotal;
  const isLifted = ({ list, index: t }: Source) =>
    list === "limits" && (t === index || (carries && t > index && t < budgets.length && !budgets[t].isTotal));
  const shortfall = (t: number, portfolio: Portfolio) => {
    const row = limitRow(model, budgets[t]);
    const { total, contingency } = rowStanding(row, portfolio);
    return (total + contingency - row.bound) / (1 + (carryOver ?? 0)) ** (t - index);
  };
  const lifted = sources.filter(isLifted);
  const at = (limit: number) => ({ ...model, budgets: replaced(budgets, index, { limit }) });
  return {
    sign: 1,
    start: model,
    isLifted,
    amountIn: () => limitRow(model, budgets[index]).amount,
    needs: (portfolio) => budgets[index].limit + Math.max(...lifted.map(({ index: t }) => shortfall(t, portfolio))),
    at: overruns || lifted.length > 1 ? at : undefined,
  };
}

/** No sum says what such a budget needs, so it starts ample, and each portfolio's need is found by halving. */
function ofFinancedBudget(model: Model, index: number, sources: Source[]): Easing {
  const { budgets, outlays, growth } = financingTerms(model);
  const at = (limit: number) => ({ ...model, budgets: replaced(model.budgets, index, { limit }) });
  const sizes = outlays.reduce(
    (sum, { use }) => sum + totalMagnitude(use),
    totalMagnitude(budgets) + totalMagnitude(model.spent ?? []),
  );
  const ample = budgets[index] + sizes * Math.max(growth.short, growth.left && 1 / growth.left, 1) ** budgets.length;
  const periods = sources.flatMap(({ list, index: t }) => (list === "limits" && t < budgets.length ? t : []));
  const isEnough = (portfolio: Portfolio, limit: number) => {
    const { holds } = balancesOf(at(limit), portfolio);
    return periods.every((t) => holds[t]);
  };
  return {
    sign: 1,
    start: at(ample),
    isLifted: () => false,
    amountIn: () => amountsWithin(model, { of: "outlays", from: growth.short > 0 ? 0 : index, to: index }),
    needs(portfolio) {
      const { above } = threshold(budgets[index], ample, (limit) => isEnough(portfolio, limit));
      // The rounding that the model forgives would otherwise show in the last digits.
      const tidy = Number(above.toPrecision(10));
      return isEnough(portfolio, tidy) ? tidy : above;
    },
    at,
  };
}

function ofResource(model: Model, index: number): Easing[] {
  const limit = limitsOf(model)[index];
  const { group, direction, span } = limit;
  const changed = (change: Partial<Limit>) => ({
    ...model,
    resources: replaced(model.resources, index - model.budgets.length, change),
  });
  const at = group?.measure === "share" ? (bound: number) => changed(atShare(limit, bound)) : undefined;
  return signsOf(direction ?? "<=").map((sign) => ({
    sign,
    // An exact target is approached from each side in turn.
    start: direction === "=" ? changed({ direction: sign > 0 ? ">=" : undefined }) : model,
    isLifted: (source) => direction !== "=" && source.list === "limits" && source.index === index,
    amountIn: (current) => limitRow(current, limitsOf(current)[index]).amount,
    needs: (portfolio) =>
      at && span && totalWithin(model, span, portfolio) <= 0 ? null : limitStatuses(model, portfolio)[index].spend,
    at,
  }));
}

function ofRule(model: Model, index: number): Easing[] {
  const { kind, projects } = model.rules[index];
  const directions: Partial<Record<Rule["kind"], Direction>> = { "at most": "<=", "at least": ">=", exactly: "=" };
  const direction = directions[kind];
  const members = new Set(projects);
  const oneSided = (sign: number) => replaced(model.rules, index, { kind: sign > 0 ? "at least" : "at most" });
  return (direction ? signsOf(direction) : []).map((sign) => ({
    sign,
    start: direction === "=" ? { ...model, rules: oneSided(sign) } : model,
    isLifted: (source) => direction !== "=" && source.list === "rules" && source.index === index,
    amountIn: () => (project) => Number(members.has(project)),
    needs: (portfolio) => projects.filter((i) => portfolio[i]).length,
  }));
}

type Direction = "<=" | ">=" | "=";

function signsOf(direction: Direction): (1 | -1)[] {
  return direction === "=" ? [1, -1] : direction === "<=" ? [1] : [-1];
}

function replaced<Item>(items: Item[], index: number, change: Partial<Item>): Item[] {
  return items.map((item, k) => (k === index ? { ...item, ...change } : item));
}

function keyOf({ list, index }: Source): string {
  return `${list} ${index}`;
}
