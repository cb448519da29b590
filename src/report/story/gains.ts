import type { Baseline, BaselineKind, Comparison } from "../../analysis/results";
import type { Portfolio } from "../../model/model";
import { describeBreaches } from "./breaches";
import { describeMove, describeSwap } from "./changes";
import { capitalised, differenceText, hasRisk, valueName, worthName } from "./voice";
import type { Voice } from "./voice";

/** How the chosen portfolio stands against another way to choose. */
export interface Gain {
  kind: BaselineKind;
  /** Such as "Ranking by NPV per unit of cost". */
  against: string;
  /** In money. Null where the other way breaks a limit, or was not worked out. */
  amount: number | null;
  sentence: string;
  /** The projects that differ, as a sentence. Null where none does. */
  difference: string | null;
}

export function gainsOver(voice: Voice, chosen: Portfolio, { baselines }: Comparison): Gain[] {
  return baselines.map((baseline) => {
    const { kind, portfolio, feasible, gain } = baseline;
    const move = portfolio && describeMove(voice.model, portfolio, chosen);
    const against = nameOf(voice, kind);
    return {
      kind,
      against: against.label,
      amount: feasible ? gain : null,
      sentence: describeGain(voice, baseline, against.phrase, move === null),
      difference: move && `${kind === "noDelay" ? "With that freedom" : "Against that"}, this portfolio ${move}.`,
    };
  });
}

function nameOf({ model }: Voice, kind: BaselineKind): { label: string; phrase: string } {
  const ratio = `${hasRisk(model) ? "expected " : ""}${worthName(model)} per unit of cost`;
  return {
    ranking: { label: `Ranking by ${ratio}`, phrase: `ranking by ${ratio}` },
    sheet: { label: "The selection in the sheet", phrase: "the selection that was in the sheet" },
    riskBlind: { label: "Ignoring risk", phrase: "ignoring risk" },
    noDelay: { label: "Delaying nothing", phrase: "delaying nothing" },
  }[kind];
}

function describeGain(voice: Voice, baseline: Baseline, other: string, isSame: boolean): string {
  const { kind, portfolio, feasible, gain, proved } = baseline;
  if (!portfolio) {
    if (!proved) return `The gain over ${other} was not worked out in time.`;
    return kind === "noDelay"
      ? "Without delays, no portfolio is possible."
      : `There is no portfolio to compare with from ${other}.`;
  }
  if (!feasible) {
    const subject = capitalised(other) + (kind === "sheet" ? "" : " gives a portfolio that");
    return `${subject} ${describeBreaches(voice.model, portfolio)}.`;
  }
  if (gain === null) return `The gain over ${other} cannot be put in money.`;
  const amount = differenceText(voice, gain);
  if (gain < 0) return `This portfolio is not proved best, and is ${amount} worse than ${other}.`;
  const isNothing = isSame || gain === 0;
  if (kind === "noDelay") {
    const opening = `The freedom to delay ${voice.model.score ? "gains" : "is worth"}`;
    if (isNothing) return `${opening} nothing here.`;
    return `${opening} ${proved ? "" : "at most "}${amount}.`;
  }
  const soFar = proved ? "" : ", as far as that was worked out";
  if (isNothing) return `No gain over ${other}${soFar}: ${isSame ? "it is the same portfolio" : "the two tie"}.`;
  const measure = voice.model.riskTolerance === undefined ? "" : `, in ${valueName(voice.model)}`;
  return `${amount} better than ${other}${measure}${soFar}.`;
}

/** A decision that very nearly went the other way. */
export interface CloseCall {
  /** Such as "Fund Depot in place of Fleet". */
  change: string;
  /** In money; null where it cannot be put so. */
  cost: number | null;
  /** The change and its cost. */
  sentence: string;
}

export function closestCalls(voice: Voice, chosen: Portfolio, { closestCalls }: Comparison): CloseCall[] {
  return closestCalls.flatMap(({ portfolio, moneyCost: cost, proved }) => {
    if (!portfolio) return [];
    const change = capitalised(describeSwap(voice.model, chosen, portfolio));
    return [{ change, cost, sentence: `${change}: ${describeCost(voice, cost, proved)}.` }];
  });
}

/** "£120 worse", "a tie". One that is not proved may yet be bettered. */
function describeCost(voice: Voice, cost: number | null, proved: boolean): string {
  if (cost === null) return "the difference cannot be put in money";
  const verdict = cost === 0 ? "a tie" : `${differenceText(voice, cost)} ${cost > 0 ? "worse" : "better"}`;
  return proved ? verdict : `${verdict} so far`;
}
