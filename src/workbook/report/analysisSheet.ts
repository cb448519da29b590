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
  alternatives: [24, 14, 16, 16, 28, 28],
  flips: [24, 10, 14, 16, 16, 34, 34],
  frontier: [24, 14, 16, 16, 28, 28],
  risk: [24, 14, 16, 16, 16, 14, 14],
  outcomes: [14, 16, 16, 16, 16, 16],
};

export function analysisSheet(model: Model, chosen: Portfolio, analysis: Analysis): SheetPlan {
  const sheet = new SheetBuilder(ANALYSIS_SHEET_NAMES[analysis.kind], PAGE_WIDTHS[analysis.kind]);
  sheet.title(ANALYSIS_QUESTIONS[analysis.kind]);
  const unfinished = describeUnfinished(analysis);
  const finished =
    analysis.kind === "outcomes" ? "Every figure is exact for the chosen portfolio." : "Every figure is proved.";
  sheet.paragraph(unfinished ?? finished, unfinished ? "warning" : "good");
  sheet.paragraph(analysisHeadlines(model, chosen, analysis).join(" "));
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
