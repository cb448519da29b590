import type { Money } from "../../sheet/money";
import { COLOURS, Plot } from "./Plot";

interface Props {
  description: string;
  xTitle: string;
  xFormat?: Money;
  bars: { from: number; to: number; chance: number; isLoss: boolean }[];
}

/** The chance of each range of outcomes. Losses have a colour of their own. */
export function Histogram({ description, xTitle, xFormat, bars }: Props) {
  return (
    <Plot
      description={description}
      x={{ title: xTitle, values: bars.flatMap(({ from, to }) => [from, to]), format: xFormat }}
      y={{ title: "Chance, %", values: [0, ...bars.map(({ chance }) => 100 * chance)] }}
    >
      {(x, y) =>
        bars.map(({ from, to, chance, isLoss }) => (
          <rect
            key={from}
            x={x(from) + 0.5}
            y={y(100 * chance)}
            width={Math.max(x(to) - x(from) - 1, 1)}
            height={Math.max(y(0) - y(100 * chance), 0)}
            fill={isLoss ? COLOURS.third : COLOURS.main}
          />
        ))
      }
    </Plot>
  );
}
