import type { Solution } from "../../solver/solution";
import { countOf, formatPercent } from "../../workbook/report/wording";
import { LineChart } from "../charts/LineChart";

/** More points than a pane has pixels only slow it down. */
const MOST_POINTS = 200;

export function BoundsChart({ solution: { iterations, gap } }: { solution: Solution }) {
  const stride = Math.ceil(iterations.length / MOST_POINTS);
  const points = (bound: "lowerBound" | "upperBound") =>
    iterations.flatMap(({ [bound]: y }, k) =>
      y !== null && (k % stride === 0 || k === iterations.length - 1) ? [{ x: k + 1, y }] : [],
    );
  const remaining = gap === null ? "" : `, to a gap of ${formatPercent(gap)}`;
  return (
    <LineChart
      description={`The bounds on expected utility over ${countOf(iterations.length, "iteration")}${remaining}`}
      xTitle="Iteration"
      yTitle="Expected utility"
      wholeX
      series={[
        { name: "Upper bound", colour: "second", line: "dashed", points: points("upperBound") },
        { name: "Best found", colour: "main", line: "solid", points: points("lowerBound") },
      ]}
    />
  );
}
