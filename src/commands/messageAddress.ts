import type { Problem } from "../workbook/port";

/** Some web views refuse an address past 2,083 characters. */
const LONGEST_FRAGMENT = 1600;
const LONGEST_LINE = 500;

/** The messages travel after the `#`, which a browser never sends to the server. */
export function toFragment(problems: Problem[]): string {
  const fragment = new URLSearchParams();
  for (const [shown, { message, address }] of problems.entries()) {
    const line = (address && !message.includes(address) ? `${address}: ${message}` : message).slice(0, LONGEST_LINE);
    if (shown > 0 && fragment.toString().length + line.length > LONGEST_FRAGMENT - LONGEST_LINE) {
      fragment.append("line", `… and ${problems.length - shown} more.`);
      break;
    }
    fragment.append("line", line);
  }
  // Office may add parameters of its own to the end.
  return `#${fragment.toString()}&`;
}

export function linesOf(fragment: string): string[] {
  return new URLSearchParams(fragment.slice(1)).getAll("line");
}
