import type { Analysis, Finding } from "./results";

/** Every portfolio that an answer shows, whether or not the model allows it. */
export function findingsOf(answer: Analysis): Finding[] {
  switch (answer.kind) {
    case "alternatives":
      return answer.portfolios;
    case "flips":
      return answer.flips;
    case "changes":
    case "frontier":
    case "robustness":
      return answer.points;
    case "risk":
      return [answer.chosen, answer.riskNeutral, ...answer.sweep, ...(answer.marked ? [answer.marked] : [])];
    case "outcomes":
      return [];
    case "comparison":
      return [...answer.baselines, ...answer.closestCalls];
    case "reasons":
      return answer.fundingIt.filter((finding) => finding !== null);
    case "margins":
      return answer.margins;
    case "priority":
      return answer.levels.flatMap((level) => [level, level.alone]);
    case "whatIf":
      return [answer.best];
  }
}

/** Two ways to add up one value can differ by this share of it. */
const ROUNDING = 1e-12;

/** Whether a value is higher by more than rounding. */
export function isBetter(value: number, than: number): boolean {
  return value - than > ROUNDING * Math.abs(value);
}
