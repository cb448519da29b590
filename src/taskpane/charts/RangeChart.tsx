import { COLOURS, Plot } from "./Plot";

interface Props {
  description: string;
  xTitle: string;
  yTitle: string;
  ranges: { label: string; low: number; middle: number; high: number }[];
}

/** A floating bar for each category, with a line at its middle. The axis always shows 0. */
export function RangeChart({ description, xTitle, yTitle, ranges }: Props) {
  return (
    <Plot
      description={description}
      x={{ title: xTitle, values: [-0.4, ranges.length - 0.6], categories: ranges.map(({ label }) => label) }}
      y={{ title: yTitle, values: [0, ...ranges.flatMap(({ low, middle, high }) => [low, middle, high])] }}
    >
      {(x, y) => {
        const half = Math.min((x(1) - x(0)) * 0.3, 16);
        return ranges.map(({ low, middle, high }, k) => (
          <g key={k} stroke={COLOURS.main} fill={COLOURS.main} fillOpacity={0.2}>
            <rect x={x(k) - half} y={y(high)} width={2 * half} height={y(low) - y(high)} />
            <line x1={x(k) - half} x2={x(k) + half} y1={y(middle)} y2={y(middle)} strokeWidth={3} />
          </g>
        ));
      }}
    </Plot>
  );
}
