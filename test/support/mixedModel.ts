import type { Model } from "../../src/model/model";
import { independentRanking, judge } from "./independent";
import { randomSource, range } from "./random";
import { randomModel } from "./randomModel";

/** What can be maximised: `terms` alone, the paper's cubic, or an NPV of each kind. */
export const VALUES = ["terms", "cubic", "sure", "normal", "estimates", "scenarios"];
const RULE_KINDS = [
  "at most",
  "at least",
  "exactly",
  "exclusive",
  "requires",
  "requires any",
  "after",
  "together",
  "include",
  "exclude",
];

/**
 * A small model with any mix of features. Whatever `options` leaves open is drawn from the seed: value (one of VALUES);
 * projects, rules, terms, resources and groupLimits (counts); and whether it has a tolerance, floor, overruns, delays,
 * delayCosts, windows, measures (by period), financing and replan (only if asked for), lateSpend (projects typed to start late), carryOver, total (a cap on all periods), constant, whole (whole-number values) and twins (identical projects).
 */
export function mixedModel(seed, options: Record<string, number | string | boolean> = {}): Model {
  const random = randomSource(seed + 77);
  const chances = {
    tolerance: 0.5,
    floor: 0.3,
    overruns: 0.3,
    delays: 0.5,
    carryOver: 0.3,
    total: 0.25,
    constant: 0.1,
    whole: 0.4,
    twins: 0.3,
    delayCosts: 0.3,
    windows: 0.25,
    measures: 0.25,
    lateSpend: 0.3,
  };
  const form = {
    ...Object.fromEntries(Object.entries(chances).map(([feature, chance]) => [feature, random.chance(chance)])),
    value: random.pick([...VALUES, "sure", "scenarios"]),
    rules: random.pick([0, 0, 1, 3]),
    terms: random.pick([0, 0, 2, 8]),
    resources: random.pick([0, 0, 1]),
    groupLimits: random.pick([0, 0, 1, 2]),
    ...options,
  };
  const n = form.projects ?? random.integer(1, (form.delays ? 6 : 9) - (form.financing ? 2 : 0));
  // Each project is a copy of its source. Now and then a copy differs in one list, to catch a false symmetry.
  const sources = range(n).map((i) => (form.twins ? random.integer(0, n >> 2) : i));
  const perProject = (draw) => {
    const drawn = range(n).map(draw);
    return sources.map((source, i) => drawn[form.twins && random.chance(0.03) ? i : source]);
  };
  const draw = { random, form, n, sources, perProject };
  const model = { projects: range(n).map((i) => `Project ${i + 1}`), ...valueParts(seed, draw), ...limitParts(draw) };
  if (form.delays && form.value !== "terms")
    model.delays = { most: perProject(() => random.integer(0, 2)), rate: random.pick([0, 0.08, 0.3, 1]) };
  if (model.delays && form.delayCosts) model.delays.costs = perProject(() => random.pick([0, 0.2, 1]));
  if (form.financing && model.budgets.some(({ isTotal }) => !isTotal)) addFinancing(model, draw);
  else if (form.overruns) {
    const spreads = Float64Array.from(perProject(() => random.pick([0, 0.1, 0.25, 0.6])));
    model.overruns = { spreads, correlation: random.pick([0, 0, 0.4, 1]), confidence: random.pick([0.5, 0.8, 0.95]) };
  }
  if (form.replan) addReplan(model, draw);
  // Few trials keep the enumeration quick.
  if (form.value === "estimates") model.trials = { count: 200, seed: 1 };
  if (form.floor && model.npv) model.floor = bindingFloor(model, random);
  return model;
}

function valueParts(seed, draw) {
  const { random, form, n, perProject } = draw;
  const amount = () => (form.whole ? random.integer(-3, 9) : 2 * random.normal() + 2);
  const terms = range(form.terms).map(() => ({
    projects: random.sample(n, random.integer(1, 3)),
    value: amount() / 2,
  }));
  const bare = { periods: [], returns: null, utility: [], terms };
  if (form.value === "terms")
    return { ...bare, terms: [...terms, ...perProject(amount).map((value, i) => ({ projects: [i], value }))] };
  if (form.value === "cubic") {
    const shape = {
      projects: n,
      returns: random.pick(["scenarios", "separable", "full"]),
      ...(form.delays && { periods: 1 }),
    };
    const { periods, returns, utility } = randomModel(seed, shape);
    return { periods, returns, utility, terms };
  }
  return {
    ...bare,
    npv: randomNpv(draw, Float64Array.from(perProject(amount))),
    ...(form.tolerance && { riskTolerance: random.pick([0.7, 3, 10, 100]) }),
    ...(form.constant && {
      objectiveCell: { label: "Total", address: "A1", minimises: false, constant: random.pick([-20, 7.5, 1000]) },
    }),
  };
}

function randomNpv({ random, form, n, perProject }, means) {
  const list = (draw) => Float64Array.from(perProject(draw));
  const [shared, own] = [list(() => random.uniform(-1, 2.5)), list(() => random.pick([0, 1, 2.5]))];
  if (form.value === "sure") return { kind: "sure", values: means };
  if (form.value === "normal") {
    const entries = range(n).flatMap((i) => range(n).map((j) => shared[i] * shared[j] + (i === j ? own[i] ** 2 : 0)));
    return { kind: "normal", means, covariance: Float64Array.from(entries) };
  }
  if (form.value === "scenarios") {
    const weights = range(random.integer(1, 12)).map(() => random.pick([1, 1, 1, 2.7]));
    const total = weights.reduce((sum, weight) => sum + weight);
    const outcomes = weights.flatMap(() => {
      const [market, luck] = [random.normal(), list(() => random.normal())];
      return range(n).map((i) => means[i] + shared[i] * market + own[i] * luck[i]);
    });
    const probabilities = Float64Array.from(weights, (weight) => weight / total);
    return { kind: "scenarios", outcomes: Float64Array.from(outcomes), probabilities };
  }
  const correlation = random.pick([0, 0, 0.3]);
  return {
    kind: "estimates",
    medians: means,
    slopesBelow: own,
    slopesAbove: random.chance(0.3) ? own : list(() => random.uniform(0, 3)),
    successChances: random.chance(0.5) ? list(() => 1) : list(() => random.pick([1, 0.9, 0.6])),
    failureValues: list(() => -random.uniform(0, 2)),
    correlation,
    ...(random.chance(0.3) && { groups: { groupOf: perProject(() => random.integer(-1, 1)), correlation: 0.5 } }),
  };
}

function limitParts(draw) {
  const { random, form, n, perProject } = draw;
  const periods = random.integer(form.delays ? 2 : 1, 4);
  const tenths = (low, high) => random.integer(10 * low, 10 * high) / 10;
  const schedules = perProject(() => {
    const length = random.integer(1, form.delays ? 2 : periods);
    const first = form.lateSpend ? random.integer(0, Math.max(periods - length, 0)) : 0;
    return range(periods).map((t) => (t >= first && t < first + length ? tenths(random.chance(0.1) ? -1 : 0, 2) : 0));
  });
  const outlays = range(periods).map((t) => ({
    label: `${t + 1}`,
    use: Float64Array.from(schedules, (row) => row[t]),
  }));
  const spend = Float64Array.from(schedules, (row) => sum(row));
  /** Limits are in tenths too, so that many portfolios meet them exactly in decimals but not in binary. */
  const share = (use, low, high) => Math.round(10 * random.uniform(low, high) * sum(use)) / 10;
  const isCapped = !form.total || random.chance(0.7);
  const budgets = isCapped
    ? outlays.map((outlay) => ({ ...outlay, limit: share(spend, 0.2 / periods, 0.9 / periods) }))
    : [];
  const resources = range(form.resources).map(() => {
    const use = Float64Array.from(perProject(() => tenths(-1, 2)));
    const direction = random.pick([undefined, ">=", "="]);
    const some = Number(sum(use.filter(() => random.chance(0.3))).toFixed(1));
    return { label: "Staff", use, limit: direction ? some : share(use, 0.3, 0.8), ...(direction && { direction }) };
  });
  const crews = range(form.measures ? random.integer(1, periods + 1) : 0).map((t) => ({
    label: `${t + 1}`,
    use: Float64Array.from(perProject(() => tenths(0, 2))),
  }));
  const crewLimits = range(form.measures ? random.integer(1, 3) : 0).map(() => {
    const t = random.integer(0, periods);
    const limit = random.chance(0.3) ? { limit: tenths(0, 1), direction: ">=" } : { limit: tenths(1, 4) };
    return { label: `Crew in ${t + 1}`, use: spend.map(() => 1), span: { of: 0, from: t, to: t }, ...limit };
  });
  const windows = random.sample(n, form.windows ? 2 : 0).map((i) => ({
    kind: random.pick(["starts from", "starts from", "starts by"]),
    count: random.integer(0, periods - 1),
    projects: [i],
  }));
  return {
    ...(form.measures && { measures: [{ label: "Crew", periods: crews }] }),
    budgets: [
      ...budgets,
      ...(form.total ? [{ label: "Total", use: spend, limit: share(spend, 0.3, 0.7), isTotal: true }] : []),
    ],
    resources: [...resources, ...crewLimits, ...range(form.groupLimits).map(() => groupLimit(draw, outlays, crews))],
    rules: range(form.rules)
      .map(() => {
        const kind = random.pick(RULE_KINDS);
        const projects = random.sample(n, kind === "include" || kind === "exclude" ? 1 : random.integer(2, 4));
        return {
          kind,
          projects,
          count: ["at most", "at least", "exactly"].includes(kind) ? random.integer(1, 2) : null,
        };
      })
      .concat(windows),
    ...(!isCapped && { outlays }),
    ...(form.carryOver && isCapped && { carryOver: random.pick([0, 0.05, 0.5]) }),
  };
}

/** Funds, loans and reinvestment, at least one of them. They take over part of the budgets' money. */
function addFinancing(model, { random, form, perProject }) {
  const periods = model.budgets.filter(({ isTotal }) => !isTotal);
  const tenths = (amount) => Math.round(10 * amount) / 10;
  const fundCount = form.funds ?? random.pick([0, 1, 2, 2, 3, 5]);
  const funds = range(fundCount).map((f) => {
    const share = random.pick([1, 1, 0.5, 0.3]);
    return { label: `Fund ${f + 1}`, shares: Float64Array.from(perProject(() => (random.chance(0.6) ? share : 0))) };
  });
  const money = funds.flatMap(({ label }, fund) =>
    periods.map(({ use, limit }, t) => ({
      label: `${label}, ${t + 1}`,
      use,
      limit: tenths((Math.abs(limit) * random.uniform(0, 2)) / fundCount),
      fund,
    })),
  );
  const own = periods.map((period) => ({
    ...period,
    limit: tenths(period.limit * (fundCount ? random.pick([0, 0.3, 0.6]) : 1)),
  }));
  model.outlays = periods.map(({ label, use }) => ({ label, use }));
  model.budgets = [...own, ...money, ...model.budgets.slice(periods.length)];
  model.financing = { funds };
  if (form.borrowing ?? random.chance(fundCount ? 0.5 : 0.8)) {
    const charge = model.returns ? 0 : random.pick([0, 0.1, 1.5]);
    const [rate, limit] = [(model.carryOver ?? 0) + random.pick([0, 0.1, 0.4]), random.pick([null, 0.5, 1.5])];
    model.financing.borrowing = { rate, limit, charges: periods.map((_, t) => charge * 0.9 ** t) };
  }
  if (random.chance(0.3) || !(fundCount || model.financing.borrowing))
    model.financing.reinvested = periods.map((_, t) =>
      Float64Array.from(perProject(() => (t > 0 ? tenths(random.uniform(0, 0.8)) : 0))),
    );
}

/** An approved plan, often with starts, money that has gone, and a limit on changes. */
function addReplan(model, { random, n, perProject }) {
  const outlays = model.outlays ?? model.budgets.filter(({ isTotal }) => !isTotal);
  const isApproved = perProject(() => random.chance(0.5));
  const starts = perProject(() => random.integer(0, Math.min(outlays.length - 1, 1)));
  model.approved = { isApproved, ...(random.chance(0.5) && { starts }) };
  if (model.npv && !model.returns && random.chance(0.7)) {
    const shares = perProject(() => random.pick([0, 0, 0, 0.2, 0.5, 1]));
    model.spent = outlays[0].use.map((outlay, i) => Math.floor(10 * Math.max(outlay, 0) * shares[i]) / 10);
  }
  if (random.chance(0.6))
    model.resources.push({
      label: "Changes",
      use: new Float64Array(n).fill(1),
      limit: random.integer(0, n),
      isOnChanges: true,
    });
}

function groupLimit({ random, n, perProject }, outlays, crews) {
  const isMember = perProject(() => random.chance(0.5));
  const measure = random.pick(["projects", "spend", "spend", "share", ...(crews.length > 0 ? ["measure"] : [])]);
  const isLeast = random.chance(0.4);
  const last = outlays.length - 1;
  const from = random.pick([0, random.integer(0, last)]);
  const span = { of: { projects: "starts", measure: 0 }[measure] ?? "outlays", from, to: random.pick([last, from]) };
  const fraction = measure === "share" ? random.pick(isLeast ? [0.25, 0.5] : [0.5, 0.6]) : 0;
  const use = Float64Array.from(isMember, (member) => Number(member) - fraction);
  const periods =
    measure === "projects" ? [{ use }] : (measure === "measure" ? crews : outlays).slice(from, span.to + 1);
  const whole = sum(periods.map((period) => sum(period.use.filter((_, i) => isMember[i]))));
  const limit = measure === "share" ? 0 : Math.round(whole * (isLeast ? 0.2 : 0.5));
  const group = { members: range(n).filter((i) => isMember[i]), measure, bound: fraction || limit };
  return { label: "Group", use, limit, group, span, ...(isLeast && { direction: ">=" }) };
}

/** A floor a little above or below the downside of one of the better portfolios, so that it often binds. */
function bindingFloor(model, random) {
  const share = random.pick([0.1, 0.25, 0.5, 1]);
  const floored = { ...model, floor: { least: -Infinity, share } };
  const best = independentRanking({ ...model, riskTolerance: undefined }).slice(0, 12);
  const downside = best.length > 0 ? judge(floored).downside(random.pick(best).portfolio) : 0;
  return { share, least: Math.round(10 * downside + random.pick([-1, 0, 0, 8])) / 10 - 0.003 };
}

function sum(values) {
  return values.reduce((total, value) => total + value, 0);
}
