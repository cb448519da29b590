import type { Model } from "../../model/model";
import type { Solution } from "../../solver/solution";
import type { SheetPlan } from "../../sheet/sheetPlan";
import { voiceOf } from "../story/voice";
import { boundsSheet } from "./boundsSheet";
import { cutsSheet } from "./cutsSheet";
import type { ReportContext } from "./reportContext";
import { resultSheet } from "./resultSheet";
import { summarySheet } from "./summary/summarySheet";

/** The summary comes first, and is the sheet to show. */
export function solutionSheets(model: Model, solution: Solution, context: ReportContext): SheetPlan[] {
  return [
    summarySheet(model, solution, context),
    resultSheet(model, solution, context),
    boundsSheet(voiceOf(model, context.formats), solution),
    cutsSheet(model, solution),
  ];
}
