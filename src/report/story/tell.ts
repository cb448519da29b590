import { withFlips } from "../../analysis/reasons";
import type { Analyses } from "../../analysis/results";
import type { Model } from "../../model/model";
import type { Reading } from "../../reading/reading";
import type { Problem } from "../../sheet/port";
import { RESULT_SHEET } from "../../sheet/resultSheetNames";
import type { Solution, SolveOptions } from "../../solver/solution";
import { conflictHeadline, describeConflict } from "../sheets/wording";
import { describeDecision, describeProof } from "./decision";
import { comparisonSections } from "./sections/comparisons";
import { fundingSections } from "./sections/funding";
import { limitSections } from "./sections/limits";
import { marginSections } from "./sections/margins";
import { outlookSections } from "./sections/outlook";
import { projectSections } from "./sections/projects";
import { proofParts } from "./sections/proof";
import { replanSections } from "./sections/replan";
import { loadSections, scheduleSections } from "./sections/time";
import { totalSections } from "./sections/totals";
import { statedTerms } from "./statedTerms";
import type { Part, Section, Story } from "./story";
import { list, section, text } from "./tables";
import type { Telling } from "./tables";
import { voiceOf } from "./voice";

const QUESTION = "Which projects to fund";
const TONES = { optimal: "good", stopped: "warning", infeasible: "error" } as const;

/** What a result says besides the model and its solution. */
export interface ReportContext extends Pick<
  Reading,
  "formats" | "solver" | "assumptions" | "notUsed" | "captions" | "remarks"
> {
  /** Most pressing first, those about the axioms included. */
  warnings: Problem[];
  /** What was read from where. */
  sources: string[];
  options: SolveOptions;
  analyses: Analyses;
}

/** The answer comes first, then what it leaves out, then what it rests on. */
export function storyOf(model: Model, solution: Solution, context: ReportContext): Story {
  const { portfolio, status, conflict } = solution;
  const { captions, notUsed } = context;
  const voice = voiceOf(model, context.formats);
  const remarks = new Set(context.remarks);
  const warnings = (ofReading: boolean): Part | null => {
    const problems = context.warnings.filter(({ message }) => remarks.has(message) === ofReading);
    return problems.length > 0 ? { kind: "problems", label: "Warnings", problems } : null;
  };
  const assumed = (ofReading: boolean) => context.assumptions.filter((each) => remarks.has(each) === ofReading);
  const verdict: (Part | null)[] = [
    text(portfolio && describeDecision(voice, portfolio), "lead"),
    text(describeProof(voice, solution, context.options), TONES[status]),
    notUsed.length > 0 ? { kind: "notUsed", notUsed } : null,
    warnings(false),
    text(conflict && conflictHeadline(conflict)),
    conflict && { kind: "problems", label: "Conflict", problems: describeConflict(voice, conflict), isAtCells: true },
  ];
  const onReading = { isFolded: true, leftTo: RESULT_SHEET };
  return {
    title: captions.title ?? QUESTION,
    subtitle: [...(captions.title === null ? [] : [QUESTION]), ...captions.units].join(" · "),
    verdict: verdict.filter((part) => part !== null),
    sections: [
      ...(portfolio ? answerSections({ ...voice, portfolio, captions }, solution, context) : []),
      ...section("What was assumed", [list("Assumptions", [...assumed(false), ...statedTerms(model)])], {
        isFolded: true,
      }),
      ...section("Notes on reading", [list("Notes on reading", assumed(true))], onReading),
      ...section("Warnings", [warnings(true)], onReading),
    ],
    proof: portfolio ? proofParts(voice, solution, portfolio) : [],
  };
}

function answerSections(telling: Telling, { status }: Solution, { analyses, solver }: ReportContext): Section[] {
  return [
    ...replanSections(telling, analyses.changes),
    ...projectSections(telling, withFlips(analyses)),
    ...scheduleSections(telling),
    ...totalSections(telling),
    ...fundingSections(telling),
    ...limitSections(telling),
    ...marginSections(telling, analyses.margins),
    ...loadSections(telling),
    ...outlookSections(telling),
    ...comparisonSections(telling, analyses.comparison, solver, status === "optimal"),
  ];
}
