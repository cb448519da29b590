import { makeStyles, tokens, webLightTheme } from "@fluentui/react-components";
import { useLayoutEffect, useRef, useState } from "react";
import type { ReactNode } from "react";
import type { Money } from "../../sheet/money";
import { linearScale, spaced } from "./scale";
import type { Scale } from "./scale";

export const COLOURS = {
  main: tokens.colorBrandForeground1,
  second: tokens.colorPaletteBlueForeground2,
  third: tokens.colorPaletteDarkOrangeForeground1,
  quiet: tokens.colorNeutralForeground3,
};

const HEIGHT = 150;
const TOP = 8;
const BOTTOM = HEIGHT - 24;
/** Keeps marks at the extremes clear of the frame. */
const INSET = 8;
const FONT = `11px ${webLightTheme.fontFamilyBase}`;
const LONGEST_CATEGORY = 12;

const useStyles = makeStyles({
  svg: { display: "block", width: "100%", "& text": { font: FONT, fill: tokens.colorNeutralForeground2 } },
  title: { font: FONT, color: tokens.colorNeutralForeground2 },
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

/** Axes and grid, drawn at the width they are given so that their text keeps its size. The titles wrap. */
export function Plot({ description, x, y, children }: Props) {
  const styles = useStyles();
  const [svg, width] = useWidth();
  const up = linearScale(y.values, BOTTOM, TOP, { count: 4, enclosing: true, format: y.format });
  const left = INSET + widest(up.ticks);
  const { format, whole, categories } = x;
  const scaleOf = (count: number, margin: number) =>
    linearScale(x.values, left + INSET, width - Math.max(INSET, margin), { count, whole, format });
  const room = categories ? 0 : widest(scaleOf(4, 0).ticks);
  const across = scaleOf(Math.max((width - left) / Math.max(60, 1.5 * room), 2), room / 2);
  const ticks = spaced(categories?.map(categoryTick) ?? across.ticks, across.at, textWidth, width);
  return (
    <div role="img" aria-label={description}>
      <div className={styles.title}>{y.title}</div>
      <svg ref={svg} height={HEIGHT} aria-hidden className={styles.svg}>
        {up.ticks.map(({ value, label }) => (
          <g key={value} transform={`translate(0 ${up.at(value)})`}>
            <line x1={left} x2={width} stroke={tokens.colorNeutralStroke2} />
            <text x={left - 4} dy="0.35em" textAnchor="end">
              {label}
            </text>
          </g>
        ))}
        <line x1={left} x2={width} y1={BOTTOM} y2={BOTTOM} stroke={tokens.colorNeutralStrokeAccessible} />
        {ticks.map(({ centre, label }) => (
          <text key={centre} x={centre} y={BOTTOM + 19} textAnchor="middle">
            {label}
          </text>
        ))}
        {children(across.at, up.at)}
      </svg>
      <div className={styles.title} style={{ textAlign: "center" }}>
        {x.title}
      </div>
    </div>
  );
}

function categoryTick(label: string, value: number): Scale["ticks"][number] {
  return { value, label: label.length > LONGEST_CATEGORY ? `${label.slice(0, LONGEST_CATEGORY - 1)}…` : label };
}

let ruler: CanvasRenderingContext2D | undefined;

function textWidth(text: string): number {
  ruler ??= Object.assign(document.createElement("canvas").getContext("2d")!, { font: FONT });
  return ruler.measureText(text).width;
}

function widest(ticks: Scale["ticks"]): number {
  return Math.max(0, ...ticks.map(({ label }) => textWidth(label)));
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
