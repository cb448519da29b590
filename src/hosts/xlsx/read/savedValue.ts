import type { Cell } from "../../../sheet/port";
import { refusal } from "../refusals";
import { UNCALCULATED } from "../sheetCells";
import { cellText } from "./strings";
import { isTrue } from "./xml";

/** What a cell's value may depend on outside its sheet. */
export interface ValueContext {
  sharedStrings: () => string[];
  is1904: boolean;
}

const DAY = 86_400_000;
const DAY_ZERO = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };

/** The value of a cell of some type, from the text of its `v` element. Undefined where it holds none. */
export function savedValue(type: string, saved: string, context: ValueContext): Cell | undefined {
  if (type === "str" || type === "inlineStr") return cellText(saved) || null;
  const text = saved.trim();
  if (text === "") return undefined;
  switch (type) {
    case "n":
      return finite(Number(text));
    case "s": {
      const shared = context.sharedStrings()[Number(text)] as string | undefined;
      if (shared === undefined) throw refusal("damaged");
      return shared || null;
    }
    case "b":
      return isTrue(text);
    case "e":
      return text === "#GETTING_DATA" ? UNCALCULATED : { error: text };
    case "d":
      return finite(dateSerial(text, context.is1904));
    default:
      throw refusal("damaged");
  }
}

function finite(value: number): Cell {
  return Number.isFinite(value) ? value : { error: "#NUM!" };
}

/** Strict files save a date, a time or both in ISO 8601. */
function dateSerial(text: string, is1904: boolean): number {
  const parts = /^(\d{4}-\d\d-\d\d)?T?(?:(\d\d):(\d\d)(?::([\d.]+))?)?Z?$/.exec(text);
  if (!parts) return NaN;
  const [, date, hours = 0, minutes = 0, seconds = 0] = parts as (string | undefined)[];
  const time = (1000 * (3600 * Number(hours) + 60 * Number(minutes) + Number(seconds))) / DAY;
  if (date === undefined) return time;
  const days = (Date.parse(date) - DAY_ZERO[is1904 ? 1904 : 1900]) / DAY + time;
  // Excel counts a 29 February 1900 that never was.
  return !is1904 && days >= 1 && days < 61 ? days - 1 : days;
}
