import { getFormatInfo, isValidFormat } from "numfmt";

const CODE = "usd|eur|gbp|chf|cad|aud|nzd|inr|jpy|sek|nok|dkk|pln|zar";
const SCALES: [RegExp, number][] = [
  [/\b(?:bn|billions?|mrd)\b|\p{Sc}b\b/u, 1e9],
  [/\b(?:crores?|cr)\b/, 1e7],
  [
    new RegExp(
      `(?:^|[^\\p{L}&]|\\b(?:${CODE}))(?:m|mm|mn|mio|mln)(?![\\p{L}\\d²³/])|\\bm(?:${CODE}|kr)\\b|\\bmill(?:ion|on)(?:s|en|es)?\\b`,
      "u",
    ),
    1e6,
  ],
  [/\b(?:lakhs?|lacs?)\b/, 1e5],
  [
    new RegExp(
      `(?:^|[^\\p{L}]|\\b(?:${CODE}))k(?!\\p{L})|\\b[kt](?:${CODE}|kr)\\b|\\bt€|\\b(?:thousands?|tsd|tys|milliers|miles de)\\b|(?:^|[^\\d,.])000s?\\b|\\b1,?000s\\b|x ?€? ?1[.,]?000\\b`,
      "u",
    ),
    1e3,
  ],
  [new RegExp(`(?:^|[([])\\s*(?:\\p{Sc}|${CODE})\\s*(?:$|[)\\]])`, "u"), 1],
];
const CURRENCY = new RegExp(`[$£€¥₹]|\\b[kmt]?(${CODE})(?=[km]?\\b)`);
const SYMBOLS: Partial<Record<string, string>> = {
  usd: "$",
  cad: "$",
  aud: "$",
  nzd: "$",
  gbp: "£",
  eur: "€",
  jpy: "¥",
  inr: "₹",
};
const SUFFIXES = new Map([
  [1e3, "k"],
  [1e5, " lakh"],
  [1e6, "m"],
  [1e7, " cr"],
  [1e9, "bn"],
]);

/** What the sheet says of an amount's unit. Null where it does not say. */
export interface Unit {
  /** What a cell's 1 stands for, such as 1,000. */
  scale: number | null;
  currency: string | null;
}

export function unitIn(text: string): Unit {
  const words = text.toLowerCase().replaceAll("_", " ");
  const match = CURRENCY.exec(words);
  const currency = match && (match[1] ?? match[0]);
  return {
    scale: SCALES.find(([pattern]) => pattern.test(words))?.[1] ?? null,
    currency: currency && (SYMBOLS[currency] ?? currency.toUpperCase()),
  };
}

/** The words that follow a format's digits, and how many commas stand between, each of which shows a thousandth. */
function tailOf(format: string | null): { commas: number; suffix: string } {
  const [, commas = "", suffix = ""] = /[0#](,*) ?(?:\\ )?(?:["\\] ?(\p{L}+)|(?=$|[;_)]))/u.exec(format ?? "") ?? [];
  return { commas: commas.length, suffix };
}

/** In the format `0.0,"m"`, a cell's 1 stands for a thousand. */
export function unitOfFormat(format: string | null): Unit {
  const { commas, suffix } = tailOf(format);
  const { scale } = unitIn(suffix);
  return { scale: scale && scale / 1000 ** commas, currency: null };
}

/** The first scale and the first currency that any of these gives. */
export function firstSaid(units: Unit[]): Unit {
  return {
    scale: units.find(({ scale }) => scale)?.scale ?? null,
    currency: units.find(({ currency }) => currency)?.currency ?? null,
  };
}

export function differ<T>(a: T | null, b: T | null): boolean {
  return a !== null && b !== null && a !== b;
}

/** A cell's number format, showing the unit that only a header or a note gave. `decimals` serve where it has none. */
export function formatWithUnit(format: string | null, { scale, currency }: Unit, decimals: number): string | null {
  const isPlain = format === null || !isValidFormat(format) || ["general", "text"].includes(getFormatInfo(format).type);
  const own = isPlain ? `#,##0${decimals > 0 ? `.${"0".repeat(decimals)}` : ""}` : format;
  const { commas, suffix } = tailOf(own);
  const after = suffix === "" && commas === 0 ? (SUFFIXES.get(scale ?? 1) ?? "") : "";
  const before = currency === null || /\p{Sc}|\[\$\p{L}|"\s*\p{L}{2}/u.test(own) ? "" : currency;
  if (before + after === "") return format;
  const quoted = (text: string) => text && `"${text}"`;
  const sign = quoted(before.length > 1 ? `${before} ` : before);
  // Only the digits of each section are touched, so that its brackets, colours and padding stay.
  const digits = /("[^"]*"|\[[^\]]*\]|[\\_*].)|[#0?][#0?,.]*/g;
  return own.replace(
    digits,
    (part, literal?: string) => literal ?? (/0/.test(part) ? sign + part + quoted(after) : part),
  );
}
