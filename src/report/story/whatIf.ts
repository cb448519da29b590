import type { Change } from "../../analysis/change";
import type { WhatIf } from "../../analysis/results";
import { chargesInterest } from "../../model/financing/terms";
import type { Portfolio } from "../../model/model";
import { formatPercent } from "../../sheet/numberFormats";
import { listOf } from "../../sheet/phrases";
import { budgetGroups } from "./budgetGroups";
import { describeMove } from "./changes";
import { describeCauses } from "./impossible";
import { limitName } from "./limits";
import { differenceText, valueName } from "./voice";
import type { Voice } from "./voice";

/** A change in parts, each with its words. Budgets of a group that all move by one share are one part. */
export function partsOfChange({ model, cost }: Voice, { forced, budgets }: Change): (Change & { text: string })[] {
  const factorOf = ({ budget, limit }: Change["budgets"][number]) => limit / model.budgets[budget].limit;
  let rest = budgets;
  const grouped = budgetGroups(model).flatMap(({ name, budgets: members }) => {
    const own = rest.filter(({ budget }) => members.includes(budget));
    if (own.length < members.length || own.some((one) => Math.abs(factorOf(one) - factorOf(own[0])) > 1e-9)) return [];
    rest = rest.filter((one) => !own.includes(one));
    return { forced: [], budgets: own, text: `${name} at ${formatPercent(factorOf(own[0]))}` };
  });
  return [
    ...forced.map((one) => ({
      forced: [one],
      budgets: [],
      text: `${model.projects[one.project]} ${one.funded ? "in" : "out"}`,
    })),
    ...grouped,
    ...rest.map((one) => ({
      forced: [],
      budgets: [one],
      text: `the ${limitName(model, model.budgets[one.budget])} at ${cost(one.limit)}`,
    })),
  ];
}

/** "Depot in, Fleet out and the budget at £1,200". */
export function describeChange(voice: Voice, change: Change): string {
  return listOf(partsOfChange(voice, change).map(({ text }) => text));
}

/** Follows "stays the same": other budgets can change what the same portfolio pays in interest. */
export function describeInterestChange(voice: Voice, loss: number | null): string {
  if (!loss || !chargesInterest(voice.model)) return "";
  return `, but ${loss > 0 ? "more" : "less"} interest makes it ${differenceText(voice, loss)} ${loss > 0 ? "worse" : "better"}`;
}

/** The answer to a what-if, and then the projects that differ. */
export function describeWhatIf(voice: Voice, chosen: Portfolio, { change, best }: WhatIf): string[] {
  const { portfolio, proved, moneyCost } = best;
  const opening = `With ${describeChange(voice, change)}`;
  if (!portfolio) {
    const causes = describeCauses(voice, best);
    return [
      `${opening}, ${proved ? "no portfolio is possible" : "no portfolio was found in time"}.`,
      ...(causes ? [causes] : []),
    ];
  }
  const subject = `${opening}, the best portfolio${proved ? "" : " found so far"}`;
  const move = describeMove(voice.model, chosen, portfolio);
  if (!move) return [`${subject} stays the same${describeInterestChange(voice, moneyCost)}.`];
  if (moneyCost === null) return [`${subject} ${move}.`];
  const verdict =
    moneyCost === 0 ? "just as good" : `${differenceText(voice, moneyCost)} ${moneyCost > 0 ? "worse" : "better"}`;
  const measure = voice.model.riskTolerance === undefined ? "" : `, in ${valueName(voice.model)}`;
  return [`${subject} is ${verdict}${measure}.`, `It ${move}.`];
}
