import type { SweepPoint } from "../../analysis/results";
import { isMinimised } from "../../model/model";
import { capitalised, hasRisk, shownValue, worthName } from "../../report/story/voice";
import type { Voice } from "../../report/story/voice";
import { LineChart } from "../charts/LineChart";
import { worthAxis } from "../charts/worthAxis";

type Figures = NonNullable<SweepPoint["figures"]>;

/** Expected NPV against the downside along the sweep. With no risk there is no downside, so it is against the budget. */
export function SweepChart({ voice, points }: { voice: Voice; points: SweepPoint[] }) {
  const { model } = voice;
  const isRisky = hasRisk(model);
  const hasLows = points.every(({ figures }) => figures?.low !== null);
  const yTitle = capitalised(`${isRisky ? "expected " : ""}${worthName(model)}`);
  const downside = hasLows
    ? {
        title: `Downside: the one-in-ten ${isMinimised(model) ? "high" : "low"}`,
        at: ({ low }: Figures) => shownValue(model, low ?? 0),
      }
    : { title: "Risk: standard deviation", at: ({ deviation }: Figures) => deviation };
  const xTitle = isRisky ? downside.title : "Budgets, as % of today's";

  const marks = (some: SweepPoint[]) =>
    some.flatMap(({ figures, budgetFactor, proved }) => {
      if (!figures) return [];
      const x = isRisky ? downside.at(figures) : 100 * budgetFactor;
      return [{ x, y: shownValue(model, figures.expectedValue), unproved: !proved }];
    });
  const along = (varied: "budgetFactor" | "toleranceFactor", held: "budgetFactor" | "toleranceFactor") => {
    const steps = points.filter((point) => point[held] === 1).sort((a, b) => a[varied] - b[varied]);
    const all = marks(steps);
    // A sweep that never moves would lie hidden under the answer's own dot.
    return all.some(({ x, y }) => x !== all[0].x || y !== all[0].y) ? all : [];
  };
  return (
    <LineChart
      description={`${yTitle} of the best portfolio at each step, against: ${xTitle}. The figures follow.`}
      xTitle={xTitle}
      yTitle={yTitle}
      xFormat={isRisky ? worthAxis(voice) : undefined}
      yFormat={worthAxis(voice)}
      series={[
        {
          name: "Other budgets",
          colour: "quiet",
          line: "dashed",
          dot: 2,
          points: along("budgetFactor", "toleranceFactor"),
        },
        {
          name: "Other tolerances",
          colour: "second",
          line: "solid",
          dot: 3,
          points: along("toleranceFactor", "budgetFactor"),
        },
        { name: "Your answer", colour: "main", dot: 5, points: marks(points.slice(0, 1)) },
      ]}
    />
  );
}
