import type { LimitStatus } from "../../model/limits";
import type { Limit } from "../../model/model";
import type { Voice } from "../story/voice";
import { moneyFormats } from "../../sheet/moneyFormats";
import { PERCENT_FORMAT, numberFormatFor } from "../../sheet/numberFormats";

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
export function resourceFormat({ formats }: Voice, resource: Limit, use: number | null): string {
  const measure = resource.group?.measure ?? "projects";
  const figures = [resource.limit, use];
  if (measure === "share") return PERCENT_FORMAT;
  return measure === "projects" ? numberFormatFor(figures) : moneyFormats(formats.outlay, figures)[0];
}
