import type { Baseline, BaselineKind, Comparison } from "../../analysis/results";
import { samePortfolio } from "../../model/model";
import type { Portfolio } from "../../model/model";
import { describeBreaches } from "./breaches";
import { capitalised, differenceText, hasRisk, valueName, worthName } from "./voice";
import type { Voice } from "./voice";

/** How the chosen portfolio stands against another way to choose. */
export interface Gain {
  kind: BaselineKind;
  /** Such as "Ranking". */
  against: string;
  /** Null where there is none, or it breaks a limit. */
  portfolio: Portfolio | null;
  sentence: string;
}

export function gainsOver(voice: Voice, chosen: Portfolio, { baselines }: Comparison): Gain[] {
  return baselines.map((baseline) => {
    const { kind, portfolio } = baseline;
    const { label, phrase } = nameOf(voice, kind);
    const isSame = portfolio !== null && samePortfolio(portfolio, chosen);
    return {
      kind,
      against: label,
      portfolio: baseline.feasible ? portfolio : null,
      sentence: describeGain(voice, baseline, phrase, isSame),
    };
  });
}

function nameOf({ model }: Voice, kind: BaselineKind): { label: string; phrase: string } {
  const ratio = `${hasRisk(model) ? "expected " : ""}${worthName(model)} per unit of cost`;
  return {
    ranking: { label: "Ranking", phrase: `ranking by ${ratio}` },
    sheet: { label: "The sheet's selection", phrase: "the selection that was in the sheet" },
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
