import { tokens } from "@fluentui/react-components";
import type { Money } from "../../sheet/money";
import { Note, Row } from "../parts/layout";
import { COLOURS, Plot } from "./Plot";

export interface Point {
  x: number;
  y: number;
  /** Drawn hollow. */
  unproved?: boolean;
}

interface Series {
  name: string;
  colour: keyof typeof COLOURS;
  points: Point[];
  line?: "solid" | "dashed";
  /** Marks each point with a dot of this radius. */
  dot?: number;
}

interface Props {
  description: string;
  xTitle: string;
  yTitle: string;
  wholeX?: boolean;
  xFormat?: Money;
  yFormat?: Money;
  series: Series[];
}

export function LineChart({ description, xTitle, yTitle, wholeX, xFormat, yFormat, series }: Props) {
  const shown = series.filter(({ points }) => points.length > 0);
  const all = shown.flatMap(({ points }) => points);
  if (all.length === 0) return null;
  return (
    <div>
      <Plot
        description={description}
        x={{ title: xTitle, values: all.map(({ x }) => x), whole: wholeX, format: xFormat }}
        y={{ title: yTitle, values: all.map(({ y }) => y), format: yFormat }}
      >
        {(x, y) =>
          shown.map((one) => (
            <Marks
              key={one.name}
              {...one}
              points={one.points.map((point) => ({ ...point, x: x(point.x), y: y(point.y) }))}
            />
          ))
        }
      </Plot>
      <Row>
        {shown.length > 1 &&
          shown.map((one) => (
            <Note key={one.name}>
              <svg width={22} height={10} aria-hidden>
                <Marks {...one} points={(one.line ? [0, 18] : [12]).map((x) => ({ x, y: 5 }))} dot={one.line ? 0 : 4} />
              </svg>
              {one.name}
            </Note>
          ))}
        {all.some(({ unproved }) => unproved) && <Note>Hollow points are best so far.</Note>}
      </Row>
    </div>
  );
}

function Marks({ colour, points, line, dot = points.length === 1 ? 3 : 0 }: Series) {
  return (
    <g stroke={COLOURS[colour]} strokeWidth={2} fill="none">
      {line && (
        <polyline
          points={points.map(({ x, y }) => `${x},${y}`).join(" ")}
          strokeDasharray={line === "dashed" ? "4 3" : undefined}
        />
      )}
      {dot > 0 &&
        points.map(({ x, y, unproved }, k) => (
          <circle key={k} cx={x} cy={y} r={dot} fill={unproved ? tokens.colorNeutralBackground1 : COLOURS[colour]} />
        ))}
    </g>
  );
}
