// Seeded programmes: projects that each have many starts, under yearly budgets, crews, districts and an order.
import type { Model } from "../../src/model/model";
import { randomSource, range } from "../support/random";

const DISTRICTS = 5;
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** `spendOf` draws one project's outlays from its start. `share` of all projects' spend fits the budgets. */
function programme(random, { projects, years, share, spendOf, delayOf, links, rate }): Model {
  const spends = range(projects).map(spendOf);
  const crews = spends.map((spend) => spend.map((amount) => Math.ceil((amount * random.uniform(0.3, 1.7)) / 25)));
  const periodsOf = (amounts) =>
    range(years).map((t) => ({ label: `${2027 + t}`, use: Float64Array.from(amounts, (own) => own[t] ?? 0) }));
  const fitting = (amounts, part) => Math.round(part * share * sum(amounts.map(sum)));
  const [outlays, everyone] = [periodsOf(spends), new Float64Array(projects).fill(1)];
  const districts = range(DISTRICTS).map((district) => {
    const members = range(projects).filter((i) => i % DISTRICTS === district);
    const limit = fitting(spends, 1.05 / DISTRICTS);
    const use = everyone.map((_, i) => Number(i % DISTRICTS === district));
    const span = { of: "outlays", from: 0, to: years - 1 };
    return { label: `District ${district + 1}`, use, limit, span, group: { members, measure: "spend", bound: limit } };
  });
  return {
    ...{ projects: spends.map((_, i) => `Project ${i + 1}`), periods: [], returns: null, utility: [], terms: [] },
    budgets: outlays.map((outlay) => ({ ...outlay, limit: fitting(spends, 1 / years) })),
    measures: [{ label: "Crews", periods: periodsOf(crews) }],
    resources: [
      ...outlays.map(({ label }, t) => ({
        label: `Crews in ${label}`,
        use: everyone,
        limit: fitting(crews, 1 / years),
        span: { of: 0, from: t, to: t },
      })),
      ...districts,
    ],
    rules: range(Math.round(links * projects)).map((k) => {
      const later = random.integer(1, projects - 1);
      return {
        kind: k % 5 === 4 ? "exclusive" : "after",
        count: null,
        projects: [later, random.integer(Math.max(later - 12, 0), later - 1)],
      };
    }),
    npv: {
      kind: "sure",
      values: Float64Array.from(spends, (spend) => Math.round(sum(spend) * random.uniform(0.15, 0.9))),
    },
    delays: { most: spends.map(delayOf), rate },
  };
}

/** Projects of one size, each one to three years long, of which a year takes only a few. */
export function utility(projects, seed = 1): Model {
  const random = randomSource(seed);
  const spendOf = () => range(random.integer(1, 3)).map(() => 10 * random.integer(8, 90));
  return programme(random, {
    projects,
    years: 8,
    share: 0.55,
    spendOf,
    delayOf: () => random.integer(1, 7),
    links: 0.08,
    rate: 0.04,
  });
}

/** Projects from tiny to huge, up to 16 years long, with 25 starts each and long chains. */
export function ministry(projects, seed = 1): Model {
  const random = randomSource(seed);
  function spendOf() {
    const size = Math.exp(1.3 * random.normal());
    const length = Math.min(Math.max(Math.round(6 * size ** 0.3 * random.uniform(0.6, 1.4)), 1), 16);
    return range(length).map((t) => Math.ceil((800 * size * Math.sin((Math.PI * (t + 0.5)) / length)) / length));
  }
  return programme(random, { projects, years: 40, share: 0.7, spendOf, delayOf: () => 24, links: 0.6, rate: 0.02 });
}

/** Funds take over three quarters of the money, and each project may use some of them. */
export function withFunds(model, count = 3, random = randomSource(3)): Model {
  const outlays = model.budgets.map(({ label, use }) => ({ label, use }));
  const funds = range(count).map((k) => ({
    label: `Fund ${k + 1}`,
    shares: outlays[0].use.map(() => (random.chance(1.35 / count) ? (k % 3 === 2 ? 0.5 : 1) : 0)),
  }));
  const part = (budget, low, high) => ({ ...budget, limit: Math.round(budget.limit * random.uniform(low, high)) });
  const money = funds.flatMap((_, fund) =>
    model.budgets.map((budget) => ({ ...part(budget, 0.45 / count, 1.05 / count), fund })),
  );
  return {
    ...model,
    outlays,
    budgets: [...model.budgets.map((budget) => part(budget, 0.25, 0.25)), ...money],
    financing: { funds },
  };
}

/** Up to half of a year's money may be owed, at six points above the discount rate. */
export function withLoan(model): Model {
  const outlays = model.outlays ?? model.budgets.map(({ label, use }) => ({ label, use }));
  const { rate } = model.delays;
  const borrowing = {
    rate: rate + 0.06,
    limit: Math.round(sum(model.budgets.map(({ limit }) => limit)) / outlays.length / 2),
    charges: outlays.map((_, t) => 0.06 / (1 + rate) ** (t + 1)),
  };
  return { ...model, outlays, financing: { funds: [], ...model.financing, borrowing } };
}

/** Low and high estimates with a common correlation, and a risk tolerance of an eighth of all values. */
export function withRisk(model, random = randomSource(4)): Model {
  const { values } = model.npv;
  const slopes = (low, high) => values.map((value) => Math.abs(value) * random.uniform(low, high));
  const [successChances, failureValues] = [values.map(() => 1), values.map(() => 0)];
  const npv = {
    kind: "estimates",
    medians: values,
    slopesBelow: slopes(0.2, 0.7),
    slopesAbove: slopes(0.1, 0.5),
    successChances,
    failureValues,
    correlation: 0.3,
  };
  return { ...model, npv, riskTolerance: sum(values) / 8 };
}
