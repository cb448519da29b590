import type { Result } from "../flow/state";
import { chosenProjects } from "../model/model";
import type { Portfolio } from "../model/model";
import { countOf } from "../sheet/phrases";
import type { Reading } from "../reading/reading";
import { compareWithSheet } from "../reading/solverModel/comparison";
import { formatPercent } from "../sheet/numberFormats";
import { conflictHeadline } from "../report/sheets/wording";
import { describeDecision, describeProof, projectFigures, showsCost } from "../report/story/decision";
import { valueLines, valueNotes } from "../report/story/figures";
import { closestCalls, gainsOver } from "../report/story/gains";
import { limitLines } from "../report/story/limits";
import { describeNotUsed } from "../report/story/notUsed";
import {
  capitalised,
  hasRisk,
  outlookHeading,
  startLabel,
  valueName,
  valueText,
  voiceOf,
  worthName,
} from "../report/story/voice";
import type { Voice } from "../report/story/voice";
import { aligned, listed } from "./columns";
import { questionSections } from "./questions";
import type { SolveRun } from "./solveRun";
import { printable, problemLines } from "./terminal";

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
  const { comparison } = result.studies;
  const limits = limitLines(voice, portfolio).map(({ label, standing, details }) => [
    label,
    standing,
    details.join("; "),
  ]);
  const values = valueLines(voice, portfolio).map(({ label, text }) => [label, text]);
  const notes = valueNotes(voice, portfolio).map((note) => `  ${note}`);
  const calls = comparison ? closestCalls(voice, portfolio, comparison).map(({ sentence }) => sentence) : [];
  return [
    fundedLines(voice, portfolio),
    limits.length > 0 ? ["Budgets and limits:", ...aligned("lrl", [["", "", ""], ...limits])] : [],
    hasRisk(model) ? [`${outlookHeading(model)}:`, ...aligned("lr", [["", ""], ...values]), ...notes] : [],
    listed("Against other ways to choose:", gainSentences(voice, result, portfolio)),
    listed("The closest calls:", calls),
  ];
}

function fundedLines(voice: Voice, portfolio: Portfolio): string[] {
  const { model } = voice;
  const hasCosts = showsCost(model);
  const rows = chosenProjects(portfolio).map((i) => {
    const { cost, worth } = projectFigures(model, portfolio, i);
    const start = model.delays ? startLabel(model, portfolio, i) : "";
    return [model.projects[i], hasCosts ? voice.cost(cost!) : "", worth === null ? "" : voice.worth(worth), start];
  });
  const worthHeader = capitalised(`${hasRisk(model) ? "expected " : ""}${worthName(model)}`);
  const heading = `Funded, ${rows.length} of ${countOf(model.projects.length, "project")}:`;
  return rows.length > 0 ? [heading, ...aligned("lrrl", [["Project", "Cost", worthHeader, "Start"], ...rows])] : [];
}

function gainSentences(voice: Voice, { solution, solver, studies }: Result, portfolio: Portfolio): string[] {
  const gains = studies.comparison ? gainsOver(voice, portfolio, studies.comparison) : [];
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
