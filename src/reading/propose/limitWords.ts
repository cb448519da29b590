import { withoutPeriod } from "../../sheet/periods";
import { plainWords } from "../../sheet/plainWords";
import { remembered } from "../../sheet/remembered";
import type { Direction } from "../cells/signs";
import type { Figure, Item } from "../cells/survey";

const LIMIT_WORDS =
  /\b(?:max(?:imum)?|min(?:imum)?|limits?|caps?|available|capacity|budget|ceiling|constraint|target|at (?:most|least))\b/g;
const USE_WORDS =
  /\b(?:(?:per|a|each) (?:year|annum|period|quarter)|annual|yearly|use|used|required|needed|total|of|for|on|in|no|number|spend(?:ing)?|capex|capital|value|amount)\b/g;
const SAYS_LEAST = /\b(?:min|minimum|at least|floor|target|no less)\b/;
export const SOUNDS_LIKE_LIMIT =
  /\b(?:max|min|maximum|minimum|limits?|caps?|available|capacity|budget|ceiling|constraint|quota|target(?! (?:irr|return|rate|date))|at (?:most|least)|no more than|projects (?:to|allowed))\b/;
export const SOUNDS_LIKE_RESULT =
  /\b(?:remaining|left|used|unused|spent|slack|over|under|utili[sz]\w+|npv|objective|variance|unallocated|code|last year|prior year)\b|^budget year$/;
export const SAYS_EACH_PERIOD =
  /\b(?:(?:per|a|each|every|any(?: one)?) (?:year|annum|period|quarter)|annual|yearly|p a)\b/;
export const SAYS_ALL_PERIODS = /\b(?:total|overall|cumulative|by|all (?:years|periods)|programme|lifetime)\b/;
/** A target for one of these is a least. One for "Emissions" or "Leakage" may be a most. */
export const GAINS =
  /\b(?:saved|savings?|reduction|reduced|avoided|abated|created|delivered|added|gained|benefits?|revenue|output|jobs|homes)\b/g;
export const SAYS_LOAN = /\b(?:borrow\w*|loans?|debt|overdraft|credit|interest)\b/i;
export const SAYS_RATE = /\b(?:tax|vat|inflation|interest|rate|growth|irr|npvs?|wacc|discount\w*|cost of capital)\b/i;
/** Nobody limits the sum of these: "Max payback" is a test of each project. */
export const NOT_ADDED =
  /\b(?:payback|irr|roi|pi|bcr|ratio|index|rate|rank|priority|life|per(?! (?:year|annum|week|month)))\b/;

/** What a header or the caption of a limit is about: "Staff used" and "Max staff" share a stem. */
export const stemOf = remembered((text) =>
  withoutPeriod(text).replace(LIMIT_WORDS, "").replace(USE_WORDS, "").replace(/s\b| /g, ""),
);

/** Whether two texts share a word, or one shortens a word of the other, as "Eng hrs" does "Engineering hours". */
export function resembles(a: string, b: string): boolean {
  const [own, other] = [a, b].map((text) =>
    withoutPeriod(text)
      .replace(LIMIT_WORDS, "")
      .replace(USE_WORDS, "")
      .split(" ")
      .filter((word) => word.length > 2),
  );
  const shortens = (short: string, long: string) =>
    long.startsWith(short) || (short.length > 4 && long.includes(short)) || long.replace(/\B[aeiou]/g, "") === short;
  return own.some((x) => other.some((y) => shortens(x, y) || shortens(y, x)));
}

export function mayBeLimit(item: Item): boolean {
  return (
    item.under !== undefined || item.figures[0].direction !== null || plainWords(item.label).search(LIMIT_WORDS) >= 0
  );
}

export function directionsOf({ label, figures }: Item): [Direction, string, string][] {
  const all: [Direction, string, string][] = [
    ["<=", "most", "At most"],
    [">=", "least", "At least"],
    ["=", "exactly", "Exactly"],
  ];
  const words = plainWords(label);
  const said = figures[0].direction ?? (SAYS_LEAST.test(words) ? ">=" : /\bexactly\b/.test(words) ? "=" : "<=");
  return [
    ...all.filter(([direction]) => direction === said),
    ...all.filter(([direction]) => direction !== said && direction !== "="),
  ];
}

/** Whether an item is a limit on the column with this header as it is typed, in a direction that is beyond doubt. */
export function isPlainLimit(item: Item, figure: Figure, header: string): boolean {
  const words = plainWords(item.label);
  if (
    figure.factor !== undefined ||
    !mayBeLimit(item) ||
    SOUNDS_LIKE_RESULT.test(words.replace(plainWords(header), ""))
  )
    return false;
  const isTarget = /\btarget\b/.test(words) && !/\b(?:min|minimum|at least)\b/.test(words);
  return figure.direction !== null || !isTarget || (plainWords(header).search(GAINS) >= 0 && !/\bmax/.test(words));
}

/** Whether a caption is about a column: "Leakage target" is about "Leakage saved". */
export function isAbout(caption: string, header: string): boolean {
  const stems = [header, ...(/target/i.test(caption) ? [withoutPeriod(header).replace(GAINS, "")] : [])].map(stemOf);
  return stemOf(caption) !== "" && stems.includes(stemOf(caption));
}
