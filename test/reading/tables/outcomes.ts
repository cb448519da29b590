import { drawLayout } from "./layouts";
import { factsOf, readSheets, storedNames } from "./sheets";

/** Reads one layout, and again through the names that accepting it stores. */
export async function outcomeOf(seed) {
  const { sheets, names, facts, hasTwoReadings } = drawLayout(seed);
  const reading = await readSheets(sheets, { names });
  if (!reading.model) return { outcome: hasTwoReadings ? "rightly refused" : "refused", reading };
  const stored = reading.toStore.length > 0 ? await readSheets(sheets, { names: storedNames(reading) }) : reading;
  const isRight = JSON.stringify(factsOf(reading.model)) === JSON.stringify(sortedLike(facts)) && !hasTwoReadings;
  return { outcome: isRight && stored.fingerprint === reading.fingerprint ? "read" : "misread", reading };
}

const sortedLike = ({ projects, values, costs, budgets, mandatory }) => ({
  projects,
  values,
  costs,
  budgets,
  mandatory,
});

export async function tally(firstSeed, count) {
  const seeds = { read: [], refused: [], "rightly refused": [], misread: [] };
  for (let seed = firstSeed; seed < firstSeed + count; seed++) seeds[(await outcomeOf(seed)).outcome].push(seed);
  return seeds;
}
