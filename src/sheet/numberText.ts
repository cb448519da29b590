export type DecimalMark = "." | ",";

export interface NumberText {
  /** The value under each decimal mark that the text allows. Both are set for "1,234", and for "12". */
  values: Partial<Record<DecimalMark, number>>;
  currency: string | null;
}

const CODES = "USD|EUR|GBP|JPY|CHF|CAD|AUD|NZD|CNY|RMB|INR|SEK|NOK|DKK|PLN|CZK|HUF|BRL|MXN|ZAR|SGD|HKD|KRW|TRY|AED|SAR";
/** "R1" is a code, so these count only before grouped thousands. */
const LETTERS = "(?:R[Mp]?|KSh)(?= ?\\d{1,3}[ ,]\\d{3})";
const CURRENCY = new RegExp(
  `(?:US|CA|AU|NZ|HK|[ACRS])?\\$|\\p{Sc}|${CODES}|kr\\.?|zł|Kč|Rs\\.?|Fr\\.|円|元|${LETTERS}`,
  "iu",
);
/** Whoever writes one of these before an amount groups its thousands with commas. */
const COMMA_GROUPING_CURRENCY = /^[-+( ]*[$£¥₹]/;
const SIGNED = /^(?:\((?<bracketed>.+)\)|(?<sign>[-+])(?<signed>.+)|(?<trailing>.+)-)$/;
const LONGEST = 64;

const DIGITS: Record<DecimalMark, RegExp> = {
  // Groups of three, or the Indian lakh and crore.
  ".": /^(\d*|[1-9]\d{0,2}([, '])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?$/,
  ",": /^(\d*|[1-9]\d{0,2}([. '])\d{3}(?:\2\d{3})*)(?:,(\d+))?$/,
};

function normalise(text: string): string {
  return text
    .replace(/[²³¹]/g, "^")
    .normalize("NFKC")
    .replace(/[\u200B-\u200F\u2060]/g, "")
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replaceAll("’", "'")
    .trim()
    .replace(/^'/, "");
}

/** The accountant's zero: a dash, perhaps beside a currency sign. */
export function isDash(text: string): boolean {
  return text.length <= LONGEST && /^\s*--?\s*$/.test(normalise(text).replace(CURRENCY, ""));
}

/** Reads currency signs, grouped thousands, decimal commas, percentages and accountants' negatives. */
export function parseNumberText(text: string): NumberText | null {
  if (text.length > LONGEST) return null;
  const plain = normalise(text);
  const currency = CURRENCY.exec(plain);
  let rest = plain;
  if (currency) {
    const [before, after] = [plain.slice(0, currency.index), plain.slice(currency.index + currency[0].length)];
    if (/\d/.test(before) && /\d/.test(after)) return null;
    rest = before + after;
  }

  const percent = /%[ )-]*$/.test(rest);
  rest = (percent ? rest.replace("%", "") : rest).trim().replace(/(\d)[.,]--?$/, "$1");
  const parts: Partial<Record<string, string>> = SIGNED.exec(rest)?.groups ?? {};
  const unsigned = parts.bracketed ?? parts.signed ?? parts.trailing;
  const sign = unsigned === undefined || parts.sign === "+" ? "" : "-";
  const [, digits, exponent = ""] = /^(.*?)(?:e([-+]?\d+))?$/is.exec((unsigned ?? rest).trim()) ?? [];
  // "£000" says that amounts are in thousands, and is none itself.
  if (!/\d/.test(digits) || /^'?000$/.test(digits)) return null;

  const readings = ([".", ","] as const).flatMap((mark) => {
    const [, whole, grouping, fraction = ""] = (DIGITS[mark].exec(digits) ?? []) as (string | undefined)[];
    if (whole === undefined) return [];
    // Shifting the exponent keeps "15%" exactly the 0.15 that Excel would store.
    const value = Number(`${sign}0${whole.replace(/\D/g, "")}.${fraction}e${Number(exponent) - (percent ? 2 : 0)}`);
    return [{ mark, value, grouping }];
  });
  const [point, comma] = readings;
  let likely = readings;
  if (readings.length === 2 && point.value !== comma.value) {
    if (percent || exponent) likely = readings.filter(({ grouping }) => !grouping);
    else if (point.grouping && COMMA_GROUPING_CURRENCY.test(plain)) likely = [point];
  }
  if (likely.length === 0) return null;
  return {
    values: Object.fromEntries(likely.map(({ mark, value }) => [mark, value])),
    currency: currency?.[0].toUpperCase() ?? null,
  };
}
