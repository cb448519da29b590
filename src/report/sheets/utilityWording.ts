import { AXIOMS, checkAxioms, isRiskNeutral } from "../../model/axioms";
import type { Axiom, AxiomCheck, AxiomFailure } from "../../model/axioms";
import type { FittedUtility } from "../../model/fitUtility";
import type { Model } from "../../model/model";
import { outcomesWithinReach } from "../../model/reach";
import type { Reach } from "../../model/reach";
import { listOf } from "../../sheet/phrases";
import type { Problem } from "../../sheet/port";
import { formatRoughly } from "../../sheet/numberFormats";

const MOST_PLACES = 5;

const AXIOM_FAILS: Record<Axiom, { fault: string; effect: string }> = {
  rising: { fault: "The utility does not rise", effect: "There, more money counts as no better, or as worse." },
  concave: { fault: "The utility is not concave", effect: "There, it seeks risk instead of avoiding it." },
  "decreasing risk aversion": {
    fault: "Risk aversion does not decrease",
    effect: "There, the same gamble looks worse the more the firm earns.",
  },
};

/** At most one warning for each axiom. Pass `reach` when it is at hand already. */
export function axiomWarnings(model: Model, reach: Reach[] = outcomesWithinReach(model)): Problem[] {
  const check = checkAxioms(model.utility, reach);
  const messages = AXIOMS.flatMap((axiom) => {
    const failures = check.failures.filter((failure) => failure.axiom === axiom);
    if (failures.length === 0) return axiom === "concave" ? describeJointFailure(model, check) : [];
    const { fault, effect } = AXIOM_FAILS[axiom];
    return [`${fault} ${whereItFails(model, failures, reach)}. ${effect}`];
  });
  return messages.map((message) => ({ message, address: null }));
}

export const RISK_NEUTRAL = "The utility is risk-neutral: only expected returns count.";

/** What to say of a utility that has no axiom warnings. Null where there is no utility. */
export function describeSoundUtility({ returns, utility }: Model): string | null {
  if (!returns) return null;
  return isRiskNeutral(utility)
    ? RISK_NEUTRAL
    : "The utility rises, is concave and has decreasing risk aversion over the outcomes within reach.";
}

function whereItFails(model: Model, failures: AxiomFailure[], reach: Reach[]): string {
  const periodsByPlace = new Map<string, string[]>();
  for (const { period, from, to } of failures) {
    const [isFromLow, isToHigh] = [from === reach[period].low, to === reach[period].high];
    let place = `from ${formatRoughly(from)} to ${formatRoughly(to)}`;
    if (isFromLow) place = isToHigh ? "anywhere within reach" : `below ${formatRoughly(to)}`;
    else if (isToHigh) place = `above ${formatRoughly(from)}`;
    periodsByPlace.set(place, [...(periodsByPlace.get(place) ?? []), model.periods[period]]);
  }
  const places = [...periodsByPlace].map(([place, periods]) => `${place} in ${periodsIn(model, periods)}`);
  const others = new Set([...periodsByPlace.values()].slice(MOST_PLACES).flat());
  const rest = others.size > 0 ? `; and for some returns in ${periodsIn(model, [...others])}` : "";
  const isCrossed = model.utility.some(
    ({ periods }) => new Set(periods).size > 1 && failures.some(({ period }) => periods.includes(period)),
  );
  const caveat = isCrossed ? ", at least for some returns of the other periods" : "";
  return `for returns ${places.slice(0, MOST_PLACES).join("; ")}${rest}${caveat}`;
}

function periodsIn(model: Model, labels: string[]): string {
  if (labels.length === 1) return `period ${labels[0]}`;
  return labels.length === model.periods.length ? "every period" : `periods ${listOf(labels)}`;
}

function describeJointFailure(model: Model, { jointFailure }: AxiomCheck): string[] {
  if (!jointFailure) return [];
  const periods = listOf(jointFailure.periods.map((t) => model.periods[t]));
  const returns = listOf(jointFailure.returns.map((outcome) => formatRoughly(outcome)));
  return [
    `The utility is not concave in periods ${periods} together, for example at returns of ${returns}. ` +
      "There, its cross-period terms make it seek some gambles that span those periods.",
  ];
}

/** The 50-50 bet that explains a fitted curve, and what the fit gave up. */
export function describeFit(fit: FittedUtility): { bet: string; givenUp: string[] } {
  const bet =
    `Expecting ${formatRoughly(fit.centre)} in a period, you would only just accept a 50-50 bet ` +
    `to win ${formatRoughly(fit.bet.win)} more or lose ${formatRoughly(fit.bet.lose)}.`;
  const givenUp: string[] = [];
  if (fit.toleranceRaised) {
    givenUp.push(
      `The tolerance was raised to ${formatRoughly(fit.tolerance)}: with less, no cubic keeps rising and concave ` +
        `up to the best return within reach, ${formatRoughly(fit.high)}.`,
    );
  }
  if (fit.aversionGrowsBelow !== null) {
    givenUp.push(
      `Decreasing risk aversion was given up for returns below ${formatRoughly(fit.aversionGrowsBelow)}, ` +
        "to keep the curve rising and concave. The suggested tolerance, or a larger one, keeps all three.",
    );
  }
  return { bet, givenUp };
}
