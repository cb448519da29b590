import fc from "fast-check";
import { expectedUtility } from "../../src/model/expectedUtility";
import { isFeasible } from "../../src/model/feasibility";
import { range } from "./random";

export function allPortfolios(projectCount) {
  return range(2 ** projectCount).map((bits) => Uint8Array.from(range(projectCount), (i) => (bits >> i) & 1));
}

/** Every feasible portfolio with its E(U), best first. */
export function ranking(model) {
  return allPortfolios(model.projects.length)
    .filter((portfolio) => isFeasible(model, portfolio))
    .map((portfolio) => ({ portfolio, value: expectedUtility(model, portfolio) }))
    .sort((a, b) => b.value - a.value);
}

export function expectClose(actual, expected, tolerance = 1e-9) {
  if (expected === null) expect(actual).toBeNull();
  else expect(Math.abs((actual ?? NaN) - expected)).toBeLessThanOrEqual(tolerance * Math.abs(expected) + 1e-12);
}

/** Checks a property on seeded draws. CAPBUD_DRAWS multiplies their number, for a longer hunt. */
export function forSeeds(draws, property) {
  const numRuns = draws * Number(process.env.CAPBUD_DRAWS ?? 1);
  const seeds = fc.noBias(fc.integer({ min: 0, max: 2 ** 30 }));
  fc.assert(
    fc.property(seeds, (seed) => void property(seed)),
    { seed: 1966, numRuns, endOnFailure: true },
  );
}
