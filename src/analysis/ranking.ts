import { obeysRule } from "../model/feasibility";
import { keepsLimit } from "../model/limits";
import { isMinimised, outlaysOf, portfolioOf } from "../model/model";
import type { Model, Portfolio, Rule } from "../model/model";
import { withMostChanges } from "../model/replan";
import { soonestDelays } from "../model/starts";
import { Draft, entriesOf, rulesByProject, worthAlone, worthPerOutlay } from "./draft";

/**
 * What a planner gets with no optimiser: the mandatory projects, and then, down the list by expected NPV per unit of
 * outlay, each project at the first start at which it fits and still pays. Null where the model has no such list.
 */
export function rankedPortfolio(model: Model): Portfolio | null {
  if (outlaysOf(model).length === 0 || isMinimised(model)) return null;
  const ranking = new Ranking(withMostChanges(model, null), portfolioOf(model.projects.length, []));
  ranking.place(mandatoryIn(model));
  ranking.fill();
  return ranking.portfolio;
}

/**
 * A portfolio that no longer fits, mended as a planner would: what must be funded goes in, the lowest in the ranking
 * go out until it fits, and the room that is left is filled. It may still miss a minimum.
 */
export function mended(model: Model, portfolio: Portfolio): Portfolio {
  const ranking = new Ranking(model, portfolio);
  const needed = new Set(mandatoryIn(model));
  const rulesOf = rulesByProject(model);
  // A set's iterator also visits what is added on the way.
  for (const project of needed) {
    for (const { kind, projects } of rulesOf[project]) {
      const needsAll = kind === "together" || (projects[0] === project && (kind === "requires" || kind === "after"));
      for (const other of needsAll ? projects : []) needed.add(other);
    }
  }
  ranking.place([...needed].reverse());
  ranking.trim(needed);
  ranking.fill();
  return ranking.portfolio;
}

function mandatoryIn({ rules }: Model): number[] {
  return rules.flatMap(({ kind, projects }) => (kind === "include" ? projects : []));
}

class Ranking extends Draft {
  private readonly worth;
  private readonly soonest;
  private readonly rulesOf;
  /** Best first. */
  private readonly ranked: number[];

  constructor(
    private readonly model: Model,
    start: Portfolio,
  ) {
    super(model, start);
    this.worth = worthAlone(model);
    this.soonest = soonestDelays(model);
    this.rulesOf = rulesByProject(withCeilingsOnly(model));
    const ratios = worthPerOutlay(model, this.worth);
    this.ranked = [...ratios.keys()].sort((i, j) => ratios[j] - ratios[i]);
  }

  /** Each goes in, whether it fits or not. */
  place(projects: number[]): void {
    for (const project of projects) {
      if (this.portfolio[project]) continue;
      const entries = entriesOf(this.model, project, this.soonest);
      const first = entries.find((entry) => this.fits(project, entry));
      this.set(project, first ?? entries.find((entry) => this.obeys(project, entry)) ?? entries[0]);
    }
  }

  fill(): void {
    for (const project of this.ranked) {
      if (this.portfolio[project]) continue;
      const entries = entriesOf(this.model, project, this.soonest);
      this.set(project, entries.find((entry) => this.worth(project, entry - 1) > 0 && this.fits(project, entry)) ?? 0);
    }
  }

  trim(needed: Set<number>): void {
    const { portfolio } = this;
    const spare = this.ranked.filter((i) => !needed.has(i)).reverse();
    const dropRuleBreakers = (projects: number[]) => {
      for (const i of projects) {
        const isNeedy = (rule: Rule) =>
          rule.projects[0] === i || !["requires", "after", "requires any"].includes(rule.kind);
        if (portfolio[i] && !needed.has(i) && this.broken(i).some(isNeedy)) drop(i);
      }
    };
    const drop = (project: number) => {
      this.set(project, 0);
      dropRuleBreakers(this.broken(project).flatMap(({ projects }) => projects));
    };
    dropRuleBreakers(spare);
    for (const project of spare) if (portfolio[project] && (this.eases(project) || !this.isPaidFor())) drop(project);
  }

  private broken(project: number): Rule[] {
    return this.rulesOf[project].filter((rule) => !obeysRule(this.model, rule, this.portfolio));
  }

  private obeys(project: number, entry: number, alsoHolds = () => true): boolean {
    this.portfolio[project] = entry;
    const holds = this.broken(project).length === 0 && alsoHolds();
    this.portfolio[project] = 0;
    return holds;
  }

  private fits(project: number, entry: number): boolean {
    return !this.passedBy(project, entry) && this.obeys(project, entry, () => this.isPaidFor());
  }

  /** The draft's rows do not say all about who pays, or about overruns. */
  private isPaidFor(): boolean {
    const { model, portfolio } = this;
    return (
      !(model.financing ?? model.overruns) || model.budgets.every((budget) => keepsLimit(model, budget, portfolio))
    );
  }
}

/** A half-made list cannot meet a minimum yet, so only the maxima decide whether a project fits. */
function withCeilingsOnly(model: Model): Model {
  const rules = model.rules.flatMap((rule): Rule[] => {
    if (rule.kind === "at least" || rule.kind === "include") return [];
    return [rule.kind === "exactly" ? { ...rule, kind: "at most" } : rule];
  });
  return { ...model, rules };
}
