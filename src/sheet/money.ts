import { format, getFormatInfo, isValidFormat, tokenize } from "numfmt";
import { formatNumber } from "./numberFormats";

/** An amount as text, for a sentence or the pane. */
export type Money = (amount: number) => string;

const DIGIT_TOKENS = ["ZERO", "HASH", "QMARK", "POINT"];
const MOST_ADDED_DECIMALS = 6;

/**
 * Writes amounts as the user's own cells show them, or plainly where their format is not one for money.
 * A loss always has a minus sign, since a sentence has no red, and an amount that is not 0 never shows as 0.
 */
export function moneyText(numberFormat: string | null): Money {
  const patternWith = patternsOf(numberFormat);
  if (!patternWith) return plainly;
  return (amount) => {
    for (let added = 0; added <= MOST_ADDED_DECIMALS; added++) {
      const text = written(patternWith(added), amount);
      if (amount === 0 ? /\d/.test(text) : /[1-9]/.test(text)) return (amount < 0 ? "-" : "") + text;
    }
    return plainly(amount);
  };
}

/** Writes an amount in the same way, with every decimal that it has, as one that was typed must be shown. */
export function exactMoneyText(numberFormat: string | null, amount: number): string {
  const patternWith = patternsOf(numberFormat);
  const wanted = Math.abs(amount) / shownStep(numberFormat);
  for (let added = 0; patternWith && added <= MOST_ADDED_DECIMALS; added++) {
    const text = written(patternWith(added), amount);
    const shown = Number(/\d[\d,]*(?:\.\d+)?/.exec(text)?.[0].replaceAll(",", ""));
    if (Math.abs(shown - wanted) <= 1e-12 * wanted) return (amount < 0 ? "-" : "") + text;
  }
  return patternWith ? moneyText(numberFormat)(amount) : formatNumber(amount, 12);
}

/** The amount that shows as 1. In the format `0.0,,"m"`, it is a million. */
export function shownStep(numberFormat: string | null): number {
  const pattern = patternsOf(numberFormat)?.(0);
  return pattern ? Math.round(1 / getFormatInfo(pattern).scale) : 1;
}

function written(pattern: string, amount: number): string {
  return format(pattern, Math.abs(amount)).trim().replace(/\s+/g, "\u00A0");
}

/** Two decimals at most from 10 up, since "111.047" is too easily taken for thousands. */
function plainly(amount: number): string {
  const size = Math.abs(amount);
  return formatNumber(amount, size < 100 ? 4 : size < 1000 ? 5 : 6);
}

/** The format's part for positive numbers, with any number of decimals added. */
function patternsOf(numberFormat: string | null): ((addedDecimals: number) => string) | null {
  if (numberFormat === null || !isValidFormat(numberFormat)) return null;
  const { isDate, isText, isPercent } = getFormatInfo(numberFormat);
  const all = tokenize(numberFormat);
  const end = all.findIndex(({ type }) => type === "BREAK");
  const tokens = end < 0 ? all : all.slice(0, end);
  const has = (...types: string[]) => tokens.some(({ type }) => types.includes(type));
  const lastDigit = tokens.findLastIndex(({ type }) => DIGIT_TOKENS.includes(type));
  if (isDate || isText || isPercent || lastDigit < 0 || has("CONDITION", "SLASH", "EXP")) return null;

  // As in Excel, [$€-407] gives the sign and leaves the separators alone.
  const parts = tokens.map(({ type, raw }) =>
    type === "LOCALE" ? `"${/^\[\$([^-\]"]*)/.exec(raw)?.[1] ?? ""}"` : raw,
  );
  // A format such as #,### would show no digit for 0.
  const units = has("POINT") ? tokens.findIndex(({ type }) => type === "POINT") - 1 : lastDigit;
  if (tokens[units]?.type === "HASH") parts[units] = "0";
  const [head, tail] = [parts.slice(0, lastDigit + 1).join(""), parts.slice(lastDigit + 1).join("")];
  return (added) => head + (added > 0 && !has("POINT") ? "." : "") + "0".repeat(added) + tail;
}
