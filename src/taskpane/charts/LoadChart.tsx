import type { Load } from "../../model/limitStatus";
import { COLOURS, Plot } from "./Plot";

/** As shares of the distance between two periods. */
const [HALF_BAR, HALF_LIMIT] = [0.3, 0.5];

interface Props {
  description: string;
  loads: Load[];
}

/** A column for each period, under a solid line at its most and over a dashed one at its least. */
export function LoadChart({ description, loads }: Props) {
  const figures = loads.flatMap(({ amount, least, most }) => [amount, least ?? 0, most ?? 0]);
  const key = [
    loads.some(({ most }) => most !== null) && "Solid line: the most.",
    loads.some(({ least }) => least !== null) && "Dashed line: the least.",
  ];
  return (
    <Plot
      description={description}
      x={{
        title: key.filter(Boolean).join(" "),
        values: [-HALF_LIMIT, loads.length - 1 + HALF_LIMIT],
        categories: loads.map(({ label }) => label),
      }}
      y={{ title: "Planned", values: [0, ...figures] }}
    >
      {(x, y) =>
        loads.map(({ amount, least, most }, t) => {
          const limit = (level: number | null, strokeDasharray?: string) =>
            level !== null && (
              <path
                d={`M${x(t - HALF_LIMIT)} ${y(level)}H${x(t + HALF_LIMIT)}`}
                stroke={COLOURS.third}
                strokeWidth={2}
                strokeDasharray={strokeDasharray}
              />
            );
          return (
            <g key={t}>
              <rect
                x={x(t - HALF_BAR)}
                y={Math.min(y(amount), y(0))}
                width={x(t + HALF_BAR) - x(t - HALF_BAR)}
                height={Math.abs(y(0) - y(amount))}
                fill={COLOURS.main}
              />
              {limit(most)}
              {limit(least, "4 2")}
            </g>
          );
        })
      }
    </Plot>
  );
}
