import type { Group } from "./groups";

/** A longer frontier takes longer to list than the tree takes to search. */
const MOST_OPTIONS = 1500;

interface Choice {
  cost: number;
  value: number;
  column: number;
  rest: Choice | null;
}

/**
 * The choices among some columns that fit a cap and that no other beats on both cost and value. Where the cap is on what
 * they take from the budget, as a division's is, some best point takes one of them. Null where they are too many.
 */
export function frontierOf(columns: number[], costs: Float64Array, values: Float64Array, cap: number): Group | null {
  let frontier: Choice[] = [{ cost: 0, value: 0, column: -1, rest: null }];
  for (const column of columns) {
    const grown = frontier
      .filter(({ cost }) => cost + costs[column] <= cap)
      .map((rest) => ({ cost: rest.cost + costs[column], value: rest.value + values[column], column, rest }));
    let highest = -Infinity;
    frontier = [...frontier, ...grown]
      .sort((a, b) => a.cost - b.cost || b.value - a.value)
      .filter(({ value }) => value > highest && (highest = value) > -Infinity);
    if (frontier.length > MOST_OPTIONS) return null;
  }
  return frontier.map((last) => {
    const chosen: number[] = [];
    for (let choice = last; choice.rest; choice = choice.rest) chosen.push(choice.column);
    return chosen;
  });
}
