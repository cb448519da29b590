import type { Result } from "../flow/state";
import { chosenProjects, outlaysOf } from "../model/model";
import type { Model, Portfolio } from "../model/model";
import type { Reading } from "../reading/reading";
import { compareWithSheet } from "../reading/solverModel/comparison";
import { conflictHeadline } from "../report/sheets/wording";
import { describeDecision, describeProof, projectFigures, showsCost } from "../report/story/decision";
import { valueLines, valueNotes } from "../report/story/figures";
import { closestCalls, gainsOver } from "../report/story/gains";
import { limitLines } from "../report/story/limits";
import { describeLoad, isOnLoad, measureLoads } from "../report/story/loads";
import { describeNotUsed } from "../report/story/notUsed";
import { describeWithoutStart, hasSchedule, scheduleOf } from "../report/story/schedule";
import { capitalised, hasRisk, outlookHeading, valueName, valueText, voiceOf, worthName } from "../report/story/voice";
import type { Voice } from "../report/story/voice";
import { formatPercent } from "../sheet/numberFormats";
import { periodName } from "../sheet/periods";
import { countOf } from "../sheet/phrases";
import { sequence } from "../sheet/sequence";
import { aligned, listed } from "./columns";
import { fundingSections } from "./funding";
import { questionSections } from "./questions";
import type { SolveRun } from "./solveRun";
import { printable, problemLines } from "./terminal";

const MEASURES_ACROSS = 3;

/** The result for a person at a terminal, as lines: the answer, then what was assumed, then the proof. */
export function summarise(result: Result, { reading, problems, warnings, written }: SolveRun): string[] {
  const { model, solution, options, assumptions } = result;
  const { portfolio, conflict } = solution;
  const voice = voiceOf(model, result.formats);
  const sections = [
    [
      ...(portfolio ? [describeDecision(voice, portfolio)] : []),
      describeProof(voice, solution, options),
      ...describeNotUsed(result.notUsed),
    ],
    problemLines(conflict ? conflictHeadline(conflict) : "Problems:", problems),
    ...(portfolio ? [...answerSections(voice, result, portfolio), ...questionSections(voice, result, portfolio)] : []),
    reading ? readingLines(reading) : [],
    listed("Assumptions:", portfolio ? assumptions : []),
    portfolio ? proofLines(voice, result) : [],
    problemLines("Warnings:", warnings),
    written === null ? [] : [`Wrote ${written}`],
  ];
  return sections.flatMap((lines) => (lines.length > 0 ? ["", ...lines.map(printable)] : [])).slice(1);
}

function answerSections(voice: Voice, result: Result, portfolio: Portfolio): string[][] {
  const { model } = voice;
  const { comparison } = result.analyses;
  const limits = limitLines(voice, portfolio)
    .filter(({ status }) => !isOnLoad(status.source))
    .map(({ label, standing, details }) => [label, standing, details.join("; ")]);
  const values = valueLines(voice, portfolio).map(({ label, text }) => [label, text]);
  const notes = valueNotes(voice, portfolio).map((note) => `  ${note}`);
  const calls = comparison ? closestCalls(voice, portfolio, comparison).map(({ sentence }) => sentence) : [];
  return [
    fundedLines(voice, portfolio),
    listed("Cannot be scheduled:", describeWithoutStart(model)),
    ...(model.financing ? fundingSections(voice, portfolio) : []),
    limits.length > 0 ? ["Budgets and limits:", ...aligned("lrl", [["", "", ""], ...limits])] : [],
    ...loadSections(model, portfolio),
    hasRisk(model) ? [`${outlookHeading(model)}:`, ...aligned("lr", [["", ""], ...values]), ...notes] : [],
    listed("Against other ways to choose:", gainSentences(voice, result, portfolio)),
    listed("The closest calls:", calls),
  ];
}

function fundedLines(voice: Voice, portfolio: Portfolio): string[] {
  const { model } = voice;
  const hasCosts = showsCost(model);
  const timings = hasSchedule(model) ? timingCells(model, portfolio) : null;
  const rows = [...(timings?.keys() ?? chosenProjects(portfolio))].map((i) => {
    const { cost, worth } = projectFigures(model, portfolio, i);
    const figures = [hasCosts ? voice.cost(cost!) : "", worth === null ? "" : voice.worth(worth)];
    return [model.projects[i], ...figures, ...(timings?.get(i) ?? [])];
  });
  const worthHeader = capitalised(`${hasRisk(model) ? "expected " : ""}${worthName(model)}`);
  const heading = `Funded, ${rows.length} of ${countOf(model.projects.length, "project")}:`;
  const header = ["Project", "Cost", worthHeader, ...(timings ? ["Start", "Delay", "Runs"] : [])];
  return rows.length > 0 ? [heading, ...aligned("lrrlrl", [header, ...rows])] : [];
}

/** In order of start: each funded project's start, its delay, and a character for each period. */
function timingCells(model: Model, portfolio: Portfolio): Map<number, string[]> {
  const periods = outlaysOf(model);
  return new Map(
    scheduleOf(model, portfolio).map(({ project, start, end, delay }) => {
      const strip = periods.map((_, t) => (start <= t && t <= end ? "#" : ".")).join("");
      return [project, [periodName(periods[start].label), delay > 0 ? String(delay) : "", strip]];
    }),
  );
}

/** A row for each period, and a column for each of a few measures at a time. */
function loadSections(model: Model, portfolio: Portfolio): string[][] {
  const measures = measureLoads(model, portfolio);
  return sequence(Math.ceil(measures.length / MEASURES_ACROSS)).map((k) => {
    const some = measures.slice(k * MEASURES_ACROSS, (k + 1) * MEASURES_ACROSS);
    const longest = some.reduce((a, b) => (b.periods.length > a.periods.length ? b : a));
    const rows = longest.periods.map(({ label }, t) => [
      capitalised(periodName(label)),
      ...some.map(({ periods }) => (t < periods.length ? describeLoad(periods[t]) : "")),
    ]);
    const header = ["Period", ...some.map(({ label }) => capitalised(label))];
    return ["Loads against limits:", ...aligned("l", [header, ...rows])];
  });
}

function gainSentences(voice: Voice, { solution, solver, analyses }: Result, portfolio: Portfolio): string[] {
  const gains = analyses.comparison ? gainsOver(voice, portfolio, analyses.comparison) : [];
  const isProved = solution.status === "optimal";
  const againstSolver = solver && compareWithSheet(voice.model, solver, portfolio, voice.worth, isProved).sentence;
  const sentences = gains.map(({ kind, sentence, difference }) =>
    [(kind === "sheet" && againstSolver) || sentence, difference].filter(Boolean).join(" "),
  );
  return againstSolver && !gains.some(({ kind }) => kind === "sheet") ? [againstSolver, ...sentences] : sentences;
}

/** Names say for themselves what they are, so only what was found or set is listed. */
function readingLines({ inputs, solver }: Reading): string[] {
  const saved = solver ? [solver.objective, solver.decisions, ...solver.constraints] : [];
  const rows = [
    ...saved.map(({ words, address }) => [words, address, ""]),
    ...inputs.flatMap(({ name, state, address, takenFrom }) => {
      if (!takenFrom || state === "missing") return [];
      return [[name, address ?? "given by --set", takenFrom.header === null ? "" : `"${takenFrom.header}"`]];
    }),
  ];
  const heading = solver ? `Read from the model that Solver saved on ${solver.sheet}:` : "Read as:";
  return rows.length > 0 ? [heading, ...aligned("lll", [["", "", ""], ...rows])] : [];
}

function proofLines(voice: Voice, { solution }: Result): string[] {
  const { expectedUtility, upperBound, gap, iterations, cutCount, seconds, method } = solution;
  const text = (value: number | null) => (value === null ? "none yet" : valueText(voice, value));
  const effort = `${countOf(iterations.length, "iteration")}, ${countOf(cutCount, "cut")}, ${seconds.toFixed(2)} s`;
  return [
    "The proof:",
    ...aligned("ll", [
      ["", ""],
      [capitalised(valueName(voice.model)), text(expectedUtility)],
      ["Best possible", text(upperBound) + (gap === null ? "" : ` (gap ${formatPercent(gap)})`)],
      ["Method", `${method}: ${effort}`],
    ]),
  ];
}
