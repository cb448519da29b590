import { labelKey } from "../../sheet/labels";
import { columnsIn } from "../cells/table";
import type { Input } from "./declaration";
import { definedName, describeInput } from "./inputs";
import type { InputName } from "./inputs";
import { SCORES } from "./value";

export type ScoreInput = (typeof SCORES)[number];

/** Puts one of CapBud's own texts about NPVs into the words of a plan that has a score. No user's text may be in it. */
export interface Wording {
  (text: string): string;
  /** The plan's score, and what it is called. */
  score?: { input: ScoreInput; name: string };
}

/** What a score is called where it has no header of the user's own. */
export const NOUNS = { Score: "score", Minimise: "amount" };
/** These speak of a whole portfolio, and these of a column. Any other NPV is one project's. */
const [OF_A_TOTAL, OF_A_COLUMN] = [/(?:expected|portfolio's|floor on the|spread of its) $/, /^$|(?: of|no|leave) $/];

/** A header that only names the input is not the user's word for it. */
export function nameOfScore(input: ScoreInput, header = ""): string {
  const names = ["", input, definedName(input), describeInput(input).label].map(labelKey);
  return names.includes(labelKey(header)) ? NOUNS[input] : header.replace(/\s+/g, " ").trim();
}

/** A header may be a plural, such as "Votes", so a verb agrees with "total". */
export function totalOf(name: string): string {
  return /\btotal\b/i.test(name) ? name : `total ${/s(?: \(.*\))?$/.test(name) ? "of " : ""}${name}`;
}

/** `headerOf` is undefined for an input that the plan lacks. */
export function wordingFor(headerOf: (input: ScoreInput) => string | undefined): Wording {
  const input = SCORES.find((each) => headerOf(each) !== undefined);
  if (!input) return (text) => text;
  const name = nameOfScore(input, headerOf(input));
  const isOwn = name !== NOUNS[input];
  // A header such as "Votes" or "Carbon (t)" cannot be counted.
  const one = isOwn && !/score$/i.test(name) ? `${name} figure` : name;
  const wordAfter = (before: string, plural: string) =>
    before === "" && !isOwn
      ? name[0].toUpperCase() + name.slice(1)
      : OF_A_TOTAL.test(before)
        ? totalOf(name)
        : OF_A_COLUMN.test(before) && !plural
          ? name
          : one + plural;
  const say = (text: string) =>
    text
      .replace("loses its outlays", "counts as 0")
      .replace("later money is discounted", "a delay discounts a project's NPV")
      .replace("Earmarked money", "Earmarked amounts")
      .replace(/, or (?:of each period's return|their returns within a period,)|, instead of its NPV(?=[:,])/, "")
      .replace(/, to be maximised instead of NPV| (?:of|in) money\b/, "")
      .replace(/\bNPV(s?)\b/g, (_, plural: string, at: number, all: string) => wordAfter(all.slice(0, at), plural));
  return Object.assign(say, { score: { input, name } });
}

/** The wording of a mapping, from the headers of its columns. */
export function wordingIn(inputs: Map<InputName, { place: object | null }>): Wording {
  return wordingFor((input) =>
    inputs.has(input) ? (columnsIn(inputs.get(input)?.place).at(0)?.header ?? "") : undefined,
  );
}

/** The wording of a reading, from its `inputs`. */
export function wordingOf(inputs: { name: InputName; state: string; header?: string }[]): Wording {
  return wordingFor((input) => {
    const given = inputs.find(({ name, state }) => name === input && state !== "missing");
    return given && (given.header ?? "");
  });
}

/** An input in a plan's words. `NPV` keeps its own, since it would take the score's place. */
export function describeInputIn(say: Wording, name: InputName): Input {
  const input = describeInput(name);
  if (name === "NPV") return input;
  const isRenamed = say.score?.input === name && say.score.name !== NOUNS[say.score.input];
  const label = isRenamed ? `${say.score?.name}, to ${name === "Score" ? "maximise" : "minimise"}` : say(input.label);
  return { ...input, label, explanation: say(input.explanation) };
}
