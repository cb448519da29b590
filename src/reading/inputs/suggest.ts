import { remembered } from "../cells/remembered";
import { INPUTS } from "./inputs";
import type { InputName } from "./inputs";

const CURRENCY = "usd|eur|gbp|chf|jpy|cny|inr|cad|aud|nzd|sek|nok|dkk|zar|brl";
const UNIT = `[km]?(?:${CURRENCY})[km]?|k|m|mm|mn|bn|000s?|(?:in )?(?:thousands?|millions?|billions?|dollars|euros|pounds)|pct|percent`;
const PERIOD_WORD = "(?:fiscal )?year|yr|period|quarter|month|fy|cy|[yqht]";
const NUMBERED_PERIOD = new RegExp(`\\b(?:(?:in|for) )?(?:(?:${PERIOD_WORD}) ?)?\\d+\\b`, "g");
const NOISE = new RegExp(`\\b(?:${UNIT}|y n|yes no|(?:in )?(?:years|yrs|periods))$|^(?:${UNIT})\\b`);

/**
 * A header in lower case, without its units, punctuation, periods and other numbers.
 * "Capex FY27 (£000)" leaves "capex", "Year_1_CF" leaves "cf", and "NPV (P90)" leaves "npv p90".
 */
export const plainWords = remembered((text): string => {
  let words = text
    .normalize("NFKC")
    .replace(/(\p{Ll}{2})(?=NPV)/gu, "$1 ")
    .replace(/(\p{Ll}|NPV)(?=\p{Lu}\p{Ll})/gu, "$1 ")
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, " ")
    .replace(/\bp (?=[159]0\b)/g, "p")
    .replace(/(\p{L}{2})(?=\d)/gu, "$1 ")
    .replace(NUMBERED_PERIOD, " ")
    .replace(/ +/g, " ")
    .trim();
  while (NOISE.test(words)) words = words.replace(NOISE, "").trim();
  return words.replace(/ in$/, (end) => (/^(?:cash|forced?) in$/.test(words) ? end : ""));
});

function suggest(text: string, kind: "headers" | "captions"): InputName[] {
  const words = plainWords(text);
  const joined = words.replace(/^cap ?bud /, "").replace(/ /g, "");
  return INPUTS.filter((input) => input[kind] && (input[kind].test(words) || joined === input.name.toLowerCase())).map(
    ({ name }) => name,
  );
}

const byHeader = remembered((header) => suggest(header, "headers"));
const byCaption = remembered((caption) => suggest(caption, "captions"));

/** The inputs that a column with this header may hold. Where there are several, its cells must decide. */
export function inputsForHeader(header: string): InputName[] {
  return [...byHeader(header)];
}

/** The inputs that the cells beside or below this caption may hold. */
export function inputsForCaption(caption: string): InputName[] {
  return [...byCaption(caption)];
}
