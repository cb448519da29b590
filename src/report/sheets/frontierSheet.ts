import type { Frontier } from "../../analysis/results";
import { expectedUtility } from "../../model/expectedUtility";
import type { Portfolio } from "../../model/model";
import { PERCENT_FORMAT, axisStart, formatNumber } from "../../sheet/numberFormats";
import type { SheetBuilder } from "../../sheet/sheetBuilder";
import { everyBudget } from "../story/budgetGroups";
import { capitalised } from "../story/voice";
import type { Voice } from "../story/voice";
import { isInUtility, moneyColumns, objectiveName } from "./columns";
import { frontierSteps } from "./comparisons";
import { changeColumns, findingColumns, writeCauses, writeSideBySide } from "./findingTables";

export function writeFrontier(sheet: SheetBuilder, voice: Voice, chosen: Portfolio, frontier: Frontier): void {
  const { model, formats } = voice;
  const name = capitalised(objectiveName(model));
  const steps = frontierSteps(frontier, chosen).map((step) => ({
    ...step,
    header: `At ${formatNumber(100 * step.factor)}%`,
  }));
  const present = expectedUtility(model, chosen);
  const gains = steps.map((step) => (step.expectedUtility === null ? null : step.expectedUtility - present));
  const position = sheet.chartSpace();
  sheet.heading("The best portfolio at each budget level");
  sheet.paragraph(
    `${capitalised(everyBudget(model))} is scaled alike. The gain, and what enters and leaves, are against the chosen portfolio.`,
    "note",
  );
  const [levels, , utilities] = sheet.table([
    { header: "Budget level", cells: steps.map(({ factor }) => factor), format: PERCENT_FORMAT },
    ...findingColumns(voice, steps),
    ...(isInUtility(model)
      ? moneyColumns(null, { "Gain in utility": gains }, 4)
      : moneyColumns(formats.value, { Gain: gains }, 4)),
    ...changeColumns(model, ["Enters", "Leaves"], steps),
  ]);
  sheet.chart({
    type: "scatter",
    title: "What more budget would buy",
    categoryTitle: "Budgets, against today's",
    valueTitle: name,
    categories: levels,
    leastX: axisStart(steps.map(({ factor, portfolio }) => portfolio && factor)),
    series: [{ name, values: utilities }],
    position,
  });
  writeSideBySide(sheet, model, chosen, steps);
  writeCauses(sheet, voice, steps, ({ header }) => header);
}
