import type { Solution } from "../../solver/solution";
import { countOf } from "../../sheet/phrases";
import { formatPercent } from "../../sheet/numberFormats";
import { capitalised, shownValue, valueName } from "../../report/story/voice";
import type { Voice } from "../../report/story/voice";
import { LineChart } from "../charts/LineChart";
import { worthAxis } from "../charts/worthAxis";

/** More points than a pane has pixels only slow it down. */
const MOST_POINTS = 200;
const FEW_POINTS = 12;

export function BoundsChart({ voice, solution }: { voice: Voice; solution: Solution }) {
  const { model } = voice;
  const { expectedUtility: lowerBound, upperBound, gap } = solution;
  const last = solution.iterations.at(-1);
  // The bounds may have moved on since the last iteration ended.
  const hasMovedOn = last?.lowerBound !== lowerBound || last.upperBound !== upperBound;
  const iterations = hasMovedOn ? [...solution.iterations, { lowerBound, upperBound }] : solution.iterations;
  const dot = iterations.length <= FEW_POINTS ? 2 : undefined;
  const stride = Math.ceil(iterations.length / MOST_POINTS);
  const points = (bound: "lowerBound" | "upperBound") =>
    iterations.flatMap(({ [bound]: y }, k) =>
      y !== null && (k % stride === 0 || k === iterations.length - 1) ? [{ x: k + 1, y: shownValue(model, y) }] : [],
    );
  const remaining = gap === null ? "" : `, to a gap of ${formatPercent(gap)}`;
  return (
    <LineChart
      description={`The bounds on ${valueName(model)} over ${countOf(iterations.length, "iteration")}${remaining}`}
      xTitle="Iteration"
      yTitle={capitalised(valueName(model))}
      wholeX
      yFormat={model.returns ? undefined : worthAxis(voice)}
      series={[
        { name: "Best possible", colour: "second", line: "dashed", dot, points: points("upperBound") },
        { name: "Best found", colour: "main", line: "solid", dot, points: points("lowerBound") },
      ]}
    />
  );
}
