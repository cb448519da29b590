import { expectedUtility } from "../model/expectedUtility";
import { limitRow, limitsOf } from "../model/limits";
import { outlaysOf, portfolioOf } from "../model/model";
import type { Limit, Model, Portfolio, Rule } from "../model/model";
import { linearExtras, npvMeans } from "../model/npv";
import { LIMIT_TOLERANCE, rowStanding } from "../model/row";
import type { LimitRow } from "../model/row";
import { delayFactor, longestDelay } from "../model/starts";
import { ignoringRisk } from "./variants";

/** A portfolio that is changed one project at a time, and knows what is left under each maximum. */
export class Draft {
  readonly portfolio: Portfolio;
  private readonly rows: { limit: Limit; row: LimitRow; left: number }[];

  constructor(model: Model, start: Portfolio, counts: (limit: Limit) => boolean = () => true) {
    this.portfolio = start.slice();
    this.rows = limitsOf(model).flatMap((limit) => {
      if (limit.direction === ">=" || limit.fund !== undefined || !counts(limit)) return [];
      const row = limitRow(model, limit);
      return { limit, row, left: row.bound + LIMIT_TOLERANCE * row.boundSize - rowStanding(row, start).total };
    });
  }

  /** The first maximum that would be passed if an unfunded project were given this entry. Overruns are not counted. */
  passedBy(project: number, entry: number): { limit: Limit; row: LimitRow } | undefined {
    return this.rows.find(({ row, left }) => row.amount(project, entry - 1) > Math.max(left, 0));
  }

  /** Whether a funded project takes up some of a maximum that is passed. */
  eases(project: number): boolean {
    return this.rows.some(({ row, left }) => left < 0 && row.amount(project, this.portfolio[project] - 1) > 0);
  }

  set(project: number, entry: number): void {
    const amount = (row: LimitRow, of: number) => (of ? row.amount(project, of - 1) : 0);
    for (const each of this.rows) each.left += amount(each.row, this.portfolio[project]) - amount(each.row, entry);
    this.portfolio[project] = entry;
  }
}

/** A project's entries in a portfolio, from its soonest start to its latest. */
export function entriesOf(model: Model, project: number, soonest: number[]): number[] {
  const length = longestDelay(model, project) - soonest[project] + 1;
  return Array.from({ length }, (_, k) => 1 + soonest[project] + k);
}

/** The rules that each project is in. */
export function rulesByProject({ projects, rules }: Model): Rule[][] {
  const lists = projects.map((): Rule[] => []);
  for (const rule of rules) for (const i of rule.projects) lists[i].push(rule);
  return lists;
}

/** What each project adds by itself at a delay, in expectation. */
export function worthAlone(model: Model): (project: number, delay: number) => number {
  const { returns, npv, projects, terms } = model;
  const extras = linearExtras(model);
  const own = projects.map(() => 0);
  for (const term of terms) if (term.projects.length === 1) own[term.projects[0]] += term.value;
  const neutral = returns && { ...ignoringRisk(model), terms: [] };
  const means = neutral
    ? projects.map((_, i) => expectedUtility(neutral, portfolioOf(projects.length, [i])))
    : npv && npvMeans(npv);
  return (i, delay) => (means?.[i] ?? 0) * delayFactor(model, delay) + own[i] + extras.of(i, delay);
}

/** Each project's worth for each unit that is still to be spent on it. */
export function worthPerOutlay(model: Model, worth = worthAlone(model)): number[] {
  const outlays = outlaysOf(model);
  return model.projects.map((_, i) => {
    const cost = outlays.reduce((sum, { use }) => sum + use[i], 0) - (model.spent?.[i] ?? 0);
    return cost > 0 ? worth(i, 0) / cost : worth(i, 0) > 0 ? Number.MAX_VALUE : 0;
  });
}
