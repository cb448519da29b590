import { isBlank, labelKey } from "../../sheet/labels";
import { LIMITS } from "../../sheet/limits";
import { periodLabel } from "../../sheet/periods";
import { plainWords } from "../../sheet/plainWords";
import type { Cell } from "../../sheet/port";
import { partsOf } from "../cells/sheet";
import { columnsIn } from "../cells/table";
import type { Mapping, Meaning } from "../mapping";
import type { Field } from "./fields";
import { inputsForHeader, isListHeading } from "./suggest";

/** Titles, headers and labels lie in the first lines of a range. */
const MARGIN = 6;

const TESTS: [Meaning, (text: string) => boolean][] = [
  ["heading", isListHeading],
  [
    "field",
    (text) =>
      /project|period|year|name|\b(?:rules?|constraints?|conditions?|type|kind|column ?1)\b/.test(labelKey(text)),
  ],
  ["total", (text) => /^((grand |sub-?)?totals?|sum):?$/.test(labelKey(text))],
  [
    "sum of periods",
    (text) => periodLabel(text) === null && /^(?:total|sum)\b|total$|^all (years|periods)$/.test(plainWords(text)),
  ],
  ["ratio", (text) => /^(m?irr|roi|payback)\b/.test(plainWords(text))],
  ["floor", (text) => /\b(min|minimum|at least)\b/.test(labelKey(text))],
  ["Starts", (text) => /\bstart|^(when|year|period)$/.test(plainWords(text))],
];

/** Says what the words at the edges of each range are taken for, so that reading the range needs no list of words. */
export function noteMeanings({ inputs, meanings }: Mapping): void {
  const note = (cell: Cell | undefined, isLabel = false) => {
    if (typeof cell !== "string" || meanings.has(labelKey(cell))) return;
    const found = TESTS.slice(0, isLabel ? 3 : undefined).flatMap(([meaning, holds]) => (holds(cell) ? [meaning] : []));
    if (!isLabel || found.length > 0) meanings.set(labelKey(cell), [...found, ...inputsForHeader(cell)]);
  };
  for (const { place } of inputs.values()) {
    for (const { header, aliases } of columnsIn(place) as Field[]) for (const text of [header, ...aliases]) note(text);
    for (const { cells } of place && "target" in place ? partsOf(place) : []) {
      const top = cells.findIndex((line) => line.some((cell) => !isBlank(cell)));
      const starts = cells.slice(top, top + MARGIN).map((line) => line.findIndex((cell) => !isBlank(cell)));
      const left = Math.max(0, Math.min(...starts));
      cells.forEach((line, row) => {
        const isHead = row < top + MARGIN;
        for (let column = 0; column < (isHead ? line.length : Math.min(line.length, left + MARGIN)); column++) {
          note(line.at(column), (isHead ? column : row - top) > LIMITS.periods + MARGIN);
        }
      });
    }
  }
}
