import type { Analysis, AnalysisKind } from "../../analysis/results";
import type { Portfolio } from "../../model/model";
import { ANALYSIS_SHEET_NAMES } from "../../sheet/resultSheetNames";
import { SheetBuilder } from "../../sheet/sheetBuilder";
import type { SheetPlan } from "../../sheet/sheetPlan";
import type { Voice } from "../story/voice";
import { writeAlternatives } from "./alternativesSheet";
import { ANALYSIS_QUESTIONS, analysisHeadlines, describeFinished, describeUnfinished } from "./analysisWording";
import { writeFlips } from "./flipsSheet";
import { writeFrontier } from "./frontierSheet";
import { writeOutcomes } from "./outcomesSheet";
import { writeRisk } from "./riskSheet";
import { sweepSheet } from "./sweepSheet";
import { whatIfSheet } from "./whatIfSheet";

const PAGE_WIDTHS: Record<Exclude<AnalysisKind, "comparison" | "reasons" | "whatIf" | "robustness">, number[]> = {
  alternatives: [24, 16, 18, 18, 34, 34],
  flips: [24, 8, 14, 18, 18, 42, 42],
  frontier: [24, 16, 18, 18, 34, 34],
  risk: [24, 14, 18, 18, 19, 16, 16],
  priority: [8, 40, 16, 16, 16, 16],
  margins: [40, 16, 16, 16, 16],
  changes: [12, 16, 16, 16, 50],
  outcomes: [14, 19, 19, 19, 19, 19],
};
const MOVES_WIDTH = 34;

/** Undefined for an analysis that is only ever part of the summary. */
export function analysisSheet(voice: Voice, chosen: Portfolio, analysis: Analysis): SheetPlan | undefined {
  if (analysis.kind === "comparison" || analysis.kind === "reasons") return undefined;
  if (analysis.kind === "whatIf") return whatIfSheet(voice, chosen, analysis);
  if (analysis.kind === "robustness") return sweepSheet(voice, chosen, analysis);
  const widths = PAGE_WIDTHS[analysis.kind];
  const listsMoves = voice.model.delays && analysis.kind !== "risk" && analysis.kind !== "outcomes";
  const sheet = new SheetBuilder(ANALYSIS_SHEET_NAMES[analysis.kind], listsMoves ? [...widths, MOVES_WIDTH] : widths);
  sheet.title(ANALYSIS_QUESTIONS[analysis.kind]);
  const unfinished = describeUnfinished(analysis);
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
