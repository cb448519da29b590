import { isWord, labelText, roughNumber } from "../../sheet/labels";
import type { Cell } from "../../sheet/port";

export type Direction = "<=" | ">=" | "=";

const SIGNS: [Direction, string][] = [
  ["<=", "<=|=<|[≤≦⩽]|<|at most"],
  [">=", ">=|=>|[≥≧⩾]|>|at least"],
  ["=", "==?|exactly"],
];
const LEADING_SIGN = new RegExp(`^'?(?:${SIGNS.map(([, signs]) => `(${signs})`).join("|")}) ?(.*)$`, "i");

/** Takes ">=" or ">= 900" apart. */
export function splitSign(cell: Cell): { direction: Direction; rest: Cell } | null {
  const parts = typeof cell === "string" ? LEADING_SIGN.exec(labelText(cell).normalize("NFKC")) : null;
  const rest = parts?.at(-1)?.trim();
  if (!parts || (rest && roughNumber(rest) === undefined)) return null;
  return { direction: SIGNS[parts.slice(1).findIndex(Boolean)][0], rest: rest || null };
}

export function isSign(cell: Cell): boolean {
  return splitSign(cell)?.rest === null;
}

/** Words, and no sign or signed figure. */
export function isText(cell: Cell): boolean {
  return isWord(cell) && splitSign(cell) === null;
}
