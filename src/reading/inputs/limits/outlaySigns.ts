import type { Source } from "../../cells/source";
import { namesOf, refuseInput, warnAbout } from "../phrasing";
import type { Cap } from "./limitCells";

/** Outlays that are all typed negative are spending. A negative among positives is money that comes in. */
export function signOutlays(source: Source, uses: Float64Array[], caps: Cap[]): Float64Array[] {
  const has = (test: (amount: number) => boolean) => uses.some((use) => use.some(test));
  if (!has((amount) => amount < 0)) return uses;
  if (has((amount) => amount > 0)) {
    warnIfMostlyNegative(source, uses);
    return uses;
  }
  if (caps.some(({ limit }) => limit < 0)) {
    const readings = `is negative, as all of ${namesOf(source, ["Outlays"])} is, so it could be the most to spend or the least to raise`;
    const remedy =
      "Type the most to spend as a positive number, or give a least amount in CapBud_ResourceLimits with >=.";
    refuseInput(source, "Budgets", `${readings}. ${remedy}`);
  }
  source.notes.assumptions.push("Outlays are all typed as negative numbers, so each was read as an amount spent.");
  return uses.map((use) => use.map(Math.abs));
}

function warnIfMostlyNegative(source: Source, uses: Float64Array[]): void {
  const firstSigns = Array.from(uses[0], (_, i) => Math.sign(uses.find((use) => use[i] !== 0)?.[i] ?? 0));
  if (firstSigns.reduce((sum, sign) => sum + sign, 0) >= 0) return;
  const remedy = "If the negative entries are what is spent, reverse every sign.";
  warnAbout(
    source,
    "Outlays",
    `starts negative for most projects, which was read as money coming in, because other entries are positive. ${remedy}`,
  );
}
