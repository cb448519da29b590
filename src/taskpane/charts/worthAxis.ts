import type { Voice } from "../../report/story/voice";
import { exactMoneyText, shownStep } from "../../sheet/money";
import { unitOfFormat } from "../../sheet/units";
import type { TickFormat } from "./scale";

const UNITS = [
  { from: 1e9, size: 1e9, suffix: "bn" },
  { from: 1e6, size: 1e6, suffix: "m" },
  { from: 1e5, size: 1e3, suffix: "k" },
];

/**
 * The format for an axis of NPVs, with the decimals that tell close ticks apart, so that they keep their unit.
 * Amounts that the cells show in full are shortened. Where the cells have no format, the chart's own labels serve better.
 */
export function worthAxis({
  formats: { value },
}: {
  formats: Pick<Voice["formats"], "value">;
}): TickFormat | undefined {
  if (value === null) return undefined;
  const isInFull = shownStep(value) === 1 && unitOfFormat(value).scale === null;
  return (amount, largest = 0) => {
    const unit = isInFull && amount !== 0 ? UNITS.find(({ from }) => largest >= from) : undefined;
    const text = exactMoneyText(value, Number((amount / (unit?.size ?? 1)).toPrecision(12)));
    return unit ? text.replace(/\d[\d,.]*/, (digits) => digits + unit.suffix) : text;
  };
}
