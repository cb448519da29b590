import type { Change } from "../../analysis/change";
import type { WhatIf } from "../../analysis/studies";
import type { Portfolio } from "../../model/model";
import { listOf } from "../../sheet/phrases";
import { describeMove } from "./changes";
import { describeCauses } from "./impossible";
import { limitName } from "./limits";
import { differenceText, valueName } from "./voice";
import type { Voice } from "./voice";

/** "Depot in, Fleet out and the budget at £1,200". */
export function describeChange({ model, cost }: Voice, { forced, budgets }: Change): string {
  return listOf([
    ...forced.map(({ project, funded }) => `${model.projects[project]} ${funded ? "in" : "out"}`),
    ...budgets.map(({ budget, limit }) => `the ${limitName(model, model.budgets[budget])} at ${cost(limit)}`),
  ]);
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
  if (!move) return [`${subject} stays the same.`];
  if (moneyCost === null) return [`${subject} ${move}.`];
  const verdict =
    moneyCost === 0 ? "just as good" : `${differenceText(voice, moneyCost)} ${moneyCost > 0 ? "worse" : "better"}`;
  const measure = voice.model.riskTolerance === undefined ? "" : `, in ${valueName(voice.model)}`;
  return [`${subject} is ${verdict}${measure}.`, `It ${move}.`];
}
