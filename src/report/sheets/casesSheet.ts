import { CASES_SHEET } from "../../sheet/resultSheetNames";
import type { SheetPlan } from "../../sheet/sheetPlan";
import { casesStory } from "../story/cases";
import type { ComparedCase } from "../story/cases";
import { summarySheet } from "./summary/summarySheet";

export function casesSheet(all: ComparedCase[]): SheetPlan {
  return summarySheet(casesStory(all), CASES_SHEET);
}
