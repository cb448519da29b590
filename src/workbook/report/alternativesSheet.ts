import type { Alternatives } from "../../analysis/results";
import { samePortfolio } from "../../model/model";
import type { Model, Portfolio } from "../../model/model";
import type { SheetBuilder } from "../sheetBuilder";
import { describeMoneyCost } from "./analysisWording";
import { figureColumns } from "./columns";
import { changesBetween } from "./comparisons";
import { changeColumns, costHeader, findingColumns, writeSideBySide } from "./findingTables";

export function writeAlternatives(sheet: SheetBuilder, model: Model, chosen: Portfolio, analysis: Alternatives): void {
  const ranked = analysis.portfolios.map((finding, k) => {
    const isChosen = finding.portfolio && samePortfolio(finding.portfolio, chosen);
    return { ...finding, header: `No. ${k + 1}${isChosen ? " (chosen)" : ""}` };
  });
  const position = sheet.chartSpace();
  sheet.heading("The best portfolios");
  sheet.paragraph(describeMoneyCost(model), "note");
  const changes = ranked.map(({ portfolio }) => portfolio && changesBetween(chosen, portfolio));
  const [ranks, , , costs] = sheet.table([
    { header: "Portfolio", cells: ranked.map(({ header }) => header) },
    ...findingColumns(ranked),
    ...figureColumns({ [costHeader(model)]: ranked.map(({ moneyCost }) => moneyCost) }, 4),
    ...changeColumns(model, ["Adds", "Drops"], changes),
  ]);
  sheet.chart({
    type: "column",
    title: "What each alternative would cost",
    categoryTitle: "Portfolio",
    valueTitle: costHeader(model),
    categories: ranks,
    series: [{ name: costHeader(model), values: costs }],
    position,
  });
  writeSideBySide(sheet, model, chosen, ranked);
}
