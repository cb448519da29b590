import { formatNumber } from "../../../sheet/numberFormats";
import { LineChart } from "../../charts/LineChart";

const STEPS = 40;

interface Props {
  name: string;
  utility: (outcome: number) => number;
  low: number;
  high: number;
}

/** A utility over the outcomes within reach, beside its tangent at 0: the line of someone who ignores risk. */
export function UtilityChart({ name, utility, low, high }: Props) {
  if (high <= low) return null;
  const outcomes = Array.from({ length: STEPS + 1 }, (_, k) => low + ((high - low) * k) / STEPS);
  const nudge = (high - low) * 1e-4;
  const slope = (utility(nudge) - utility(-nudge)) / (2 * nudge);
  return (
    <LineChart
      description={`${name}: utility of returns from ${formatNumber(low, 3)} to ${formatNumber(high, 3)}, beside a risk-neutral line`}
      xTitle="Returns within reach in a period"
      yTitle="Utility"
      series={[
        {
          name: "Risk-neutral",
          colour: "quiet",
          line: "dashed",
          points: [low, high].map((x) => ({ x, y: utility(0) + slope * x })),
        },
        { name, colour: "main", line: "solid", points: outcomes.map((x) => ({ x, y: utility(x) })) },
      ]}
    />
  );
}
