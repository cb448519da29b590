import type { Changes } from "../../analysis/results";
import type { Portfolio } from "../../model/model";
import { changeCount } from "../../model/replan";
import { formatNumber } from "../../sheet/numberFormats";
import { countOf } from "../../sheet/phrases";
import { differenceText } from "../story/voice";
import type { Voice } from "../story/voice";

export function changesHeadlines(voice: Voice, chosen: Portfolio, { points, done, total }: Changes): string[] {
  if (points.length === 0) return ["No plan has been found for any number of changes."];
  const [fewest, free] = [points[0], points[points.length - 1]];
  const soFar = done < total ? " found so far" : "";
  const lines = [`This plan makes ${countOf(changeCount(voice.model, chosen), "change")} to the approved one.`];
  if (fewest.most > 0) lines.push(`No plan${soFar} meets the limits with fewer than ${formatNumber(fewest.most)}.`);
  const gain = 0 - (free.moneyCost ?? 0);
  if (gain > 0)
    lines.push(`The best plan${soFar} makes ${formatNumber(free.most)}, and is ${differenceText(voice, gain)} better.`);
  else lines.push(`No plan${soFar} gains by making more.`);
  return lines;
}
