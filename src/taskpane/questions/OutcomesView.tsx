import { isMinimised } from "../../model/model";
import type { PeriodOutcome } from "../../analysis/results";
import type { OutcomeFigures } from "../../model/figures";
import { formatPercent } from "../../sheet/numberFormats";
import { capitalised, shownValue, totalName } from "../../report/story/voice";
import type { Voice } from "../../report/story/voice";
import { LineChart } from "../charts/LineChart";
import { RangeChart } from "../charts/RangeChart";
import { worthAxis } from "../charts/worthAxis";
import { FigureTable } from "../parts/FigureTable";
import { Note } from "../parts/layout";
import type { ViewProps } from "./Question";

export function OutcomesView({ voice, analysis: { periods, whole } }: ViewProps<"outcomes">) {
  const { model } = voice;
  if (periods.length === 0) return whole.outcomes && <Shortfall voice={voice} outcomes={whole.outcomes} />;
  const hasScenarios = periods.every(({ distribution }) => distribution);
  const key = hasScenarios
    ? "Each bar spans the 5th to the 95th percentile, and its line is the mean."
    : "Each bar spans one standard deviation either side of the mean. Outcomes can fall well outside it.";
  const rows = (figures: (period: PeriodOutcome) => (number | string | undefined)[]) =>
    periods.map((period, t) => [model.periods[t], ...figures(period)]);
  return (
    <>
      <RangeChart
        description={`Returns by period. ${key} The figures follow.`}
        xTitle="Period"
        yTitle="Return"
        ranges={periods.map((period, t) => ({ label: model.periods[t], middle: period.mean, ...spanOf(period) }))}
      />
      <Note>{key}</Note>
      <FigureTable
        label="Returns by period"
        header={["Period", "Mean", "Deviation", "Skewness"]}
        rows={rows(({ mean, deviation, skewness }) => [mean, deviation, skewness?.toFixed(2)])}
      />
      {hasScenarios && (
        <FigureTable
          label="Bad outcomes by period"
          header={["Period", "Chance of a loss", "5th percentile", "Mean of worst 5%"]}
          rows={rows((period) => [
            formatPercent(period.distribution?.chanceOfLoss ?? 0),
            spanOf(period).low,
            period.distribution?.meanOfWorstFivePercent,
          ])}
        />
      )}
    </>
  );
}

function Shortfall({ voice, outcomes: { percentiles } }: { voice: Voice; outcomes: OutcomeFigures }) {
  const { model } = voice;
  const name = totalName(model);
  const side = isMinimised(model) ? "above" : "below";
  const points = percentiles.map(({ level, value }) => ({ x: shownValue(model, value), y: 100 * level }));
  return (
    <LineChart
      description={`The chance that the ${name} falls ${side} each amount. The figures are on the sheet.`}
      xTitle={capitalised(`${name} of the portfolio`)}
      yTitle={`Chance of falling ${side} it, %`}
      xFormat={worthAxis(voice)}
      series={[{ name, colour: "main", line: "solid", points }]}
    />
  );
}

function spanOf({ mean, deviation, distribution }: PeriodOutcome): { low: number; high: number } {
  const values = distribution?.percentiles.map(({ value }) => value) ?? [mean - deviation, mean + deviation];
  return { low: Math.min(...values), high: Math.max(...values) };
}
