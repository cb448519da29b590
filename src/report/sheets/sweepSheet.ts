import type { Robustness, SweepPoint } from "../../analysis/results";
import { isMinimised } from "../../model/model";
import type { Model, Portfolio } from "../../model/model";
import { COUNT_FORMAT, axisStart } from "../../sheet/numberFormats";
import { ANALYSIS_SHEET_NAMES } from "../../sheet/resultSheetNames";
import { SheetBuilder } from "../../sheet/sheetBuilder";
import type { Column } from "../../sheet/sheetBuilder";
import type { Region, SheetPlan } from "../../sheet/sheetPlan";
import { describeMove } from "../story/changes";
import {
  describeReversal,
  describeRobustness,
  hasVerdicts,
  isFinished,
  sweepPointName,
  verdictLabels,
} from "../story/sweep";
import { capitalised, hasRisk } from "../story/voice";
import type { Voice } from "../story/voice";
import { ANALYSIS_QUESTIONS, findingLabel } from "./analysisWording";
import { moneyColumns, shownValues, worthHeader } from "./columns";
import { decisionLabel, writeCauses } from "./findingTables";

const UNFINISHED = "Run it again with more time to cover the rest.";

/** How the best portfolio moves with the budgets and the risk tolerance. */
export function sweepSheet(voice: Voice, chosen: Portfolio, sweep: Robustness): SheetPlan {
  const sheet = new SheetBuilder(ANALYSIS_SHEET_NAMES.robustness, [26, 16, 16, 16, 60]);
  sheet.title(ANALYSIS_QUESTIONS.robustness);
  sheet.paragraph(describeRobustness(sweep).join(" "), isFinished(sweep) ? "good" : "warning");
  if (isFinished(sweep)) sheet.row++;
  else sheet.paragraph(UNFINISHED, "warning");
  writeCases(sheet, voice, chosen, sweep.points);
  if (hasVerdicts(sweep)) writeVerdicts(sheet, voice.model, chosen, sweep);
  writeCauses(sheet, voice, sweep.points, sweepPointName);
  return sheet.finish();
}

function writeCases(sheet: SheetBuilder, voice: Voice, chosen: Portfolio, points: SweepPoint[]): void {
  const { model, formats } = voice;
  // Each line of the chart needs its own rows in order, so the model as it stands is listed in both.
  const along = (varied: "budgetFactor" | "toleranceFactor", held: typeof varied) =>
    points.filter((point) => point[held] === 1).sort((a, b) => a[varied] - b[varied]);
  const [budgets, tolerances] = [along("budgetFactor", "toleranceFactor"), along("toleranceFactor", "budgetFactor")];
  const rows = [...budgets, ...(tolerances.length > 1 ? tolerances : [])];
  const means = rows.map(({ figures }) => figures && figures.expectedValue);
  const across = acrossColumn(voice, rows);
  const moves = rows.map(({ portfolio }) => portfolio && capitalised(describeMove(model, chosen, portfolio) ?? "none"));

  const position = sheet.chartSpace();
  sheet.heading("The best portfolio in each case");
  const [, , ys, xs] = sheet.table([
    { header: "Case", cells: rows.map(sweepPointName), marked: (row) => rows[row] === points[0] },
    { header: "Status", cells: rows.map(findingLabel) },
    ...moneyColumns(formats.value, { [worthHeader(model)]: shownValues(model, means) }),
    across,
    { header: "Change from the chosen portfolio", cells: moves, style: "list" },
  ]);
  const series = (name: string, first: number, rowCount: number) => {
    const part = (column: Region) => ({ ...column, row: column.row + first, rowCount });
    return rowCount > 0 ? [{ name, values: part(ys), xValues: part(xs) }] : [];
  };
  sheet.chart({
    type: "scatter",
    title: `${worthHeader(model)} against ${hasRisk(model) ? "the downside" : "the budgets"}`,
    categoryTitle: across.header,
    valueTitle: worthHeader(model),
    categories: xs,
    series: [
      ...series("As the budgets vary", 0, budgets.length),
      ...series("As the risk tolerance varies", budgets.length, rows.length - budgets.length),
      ...series("As it stands", rows.indexOf(points[0]), 1),
    ],
    leastX: axisStart(across.cells),
    position,
  });
}

/** The chart's x axis. Moments alone give no low, and a model without risk has no downside at all. */
function acrossColumn({ model, formats }: Voice, rows: SweepPoint[]) {
  const column = (header: string, cells: (number | null)[], format?: Column["format"]) => ({
    header,
    cells,
    format: format ?? moneyColumns(formats.value, { cells })[0].format,
  });
  if (!hasRisk(model))
    return column(
      "Budgets, against today's",
      rows.map(({ budgetFactor }) => budgetFactor),
      "0%",
    );
  const of = (figure: "low" | "deviation") => rows.map(({ figures }) => figures && figures[figure]);
  if (rows.some(({ figures }) => figures?.low === null)) return column("Standard deviation", of("deviation"));
  return column(`One-in-ten ${isMinimised(model) ? "high" : "low"}`, shownValues(model, of("low")));
}

function writeVerdicts(sheet: SheetBuilder, model: Model, chosen: Portfolio, sweep: Robustness): void {
  const { projects, portfolioCount } = sweep;
  const rank = (i: number) => ["always", "borderline", "never"].indexOf(projects[i].verdict);
  const order = [...projects.keys()].sort(
    (i, j) => rank(i) - rank(j) || projects[j].timesFunded - projects[i].timesFunded,
  );
  const columns: Column[] = [
    { header: "Project", cells: order.map((i) => model.projects[i]) },
    { header: "Now", cells: order.map((i) => decisionLabel(model, chosen, i)) },
    { header: "Verdict", cells: order.map((i) => verdictLabels(sweep)[projects[i].verdict]) },
    {
      header: `Times in, of ${portfolioCount}`,
      cells: order.map((i) => projects[i].timesFunded),
      format: COUNT_FORMAT,
    },
    { header: "A case that reverses it", cells: order.map((i) => describeReversal(sweep, chosen, i)), style: "list" },
  ];
  sheet.heading("Each project");
  sheet.table(columns.map((column) => ({ ...column, marked: (row) => projects[order[row]].verdict === "borderline" })));
}
