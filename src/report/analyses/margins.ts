import type { Margins } from "../../analysis/results";
import { limitsOf } from "../../model/limits";
import { countOf } from "../../sheet/phrases";
import { limitName } from "../story/limits";
import { differenceText } from "../story/voice";
import type { Voice } from "../story/voice";

export function marginsHeadlines(voice: Voice, { margins }: Margins): string[] {
  const limits = limitsOf(voice.model);
  const gaining = margins.filter(({ gain }) => gain).sort((a, b) => b.gain! - a.gain!);
  const idle = margins.filter(({ gain }) => gain === 0).length;
  if (gaining.length === 0) {
    if (margins.length === 0) return ["The model has no budget or limit."];
    return [
      idle === margins.length ? "A step more of any one limit would add nothing." : "No gain has been found so far.",
    ];
  }
  const [{ limit, gain, proved }] = gaining;
  const amount = differenceText(voice, gain!) + (proved ? "" : " so far");
  return [
    `Easing the ${limitName(voice.model, limits[limit])} by a step gains most: ${amount}.`,
    ...(idle > 0 ? [`For ${countOf(idle, "limit")}, a step gains nothing.`] : []),
  ];
}
