import { placeAddress } from "../../formulas/places";
import type { Place } from "../../formulas/places";
import type { Problem } from "../../sheet/port";

const MOST_PROBLEMS = 10;

/** Ends a reading. The problems that follow from a first one would only mislead, so each step refuses by itself. */
export class Refusal extends Error {
  readonly problems: Problem[];

  constructor(...problems: Problem[]) {
    super(problems[0].message);
    this.problems = problems;
  }
}

export function refuseIfAny(problems: Problem[]): void {
  const distinct = new Map(problems.map((problem) => [problem.message, problem]));
  if (distinct.size > 0) throw new Refusal(...[...distinct.values()].slice(0, MOST_PROBLEMS));
}

export function problemAt(place: Place | null, message: string): Problem {
  return { message, address: place && placeAddress(place) };
}
