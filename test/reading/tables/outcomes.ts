import { drawLayout } from "./layouts";
import { factsOf, readSheets } from "./sheets";

export async function outcomeOf(seed) {
  const { sheets, names, facts, hasTwoReadings, hasUnprovenTotal } = drawLayout(seed);
  const first = await readSheets(sheets, { names });
  // A remark is always asked about, and these say nothing.
  const remarks = first.questions.find(({ text }) => /^Does the \w+ "[^"]*Notes" say/.test(text));
  const reading = remarks ? await readSheets(sheets, { names, ...remarks.aside }) : first;
  if (!reading.model) return { outcome: hasTwoReadings || hasUnprovenTotal ? "rightly refused" : "refused", reading };
  const isRight = JSON.stringify(factsOf(reading.model)) === JSON.stringify(sortedLike(facts)) && !hasTwoReadings;
  return { outcome: isRight ? "read" : "misread", reading };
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
