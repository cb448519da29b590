import type { Flips } from "../../analysis/results";
import type { Portfolio } from "../../model/model";
import type { SheetBuilder } from "../../sheet/sheetBuilder";
import type { Region } from "../../sheet/sheetPlan";
import type { Voice } from "../story/voice";
import { describeMoneyCost } from "./analysisWording";
import { swapsFor } from "./comparisons";
import { changeColumns, costColumns, costHeader, decisionLabel, findingColumns, writeCauses } from "./findingTables";

const MOST_BARS = 15;

export function writeFlips(sheet: SheetBuilder, voice: Voice, chosen: Portfolio, { flips }: Flips): void {
  const { model } = voice;
  const utilityOf = (i: number) => flips[i].expectedUtility ?? -Number.MAX_VALUE;
  const order = [...flips.keys()].sort((i, j) => utilityOf(j) - utilityOf(i));
  const rows = order.map((project) => {
    const flip = flips[project];
    return { ...flip, project, changes: flip.portfolio && swapsFor(project, chosen, flip.portfolio) };
  });
  const reversed = rows.map(({ project, portfolio }) => portfolio && decisionLabel(model, portfolio, project));
  const position = sheet.chartSpace(22);
  sheet.heading("The best portfolio with each decision reversed, closest calls first");
  sheet.paragraph(describeMoneyCost(model), "note");
  const [projects, , , , costs] = sheet.table([
    { header: "Project", cells: order.map((i) => model.projects[i]) },
    { header: "Now", cells: order.map((i) => decisionLabel(model, chosen, i)) },
    ...findingColumns(voice, rows),
    ...costColumns(voice, rows),
    ...changeColumns(model, ["Others that come in", "Others that go out"], rows),
    ...(model.delays ? [{ header: "Reversed", cells: reversed }] : []),
  ]);
  const rowCount = Math.min(rows.filter(({ portfolio }) => portfolio).length, MOST_BARS);
  const closest = (column: Region) => ({ ...column, rowCount });
  sheet.chart({
    type: "bar",
    title: "The closest calls: how much worse it is to reverse each",
    categoryTitle: "Project",
    valueTitle: costHeader(model),
    categories: closest(projects),
    series: [{ name: costHeader(model), values: closest(costs) }],
    position,
  });
  writeCauses(sheet, voice, rows, ({ project }) => model.projects[project]);
}
