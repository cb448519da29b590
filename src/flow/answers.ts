import { findingsOf } from "../analysis/findings";
import type { Portfolio } from "../model/model";
import { trialWarnings } from "../report/story/figures";
import { Clock } from "../solver/history";
import type { SolveOptions } from "../solver/solution";
import type { Answer, SolverError } from "../worker/service";
import { withBestOf } from "./bestKnown";
import { allUnwritten, isStudy } from "./state";
import type { Finished, Question, Result } from "./state";

/** Nobody asked for the comparison, so it gets this long, or twice the solve's own time if that is longer. */
const COMPARISON_SECONDS = 5;

/** Puts one question to the solver. `known` are portfolios to start from, besides the chosen one. */
export type Ask = (
  result: Result,
  question: Question,
  timeLimitSeconds: number | null,
  known: Portfolio[],
) => Promise<Answer<Finished>>;

/**
 * The result with one more answer, or null if the solver was stopped before it had any. A better portfolio that turns
 * up becomes the chosen one. All answers were about the old one, so each question is put again in the time that is left.
 */
export async function withAnswer(
  start: Result,
  first: Question,
  options: SolveOptions,
  ask: Ask,
): Promise<{ result: Result; crash: SolverError | null } | null> {
  const clock = new Clock(options.timeLimitSeconds);
  const known = new Map<Question["kind"], Portfolio[]>();
  const pending = [first];
  let result = start;
  let firstCrash: SolverError | null = null;
  for (let question; (question = pending.shift());) {
    const isFirst = result === start;
    const left = isFirst ? (options.timeLimitSeconds ?? Infinity) : Math.max(clock.secondsLeft, 0);
    const seconds = question.kind === "comparison" ? Math.min(left, comparisonSeconds(result)) : left;
    const asking = ask(result, question, Number.isFinite(seconds) ? seconds : null, known.get(question.kind) ?? []);
    // A failure in putting a question again must not cost the better portfolio.
    const { value, crash } = await (isFirst ? asking : asking.catch(() => ({ value: null, crash: null })));
    firstCrash ??= crash;
    if (!value && isFirst) return null;
    if (!value) continue;

    result = recorded(result, question, withProvedBest(value, result, options));
    const solution = withBestOf(result.model, result.solution, findingsOf(value));
    if (solution === result.solution) continue;
    for (const answer of [...Object.values(result.analyses), ...Object.values(result.studies)]) {
      known.set(answer.kind, [...new Set(findingsOf(answer).flatMap(({ portfolio }) => portfolio ?? []))]);
    }
    pending.unshift(...result.questions.slice().reverse());
    const unwritten = [...new Set([...result.unwritten, ...allUnwritten(result).unwritten])];
    const wasImproved =
      result.wasImproved || (first.kind !== "comparison" && solution.portfolio !== result.solution.portfolio);
    const outdated = trialWarnings(result.model, result.solution).map(({ message }) => message);
    const others = result.warnings.filter(({ message }) => !outdated.includes(message));
    const warnings = [...trialWarnings(result.model, solution), ...others];
    result = { ...result, solution, warnings, wasImproved, questions: [], analyses: {}, studies: {}, unwritten };
  }
  return { result, crash: firstCrash };
}

/** A solve that was cut short gets only the comparisons that need no search. */
function comparisonSeconds({ solution: { status, seconds } }: Result): number {
  return status === "optimal" ? Math.max(COMPARISON_SECONDS, 2 * seconds) : 0;
}

function recorded(result: Result, question: Question, answer: Finished): Result {
  const questions = [...result.questions.filter(({ kind }) => kind !== question.kind), question];
  if (isStudy(answer)) return { ...result, questions, studies: { ...result.studies, [answer.kind]: answer } };
  const analyses = { ...result.analyses, [answer.kind]: answer };
  return { ...result, questions, analyses, unwritten: [...result.unwritten, answer.kind] };
}

/** A list of alternatives that was cut short has proved nothing itself, but the solve may have proved its first. */
function withProvedBest(answer: Finished, { solution, options }: Result, { gap }: SolveOptions): Finished {
  if (answer.kind !== "alternatives" || solution.status !== "optimal" || options.gap > gap) return answer;
  // The list starts from the chosen portfolio, so its first is at least as good.
  const portfolios = answer.portfolios.map((finding, k) => (k === 0 ? { ...finding, proved: true } : finding));
  return { ...answer, portfolios };
}
