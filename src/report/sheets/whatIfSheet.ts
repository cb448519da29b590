import { withChange } from "../../analysis/change";
import type { WhatIf } from "../../analysis/results";
import { expectedUtility } from "../../model/expectedUtility";
import { spendByPeriod } from "../../model/limitStatus";
import { outlaysOf } from "../../model/model";
import type { Portfolio } from "../../model/model";
import { periodName } from "../../sheet/periods";
import { ANALYSIS_SHEET_NAMES } from "../../sheet/resultSheetNames";
import { SheetBuilder } from "../../sheet/sheetBuilder";
import type { SheetPlan } from "../../sheet/sheetPlan";
import { totalCost } from "../story/decision";
import { fundingTotals } from "../story/funding";
import { capitalised } from "../story/voice";
import type { Voice } from "../story/voice";
import { describeWhatIf } from "../story/whatIf";
import { ANALYSIS_QUESTIONS, findingLabel } from "./analysisWording";
import { moneyColumns, objectiveColumns, objectiveName } from "./columns";
import { costColumns, writeSideBySide } from "./findingTables";

const HEADERS = ["As it stands", "With the change"];

/** The answer after a change, beside the one before it. */
export function whatIfSheet(voice: Voice, chosen: Portfolio, whatIf: WhatIf): SheetPlan {
  const { model, formats } = voice;
  const { best } = whatIf;
  const now = { portfolio: chosen, expectedUtility: expectedUtility(model, chosen), proved: true, moneyCost: null };
  const both = [now, best].map((finding, k) => ({ ...finding, header: HEADERS[k] }));
  const sheet = new SheetBuilder(ANALYSIS_SHEET_NAMES.whatIf, [30, 19, 19, 19, 19]);
  sheet.title(ANALYSIS_QUESTIONS.whatIf);
  sheet.paragraph(describeWhatIf(voice, chosen, whatIf).join(" "), best.proved ? "good" : "warning");
  sheet.paragraph("The inputs have not been changed.", "note");

  sheet.heading("The two portfolios");
  sheet.table([
    { header: "Portfolio", cells: HEADERS },
    { header: "Status", cells: ["Chosen", findingLabel(best)] },
    ...objectiveColumns(voice, { [capitalised(objectiveName(model))]: both.map((one) => one.expectedUtility) }),
    ...costColumns(voice, both),
    ...moneyColumns(formats.outlay, { Spend: both.map(({ portfolio }) => portfolio && totalCost(model, portfolio)) }),
  ]);
  const periods = outlaysOf(model).map(({ label }) => capitalised(periodName(label)));
  if (periods.length > 1 && best.portfolio) {
    const spends = { [HEADERS[0]]: spendByPeriod(model, chosen), [HEADERS[1]]: spendByPeriod(model, best.portfolio) };
    sheet.heading("Spend in each period");
    sheet.table([{ header: "Period", cells: periods }, ...moneyColumns(formats.outlay, spends)]);
  }
  const paid = best.portfolio && [
    fundingTotals(model, chosen),
    fundingTotals(withChange(model, whatIf.change), best.portfolio),
  ];
  if (paid && paid[0].length > 0) {
    const amounts = Object.fromEntries(paid.map((totals, k) => [HEADERS[k], totals.map(([, amount]) => amount)]));
    sheet.heading("Who pays");
    sheet.table([
      { header: "Figure", cells: paid[0].map(([label]) => label) },
      ...moneyColumns(formats.outlay, amounts),
    ]);
  }
  if (best.portfolio) writeSideBySide(sheet, model, chosen, both);
  return sheet.finish();
}
