import type { LimitStatus } from "../../model/limitStatus";
import type { Limit } from "../../model/model";
import { moneyFormats } from "../../sheet/moneyFormats";
import { PERCENT_FORMAT, numberFormatFor } from "../../sheet/numberFormats";
import { unitOf } from "../story/limits";
import type { Voice } from "../story/voice";

/** A cost that may overrun never makes a budget certain to hold, though the arithmetic can round to that. */
export const CHANCE_FORMAT = '[>0.999]"over 99.9%";0.0%';

export function directionWords({ direction }: Limit): string {
  return { "<=": "at most", ">=": "at least", "=": "exactly" }[direction ?? "<="];
}

/** The limit as the user typed it: for a share of spend, the fraction. */
export function typedLimit({ group, limit }: Limit): number {
  return group?.measure === "share" ? group.bound : limit;
}

/** The room that is left, whichever way the limit points. */
export function roomLeft({ source, left }: LimitStatus): number {
  return source.direction === ">=" ? 0 - left : left;
}

/** A resource's figures are a share, money or a plain number. */
export function resourceFormat({ model, formats }: Voice, resource: Limit, use: number | null): string {
  const unit = unitOf(model, resource);
  const figures = [resource.limit, use];
  if (unit === "share") return PERCENT_FORMAT;
  return unit === "number" ? numberFormatFor(figures) : moneyFormats(formats.outlay, figures)[0];
}
