import { expectedUtility } from "../../src/model/expectedUtility";
import { downsideOf } from "../../src/model/risk/downside";
import { leastCharge } from "./payingProgram";
import { range } from "./random";

// The meaning of a model, written again from the manual and sharing no code with the solver. Only the cubic's
// expectation and the distribution of three-point estimates come from src/model, whose own tests check them.

/** From tables: the normal score of each confidence, and the mean shortfall of each worst share, in deviations. */
const SCORES = { 0.5: 0, 0.8: 0.8416212335729143, 0.95: 1.6448536269514722 };
const SHORTFALLS = { 0.1: 1.7549833193248683, 0.25: 1.271106290736428, 0.5: 0.7978845608028654, 1: 0 };
/** Test data is in tenths, so anything this close is equal in decimals. */
const ROUNDING = 1e-10;

const sum = (values, term) => values.reduce((total, value, k) => total + term(value, k), 0);
const allowance = (limit, amounts) => 1e-12 * Math.max(Math.abs(limit), sum(amounts, Math.abs));

/** Every feasible portfolio with its value, best first. */
export function independentRanking(model) {
  const { portfolios, isFeasible, value } = judge(model);
  return portfolios()
    .filter(isFeasible)
    .map((portfolio) => ({ portfolio, value: value(portfolio) }))
    .sort((a, b) => b.value - a.value);
}

/** The first of a ranking's portfolios for each set of projects. */
export function bestForEachChoice(ranking) {
  const seen = new Set();
  return ranking.filter(({ portfolio }) => {
    const key = portfolio.map((start) => Math.sign(start)).join("");
    return !seen.has(key) && seen.add(key);
  });
}

export function judge(model) {
  const limits = limitJudge(model);
  const values = valueJudge(model);
  const obeys = (rule, portfolio) => obeysIn(model, rule, portfolio);
  const keepsFloor = (portfolio) => !model.floor || values.downside(portfolio) >= model.floor.least - ROUNDING;
  const isFeasible = (portfolio) =>
    model.rules.every((rule) => obeys(rule, portfolio)) &&
    model.resources.every((resource) => limits.keepsResource(resource, portfolio)) &&
    model.budgets.every(({ isTotal }, t) => (model.financing && !isTotal) || limits.keepsBudget(t, portfolio)) &&
    (!model.financing || leastCharge(model, portfolio, [...model.budgets.keys()]) !== null) &&
    keepsFloor(portfolio);
  return { ...limits, ...values, obeys, keepsFloor, isFeasible };
}

function spendingOf(model) {
  return model.outlays ?? model.budgets.filter(({ isTotal }) => !isTotal);
}

/** The periods, from 0, in which a project spends if its entry in the portfolio is this. */
function periodsOf(model, i, entry) {
  const typed = range(spendingOf(model).length).filter((t) => spendingOf(model)[t].use[i] !== 0);
  return (typed.length > 0 ? typed : [0]).map((t) => t + entry - 1);
}

function obeysIn(model, { kind, count, projects }, portfolio) {
  const when = (pick) => projects.map((i) => (portfolio[i] ? pick(...periodsOf(model, i, portfolio[i])) : Infinity));
  const [starts, ends] = [when(Math.min), when(Math.max)];
  const chosen = starts.filter(Number.isFinite).length;
  const turns = model.delays ? starts : projects.map((i) => (portfolio[i] ? 0 : Infinity));
  if (kind === "requires") return turns[0] >= Math.max(...turns);
  if (kind === "requires any") return turns[0] >= Math.min(...turns.slice(1));
  if (kind === "after") return starts[0] === Infinity || starts[0] > Math.max(...ends.slice(1));
  if (kind === "starts from") return starts[0] >= count;
  if (kind === "starts by") return chosen === 0 || starts[0] <= count;
  if (kind === "together") return chosen % projects.length === 0;
  const least = { include: projects.length, "at least": count, exactly: count }[kind] ?? 0;
  const most = { exclude: 0, exclusive: 1, "at most": count, exactly: count }[kind] ?? Infinity;
  return least <= chosen && chosen <= most;
}

function limitJudge(model) {
  const { budgets, carryOver, overruns, delays } = model;
  const all = range(model.projects.length);
  const outlays = spendingOf(model);
  const spent = (i) => model.spent?.[i] ?? 0;
  const outlay = (i, start, t) => (start > 0 ? (outlays[t + 1 - start]?.use[i] ?? 0) : t === 0 ? spent(i) : 0);
  const startsOf = (i) =>
    range((spent(i) > 0 ? 0 : (delays?.most[i] ?? 0)) + 2).filter(
      (start) =>
        start < 2 || (start <= outlays.length && outlays.slice(outlays.length + 1 - start).every(({ use }) => !use[i])),
    );

  function portfolios() {
    const lists = all.reduce((so, i) => so.flatMap((list) => startsOf(i).map((start) => [...list, start])), [[]]);
    return lists.map((list) => Uint8Array.from(list));
  }

  function keepsBudget(index, portfolio, atConfidence = true) {
    if (model.financing && !budgets[index].isTotal) return leastCharge(model, portfolio, [index]) !== null;
    let costs = all.map((i) => (portfolio[i] ? budgets[index].use[i] : spent(i)));
    let gone = 1;
    let money = budgets[index].limit;
    let forgiven = allowance(money, costs);
    if (!budgets[index].isTotal) {
      const periods = carryOver === undefined ? [index] : range(index + 1);
      const grown = (t) => (1 + (carryOver ?? 0)) ** (index - t);
      costs = all.map((i) => sum(periods, (t) => grown(t) * outlay(i, portfolio[i], t)));
      gone = periods.includes(0) ? grown(0) : 0;
      money = sum(periods, (t) => grown(t) * budgets[t].limit);
      forgiven = allowance(
        sum(periods, (t) => grown(t) * Math.abs(budgets[t].limit)),
        periods.flatMap((t) => all.map((i) => grown(t) * outlay(i, portfolio[i], t))),
      );
    }
    const planned = sum(costs, (cost) => cost);
    if (!overruns || !atConfidence) return planned <= money + forgiven;
    const deviations = costs.map((cost, i) => (cost - gone * spent(i)) * overruns.spreads[i]);
    const variance = sum(deviations, (a, i) => sum(deviations, (b, j) => a * b * (i === j ? 1 : overruns.correlation)));
    return planned + SCORES[overruns.confidence] * Math.sqrt(Math.max(variance, 0)) <= money + forgiven;
  }

  function countedOf(i, entry, { of, from, to }) {
    const counts = (t) => from <= t && t <= to;
    if (of === "starts") return Number(counts(periodsOf(model, i, entry)[0]));
    const periods = of === "outlays" ? outlays : model.measures[of].periods;
    return sum(periods, ({ use }, t) => (counts(t + entry - 1) ? use[i] : 0));
  }

  function changes(portfolio) {
    const { isApproved, starts } = model.approved;
    const isMoved = (i) => starts && periodsOf(model, i, portfolio[i])[0] !== starts[i];
    return all.filter((i) => (isApproved[i] ? !portfolio[i] || isMoved(i) : portfolio[i])).length;
  }

  function keepsResource({ use, limit, direction, span, isOnChanges }, portfolio) {
    if (isOnChanges) return changes(portfolio) <= limit;
    const ifDropped = (i) => (span?.of === "outlays" && span.from === 0 ? spent(i) : 0);
    const amounts = all.map(
      (i) => use[i] * (portfolio[i] ? (span ? countedOf(i, portfolio[i], span) : 1) : ifDropped(i)),
    );
    const [used, forgiven] = [sum(amounts, (amount) => amount), allowance(limit, amounts)];
    return (direction === ">=" || used <= limit + forgiven) && (!direction || used >= limit - forgiven);
  }
  return { portfolios, keepsBudget, keepsResource, changes };
}

function valueJudge(model) {
  const { npv, riskTolerance: R, delays, terms, floor } = model;
  if (model.returns || npv?.kind === "estimates")
    return {
      value: (portfolio) => expectedUtility(model, portfolio),
      downside: (portfolio) => downsideOf(model, portfolio),
    };
  const n = model.projects.length;
  const stakes = (portfolio) =>
    Array.from(portfolio, (start) => (start ? 1 / (1 + (delays?.rate ?? 0)) ** (start - 1) : 0));
  const extras = (portfolio) =>
    sum(terms, ({ projects, value }) => (projects.every((i) => portfolio[i]) ? value : 0)) -
    sum(delays?.costs ?? [], (cost, i) => cost * Math.max(portfolio[i] - 1, 0)) +
    (model.objectiveCell?.constant ?? 0) -
    sum(model.spent ?? [], (amount, i) => (portfolio[i] ? 0 : amount)) -
    (model.financing?.borrowing ? leastCharge(model, portfolio, []) : 0);

  if (npv?.kind === "scenarios") {
    const outcomes = (portfolio) => {
      const [held, extra] = [stakes(portfolio), extras(portfolio)];
      return Array.from(npv.probabilities, (chance, s) => ({
        chance,
        total: extra + sum(held, (stake, i) => stake * npv.outcomes[s * n + i]),
      }));
    };
    return {
      value(portfolio) {
        const list = outcomes(portfolio);
        const mean = sum(list, ({ chance, total }) => chance * total);
        return R ? mean - R * Math.log(sum(list, ({ chance, total }) => chance * Math.exp((mean - total) / R))) : mean;
      },
      // Rockafellar and Uryasev's form needs no sorting: its maximum lies at one of the outcomes.
      downside(portfolio) {
        const list = outcomes(portfolio);
        const below = (edge) => sum(list, ({ chance, total }) => chance * Math.max(edge - total, 0));
        return Math.max(...list.map(({ total }) => total - below(total) / floor.share));
      },
    };
  }
  const mean = (portfolio) =>
    extras(portfolio) + sum(stakes(portfolio), (stake, i) => stake * ((npv?.values ?? npv?.means)?.[i] ?? 0));
  const variance = (portfolio) => {
    const held = npv?.covariance ? stakes(portfolio) : [];
    return Math.max(
      sum(held, (a, i) => sum(held, (b, j) => a * b * npv.covariance[i * n + j])),
      0,
    );
  };
  return {
    value: (portfolio) => mean(portfolio) - (R ? variance(portfolio) / (2 * R) : 0),
    downside: (portfolio) => mean(portfolio) - SHORTFALLS[floor.share] * Math.sqrt(variance(portfolio)),
  };
}
