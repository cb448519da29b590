import { exactMoneyText, moneyText, shownStep } from "./money";
import { parseNumberText } from "./numberText";
import type { DecimalMark } from "./numberText";
import { differ, unitIn } from "./units";

/** How the amounts beside a field are written. */
export interface AmountStyle {
  /** The number format that shows them. */
  format: string | null;
  /** The file's own, where it shows one. */
  decimalMark?: DecimalMark;
  /** About the most that could be meant, in the cells' unit. */
  size?: number;
}

/** `problem` is null for a text that is no number at all, since the field knows best what it wants. */
export type Typed = { value: number; problem: null } | { value: null; problem: string | null };

const SCALE_WORD =
  /(\d\.?\s*)(k|m[mn]?|mio|mln|mrd|bn|tsd|thousands?|(?:m|b)illions?|lakhs?|cr(?:ores?)?)\.?(?!\p{L})/iu;
const LONGEST = 80;
/** So many times all that there is to spend, an amount was more likely typed in full than in the unit shown. */
const FAR_TOO_LARGE = 30;
/** The same, where that is not known. */
const SIX_DIGITS = 100_000;

const refused = (problem: string | null = null): Typed => ({ value: null, problem });
const rounded = (value: number) => Number(value.toPrecision(15));

/** Reads a number in the file's own style, or as the pane writes it. Where the two differ, it names both. */
export function typedNumber(text: string, decimalMark?: DecimalMark): Typed {
  const { ".": point, ",": comma } = parseNumberText(text)?.values ?? {};
  if (point === undefined && comma !== undefined && decimalMark !== ",")
    return refused("Type it with a point for decimals.");
  if (point !== undefined && comma !== undefined && point !== comma) {
    // The pane groups thousands with commas whatever the file does, and no one writes 2.500 for 2.5.
    const isOpen = decimalMark === "," ? text.includes(",") : !decimalMark && /\.\d\d0(?!\d)/.test(text);
    const [small, large] = [point, comma].sort((a, b) => Math.abs(a) - Math.abs(b));
    const decimals = /\.\d{3}$/.test(String(small)) ? `${small}0` : String(small);
    if (isOpen) return refused(`That has two readings. Type ${large} or ${decimals.replace(".", decimalMark ?? ".")}.`);
  }
  const value = decimalMark === "," ? (comma ?? point) : point;
  return value !== undefined && Number.isFinite(value) ? { value, problem: null } : refused();
}

/**
 * Reads an amount into the cells' unit. A bare number is in the unit that the pane shows, so 14.8 beside "£14.8m" is
 * 14.8 million. One with a unit of its own, such as "2.7m", means what it says.
 */
export function typedAmount(typed: string, { format, decimalMark, size }: AmountStyle): Typed {
  const text = typed.normalize("NFKC").trim();
  if (text.length > LONGEST || text.includes("%")) return refused();
  const step = shownStep(format);
  const [, before = "", after = ""] = /^(\D*)[\d.,]+(.*)$/s.exec(moneyText(format)(step).normalize("NFKC")) ?? [];
  const shown = unitIn(`${before} ${after}`);
  const shownScale = (shown.scale ?? 1) > 1 ? shown.scale! : step;

  const word = SCALE_WORD.exec(text)?.[2];
  const digits = word ? text.replace(SCALE_WORD, "$1") : without(text, after);
  const bare = parseNumberText(digits) ? digits : without(digits, before);
  const { value, problem } = typedNumber(bare, decimalMark);
  if (value === null) return refused(problem);
  if (differ(unitIn(parseNumberText(bare)?.currency ?? "").currency, shown.currency))
    return refused(`Type it in ${shown.currency}, as the sheet has it. CapBud converts no currency.`);

  const inCells = (scale: number) => rounded((value * scale * step) / shownScale);
  const amount = inCells(word ? (unitIn(word).scale ?? 1) : shownScale);
  const isUnitImplied = digits === text && (shown.scale ?? 1) > 1;
  if (isUnitImplied && Math.abs(amount) >= (size ? FAR_TOO_LARGE * size : SIX_DIGITS * step)) {
    const [asShown, inFull] = [amount, inCells(1)].map((each) => echoOf(each, { format, decimalMark }));
    return refused(`That has two readings. Type ${inFull} or ${asShown}.`);
  }
  return Number.isFinite(amount) ? { value: amount, problem: null } : refused();
}

/** An amount as it was read, in a form that has one reading if it is typed again. */
export function echoOf(amount: number, { format, decimalMark }: AmountStyle): string {
  const text = exactMoneyText(format, amount);
  if (decimalMark !== ",") return text;
  const spaced = text.replace(/(\d),(?=\d)/g, "$1\u00A0");
  return spaced.replace(/\.(\d+)/, (_, decimals: string) => `,${decimals}${decimals.length === 3 ? "0" : ""}`);
}

/** Takes out words that the format itself shows, such as "pts". */
function without(text: string, words: string): string {
  const at = words.trim() === "" ? -1 : text.toLowerCase().indexOf(words.trim().toLowerCase());
  return at < 0 ? text : text.slice(0, at) + text.slice(at + words.trim().length);
}
