import type { Alternatives } from "../../analysis/results";
import { samePortfolio } from "../../model/model";
import type { Portfolio } from "../../model/model";
import type { SheetBuilder } from "../../sheet/sheetBuilder";
import { differences } from "../story/changes";
import type { Voice } from "../story/voice";
import { describeMoneyCost } from "./analysisWording";
import { changeColumns, costColumns, costHeader, findingColumns, writeSideBySide } from "./findingTables";

export function writeAlternatives(sheet: SheetBuilder, voice: Voice, chosen: Portfolio, analysis: Alternatives): void {
  const { model } = voice;
  const ranked = analysis.portfolios.map((finding, k) => {
    const isChosen = finding.portfolio && samePortfolio(finding.portfolio, chosen);
    const changes = finding.portfolio && differences(chosen, finding.portfolio);
    return { ...finding, changes, header: `No. ${k + 1}${isChosen ? " (chosen)" : ""}` };
  });
  const position = sheet.chartSpace();
  sheet.heading("The best portfolios");
  sheet.paragraph(describeMoneyCost(model), "note");
  const [ranks, , , costs] = sheet.table([
    { header: "Portfolio", cells: ranked.map(({ header }) => header) },
    ...findingColumns(voice, ranked),
    ...costColumns(voice, ranked),
    ...changeColumns(model, ["Adds", "Drops"], ranked),
  ]);
  sheet.chart({
    type: "column",
    title: "How much worse each alternative is",
    categoryTitle: "Portfolio",
    valueTitle: costHeader(model),
    categories: ranks,
    series: [{ name: costHeader(model), values: costs }],
    position,
  });
  writeSideBySide(sheet, model, chosen, ranked);
}
