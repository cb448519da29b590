import { distance } from "fastest-levenshtein";
import type { Cell } from "./port";
import { isDash, parseNumberText } from "./numberText";
import { remembered } from "./remembered";

/** What people type where a number is still to come. */
const PLACEHOLDER = /^(tb[acd]|n\.?\/?a\.?|nan|none|nil|null|unknown|-?inf(inity)?|\?+|x+|#.*[!?]|#n\/a)$/;
const VISIBLE = /[^\s\u200B-\u200F\u2060]/;

export function isBlank(cell: Cell | undefined): boolean {
  return cell === null || cell === undefined || (typeof cell === "string" && !VISIBLE.test(cell));
}

export function labelText(cell: Cell): string {
  if (cell === null) return "";
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  if (typeof cell === "number") return String(Number(cell.toPrecision(15)));
  return typeof cell === "string" ? cell.trim() : cell.error;
}

/** Labels that differ only in letter case, spacing or character width share a key. */
export function labelKey(cell: Cell): string {
  return keyOfText(labelText(cell));
}

const keyOfText = remembered((text) =>
  text
    .normalize("NFKC")
    .replace(/[\u200B-\u200F\u2060]/g, "")
    .replace(/\s+/g, " ")
    .trim()
    .toLowerCase(),
);

export function isError(cell: Cell): cell is { error: string } {
  return typeof cell === "object" && cell !== null;
}

/** A cell's number for judging a layout. Unlike `Numbers.read`, it guesses at a decimal mark. */
export function roughNumber(cell: Cell): number | undefined {
  if (typeof cell === "number") return cell;
  return typeof cell === "string" ? numberInText(cell) : undefined;
}

const numberInText = remembered((text) => {
  const values = parseNumberText(text)?.values;
  return values?.["."] ?? values?.[","];
});

export function isBlankOrDash(cell: Cell): boolean {
  return cell === null || (typeof cell === "string" && isDash(cell));
}

/** Text that can only be a label or a heading. */
export function isWord(cell: Cell): boolean {
  return typeof cell === "string" && isWordText(cell);
}

const isWordText = remembered(
  (text) => !isDash(text) && numberInText(text) === undefined && !PLACEHOLDER.test(labelKey(text)),
);

/** A number, or what stands in for one: a dash, an error or "tbd". */
export function isFigure(cell: Cell): boolean {
  return cell !== null && typeof cell !== "boolean" && !isWord(cell);
}

export function isNumber(cell: Cell): boolean {
  return roughNumber(cell) !== undefined;
}

/** The candidate that the text is probably a slip for. */
export function nearMiss<T extends string>(text: string, candidates: readonly T[]): T | undefined {
  const key = labelKey(text);
  let [nearest, least] = [undefined as T | undefined, Math.min(3, key.length / 2)];
  for (const candidate of candidates) {
    const edits = Math.abs(candidate.length - key.length) < least ? distance(key, labelKey(candidate)) : least;
    if (edits < least) [nearest, least] = [candidate, edits];
  }
  return nearest;
}

/** The labels of projects or periods, for looking cells up. */
export class Labels {
  private readonly byText = new Map<Cell, number>();
  private readonly byKey = new Map<string, number>();
  /** Excel turns a typed 007 into 7. Undefined where two labels share the number. */
  private readonly byNumber = new Map<number, number | undefined>();

  constructor(readonly texts: string[]) {
    texts.forEach((text, index) => {
      if (!this.byKey.has(labelKey(text))) this.byKey.set(labelKey(text), index);
      if (!this.byText.has(text)) this.byText.set(text, index);
      if (/^\d+(\.\d+)?$/.test(text)) {
        this.byNumber.set(Number(text), this.byNumber.has(Number(text)) ? undefined : index);
      }
    });
  }

  find(cell: Cell): number | undefined {
    if (cell === null || isError(cell)) return undefined;
    if (typeof cell === "number") return this.byNumber.get(cell) ?? this.byKey.get(labelText(cell));
    return this.byText.get(cell) ?? this.byKey.get(labelKey(cell));
  }
}
