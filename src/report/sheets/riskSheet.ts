import type { RiskComparison, RiskFigures, RiskFinding } from "../../analysis/results";
import { isMinimised } from "../../model/model";
import type { Model, Portfolio } from "../../model/model";
import type { Column, SheetBuilder } from "../../sheet/sheetBuilder";
import type { Region } from "../../sheet/sheetPlan";
import { hasRisk, premiumLabel, totalName } from "../story/voice";
import type { Voice } from "../story/voice";
import { isInUtility, moneyColumns, shownValues, worthHeader } from "./columns";
import { hasToleranceSweep } from "./comparisons";
import { findingColumns, writeSideBySide } from "./findingTables";
import { RATIO_FORMAT, axisStart, formatNumber } from "../../sheet/numberFormats";
import { listOf } from "../../sheet/phrases";

type Row = RiskFinding & { header: string };

export function writeRisk(sheet: SheetBuilder, voice: Voice, chosen: Portfolio, analysis: RiskComparison): void {
  const { model } = voice;
  const { marked } = analysis;
  const compared: Row[] = [
    { ...analysis.chosen, header: "Chosen" },
    { ...analysis.riskNeutral, header: "Risk-neutral" },
    ...(marked ? [{ ...marked, header: "Marked" }] : []),
  ];
  const sweep = (hasToleranceSweep(model) ? analysis.sweep : []).map((point) => ({
    ...point,
    header: `Tolerance × ${formatNumber(point.toleranceFactor, 3)}`,
  }));
  const rows = [...compared, ...sweep];
  const position = hasRisk(model) && sheet.chartSpace();

  sheet.heading(`The portfolios compared${hasToleranceSweep(model) ? ", and the best at other risk tolerances" : ""}`);
  sheet.paragraph(explanation(model, analysis), "note");
  const [status, utility] = findingColumns(voice, rows);
  if (marked) status.cells[2] = marked.feasible ? "Evaluated" : "Infeasible";
  const [, , , returns, deviations] = sheet.table([
    { header: "Portfolio", cells: rows.map(({ header }) => header) },
    status,
    utility,
    ...riskColumns(voice, rows),
  ]);

  const from = (first: number, rowCount: number) => (column: Region) => ({
    ...column,
    row: column.row + first,
    rowCount,
  });
  const swept = from(compared.length, sweep.length);
  const points = compared.flatMap(({ header, figures }, k) => {
    const only = from(k, 1);
    return figures ? [{ name: header, values: only(returns), xValues: only(deviations) }] : [];
  });
  if (position)
    sheet.chart({
      type: "scatter",
      title: `${model.returns ? "Return" : worthHeader(model)} against risk`,
      categoryTitle: "Standard deviation",
      valueTitle: model.returns ? "Expected return" : worthHeader(model),
      categories: sweep.length > 0 ? swept(deviations) : deviations,
      series: [...(sweep.length > 0 ? [{ name: "As the tolerance varies", values: swept(returns) }] : []), ...points],
      leastX: axisStart(rows.map(({ figures }) => figures && figures.deviation)),
      position,
    });
  writeSideBySide(sheet, model, chosen, rows);
}

function explanation(model: Model, analysis: RiskComparison): string {
  if (!isInUtility(model)) {
    const effect = `${isMinimised(model) ? "adds to" : "takes off"} the expected ${model.score ? totalName(model) : "value"}`;
    return hasRisk(model)
      ? `Every portfolio is valued at the model's own view of risk. The ${premiumLabel(model).toLowerCase()} is what that ${effect}.`
      : "Every value in this model is certain, so it has no risk to measure.";
  }
  if (!model.returns) return "This model has no returns by period, so it has no risk to measure.";
  const weights = analysis.weights.map((weight) => formatNumber(weight, 3));
  return (
    `Returns are summed over the periods with the discount factors that the utility implies (${listOf(weights, 10)}). ` +
    "Expected utility and risk premium are always under the model's own utility."
  );
}

function riskColumns({ model, formats }: Voice, rows: Row[]): Column[] {
  const of = (figure: keyof RiskFigures) => rows.map(({ figures }) => figures && figures[figure]);
  if (!isInUtility(model)) {
    return moneyColumns(formats.value, {
      Mean: shownValues(model, of("expectedReturn")),
      "Standard deviation": of("deviation"),
      [premiumLabel(model)]: of("riskPremium"),
    });
  }
  return [
    ...moneyColumns(formats.value, { "Expected return": of("expectedReturn"), "Standard deviation": of("deviation") }),
    { header: "Skewness", cells: of("skewness"), format: RATIO_FORMAT },
    ...moneyColumns(formats.value, { "Risk premium per period": of("riskPremium") }, 4),
  ];
}
