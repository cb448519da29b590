import type { Outcomes, PeriodOutcome } from "../../analysis/results";
import { isMinimised } from "../../model/model";
import type { Portfolio } from "../../model/model";
import { PERCENT_FORMAT } from "../../sheet/numberFormats";
import { readableLabel } from "../../sheet/periods";
import type { SheetBuilder } from "../../sheet/sheetBuilder";
import { capitalised, shownValue, totalName } from "../story/voice";
import type { Voice } from "../story/voice";
import { momentColumns, moneyColumns } from "./columns";
import { histogramChart, histogramColumns, writeWorth } from "./outlook";

type Figures = Record<string, number[]>;

/** In hundredths. */
const SHOWN_PERCENTILES = [1, 5, 10, 25, 50, 75, 90, 95, 99];

export function writeOutcomes(sheet: SheetBuilder, voice: Voice, chosen: Portfolio, analysis: Outcomes): void {
  if (voice.model.returns) {
    if (analysis.periods.length > 0) writeByPeriod(sheet, voice, analysis.periods);
  } else if (voice.model.npv) writeWhole(sheet, voice, chosen, analysis);
}

function writeWhole(sheet: SheetBuilder, voice: Voice, chosen: Portfolio, { whole: { outcomes } }: Outcomes): void {
  if (!outcomes) return writeWorth(sheet, voice, chosen);
  const { model, formats } = voice;
  const position = sheet.chartSpace();
  writeWorth(sheet, voice, chosen);

  // The percentiles are those of what is maximised, so a minimised objective reads them from the other end.
  const valueAt = (level: number) => outcomes.percentiles[(isMinimised(model) ? 100 - level : level) - 1].value;
  const values = SHOWN_PERCENTILES.map((level) => shownValue(model, valueAt(level)));
  sheet.heading("Percentiles");
  sheet.table([
    { header: "Chance of no more", cells: SHOWN_PERCENTILES.map((level) => level / 100), format: "0%" },
    ...moneyColumns(formats.value, { [capitalised(totalName(model))]: values }, 4),
  ]);
  sheet.heading("The chart's figures");
  sheet.paragraph("The first and the last bar also hold the rare outcomes beyond them.", "note");
  sheet.chart(histogramChart(totalName(voice.model), sheet.table(histogramColumns(voice, outcomes)), position));
}

function writeByPeriod(sheet: SheetBuilder, voice: Voice, periods: PeriodOutcome[]): void {
  const { model, formats } = voice;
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
    ...moneyColumns(
      formats.value,
      { "Mean of the worst 5%": distributions.map((each) => each.meanOfWorstFivePercent) },
      4,
    ),
  ];
  sheet.table([...momentColumns(voice, periods), ...(hasScenarios ? tails : [])]);

  sheet.heading(hasScenarios ? "Percentiles" : "One standard deviation either side");
  sheet.paragraph(
    hasScenarios
      ? "The smallest return with at least that chance of a return no higher."
      : "A measure of spread, not a range that returns must stay within.",
    "note",
  );
  const figures = hasScenarios ? percentiles(distributions) : band(periods);
  const [categories, ...lines] = sheet.table([
    { header: "Period", cells: model.periods.map(readableLabel) },
    ...moneyColumns(formats.value, figures, 4),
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
