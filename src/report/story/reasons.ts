import { reasonsOf } from "../../analysis/reasons";
import type { Reason } from "../../analysis/reasons";
import type { Reasons } from "../../analysis/results";
import type { Model, Portfolio } from "../../model/model";
import { ruleWords } from "../../reading/solverModel/rules";
import { countOf, listOf } from "../../sheet/phrases";
import { fundsName, isShownIn } from "./funding";
import { limitName } from "./limits";
import { projectWorths } from "./projectWorths";
import { withoutStart } from "./schedule";
import { canLose, differenceText } from "./voice";
import type { Voice } from "./voice";

/** How a reason mentions other projects. Past `most` of them, it counts them. A brief one tells only what is lost. */
interface Mentions {
  names: string[];
  most: number;
  isBrief?: true;
}

export interface ToldReason {
  kind: Reason["kind"];
  sentence: string;
  /** False where more time might have given another reason, or a lower cost. */
  isSettled: boolean;
}

/** By project, why it is not funded. Null for one that is. */
export function describeReasons(
  voice: Voice,
  portfolio: Portfolio,
  searched: Reasons | undefined,
  mentions: Mentions,
): (ToldReason | null)[] {
  const [barred, worths] = [withoutStart(voice.model), projectWorths(voice.model, null)];
  return reasonsOf(voice.model, portfolio, searched).map((reason, project) => {
    if (!reason) return null;
    const { kind } = reason;
    const noStart = !(kind === "rule" && reason.rule.kind === "exclude") && barred.get(project);
    if (noStart) return { kind: "noStart", sentence: noStart, isSettled: true };
    const isSettled = kind === "displaces" ? reason.finding.proved : kind !== "crowdedOut";
    return {
      kind,
      sentence: describeReason(voice, reason, mentions, worths[project] < 0 && canLose(voice.model)),
      isSettled,
    };
  });
}

function describeReason(voice: Voice, reason: Reason, { names, most, isBrief }: Mentions, isLoss: boolean): string {
  const { model } = voice;
  const named = (projects: number[]) =>
    projects.length > most
      ? countOf(projects.length, "project")
      : listOf(
          projects.map((i) => names[i]),
          most,
        );
  switch (reason.kind) {
    case "rule": {
      const { rule } = reason;
      return rule.kind === "exclude"
        ? "It is ruled out."
        : `A rule stands in the way: ${rule.label ?? ruleWords(rule, names)}.`;
    }
    case "option":
      return `${names[reason.taken]} is funded instead.`;
    case "noStart":
      return "No possible start.";
    case "tooLarge":
      return `By itself it would break the ${shownLimit(model, reason.limit)}.`;
    case "doesNotPay":
      return `It does not ${model.score ? "help" : "pay"}${describeCost(voice, reason.cost, true)}.`;
    case "impossible":
      return `No plan that funds it can meet the limits${model.floor ? ", rules and downside floor" : " and rules"}.`;
    case "crowdedOut":
      return reason.limit
        ? `It does not fit in what is left of the ${shownLimit(model, reason.limit)}.`
        : "What it would displace was not worked out.";
    case "displaces": {
      const { dropped, moved, added, finding } = reason;
      const effects = [
        dropped.length > 0 && `displace ${named(dropped)}`,
        added.length > 0 && `bring in ${named(added)}`,
        moved.length > 0 && `move ${countOf(moved.length, "start")}`,
      ];
      const told = effects.filter((effect) => effect !== false);
      const words = isBrief && told.length > 1 ? `${told[0]}, among other changes` : told.join("; ");
      const opening = isLoss ? "It does not pay, and would" : "It would";
      return `${opening} ${words}${describeCost(voice, finding.moneyCost, finding.proved)}.`;
    }
  }
}

function shownLimit(model: Model, limit: Model["budgets"][number]): string {
  return isShownIn(model)(limit) ? limitName(model, limit) : fundsName(model, model.budgets.indexOf(limit));
}

function describeCost(voice: Voice, cost: number | null, isProved: boolean): string {
  if (cost === null) return "";
  if (cost === 0) return ": the plan would be no better";
  return `: ${!isProved && cost > 0 ? "at most " : ""}${differenceText(voice, cost)} ${cost > 0 ? "worse" : "better"}`;
}
