import { labelKey, labelText } from "../../sheet/labels";
import { withoutPeriod } from "../../sheet/periods";
import { plainWords } from "../../sheet/plainWords";
import type { Cell } from "../../sheet/port";
import { remembered } from "../../sheet/remembered";
import { BUDGET_INPUTS } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import { CAPTIONS, HEADERS } from "./vocabulary";

const TOTAL =
  "(?:grand |sub[- ]?)?(?:totals?|totale|totaal|totalt|totaux)|sum|summe|gesamt(?:summe)?|insgesamt|zwischensumme|somme|sous-total|summa|delsumma|suma|razem|ogółem|合計|合计";
const OF_ALL =
  "(?:all|selected|chosen|funded)(?: projects| schemes)?|(?:whole |selected )?(?:portfolio|programme)|overall|used|spent|lhs";
const TOTAL_ALONE = new RegExp(`^(?:${TOTAL}|${OF_ALL}):?$`);
const TOTAL_AMONG = new RegExp(`^(?:${TOTAL})[ :(,-]|[ :(,-](?:${TOTAL})[:)]?$`);
const STATISTIC =
  /^(?:average|avg|mean|median|max|min|maximum|minimum|largest|smallest|count|std?\.? ?dev\w*|standard deviation)\.?:?$/;
const LIMIT = /^(?:max|min|maximum|minimum|capacity|constraints?|rhs|availability|upper (?:limit|bound)):?$/;
const LIST_HEADING =
  /^((project|scenario|period|initiative|investment|proposal|candidate|option|item|year|fiscal year)s?( ?(name|id|code|label|title|no\.?|number|#)s?)?|(name|id|code|label|title)s?|no\.?|#|column ?1|capbud_\w+):?$/;

/** What every project has: a cost and a value. These tell projects from the other rows. */
export const KEY_INPUTS: InputName[] = ["Outlays", "NPV", "Score", "Minimise", "Means", "CashFlows", "Inflows"];

function suggester(patterns: typeof HEADERS): (text: string) => readonly InputName[] {
  const matching = (text: string) => {
    const words = withoutPeriod(text);
    const joined = words.replace(/^cap ?bud /, "").replace(/ /g, "");
    const names = Object.keys(patterns) as InputName[];
    return names.filter((input) => patterns[input]?.test(words) || joined === input.toLowerCase());
  };
  return remembered((text) => {
    const whole = matching(text);
    // Brackets may hold a unit or a remark that is in no list.
    const outside = text.replace(/\([^)]*\)|\[[^\]]*\]/g, " ");
    return whole.length > 0 || outside === text ? whole : matching(outside);
  });
}

/** The inputs that a column with this header may hold. Where there are several, its cells must decide. */
export const inputsForHeader = suggester(HEADERS);
/** The inputs that the cells beside or below this caption may hold. */
export const inputsForCaption = suggester(CAPTIONS);

export function saysBudget(cell: Cell): boolean {
  return typeof cell === "string" && inputsForCaption(cell).some((input) => BUDGET_INPUTS.includes(input));
}

/** Such as "Staff available". "Resources available" may as well be money. */
export function saysResourceLimit(text: string): boolean {
  return String(inputsForCaption(text)) === "ResourceLimits" && !/^resources?\b/i.test(text);
}

/** Whether a label is "Total" and no more, or has that word at one end, as "North total" has. */
export function totalWord(cell: Cell): "alone" | "among" | null {
  const key = typeof cell === "string" ? labelKey(cell) : "";
  return TOTAL_ALONE.test(key) ? "alone" : TOTAL_AMONG.test(key) ? "among" : null;
}

export function saysStatistic(cell: Cell): boolean {
  return typeof cell === "string" && STATISTIC.test(labelKey(cell));
}

/** A word that captions a limit in a table's foot, though elsewhere it would say too little. */
export function saysLimit(cell: Cell): boolean {
  return typeof cell === "string" && LIMIT.test(labelKey(cell).replace(/\s*\(.*\)$/, ""));
}

export function isCaption(cell: Cell): boolean {
  return saysLimit(cell) || (typeof cell === "string" && inputsForCaption(cell).length > 0);
}

/** Such as "Project name" or "Year": what stands over a list of labels. */
export function isListHeading(cell: Cell): boolean {
  return LIST_HEADING.test(labelKey(cell));
}

/** Such as "Project", "Scheme ref" or "Year": what stands over labels, or beside periods. "Project 7" is a project. */
export function headsLabels(cell: Cell): boolean {
  if (typeof cell !== "string") return false;
  return isListHeading(cell) || (!/\d/.test(cell) && inputsForHeader(cell).includes("Projects"));
}

/** "Investment" may head the projects or their costs, and "Year" their periods. */
export function headsOnlyLabels(cell: Cell): boolean {
  return String(inputsForHeader(labelText(cell))) === "Projects" || labelText(cell) === "#";
}

const FUNDS =
  /^(?:(?:capital |earmarked )?funds?(?: name)?|(?:funding |fund |finance |financing )?sources?(?: of (?:funds|funding|finance))?|funding(?: streams?| pots?)?|financing|pots?)(?: (?:by year|available))?$/;

/** Such as "Source" or "Funding sources": what stands over a list of funds. */
export function saysFunds(text: string): boolean {
  return FUNDS.test(plainWords(text));
}
