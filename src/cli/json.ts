import type { Finding } from "../analysis/results";
import { askedAnalyses } from "../flow/state";
import type { Result } from "../flow/state";
import { checkedStatement } from "../model/financing/statement";
import { loadsOf } from "../model/limitStatus";
import { chosenProjects } from "../model/model";
import type { Model, Portfolio } from "../model/model";
import { moneyValues } from "../model/moneyValues";
import { planChanges } from "../model/replan";
import { startOf, typedPeriods } from "../model/starts";
import { causesOf } from "../report/story/impossible";
import { isFinished } from "../report/story/sweep";
import { shownValue, voiceOf } from "../report/story/voice";
import type { Voice } from "../report/story/voice";
import type { SolveRun } from "./solveRun";
import { EXIT } from "./terminal";

/** A sweep that was cut short speaks only for what it covered. */
const SO_FAR = { always: "in so far", never: "out so far", borderline: "borderline" };

function selectedLabels({ projects }: Model, portfolio: Portfolio | null): string[] {
  return chosenProjects(portfolio ?? []).map((i) => projects[i]);
}

/** The object that `--json` prints. Scripts rely on these keys: add to them, and never change one. */
export function toJson({ exitStatus, reading, result, compares, problems, warnings }: SolveRun) {
  const solution = result?.solution;
  const portfolio = solution?.portfolio ?? null;
  const values = result && portfolio && moneyValues(result.model, portfolio);
  return {
    status: solution?.status ?? (exitStatus === EXIT.invalid ? "invalid" : "stopped"),
    selected: result ? selectedLabels(result.model, portfolio) : [],
    expectedUtility: solution?.expectedUtility ?? null,
    expectedValue: values?.expectedValue ?? null,
    certaintyEquivalent: values?.certaintyEquivalent ?? null,
    objective: result?.solver
      ? portfolio && result.solver.objectiveAt(portfolio)
      : result?.model.score && values && shownValue(result.model, values.expectedValue),
    upperBound: solution?.upperBound ?? null,
    gap: solution?.gap ?? null,
    method: solution?.method ?? null,
    projects: result?.model.projects ?? [],
    iterations: solution?.iterations.map(({ lowerBound, upperBound }) => ({ lowerBound, upperBound })) ?? [],
    cuts:
      solution?.cuts.map(({ iteration, kind, bounds, candidate, constant, figures }) => ({
        iteration,
        kind,
        bounds,
        candidate,
        constant,
        figures,
      })) ?? [],
    columns: result?.solution.columns?.map(({ project, delay }) => ({
      project: result.model.projects[project],
      start: typedPeriods(result.model).first[project] + delay + 1,
    })),
    cutCount: solution?.cutCount ?? 0,
    seconds: solution?.seconds ?? 0,
    problems,
    warnings,
    notUsed: reading?.notUsed ?? [],
    assumptions: result?.assumptions ?? [],
    inputs:
      reading?.inputs.flatMap(({ name, state, address }) => (state === "missing" ? [] : [{ name, address }])) ?? [],
    starts: result ? startsJson(result.model, portfolio) : undefined,
    ...(result && portfolio && fundingJson(result.model, portfolio)),
    replan: result && portfolio ? replanJson(result.model, portfolio) : undefined,
    loads: result?.model.measures?.length ? loadsJson(result.model, portfolio) : undefined,
    ...(result && analysesJson(result, compares)),
  };
}

/** Whatever does not apply to the model, or was not asked for, is undefined, and so has no key. */
export function startsJson(model: Model, portfolio: Portfolio | null) {
  const starts =
    portfolio && chosenProjects(portfolio).map((i) => [model.projects[i], 1 + startOf(model, portfolio, i)] as const);
  return model.delays && Object.fromEntries(starts ?? []);
}

function fundingJson(model: Model, portfolio: Portfolio) {
  const { financing, projects } = model;
  if (!financing) return undefined;
  const { payments, budget } = checkedStatement(model, portfolio);
  return {
    funding: payments.map(({ project, period, fund, amount }) => ({
      project: projects[project],
      period: period + 1,
      fund: fund === null ? null : financing.funds[fund].label,
      amount,
    })),
    debt: budget.map(({ debt }) => debt),
  };
}

function replanJson(model: Model, portfolio: Portfolio) {
  if (!model.approved) return undefined;
  const { stranded, ...lists } = planChanges(model, portfolio);
  const named = Object.entries(lists).map(
    ([change, projects]) => [change, projects.map((i) => model.projects[i])] as const,
  );
  return { ...Object.fromEntries(named), stranded };
}

function loadsJson(model: Model, portfolio: Portfolio | null) {
  return (portfolio ? loadsOf(model, portfolio) : []).flatMap(({ label: measure, periods }) =>
    periods.map(({ amount, least, most }, t) => ({ measure, period: t + 1, amount, least, most })),
  );
}

function findingJson(voice: Voice, finding: Finding) {
  const { model } = voice;
  const { portfolio, expectedUtility, proved, cause } = finding;
  const conflict = cause && causesOf(voice, finding);
  return {
    selected: selectedLabels(model, portfolio),
    starts: startsJson(model, portfolio),
    expectedUtility,
    proved,
    conflict,
  };
}

function analysesJson(result: Result, compares: boolean) {
  const { model, formats } = result;
  const { alternatives, flips, frontier, whatIf, robustness, priority, changes, margins } = askedAnalyses(result);
  const { comparison } = result.analyses;
  const voice = voiceOf(model, formats);
  const baselines = comparison?.baselines.map(({ kind, feasible, gain, ...found }) => ({
    kind,
    ...findingJson(voice, found),
    feasible,
    gain,
  }));
  return {
    alternatives: alternatives?.portfolios.slice(0, alternatives.requested).map((found) => findingJson(voice, found)),
    flips: flips?.flips.map((flip, i) => ({ project: model.projects[i], ...findingJson(voice, flip) })),
    frontier: frontier?.points.map((point) => ({ factor: point.factor, ...findingJson(voice, point) })),
    priority: priority && {
      levels: priority.levels.map((level) => ({
        factor: level.factor,
        chance: level.chance,
        ...findingJson(voice, level),
      })),
      order: priority.order.map((place) => ({ ...place, project: model.projects[place.project] })),
      expected: priority.expected,
      afresh: priority.afresh,
      proved: priority.proved,
    },
    changes: changes?.points.map((point) => ({ most: point.most, ...findingJson(voice, point) })),
    margins: margins?.margins.map(({ label, step, gain, proved }) => ({ label, step, gain, proved })),
    baselines: compares ? (baselines ?? []) : undefined,
    whatIf: whatIf && findingJson(voice, whatIf.best),
    sweep: robustness && {
      points: robustness.points.map(({ toleranceFactor, budgetFactor, figures, ...found }) => ({
        toleranceFactor,
        budgetFactor,
        ...findingJson(voice, found),
        expectedValue: figures?.expectedValue ?? null,
        deviation: figures?.deviation ?? null,
        low: figures?.low ?? null,
      })),
      projects: robustness.projects.map((verdict, i) => ({
        project: model.projects[i],
        ...verdict,
        verdict: isFinished(robustness) ? verdict.verdict : SO_FAR[verdict.verdict],
      })),
      finished: isFinished(robustness),
      covered: robustness.covered,
    },
  };
}
