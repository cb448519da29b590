import type { Analysis } from "../../analysis/results";
import type { Portfolio } from "../../model/model";
import type { Captions } from "../../reading/captions";
import { ANALYSIS_SHEET_NAMES } from "../../sheet/resultSheetNames";
import { SheetBuilder } from "../../sheet/sheetBuilder";
import type { SheetPlan } from "../../sheet/sheetPlan";
import { analysisSections } from "../analyses/sections";
import type { Part } from "../story/story";
import type { Voice } from "../story/voice";
import { writeAlternatives } from "./alternativesSheet";
import { ANALYSIS_QUESTIONS, analysisHeadlines, describeFinished, describeUnfinished } from "./analysisWording";
import { writeFlips } from "./flipsSheet";
import { writeFrontier } from "./frontierSheet";
import { writeOutcomes } from "./outcomesSheet";
import { writeRisk } from "./riskSheet";
import { summarySheet } from "./summary/summarySheet";
import { sweepSheet } from "./sweepSheet";
import { whatIfSheet } from "./whatIfSheet";

const PAGE_WIDTHS = {
  alternatives: [24, 16, 18, 18, 34, 34],
  flips: [24, 8, 14, 18, 18, 42, 42],
  frontier: [24, 16, 18, 18, 34, 34],
  risk: [24, 14, 18, 18, 19, 16, 16],
  outcomes: [14, 19, 19, 19, 19, 19],
};
const MOVES_WIDTH = 34;

/** Undefined for an analysis that is only ever part of the summary. */
export function analysisSheet(
  voice: Voice,
  chosen: Portfolio,
  analysis: Analysis,
  captions: Captions,
): SheetPlan | undefined {
  if (analysis.kind === "comparison" || analysis.kind === "reasons") return undefined;
  if (analysis.kind === "whatIf") return whatIfSheet(voice, chosen, analysis);
  if (analysis.kind === "robustness") return sweepSheet(voice, chosen, analysis);
  const unfinished = describeUnfinished(analysis);
  if (analysis.kind === "priority" || analysis.kind === "margins" || analysis.kind === "changes") {
    const verdict: Part[] = [
      { kind: "text", text: unfinished ?? describeFinished(analysis), tone: unfinished ? "warning" : "good" },
      // The first section of changes has its own headlines.
      ...(analysis.kind === "changes"
        ? []
        : [{ kind: "text", text: analysisHeadlines(voice, chosen, analysis).join(" ") } as const]),
    ];
    const subtitle = [captions.title ?? [], captions.units].flat().join(" · ");
    const story = { title: ANALYSIS_QUESTIONS[analysis.kind], subtitle, verdict, proof: [] };
    return summarySheet(
      { ...story, sections: analysisSections({ ...voice, portfolio: chosen, captions }, analysis) },
      ANALYSIS_SHEET_NAMES[analysis.kind],
    );
  }
  const widths = PAGE_WIDTHS[analysis.kind];
  const listsMoves = voice.model.delays && analysis.kind !== "risk" && analysis.kind !== "outcomes";
  const sheet = new SheetBuilder(ANALYSIS_SHEET_NAMES[analysis.kind], listsMoves ? [...widths, MOVES_WIDTH] : widths);
  sheet.title(ANALYSIS_QUESTIONS[analysis.kind]);
  sheet.paragraph(unfinished ?? describeFinished(analysis), unfinished ? "warning" : "good");
  sheet.paragraph(analysisHeadlines(voice, chosen, analysis).join("\n"));
  switch (analysis.kind) {
    case "alternatives":
      writeAlternatives(sheet, voice, chosen, analysis);
      break;
    case "flips":
      writeFlips(sheet, voice, chosen, analysis);
      break;
    case "frontier":
      writeFrontier(sheet, voice, chosen, analysis);
      break;
    case "risk":
      writeRisk(sheet, voice, chosen, analysis);
      break;
    case "outcomes":
      writeOutcomes(sheet, voice, chosen, analysis);
  }
  return sheet.finish();
}
