import type { Model } from "../../model/model";
import type { Solution } from "../../solver/solution";
import type { SheetPlan } from "../sheetPlan";
import { boundsSheet } from "./boundsSheet";
import { cutsSheet } from "./cutsSheet";
import { resultSheet } from "./resultSheet";
import type { ReportContext } from "./resultSheet";

export function solutionSheets(model: Model, solution: Solution, context: ReportContext): SheetPlan[] {
  return [resultSheet(model, solution, context), boundsSheet(solution), cutsSheet(model, solution)];
}
