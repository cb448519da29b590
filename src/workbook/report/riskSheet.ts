import type { RiskComparison, RiskFigures, RiskFinding } from "../../analysis/results";
import type { Model, Portfolio } from "../../model/model";
import type { Column, SheetBuilder } from "../sheetBuilder";
import type { Region } from "../sheetPlan";
import { figureColumns } from "./columns";
import { findingColumns, writeSideBySide } from "./findingTables";
import { RATIO_FORMAT, axisStart, formatNumber } from "./numbers";
import { listOf } from "../phrases";

type Row = RiskFinding & { header: string };

export function writeRisk(sheet: SheetBuilder, model: Model, chosen: Portfolio, analysis: RiskComparison): void {
  const { marked } = analysis;
  const compared: Row[] = [
    { ...analysis.chosen, header: "Chosen" },
    { ...analysis.riskNeutral, header: "Risk-neutral" },
    ...(marked ? [{ ...marked, header: "Marked" }] : []),
  ];
  const sweep = analysis.sweep.map((point) => ({
    ...point,
    header: `Tolerance × ${formatNumber(point.toleranceFactor, 3)}`,
  }));
  const rows = [...compared, ...sweep];
  const position = model.returns && sheet.chartSpace();

  sheet.heading("The portfolios compared, and the best at other risk tolerances");
  const weights = analysis.weights.map((weight) => formatNumber(weight, 3));
  sheet.paragraph(
    !model.returns
      ? "This model has no returns by period, so it has no risk to measure."
      : `Returns are summed over the periods with the discount factors that the utility implies (${listOf(weights, 10)}). ` +
          "Expected utility and risk premium are always under the model's own utility.",
    "note",
  );
  const [status, utility] = findingColumns(rows);
  if (marked) status.cells[2] = marked.feasible ? "Evaluated" : "Infeasible";
  const [, , , returns, deviations] = sheet.table([
    { header: "Portfolio", cells: rows.map(({ header }) => header) },
    status,
    utility,
    ...riskColumns(rows),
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
      title: "Return against risk",
      categoryTitle: "Standard deviation",
      valueTitle: "Expected return",
      categories: sweep.length > 0 ? swept(deviations) : deviations,
      series: [...(sweep.length > 0 ? [{ name: "As the tolerance varies", values: swept(returns) }] : []), ...points],
      leastX: axisStart(rows.map(({ figures }) => figures && figures.deviation)),
      position,
    });
  writeSideBySide(sheet, model, chosen, rows);
}

function riskColumns(rows: Row[]): Column[] {
  const of = (figure: keyof RiskFigures) => rows.map(({ figures }) => figures && figures[figure]);
  return [
    ...figureColumns({ "Expected return": of("expectedReturn"), "Standard deviation": of("deviation") }),
    { header: "Skewness", cells: of("skewness"), format: RATIO_FORMAT },
    ...figureColumns({ "Risk premium per period": of("riskPremium") }, 4),
  ];
}
