import { sumOf } from "../../../sheet/sequence";
import { doubtInput, namesOf, refuseInput } from "../phrasing";
import { Source } from "../source";
import type { Cap } from "./limitCells";

/** Outlays that are all typed negative are spending. A negative among positives is money that comes in. */
export function signOutlays(source: Source, uses: Float64Array[], caps: Cap[]): Float64Array[] {
  const has = (test: (amount: number) => boolean) => uses.some((use) => use.some(test));
  if (!has((amount) => amount < 0)) return uses;
  if (has((amount) => amount > 0))
    return areReversed(source, uses) ? uses.map((use) => use.map((amount) => -amount || 0)) : uses;
  if (caps.some(({ limit }) => limit < 0)) {
    const readings = `is negative, as all of ${namesOf(source, ["Outlays"])} is, so it could be the most to spend or the least to raise`;
    const remedy =
      "Type the most to spend as a positive number, or give a least amount in CapBud_ResourceLimits with >=.";
    refuseInput(source, "Budgets", `${readings}. ${remedy}`);
  }
  source.notes.assumptions.push("Outlays are all typed as negative numbers, so each was read as an amount spent.");
  return uses.map((use) => use.map(Math.abs));
}

function areReversed(source: Source, uses: Float64Array[]): boolean {
  const firstSigns = Array.from(uses[0], (_, i) => Math.sign(uses.find((use) => use[i] !== 0)?.[i] ?? 0));
  const text =
    "starts negative for most projects, and other entries are positive. Are the negative ones money that comes in?";
  return (
    sumOf(firstSigns) < 0 &&
    doubtInput(source, "Outlays", text, { role: "reversed", label: "No, they are what is spent" })
  );
}
