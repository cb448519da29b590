import type { DownsideFloor, Model, Npv } from "../../../model/model";
import { SCORES } from "../../inputs/value";
import { DEFAULT_DOWNSIDE_SHARE } from "../../../model/risk/downside";
import type { Source } from "../source";
import { namesOf, percentText, warnAbout } from "../phrasing";
import { readNumber } from "../readDeclared";

type Attitude = Pick<Model, "riskTolerance" | "floor">;

/** What the analyst asks of the spread of NPV. */
export function readAttitude(source: Source, npv: Npv | null): Attitude {
  const [tolerance, floor] = [readNumber(source, "RiskTolerance"), readFloor(source)];
  const isSure = npv?.kind === "sure";
  const remedy = SCORES.some((input) => source.has(input))
    ? "Give each project a low and a high."
    : "Give CapBud_NPVLow and CapBud_NPVHigh, or CapBud_SuccessChance.";
  if (isSure && tolerance !== null)
    warnAbout(source, "RiskTolerance", source.say(`has no effect, because every NPV is certain. ${remedy}`));
  if (isSure && floor)
    warnAbout(
      source,
      "DownsideFloor",
      source.say(`is only a floor on the NPV itself, because every NPV is certain. ${remedy}`),
    );
  if (npv && !isSure && tolerance === null && !source.has("Utility")) {
    const but = floor ? `, as far as ${namesOf(source, ["DownsideFloor"])} allows` : ", however widely it may vary";
    const aim = source.say(`the expected NPV is ${source.has("Minimise") ? "minimised" : "maximised"}`);
    source.notes.assumptions.push(`No risk tolerance was given, so ${aim}${but}.`);
  }
  return {
    ...(tolerance !== null && !isSure && { riskTolerance: tolerance }),
    ...(floor && { floor }),
  };
}

function readFloor(source: Source): DownsideFloor | null {
  const least = readNumber(source, "DownsideFloor");
  if (least === null) return null;
  const share = readNumber(source, "DownsideShare");
  if (share === null)
    source.notes.assumptions.push(
      `The floor is on the mean of the worst ${percentText(DEFAULT_DOWNSIDE_SHARE)} of outcomes.`,
    );
  return {
    least,
    share: share ?? DEFAULT_DOWNSIDE_SHARE,
    address: source.names.get("DownsideFloor")?.address ?? undefined,
  };
}
