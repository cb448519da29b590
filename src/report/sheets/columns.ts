import type { PeriodOutcome } from "../../analysis/results";
import { isMinimised } from "../../model/model";
import type { Model } from "../../model/model";
import { readableLabel } from "../../sheet/periods";
import type { Column } from "../../sheet/sheetBuilder";
import { capitalised, hasRisk, shownValue, valueName, worthName } from "../story/voice";
import type { Voice } from "../story/voice";
import { moneyFormats } from "../../sheet/moneyFormats";
import { RATIO_FORMAT, numberFormatFor } from "../../sheet/numberFormats";

/** Near rivals differ only in the later digits of E(U). */
const UTILITY_DIGITS = 7;

type Figures = Record<string, (number | null)[]>;

/** Whether what is maximised is a utility and not money: the paper's model, or `Terms` alone. */
export function isInUtility({ returns, npv }: Model): boolean {
  return returns !== null || npv === undefined;
}

/** What the solve maximises is called, inside a sentence. */
export function objectiveName(model: Model): string {
  return isInUtility(model) ? "expected utility" : valueName(model);
}

export function worthHeader(model: Model): string {
  return capitalised(`${hasRisk(model) ? "expected " : ""}${worthName(model)}`);
}

/** Columns of figures that are read against each other, so that they share a format. */
export function figureColumns(figures: Figures, digits?: number): Column[] {
  const format = numberFormatFor(Object.values(figures).flat(), digits);
  return Object.entries(figures).map(([header, cells]) => ({ header, cells, format }));
}

/** The same for amounts of money, which keep the user's own format where there is one. */
export function moneyColumns(own: string | null, figures: Figures, digits?: number): Column[] {
  if (own === null) return figureColumns(figures, digits);
  const peers = Object.values(figures).flat();
  return Object.entries(figures).map(([header, cells]) => ({ header, cells, format: moneyFormats(own, cells, peers) }));
}

/** The same for values of the objective, given as they are maximised. */
export function objectiveColumns({ model, formats }: Voice, figures: Figures): Column[] {
  const shown = Object.entries(figures).map(([header, values]) => [header, shownValues(model, values)] as const);
  return moneyColumns(isInUtility(model) ? null : formats.value, Object.fromEntries(shown), UTILITY_DIGITS);
}

export function shownValues(model: Model, values: (number | null)[]): (number | null)[] {
  return values.map((value) => (value === null ? null : shownValue(model, value)));
}

/** Where the objective is minimised, the best portfolio found gives the upper bound. */
export function boundColumns(voice: Voice, found: (number | null)[], possible: (number | null)[]): Column[] {
  const [lower, upper] = isMinimised(voice.model) ? [possible, found] : [found, possible];
  return objectiveColumns(voice, { "Lower bound": lower, "Upper bound": upper });
}

/** A row for every period, blank where there is no outcome. */
export function momentColumns({ model: { periods }, formats }: Voice, outcomes: PeriodOutcome[]): Column[] {
  const of = (figure: "mean" | "deviation" | "skewness") => periods.map((_, t) => outcomes.at(t)?.[figure] ?? null);
  return [
    { header: "Period", cells: periods.map(readableLabel) },
    ...moneyColumns(formats.value, { "Expected return": of("mean"), "Standard deviation": of("deviation") }, 4),
    { header: "Skewness", cells: of("skewness"), format: RATIO_FORMAT },
  ];
}
