import { listOf } from "../sheet/phrases";
import type { Problem } from "../sheet/port";
import { definedName } from "../reading/inputs/inputs";
import type { InputState, OutputPlacement } from "../reading/modelReading";
import type { Reading } from "../reading/reading";
import type { Result } from "./state";

/** The outputs that a solve writes. A column that was merely found is the analyst's own, and is left alone. */
function askedFor({ inputs }: Reading): InputState[] {
  return inputs.filter(
    ({ name, state, takenFrom }) =>
      (name === "Selection" || name === "Starts") && state !== "missing" && takenFrom?.how !== "found",
  );
}

/** What a solve writes to `CapBud_Selection` and `CapBud_Starts`, or why it cannot. */
export function planOutputs(result: Result, current: Reading): { placements: OutputPlacement[]; notes: Problem[] } {
  const leave = (reason: string) => ({ placements: [], notes: [outputsLeft(current, reason)] });
  const { portfolio } = result.solution;
  const wanted = askedFor(current).map(({ name }) => name);
  if (wanted.length === 0) return { placements: [], notes: [] };
  if (!portfolio) return leave("there is no portfolio to write");
  if (!current.model) return leave("the inputs now have problems");
  if (!hasSameProjects(result, current)) return leave("the list of projects has changed");
  return { placements: current.placeOutputs(portfolio).filter(({ input }) => wanted.includes(input)), notes: [] };
}

export function hasSameProjects({ model }: Pick<Result, "model">, current: Reading): boolean {
  return JSON.stringify(current.model?.projects) === JSON.stringify(model.projects);
}

export function outputsLeft(current: Reading, reason: string, only?: OutputPlacement[]): Problem {
  const left = askedFor(current).filter(({ name }) => only?.some(({ input }) => input === name) ?? true);
  const names = listOf(left.map(({ name }) => definedName(name)));
  const [were, theyDo] = left.length > 1 ? ["were left as they were", "They do"] : ["was left as it was", "It does"];
  return {
    message: `${names} ${were}, because ${reason}. ${theyDo} not show this result.`,
    address: left.at(0)?.address ?? null,
  };
}
