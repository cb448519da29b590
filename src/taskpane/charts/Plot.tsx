import { makeStyles, tokens } from "@fluentui/react-components";
import { useLayoutEffect, useRef, useState } from "react";
import type { ReactNode } from "react";
import type { Money } from "../../sheet/money";
import { linearScale } from "./scale";
import type { Scale } from "./scale";

export const COLOURS = {
  main: tokens.colorBrandForeground1,
  second: tokens.colorPaletteBlueForeground2,
  third: tokens.colorPaletteDarkOrangeForeground1,
  quiet: tokens.colorNeutralForeground3,
};

const HEIGHT = 180;
const TOP = 26;
const BOTTOM = HEIGHT - 36;
/** Keeps marks at the extremes clear of the frame. */
const INSET = 8;
const CHARACTER_WIDTH = 6.5;

const useStyles = makeStyles({
  svg: { display: "block", width: "100%", "& text": { fontSize: "11px", fill: tokens.colorNeutralForeground2 } },
});

export interface Axis {
  title: string;
  /** All that must fit on the axis. */
  values: number[];
  /** Ticks fall on whole numbers only. */
  whole?: boolean;
  /** For amounts, so that "10k" is never shown for £10,000k. */
  format?: Money;
  /** Labels for the values 0, 1, 2 … in place of numbers. */
  categories?: string[];
}

interface Props {
  /** What the picture shows, for those who cannot see it. */
  description: string;
  x: Axis;
  y: Axis;
  children: (x: Scale["at"], y: Scale["at"]) => ReactNode;
}

/** Axes and grid, drawn at the width they are given so that their text keeps its size. */
export function Plot({ description, x, y, children }: Props) {
  const styles = useStyles();
  const [svg, width] = useWidth();
  const up = linearScale(y.values, BOTTOM, TOP, { count: 4, enclosing: true, format: y.format });
  const left = INSET + CHARACTER_WIDTH * Math.max(1, ...up.ticks.map(({ label }) => label.length));
  const { format, whole } = x;
  const largest = x.values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const longest = format ? format(Number(largest.toPrecision(3))).length : 0;
  const room = CHARACTER_WIDTH * longest;
  const count = width / Math.max(80, 1.8 * room);
  const across = linearScale(x.values, left + INSET, width - Math.max(2 * INSET, room / 2), { count, whole, format });
  const ticks = x.categories ? categoryTicks(x.categories, width - left) : across.ticks;
  return (
    <svg ref={svg} role="img" aria-label={description} height={HEIGHT} className={styles.svg}>
      <text y={12}>{y.title}</text>
      {up.ticks.map(({ value, label }) => (
        <g key={value} transform={`translate(0 ${up.at(value)})`}>
          <line x1={left} x2={width} stroke={tokens.colorNeutralStroke2} />
          <text x={left - 4} dy="0.35em" textAnchor="end">
            {label}
          </text>
        </g>
      ))}
      <line x1={left} x2={width} y1={BOTTOM} y2={BOTTOM} stroke={tokens.colorNeutralStrokeAccessible} />
      {ticks.map(({ value, label }) => (
        <text key={value} x={across.at(value)} y={BOTTOM + 14} textAnchor="middle">
          {label}
        </text>
      ))}
      <text x={(left + width) / 2} y={HEIGHT - 5} textAnchor="middle">
        {x.title}
      </text>
      {children(across.at, up.at)}
    </svg>
  );
}

function categoryTicks(categories: string[], width: number): Scale["ticks"] {
  const labels = categories.map((label) => (label.length > 9 ? `${label.slice(0, 8)}…` : label));
  const widest = CHARACTER_WIDTH * Math.max(...labels.map(({ length }) => length + 2));
  const every = Math.ceil((labels.length * widest) / width);
  return labels.map((label, value) => ({ value, label })).filter(({ value }) => value % every === 0);
}

function useWidth() {
  const svg = useRef<SVGSVGElement>(null);
  const [width, setWidth] = useState(280);
  useLayoutEffect(() => {
    const element = svg.current!;
    const measure = () => setWidth((last) => element.clientWidth || last);
    const observer = new ResizeObserver(measure);
    measure();
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [svg, width] as const;
}
