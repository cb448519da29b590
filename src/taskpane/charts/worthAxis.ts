import { exactMoneyText } from "../../sheet/money";
import type { Money } from "../../sheet/money";
import type { Voice } from "../../report/story/voice";

/**
 * The format for an axis of NPVs, with the decimals that tell close ticks apart, so that they keep their unit.
 * Where the cells have none, the chart's own short labels serve better.
 */
export function worthAxis({ formats: { value } }: Voice): Money | undefined {
  return value === null ? undefined : (amount) => exactMoneyText(value, Number(amount.toPrecision(12)));
}
