import type { Problem } from "../../sheet/port";
import type { Reading } from "../../reading/reading";

/** Whether CapBud worked the reading out for itself, so that the analyst should look it over. */
export function wasFound({ origin }: Reading): boolean {
  return origin === "table" || origin === "solver";
}

/** Whether the workbook holds no part of a model. */
export function isBlank(reading: Reading): boolean {
  const { questions, inputs } = reading;
  return !wasFound(reading) && questions.length === 0 && inputs.every(({ state }) => state === "missing");
}

/** The problems that are not asked as questions. */
export function faultsOf({ problems, questions }: Reading): Problem[] {
  return problems.filter(({ message }) => !questions.some(({ refusal }) => refusal === message));
}
