import { format, getFormatInfo, isValidFormat } from "numfmt";
import type { Money } from "./money";
import { numberFormatFor } from "./numberFormats";

/** A number as its cell shows it. */
export function shownText(numberFormat: string, value: number): string {
  return format(numberFormat, value, { throws: false });
}

/**
 * A cell format for each of some amounts: the user's own, where that is one for money and does not hide the amount.
 * Otherwise the amounts share a plain one, which suits the size of all `peers`.
 */
export function moneyFormats(own: string | null, amounts: (number | null)[], peers = amounts): string[] {
  const size = peers.reduce<number>((largest, amount) => Math.max(largest, Math.abs(amount ?? 0)), 0);
  const shared = own !== null && isForMoney(own) ? own : numberFormatFor(peers, size < 100 ? 4 : size < 1000 ? 5 : 6);
  return amounts.map((amount) =>
    !amount || /[1-9]/.test(shownText(shared, amount)) ? shared : numberFormatFor([amount], 2),
  );
}

function isForMoney(numberFormat: string): boolean {
  if (!isValidFormat(numberFormat)) return false;
  const { type, isDate, isText, isPercent } = getFormatInfo(numberFormat);
  return type !== "general" && !isDate && !isText && !isPercent;
}

/** Rounds down to the last digit that shows, since the analyst may type the amount in. */
export function shownAtMost(money: Money, amount: number): string {
  const size = Math.floor(Math.log10(Math.abs(amount) || 1));
  for (let power = size - 11; power <= size; power++) {
    const steps = Math.floor(Number((amount / 10 ** power).toPrecision(14)));
    const texts = [0, -1, 1].map((offset) => money((steps + offset) * 10 ** power));
    if (new Set(texts).size === texts.length) return texts[0];
  }
  return money(amount);
}
