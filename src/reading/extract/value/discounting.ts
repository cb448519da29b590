import type { InputName } from "../../inputs/inputs";
import { once } from "../context";
import type { Context } from "../context";
import { namesOf } from "../phrasing";
import { readNumber } from "../readDeclared";

/** Null without one. Only a reader that will use the rate asks for it, so that a rate with no effect is noticed. */
export const rateOf = once(({ source }) => readNumber(source, "DiscountRate"));

/** NaN if it is missing or wrong, which is reported. */
export function requireRate(context: Context, neededBy: InputName, instead?: InputName): number {
  const { source } = context;
  if (!source.notes.faults.has("DiscountRate"))
    source.require(
      "DiscountRate",
      `${namesOf(source, [neededBy])} needs it${instead ? `, or ${namesOf(source, [instead])}` : ""}`,
    );
  return rateOf(context) ?? NaN;
}

/** What amounts in successive periods are worth now, when the first is `delay` periods away. */
export function presentValue(amounts: ArrayLike<number>, rate: number, delay = 0): number {
  let total = 0;
  for (let t = 0; t < amounts.length; t++) total += amounts[t] / (1 + rate) ** (t + delay);
  return total;
}
