import { labelText, roughNumber } from "../../sheet/labels";
import type { Cell } from "../../sheet/port";
import { sequence } from "../../sheet/sequence";
import { unitIn } from "../../sheet/units";

const LOCALES = ["en", "de", "fr", "es", "it", "pt", "nl", "sv", "pl"];
const MONTH = LOCALES.flatMap((locale) =>
  (["long", "short"] as const).flatMap((month) => {
    const format = new Intl.DateTimeFormat(locale, { month, timeZone: "UTC" });
    return sequence(12).map((k) => format.format(Date.UTC(2000, k)).replace(".", ""));
  }),
)
  // "No more than 3 may go ahead" holds no date.
  .filter((name) => !/^(?:may|set|out)$/i.test(name))
  .join("|");
const YEAR = "(?:19[5-9][1-9]|20[1-5]\\d)";
const NUMBERS = "one two three four five six seven eight nine ten eleven twelve".split(" ");
const NUMBER = `(?:\\d+|${NUMBERS.join("|")})`;
const PAGE = "(?:page|seite|p[aá]gina|strona|sida)\\.? ?\\d+(?: ?(?:/|\\p{L}{1,3}) ?\\d+)?";

/** Numbers that count nothing. One that is missing here costs a question, and never an answer. */
const NO_AMOUNT = new RegExp(
  `(^|[^\\p{L}\\d\\p{Sc}.,]|\\D[.,])(?:${[
    "^\\W*\\d{1,2}[.)\\]]+(?= )",
    "\\d{1,4}[./-]\\d\\d?[./-](?:\\d{4}|\\d\\d?)|\\d\\d?:\\d\\d|\\d+(?:st|nd|rd|th)",
    `\\d\\d?\\.? (?:de )?(?:${MONTH}|may(?= ${YEAR}))|(?:${MONTH}|may) \\d\\d?`,
    `(?:fy ?\\d\\d|(?:fy ?)?${YEAR})(?: ?[/–-] ?\\d\\d(?:\\d\\d)?)?`,
    `${NUMBER}(?:[-–]\\d+)?[ -](?:years?|yrs?|months?|weeks?|quarters?|jahre?n?|ans|años|anni|anos|jaar|år|lat)`,
    PAGE,
    `(?:table|figure|fig|appendix|annex|exhibit|schedule|section|chapter|para|note|version|v|rev|draft|round|phase|stage|step|years?|periods?|quarter)\\.? ?${NUMBER}(?:[.–-]\\d+)*`,
    "\\p{Sc}? ?'?000s?|one-\\p{L}+",
  ].join("|")})(?![\\p{L}\\d%]|[.,]\\d| ?\\p{Sc})`,
  "giu",
);
/** As in "2027年度", where no space sets the year apart. */
const YEAR_IN_SCRIPT = new RegExp(`(^|\\D)${YEAR}(?=[年년])`, "gu");
const AMOUNT = new RegExp(
  `(?:(\\p{Sc} ?|\\b[A-Z]{3} ?)|(\\p{Script=Latin}))?(\\d{1,3}(?:[ \\u00A0\\u202F']\\d{3})+(?!\\d)|\\d(?:[\\d,.]*\\d)?)(?= ?(%|\\p{Sc}|\\p{L}+)?)`,
  "gu",
);
/** Prose is full of "one", so a number in words counts only after a bound, or before what it counts. */
const IN_WORDS = new RegExp(
  `(\\b(?:most|least|than|up to|only|exactly|just|(?:max|min)(?:imum)?(?: of)?) )(?:${NUMBERS.join("|")})\\b|\\b(?:${NUMBERS.slice(1).join("|")})(?= (?:projects|schemes|bids|per)\\b)`,
  "gi",
);
const PAGE_ALONE = new RegExp(`^\\W*${PAGE}\\W*$`, "iu");

/** Such as "Page 2 of 3", in a list that was laid out for printing. */
export function isPageMark(text: string): boolean {
  return PAGE_ALONE.test(text);
}

/** A figure inside a sentence. */
export interface Amount {
  index: number;
  value: number;
  /** A `number` has no sign or unit, and so may be a count, a code or money. */
  kind: "money" | "share" | "number";
  /** What its 1 stands for, where a word such as "million" says so. */
  scale: number | null;
}

/** A text with blanks in place of its dates, page numbers, footnote markers and the like. */
export function withoutReferences(text: string): string {
  return text.replace(YEAR_IN_SCRIPT, "$1    ").replace(NO_AMOUNT, (found: string, before: string, at: number) => {
    // The last three digits of "9 500 000" are no unit.
    const endsAmount = /\d[ \u00A0\u202F']000$/.test(text.slice(Math.max(at - 1, 0), at + found.length));
    return endsAmount ? found : before.padEnd(found.length);
  });
}

export function amountsIn(text: string): Amount[] {
  const rest = withoutReferences(text).replace(IN_WORDS, (words, bound: string = "") =>
    `${bound}${NUMBERS.indexOf(words.slice(bound.length).toLowerCase()) + 1}`.padEnd(words.length),
  );
  return [...rest.matchAll(AMOUNT)].flatMap((match): Amount[] => {
    const [, before = "", letter, digits, after = ""] = match as (string | undefined)[];
    // In a sentence, "1.200" is likelier to be grouped than to have three decimals.
    const value = roughNumber(digits!.replace(/^([1-9]\d{0,2})\.(\d{3})$/, "$1$2"));
    if (!value || letter) return [];
    if (/^(?:%|per ?cent)$/i.test(after))
      return [{ index: match.index, value: value / 100, kind: "share", scale: null }];
    const { scale, currency } = unitIn(`${before} x ${after}`);
    const isMoney = scale !== null || currency !== null || /\p{Sc}/u.test(before + after);
    return [{ index: match.index, value, kind: isMoney ? "money" : "number", scale }];
  });
}

/** The number in a cell such as "$1,019,500*" or "about 400". */
export function figureIn(cell: Cell): number | undefined {
  const text = labelText(cell);
  const amounts = /\d/.test(text) && !/^\W*[-−(]|[<>≤≥]/.test(text) ? amountsIn(text) : [];
  return amounts.length === 1 && amounts[0].scale === null ? amounts[0].value : undefined;
}

const SENTENCE_END = /([\p{L}\d%)]{3}|\d[km%])\. +(?=\p{Lu})|; +/gu;
const JOINT = /, +| (?:and|but|und|et|y|e) /g;

/** The sentences of a text, parted again between amounts of money or shares, so that each states one thing. */
export function clausesOf(text: string): string[] {
  const sentences = text.replace(SENTENCE_END, "$1\n").split("\n");
  return sentences.flatMap((sentence) => {
    const places = amountsIn(sentence).flatMap(({ kind, index }) => (kind === "number" ? [] : [index]));
    const joints = [...sentence.matchAll(JOINT)];
    const cuts = places
      .slice(1)
      .flatMap((place, k) => joints.findLast(({ index }) => index > places[k] && index < place)?.index ?? []);
    return [0, ...cuts].map((start, k) => sentence.slice(start, cuts.at(k)).replace(/^[, ]+/, ""));
  });
}
