import type { Model } from "../../../model/model";
import { MOST_DRAWS, defaultTrials, sampledParts } from "../../../model/risk/trials";
import { countOf } from "../../../sheet/phrases";
import { refuseInput } from "../phrasing";
import { readNumber } from "../readDeclared";
import { Source } from "../source";

/** Only estimates are ever sampled. */
export function readTrials(source: Source, model: Model): Pick<Model, "trials"> {
  if (model.npv?.kind !== "estimates") return {};
  const n = model.projects.length;
  const [count, seed] = [readNumber(source, "Trials"), readNumber(source, "Seed")];
  const trials = { count: count ?? defaultTrials(n).count, seed: seed ?? defaultTrials(n).seed };
  if (trials.count * n > MOST_DRAWS) {
    const most = Math.floor(MOST_DRAWS / n).toLocaleString("en-GB");
    refuseInput(source, "Trials", `is too large for ${countOf(n, "project")}. Type ${most} or fewer.`);
  }
  const { value, floor } = sampledParts(model);
  const isGiven = count !== null || seed !== null;
  const { assumptions } = source.notes;
  if (value || floor) {
    if (count === null)
      assumptions.push(`No number of trials was given, so ${countOf(trials.count, "trial")} are drawn at first.`);
  } else if (isGiven)
    assumptions.push(source.say("The choice is exact. Trials serve only to show the spread of its NPV."));
  return isGiven ? { trials } : {};
}
