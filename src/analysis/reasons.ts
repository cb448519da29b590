import { obeysRule } from "../model/feasibility";
import { limitRow } from "../model/limits";
import { isMinimised, portfolioOf } from "../model/model";
import type { Limit, Model, Portfolio, Rule } from "../model/model";
import { longestDelay, soonestDelays, typedPeriods } from "../model/starts";
import { Draft, entriesOf, rulesByProject, worthAlone } from "./draft";
import type { Analyses, CostedFinding, Finding, Reasons } from "./results";

/** Why a project is not funded. */
export type Reason =
  /** Funding it breaks this rule, at any start. */
  | { kind: "rule"; rule: Rule }
  /** Only one of the rule's projects may be chosen. */
  | { kind: "option"; rule: Rule; taken: number }
  | { kind: "noStart" }
  /** It passes this limit by itself, at any start. */
  | { kind: "tooLarge"; limit: Limit }
  /** It would displace nothing, and adds nothing. `cost` is in money: 0 for a tie, and null where its own value says it. */
  | { kind: "doesNotPay"; cost: number | null }
  /** No portfolio that funds it meets the limits, rules and floor. */
  | { kind: "impossible"; finding: Finding }
  /** The best portfolio known that funds it. Unless `finding` is proved, it may cost less. */
  | { kind: "displaces"; finding: CostedFinding; dropped: number[]; moved: number[]; added: number[] }
  /** What it would displace was not worked out. It does not fit in what is left of `limit`, if there is one. */
  | { kind: "crowdedOut"; limit: Limit | null };

/** By project, and null for one that is funded. */
export function reasonsOf(model: Model, portfolio: Portfolio, searched?: Reasons): (Reason | null)[] {
  const [draft, soonest, rulesOf] = [new Draft(model, portfolio), soonestDelays(model), rulesByProject(model)];
  return evidentReasons(model, portfolio).map((evident, project): Reason | null => {
    if (evident || portfolio[project]) return evident;
    const finding = searched?.fundingIt[project];
    const other = finding?.portfolio;
    if (finding && other) {
      const [dropped, moved, added]: number[][] = [[], [], []];
      // This runs for every pair of projects, so it is one plain pass.
      for (let i = 0; i < other.length; i++)
        if (other[i] !== portfolio[i] && i !== project) (!other[i] ? dropped : portfolio[i] ? moved : added).push(i);
      const isAlone = dropped.length + moved.length + added.length === 0;
      return isAlone
        ? { kind: "doesNotPay", cost: finding.moneyCost }
        : { kind: "displaces", finding, dropped, moved, added };
    }
    if (finding?.proved) return { kind: "impossible", finding };
    const entries = entriesOf(model, project, soonest);
    const breaks = (rule: Rule) =>
      entries.every((entry) => {
        draft.portfolio[project] = entry;
        const holds = obeysRule(model, rule, draft.portfolio);
        draft.portfolio[project] = 0;
        return !holds;
      });
    const rule = rulesOf[project].find(breaks);
    return rule
      ? { kind: "rule", rule }
      : { kind: "crowdedOut", limit: draft.passedBy(project, entries[0])?.limit ?? null };
  });
}

/** The reasons that need no search. */
export function evidentReasons(model: Model, portfolio: Portfolio): (Reason | null)[] {
  const [soonest, worth, rulesOf] = [soonestDelays(model), worthAlone(model), rulesByProject(model)];
  const ruledOut = new Set(model.rules.flatMap(({ kind, projects }) => (kind === "exclude" ? projects : [])));
  const interacts = new Set(model.terms.flatMap(({ projects }) => (projects.length > 1 ? projects : [])));
  const isAlone = model.returns === null && model.riskTolerance === undefined && !isMinimised(model);
  const empty = new Draft(model, portfolioOf(portfolio.length, []), (limit) => isNeverEased(model, limit));
  const { first, last } = typedPeriods(model);

  return rulesOf.map((rules, project): Reason | null => {
    if (portfolio[project]) return null;
    const needs = ({ kind, projects: [needing] }: Rule) =>
      needing === project && (kind === "requires" || kind === "after");
    const barring = rules.find(
      (rule) => rule.kind === "exclude" || (needs(rule) && rule.projects.some((i) => ruledOut.has(i))),
    );
    if (barring) return { kind: "rule", rule: barring };

    const isInTime = (start: number) => (rule: Rule) =>
      (rule.kind !== "starts from" || start >= rule.count!) &&
      (rule.kind !== "starts by" || start <= rule.count!) &&
      (rule.kind !== "after" || !needs(rule) || rule.projects.slice(1).every((i) => start > last[i] + soonest[i]));
    const entries = entriesOf(model, project, soonest).filter((entry) =>
      rules.every(isInTime(first[project] + entry - 1)),
    );
    if (entries.length === 0) return { kind: "noStart" };

    for (const rule of rules.filter(allowsOne)) {
      const taken = rule.projects.find((i) => portfolio[i]);
      if (taken !== undefined) return { kind: "option", rule, taken };
    }
    const most = Math.max(...entries.map((entry) => worth(project, entry - 1)));
    if (most <= 0 && isAlone && !interacts.has(project)) return { kind: "doesNotPay", cost: most === 0 ? 0 : null };
    const passed = entries.map((entry) => empty.passedBy(project, entry));
    return passed.every(Boolean) ? { kind: "tooLarge", limit: passed[0]!.limit } : null;
  });
}

function allowsOne({ kind, count }: Rule): boolean {
  return kind === "exclusive" || ((kind === "at most" || kind === "exactly") && count === 1);
}

/** Whether no project makes room under a limit, as a sale does. */
function isNeverEased(model: Model, limit: Limit): boolean {
  const { amount } = limitRow(model, limit);
  return model.projects.every((_, i) => {
    for (let delay = longestDelay(model, i); delay >= 0; delay--) if (amount(i, delay) < 0) return false;
    return true;
  });
}

/** Reversing each decision with the full time may have settled what the summary's own search could not. */
export function withFlips({ reasons, flips }: Analyses): Reasons | undefined {
  if (!reasons || !flips) return reasons;
  const fundingIt = reasons.fundingIt.map((found, i) => {
    const flip = flips.flips[i];
    const isCloser = (flip.expectedUtility ?? -Infinity) > (found?.expectedUtility ?? -Infinity);
    return found && !found.proved && (flip.proved || isCloser) ? flip : found;
  });
  return { ...reasons, fundingIt };
}
