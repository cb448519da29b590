import type { Result } from "../flow/state";
import type { Reading } from "../reading/reading";
import type { Part } from "../report/story/story";
import { storyOf } from "../report/story/tell";
import { voiceOf } from "../report/story/voice";
import { aligned } from "./columns";
import { partLines } from "./parts";
import { questionSections } from "./questions";
import type { SolveRun } from "./solveRun";
import { printable, problemLines } from "./terminal";

/** The story of a result for a person at a terminal, with the answers to further questions and the proof. */
export function summarise(result: Result, { reading, problems, warnings, written }: SolveRun): string[] {
  const { model, solution, formats, captions } = result;
  const story = storyOf(model, solution, { ...result, warnings });
  const verdict = story.verdict.flatMap((part) => partLines(part, ""));
  const untold = problems.filter(({ message }) => !verdict.some((line) => line.includes(printable(message))));
  const titled = (title: string, parts: Part[]) => [`${title}:`, ...parts.flatMap((part) => partLines(part, "  "))];
  const sections = [
    [captions.title ?? [], captions.units].flat(),
    verdict,
    problemLines("Problems:", untold),
    ...story.sections.map(({ title, parts }) => titled(title, parts)),
    ...(solution.portfolio ? questionSections(voiceOf(model, formats), result, solution.portfolio) : []),
    reading ? readingLines(reading) : [],
    story.proof.length > 0 ? titled("The proof", story.proof) : [],
    written === null ? [] : [`Wrote ${written}`],
  ];
  return sections.flatMap((lines) => (lines.length > 0 ? ["", ...lines.map(printable)] : [])).slice(1);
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
