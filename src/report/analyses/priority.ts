import { isBetter } from "../../analysis/findings";
import type { Priority, PriorityLevel } from "../../analysis/results";
import { isMinimised } from "../../model/model";
import { formatNumber, formatPercent } from "../../sheet/numberFormats";
import { countOf } from "../../sheet/phrases";
import { isInUtility, objectiveName } from "../sheets/columns";
import { valueText } from "../story/voice";
import type { Voice } from "../story/voice";

export function priorityHeadlines(voice: Voice, { levels, keepsChosen, expected, afresh, proved }: Priority): string[] {
  const name = objectiveName(voice.model);
  const span = `${formatPercent(levels[0].factor)} to ${formatPercent(levels[levels.length - 1].factor)}`;
  const basis = keepsChosen
    ? `The list keeps today's answer, and takes five budget levels from ${span} as equally likely.`
    : `The list is for the ${countOf(levels.length, "budget level")} that were given, from ${span}.`;
  const short = levels.findLast(({ portfolio }) => !portfolio);
  if (short) return [basis, describeShortfall(short, keepsChosen)];
  const mean = `Keeping to it gives a mean ${name} of ${valueText(voice, expected!)}`;
  const standing = proved ? "and no other order gives more" : "the best found so far";
  const lines = [basis, `${mean}, ${isMinimised(voice.model) ? standing.replace("more", "less") : standing}.`];
  if (afresh === null) return lines;
  const soFar = proved && levels.every(({ alone }) => alone.proved) ? "" : ", as far as that was worked out";
  const cost = isInUtility(voice.model) ? formatNumber(afresh - expected!, 4) : voice.worth(afresh - expected!);
  return lines.concat(
    isBetter(afresh, expected!)
      ? `That is ${cost} worse than choosing afresh at each level${soFar}.`
      : `Choosing afresh at each level would do no better${soFar}.`,
  );
}

function describeShortfall({ factor, proved, alone }: PriorityLevel, keepsChosen: boolean): string {
  const level = `At ${formatPercent(factor)} of the budgets`;
  if (!proved) return `${level}, no list was found in time.`;
  return alone.portfolio && keepsChosen
    ? `${level}, cutting projects from today's answer is not enough. It would take another plan.`
    : `${level}, no portfolio is possible, so the list stops above that.`;
}
