import type { Problem } from "../sheet/port";
import { describeProblem } from "../report/sheets/wording";

/** Some web views refuse an address past 2,083 characters. */
const LONGEST_FRAGMENT = 1600;

const parameter = (line: string) => `${new URLSearchParams({ line }).toString()}&`;

/** The messages travel after the `#`, which a browser never sends to the server. */
export function toFragment(problems: Problem[]): string {
  let fragment = "#";
  for (const [shown, problem] of problems.entries()) {
    let line = describeProblem(problem);
    while (parameter(line).length >= LONGEST_FRAGMENT) line = `${line.slice(0, 0.9 * line.length)}…`;
    if (fragment.length + parameter(line).length > LONGEST_FRAGMENT) {
      return fragment + parameter(`… and ${problems.length - shown} more.`);
    }
    fragment += parameter(line);
  }
  return fragment;
}

/** Ignores any parameters that Office adds after the last `&`. */
export function linesOf(fragment: string): string[] {
  return new URLSearchParams(fragment.slice(1)).getAll("line");
}
