import type { Analysis } from "../../analysis/results";
import type { Model, Portfolio } from "../../model/model";
import { SheetBuilder } from "../sheetBuilder";
import type { SheetPlan } from "../sheetPlan";
import { writeAlternatives } from "./alternativesSheet";
import { ANALYSIS_QUESTIONS, analysisHeadlines, describeUnfinished } from "./analysisWording";
import { writeFlips } from "./flipsSheet";
import { writeFrontier } from "./frontierSheet";
import { writeOutcomes } from "./outcomesSheet";
import { writeRisk } from "./riskSheet";
import { ANALYSIS_SHEET_NAMES } from "./sheetNames";

const PAGE_WIDTHS: Record<Analysis["kind"], number[]> = {
  alternatives: [24, 16, 18, 18, 34, 34],
  flips: [24, 8, 14, 18, 18, 42, 42],
  frontier: [24, 16, 18, 18, 34, 34],
  risk: [24, 14, 18, 18, 19, 16, 16],
  outcomes: [14, 19, 19, 19, 19, 19],
};

export function analysisSheet(model: Model, chosen: Portfolio, analysis: Analysis): SheetPlan {
  const sheet = new SheetBuilder(ANALYSIS_SHEET_NAMES[analysis.kind], PAGE_WIDTHS[analysis.kind]);
  sheet.title(ANALYSIS_QUESTIONS[analysis.kind]);
  const unfinished = describeUnfinished(analysis);
  const finished =
    analysis.kind === "outcomes"
      ? "Every figure is exact for the chosen portfolio."
      : "Every figure is proved, to the gap set for solving.";
  sheet.paragraph(unfinished ?? finished, unfinished ? "warning" : "good");
  sheet.paragraph(analysisHeadlines(model, chosen, analysis).join("\n"));
  switch (analysis.kind) {
    case "alternatives":
      writeAlternatives(sheet, model, chosen, analysis);
      break;
    case "flips":
      writeFlips(sheet, model, chosen, analysis);
      break;
    case "frontier":
      writeFrontier(sheet, model, chosen, analysis);
      break;
    case "risk":
      writeRisk(sheet, model, chosen, analysis);
      break;
    case "outcomes":
      writeOutcomes(sheet, model, analysis);
  }
  return sheet.finish();
}
