import type { Input } from "./declaration";
import { describeInput } from "./inputs";
import type { InputName } from "./inputs";
import { SCORES } from "./value";

/** Puts one of CapBud's own texts about NPVs into the words of a plan that has a score. No user's text may be in it. */
export type Wording = (text: string) => string;

/** What one project's figure is called, where its header would not fit the sentence or there is none. */
export const NOUNS = { Score: "score", Minimise: "amount" };

export function wordingFor(has: (input: InputName) => boolean): Wording {
  const input = SCORES.find(has);
  if (!input) return (text) => text;
  const noun = NOUNS[input];
  return (text) =>
    text
      .replace(/^NPV\b/, noun[0].toUpperCase() + noun.slice(1))
      .replace(/\bNPV(?=s?\b)/g, noun)
      .replace("loses its outlays", "scores 0")
      .replace(/, or (?:of each period's return|their returns within a period,)/, "")
      .replace(/ (?:of|in) money\b/, "");
}

/** The wording of a reading, from its `inputs`. */
export function wordingOf(inputs: { name: InputName; state: string }[]): Wording {
  return wordingFor((input) => inputs.some(({ name, state }) => name === input && state !== "missing"));
}

/** An input in a plan's words. The other ways to give a value keep their own. */
export function describeInputIn(say: Wording, name: InputName): Input {
  const input = describeInput(name);
  return input.topic === "value" ? input : { ...input, label: say(input.label), explanation: say(input.explanation) };
}
