import type { Formulation } from "../formulation/formulation";
import { countingRow } from "../formulation/rows";
import type { Row } from "../formulation/rows";

/**
 * Of sets of columns that could change places without changing anything, the earlier take the earlier columns.
 * Otherwise the tree would try every way of choosing ten of twenty identical shops.
 * Some best point meets these rows, though other feasible ones may not.
 */
export function symmetryRows({ objective, rows, convexConstraints, sets }: Formulation): Row[] {
  const setOf = sets.flatMap((set, k) => set.map(() => k));
  const keys = Array.from(objective.polynomial.linear, String);
  rows.forEach(({ amounts, shape, members }, k) => {
    // Every set has a row of its own that allows one column, and these change places with their sets.
    const own = sets[setOf[members[0]]] as number[] | undefined;
    if (shape === "at most one" && members.length === own?.length && own.every((j, place) => members[place] === j))
      return;
    members.forEach((j, entry) => (keys[j] += ` ${k}:${amounts[entry]}`));
  });
  const functions = [objective, ...convexConstraints];
  const areAlike = (a: number[], b: number[]) =>
    a.every((j, place) => functions.every((kind) => kind.interchangeable(j, b[place])));

  const lastOfEachKind = new Map<string, number[][]>();
  return sets.flatMap((set) => {
    const key = set.map((j) => keys[j]).join();
    const kinds = lastOfEachKind.get(key) ?? [];
    lastOfEachKind.set(key, kinds);
    const kind = kinds.findIndex((other) => areAlike(set, other));
    if (kind < 0) {
      kinds.push(set);
      return [];
    }
    const [earlier] = kinds.splice(kind, 1, set);
    return set.map((_, last) => countingRow(objective.n, set.slice(0, last + 1), earlier.slice(0, last + 1), 0));
  });
}
