import { isMinimised } from "../../model/model";
import type { Iteration, Solution } from "../../solver/solution";
import { SheetBuilder } from "../../sheet/sheetBuilder";
import type { SheetPlan } from "../../sheet/sheetPlan";
import { capitalised } from "../story/voice";
import type { Voice } from "../story/voice";
import { boundColumns, objectiveName } from "./columns";
import { COUNT_FORMAT, GAP_FORMAT, formatNumber } from "../../sheet/numberFormats";
import { BOUNDS_SHEET } from "../../sheet/resultSheetNames";

const MOST_ROWS = 2_000;

export function boundsSheet(voice: Voice, { iterations, status }: Solution): SheetPlan {
  const name = objectiveName(voice.model);
  const [found, possible] = isMinimised(voice.model) ? ["upper", "lower"] : ["lower", "upper"];
  const shown = shownIterations(iterations.length);
  const of = (figure: keyof Iteration) => shown.map((k) => iterations[k][figure]);
  const sheet = new SheetBuilder(BOUNDS_SHEET, [10, 16, 16, 12, 12, 3, 84], 5);
  sheet.title("How the bounds closed");
  sheet.paragraph(
    `The ${found} bound is the ${name} of the best portfolio found by then. No portfolio can beat the ` +
      `${possible} bound. A blank means that there was no bound yet.`,
    "note",
  );
  if (shown.length < iterations.length) {
    const counts = `${formatNumber(shown.length)} of ${formatNumber(iterations.length)}`;
    sheet.paragraph(
      `The history is cut short: it shows ${counts} iterations, evenly spaced from first to last.`,
      "warning",
    );
  } else if (iterations.length === 0) {
    const reason = status === "infeasible" ? "no portfolio satisfies the budgets and rules" : "the solve ended first";
    sheet.paragraph(`There are no bounds: ${reason}.`, "warning");
  } else sheet.row++;

  sheet.row++;
  const [numbers, lower, upper] = sheet.table([
    { header: "Iteration", cells: shown.map((k) => k + 1), format: COUNT_FORMAT },
    ...boundColumns(voice, of("lowerBound"), of("upperBound")),
    { header: "Gap", cells: shown.map((k) => gapOf(iterations[k])), format: GAP_FORMAT },
    { header: "Seconds", cells: of("seconds"), format: "0.000" },
  ]);
  sheet.chart({
    type: "line",
    title: `Bounds on the best ${name}`,
    categoryTitle: "Iteration",
    valueTitle: capitalised(name),
    categories: numbers,
    series: [
      { name: "Lower bound", values: lower },
      { name: "Upper bound", values: upper },
    ],
    position: { row: numbers.row - 1, column: 6, rowCount: 20, columnCount: 1 },
  });
  return sheet.finish();
}

function shownIterations(count: number): number[] {
  const length = Math.min(count, MOST_ROWS);
  return Array.from({ length }, (_, k) => (length === count ? k : Math.round((k * (count - 1)) / (length - 1))));
}

function gapOf({ lowerBound, upperBound }: Iteration): number | null {
  if (lowerBound === null || upperBound === null) return null;
  return (upperBound - lowerBound) / (Math.max(Math.abs(lowerBound), Math.abs(upperBound)) || 1);
}
