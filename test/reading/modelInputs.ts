import { range } from "../support/random";
import { column } from "./books";

const rowsOf = (values, width) =>
  range(values.length / width).map((r) => [...values.slice(r * width, (r + 1) * width)]);
const padded = (cells, width) => range(width).map((k) => cells[k] ?? null);
const unlessEmpty = (rows) => (rows.length > 0 ? rows : undefined);

/** A model's ranges exactly as the contract lays them out. */
export function modelInputs(model): Record<string, unknown[][] | undefined> {
  const { projects, periods, budgets, resources, rules, terms, returns, utility } = model;
  const names = (indices) => indices.map((i) => projects[i]);
  const uses = (limits) => (limits.length > 0 ? projects.map((_, i) => limits.map(({ use }) => use[i])) : undefined);
  const limitsOf = (limits) => (limits.length > 0 ? [limits.map(({ limit }) => limit)] : undefined);
  const coefficient = (factors) =>
    utility.find((monomial) => monomial.periods.join() === factors.join())?.coefficient ?? 0;
  const crossed = utility.filter((monomial) => new Set(monomial.periods).size > 1);
  return {
    Projects: column(projects),
    Outlays: uses(budgets),
    Budgets: limitsOf(budgets),
    ResourceUse: uses(resources),
    ResourceLimits: limitsOf(resources),
    Rules: unlessEmpty(rules.map((rule) => padded([rule.kind, rule.count, ...names(rule.projects)], 6))),
    Terms: unlessEmpty(terms.map((term) => [...padded(names(term.projects), 3), term.value])),
    Utility: unlessEmpty(periods.map((_, t) => [[t], [t, t], [t, t, t]].map(coefficient))),
    UtilityCross: unlessEmpty(
      crossed.map((term) => [
        ...padded(
          term.periods.map((t) => t + 1),
          3,
        ),
        term.coefficient,
      ]),
    ),
    ...(returns && returnInputs(returns, projects, periods.length)),
  };
}

function returnInputs(returns, projects, T) {
  const size = projects.length * T;
  if (returns.kind === "scenarios") {
    return { Scenarios: rowsOf(returns.outcomes, size), Probabilities: column([...returns.probabilities]) };
  }
  const { matrix, deviations, correlation, periodCorrelation } = returns.covariance;
  const place = (a) => [projects[Math.floor(a / T)], (a % T) + 1];
  return {
    Means: rowsOf(returns.means, T),
    ThirdMoments: returns.thirdMoments.map((moment) => [...moment.returns.flatMap(place), moment.value]),
    ...(matrix
      ? { Covariance: rowsOf(matrix, size) }
      : {
          StdDevs: rowsOf(deviations, T),
          Correlation: typeof correlation === "number" ? [[correlation]] : rowsOf(correlation, projects.length),
          PeriodCorrelation: rowsOf(periodCorrelation, T),
        }),
  };
}
