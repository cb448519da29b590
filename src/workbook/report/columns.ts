import type { PeriodOutcome } from "../../analysis/results";
import type { Model } from "../../model/model";
import type { Column } from "../sheetBuilder";
import { RATIO_FORMAT, numberFormatFor } from "./numbers";

/** Near rivals differ only in the later digits of E(U). */
export const UTILITY_DIGITS = 7;

/** Columns of figures that are read against each other, so that they share a format. */
export function figureColumns(figures: Record<string, (number | null)[]>, digits?: number): Column[] {
  const format = numberFormatFor(Object.values(figures).flat(), digits);
  return Object.entries(figures).map(([header, cells]) => ({ header, cells, format }));
}

/** A row for every period, blank where there is no outcome. */
export function momentColumns({ periods }: Model, outcomes: PeriodOutcome[]): Column[] {
  const of = (figure: "mean" | "deviation" | "skewness") => periods.map((_, t) => outcomes.at(t)?.[figure] ?? null);
  return [
    { header: "Period", cells: periods },
    ...figureColumns({ "Expected return": of("mean"), "Standard deviation": of("deviation") }, 4),
    { header: "Skewness", cells: of("skewness"), format: RATIO_FORMAT },
  ];
}
