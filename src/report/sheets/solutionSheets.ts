import type { Model } from "../../model/model";
import type { SheetPlan } from "../../sheet/sheetPlan";
import type { Solution } from "../../solver/solution";
import { describeProof } from "../story/decision";
import { hasSchedule } from "../story/schedule";
import { storyOf } from "../story/tell";
import type { ReportContext } from "../story/tell";
import { voiceOf } from "../story/voice";
import { boundsSheet } from "./boundsSheet";
import { cutsSheet } from "./cutsSheet";
import { fundingSheet } from "./fundingSheet";
import { loadsSheet } from "./loadsSheet";
import { resultSheet } from "./resultSheet";
import { scheduleSheet } from "./scheduleSheet";
import { summarySheet } from "./summary/summarySheet";

/** The summary comes first, and is the sheet to show. */
export function solutionSheets(model: Model, solution: Solution, context: ReportContext): SheetPlan[] {
  const { portfolio, status } = solution;
  const voice = voiceOf(model, context.formats);
  const caveat = status === "optimal" ? null : describeProof(voice, solution, context.options);
  const story = storyOf(model, solution, context);
  return [
    summarySheet(story),
    ...(portfolio && hasSchedule(model) ? [scheduleSheet(voice, portfolio, caveat)] : []),
    ...(portfolio && (hasSchedule(model) || model.measures?.length) ? [loadsSheet(voice, portfolio, caveat)] : []),
    ...(portfolio && model.financing ? [fundingSheet(voice, portfolio, caveat)] : []),
    resultSheet(model, solution, context, story),
    boundsSheet(voice, solution),
    cutsSheet(model, solution),
  ];
}
