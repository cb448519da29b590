import type { Flips } from "../../analysis/results";
import type { Model, Portfolio } from "../../model/model";
import type { SheetBuilder } from "../sheetBuilder";
import type { Region } from "../sheetPlan";
import { describeMoneyCost } from "./analysisWording";
import { figureColumns } from "./columns";
import { swapsFor } from "./comparisons";
import { changeColumns, costHeader, findingColumns } from "./findingTables";

const MOST_BARS = 15;

export function writeFlips(sheet: SheetBuilder, model: Model, chosen: Portfolio, { flips }: Flips): void {
  const utilityOf = (i: number) => flips[i].expectedUtility ?? -Number.MAX_VALUE;
  const order = [...flips.keys()].sort((i, j) => utilityOf(j) - utilityOf(i));
  const rows = order.map((project) => ({ project, ...flips[project] }));
  const position = sheet.chartSpace(22);
  sheet.heading("The best portfolio with each decision reversed, closest calls first");
  sheet.paragraph(describeMoneyCost(model), "note");
  const swaps = rows.map(({ project, portfolio }) => portfolio && swapsFor(project, chosen, portfolio));
  const [projects, , , , costs] = sheet.table([
    { header: "Project", cells: order.map((i) => model.projects[i]) },
    { header: "Now", cells: order.map((i) => (chosen[i] ? "In" : "Out")) },
    ...findingColumns(rows),
    ...figureColumns({ [costHeader(model)]: rows.map(({ moneyCost }) => moneyCost) }, 4),
    ...changeColumns(model, ["Others that come in", "Others that go out"], swaps),
  ]);
  const rowCount = Math.min(rows.filter(({ portfolio }) => portfolio).length, MOST_BARS);
  const closest = (column: Region) => ({ ...column, rowCount });
  sheet.chart({
    type: "bar",
    title: "The closest calls: what reversing each decision would cost",
    categoryTitle: "Project",
    valueTitle: costHeader(model),
    categories: closest(projects),
    series: [{ name: costHeader(model), values: closest(costs) }],
    position,
  });
}
