import { remembered } from "./remembered";

const CURRENCY = "usd|eur|gbp|chf|jpy|cny|inr|cad|aud|nzd|sek|nok|dkk|zar|brl|pln|czk|kr|zł";
const UNIT = `[kmt]?(?:${CURRENCY})[km]?|k|m|t|mm|mn|bn|mio|tsd|tys|000s?|(?:in |en )?(?:thousands?|millions?|billions?|dollars|euros?|pounds)|pct|percent`;
const PERIOD_WORD = "(?:fiscal )?year|yr|period|quarter|month|fy|cy|[yqht]|jahr|année|año|jaar|år|rok|anno";
const NUMBERED_PERIOD = new RegExp(`(?:^| )(?:(?:in|for) )?(?:(?:${PERIOD_WORD}) ?)?\\d+\\b`, "g");
const NOISE = new RegExp(`(?:^| )(?:${UNIT}|y n|yes no|(?:in )?(?:years|yrs|periods))$|^(?:${UNIT})(?= |$)`);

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
  return words.replace(/ (?:in|en)$/, (end) => (/^(?:cash|forced?) in$/.test(words) ? end : ""));
});
