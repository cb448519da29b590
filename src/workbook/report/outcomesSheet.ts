import type { Outcomes, PeriodOutcome } from "../../analysis/results";
import type { Model } from "../../model/model";
import type { SheetBuilder } from "../sheetBuilder";
import { figureColumns, momentColumns } from "./columns";
import { PERCENT_FORMAT } from "./numbers";

type Figures = Record<string, number[]>;

export function writeOutcomes(sheet: SheetBuilder, model: Model, { periods }: Outcomes): void {
  if (!model.returns || periods.length === 0) return;
  const distributions = periods.flatMap(({ distribution }) => distribution ?? []);
  const hasScenarios = distributions.length > 0;
  const position = sheet.chartSpace();

  sheet.heading("Returns of the chosen portfolio");
  const tails = [
    {
      header: "Chance of a loss",
      cells: distributions.map(({ chanceOfLoss }) => chanceOfLoss),
      format: PERCENT_FORMAT,
    },
    ...figureColumns({ "Mean of the worst 5%": distributions.map((each) => each.meanOfWorstFivePercent) }, 4),
  ];
  sheet.table([...momentColumns(model, periods), ...(hasScenarios ? tails : [])]);

  sheet.heading(hasScenarios ? "Percentiles" : "One standard deviation either side");
  sheet.paragraph(
    hasScenarios
      ? "The smallest return with at least that chance of a return no higher."
      : "A measure of spread, not a range that returns must stay within.",
    "note",
  );
  const figures = hasScenarios ? percentiles(distributions) : band(periods);
  const [categories, ...lines] = sheet.table([
    { header: "Period", cells: model.periods },
    ...figureColumns(figures, 4),
  ]);
  sheet.chart({
    type: "line",
    title: hasScenarios ? "Percentiles of the return in each period" : "Expected return and its spread in each period",
    categoryTitle: "Period",
    valueTitle: "Return",
    categories,
    series: Object.keys(figures).map((name, k) => ({ name, values: lines[k] })),
    position,
  });
}

function percentiles(distributions: NonNullable<PeriodOutcome["distribution"]>[]): Figures {
  return Object.fromEntries(
    distributions[0].percentiles.map(({ level }, k) => [
      level === 0.5 ? "Median" : `${Math.round(100 * level)}th percentile`,
      distributions.map((distribution) => distribution.percentiles[k].value),
    ]),
  );
}

function band(periods: PeriodOutcome[]): Figures {
  const at = (deviations: number) => periods.map(({ mean, deviation }) => mean + deviations * deviation);
  return { "1 deviation below": at(-1), "Expected return": at(0), "1 deviation above": at(1) };
}
