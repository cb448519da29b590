import { findingsOf } from "../analysis/findings";
import type { Analysis, AnalysisRequest } from "../analysis/results";
import type { Portfolio } from "../model/model";
import type { Reading } from "../reading/reading";
import { trialWarnings } from "../report/story/figures";
import { Clock } from "../solver/history";
import type { Solution, SolveOptions } from "../solver/solution";
import type { Answer, SolverError } from "../worker/service";
import { withBestOf } from "./bestKnown";
import { allUnwritten } from "./state";
import type { Result } from "./state";

/** Nobody asked for a brief answer, so all of them get this long, or twice the solve's own time if that is longer. */
const BRIEF_SECONDS = 8;
/** After a solve that was cut short, only the quick swaps behind the reasons get any time. */
const SWAP_SECONDS = 1;

/** What the summary says besides the solution. */
export function questionsForSummary({ marked, model }: Reading, { status }: Solution): AnalysisRequest[] {
  const questions: AnalysisRequest[] = [
    { kind: "comparison", inSheet: marked },
    ...(model?.approved ? [{ kind: "changes" } as const] : []),
    { kind: "margins" },
    { kind: "reasons", onlySwaps: status !== "optimal" },
  ];
  return questions.map((question) => ({ ...question, isBrief: true }));
}

/** Puts one question to the solver. `known` are portfolios to start from, besides the chosen one. */
export type Ask = (
  result: Result,
  question: AnalysisRequest,
  timeLimitSeconds: number | null,
  known: Portfolio[],
) => Promise<Answer<Analysis>>;

/**
 * The result with more answers, or null if the solver was stopped before it had any. A better portfolio that turns
 * up becomes the chosen one. All answers were about the old one, so each question is put again in the time that is left.
 */
export async function withAnswers(
  start: Result,
  asked: AnalysisRequest[],
  options: SolveOptions,
  ask: Ask,
): Promise<{ result: Result; crash: SolverError | null } | null> {
  const clock = new Clock(options.timeLimitSeconds);
  const known = new Map<AnalysisRequest["kind"], Portfolio[]>();
  const pending = [...asked];
  let briefClock = new Clock(briefSeconds(start));
  let result = start;
  let firstCrash: SolverError | null = null;
  for (let question; (question = pending.shift());) {
    const isFirst = result === start;
    const left = isFirst ? (options.timeLimitSeconds ?? Infinity) : Math.max(clock.secondsLeft, 0);
    const least = question.kind === "reasons" && !known.has("reasons") ? SWAP_SECONDS : 0;
    const seconds = question.isBrief ? Math.min(left, Math.max(shareOf(briefClock, pending), least)) : left;
    const asking = ask(result, question, Number.isFinite(seconds) ? seconds : null, known.get(question.kind) ?? []);
    // A failure in putting a question again must not cost the better portfolio.
    const { value, crash } = await (isFirst ? asking : asking.catch(() => ({ value: null, crash: null })));
    firstCrash ??= crash;
    if (!value && isFirst) return null;
    if (!value) continue;

    result = recorded(result, question, withinProof(withProvedBest(value, result, options), result));
    const solution = withBestOf(result.model, result.solution, findingsOf(value));
    if (solution === result.solution) continue;
    for (const answer of Object.values(result.analyses)) {
      known.set(answer.kind, [...new Set(findingsOf(answer).flatMap(({ portfolio }) => portfolio ?? []))]);
    }
    briefClock = new Clock(briefSeconds(start));
    pending.unshift(...result.questions.slice().reverse());
    const { unwritten } = allUnwritten(result);
    const wasImproved = result.wasImproved || (!asked[0].isBrief && solution.portfolio !== result.solution.portfolio);
    const outdated = trialWarnings(result.model, result.solution).map(({ message }) => message);
    const others = result.warnings.filter(({ message }) => !outdated.includes(message));
    const warnings = [...trialWarnings(result.model, solution), ...others];
    result = { ...result, solution, warnings, wasImproved, questions: [], analyses: {}, unwritten };
  }
  return { result, crash: firstCrash };
}

/** A solve that was cut short gets only the answers that need no search. */
function briefSeconds({ solution: { status, seconds } }: Result): number {
  return status === "optimal" ? Math.max(BRIEF_SECONDS, 2 * seconds) : 0;
}

/** A brief question leaves half of the time to those that follow it. */
function shareOf(clock: Clock, pending: AnalysisRequest[]): number {
  return Math.max(clock.secondsLeft, 0) / (pending.some(({ isBrief }) => isBrief) ? 2 : 1);
}

function recorded(result: Result, question: AnalysisRequest, answer: Analysis): Result {
  const questions = [...result.questions.filter(({ kind }) => kind !== question.kind), question];
  return { ...result, questions, analyses: { ...result.analyses, [answer.kind]: answer } };
}

/** A margin is a gain over the chosen portfolio, and a list may keep it, so neither is proved unless that is. */
function withinProof(answer: Analysis, { solution }: Result): Analysis {
  if (solution.status === "optimal") return answer;
  if (answer.kind === "priority" && answer.keepsChosen) return { ...answer, proved: false };
  if (answer.kind !== "margins") return answer;
  return {
    ...answer,
    margins: answer.margins.map((margin) => ({ ...margin, proved: margin.gain === 0 && margin.proved })),
  };
}

/** A list of alternatives that was cut short has proved nothing itself, but the solve may have proved its first. */
function withProvedBest(answer: Analysis, { solution, options }: Result, { gap }: SolveOptions): Analysis {
  if (answer.kind !== "alternatives" || solution.status !== "optimal" || options.gap > gap) return answer;
  // The list starts from the chosen portfolio, so its first is at least as good.
  const portfolios = answer.portfolios.map((finding, k) => (k === 0 ? { ...finding, proved: true } : finding));
  return { ...answer, portfolios };
}
