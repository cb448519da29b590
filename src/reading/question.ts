import { areaAddress } from "../sheet/address";
import { quote } from "../sheet/phrases";
import type { Area } from "../sheet/port";
import { ROLES, giving } from "./choices";
import type { Choices, GivenRole } from "./choices";
import { describeInput } from "./inputs/inputs";
import type { InputName } from "./inputs/inputs";

/** One way to settle a question, or to change a role. */
export interface Answer {
  label: string;
  /** To be merged into the plan's choices. */
  choices: Choices;
  area?: Area | null;
  /** The first few of the cells that it would take. */
  glimpse?: string;
  /** Possible, but nothing on the sheet suggests it. */
  isUnlikely?: boolean;
  /** For the command line, where that is shorter than the choices. */
  flags?: string;
}

/** One of the few words that a column holds. Giving `what` the role must, never or open settles it. */
export interface ColumnWord {
  word: string;
  count: number;
  what: string;
  /** As the analyst gave it, or else as the word suggests. */
  role: "must" | "never" | "open";
}

/** Something that is missing, has two readings, or could change the answer if it were read. */
export interface Question {
  /** For the pane, with no flags in it. */
  text: string;
  /** The same for the command line, with the flags that settle it. */
  refusal: string;
  address: string | null;
  /** The likeliest first. There may be none. */
  answers: Answer[];
  /** The inputs that a typed value, or selected cells, could supply in place of an answer. */
  typed: { input: InputName; label: string }[];
  /** What "set aside the rest" answers. Null for a row, a list, a sheet or something that the model needs. */
  aside: Choices | null;
  /** Where a column's words may each be given a role. These are answered together. */
  words?: ColumnWord[];
}

export interface Asking extends Partial<Pick<Question, "answers" | "words">> {
  text: string;
  area?: Area | null;
  typed?: InputName[];
  aside?: Answer;
}

const MOST_UNLIKELY_FLAGS = 2;

export function questionOf({ text, area, answers = [], typed = [], aside, words }: Asking): Question {
  const likely = answers.filter(({ isUnlikely }) => !isUnlikely);
  const shown = [...(likely.length > 0 ? likely : answers.slice(0, MOST_UNLIKELY_FLAGS)), ...(aside ? [aside] : [])];
  const flags = [
    ...shown.map((answer) => withLabel(answer.flags ?? flagsFor(answer.choices), answer.label)),
    ...typed.map((input) => setFlag(input, hintFor(input))),
  ];
  return {
    text,
    refusal: `${text} Settle it with ${flags.join(" or ")}.`,
    address: area ? areaAddress(area) : null,
    answers: aside ? [...answers, aside] : answers,
    typed: typed.map((input) => ({ input, label: describeInput(input).label })),
    aside: aside?.choices ?? null,
    words,
  };
}

export function settingAside(what: string, label = "Set it aside"): Answer {
  return { label, choices: giving(what, ROLES.unused) };
}

function withLabel(flags: string, label: string): string {
  return flags.includes(label) ? flags : `${flags} (${label})`;
}

function hintFor(input: InputName): string {
  const { form, holds } = describeInput(input);
  return holds === "periods" ? "PERIOD" : form.startsWith("column") ? "HEADER" : holds === "share" ? "RATE" : "AMOUNT";
}

/** As a shell takes it. Inside double quotes, a shell would still act on a dollar sign. */
export function shellWord(text: string): string {
  if (/^[\w.,:%=/-]+$/.test(text)) return text;
  return /["$`\\]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
}

export function setFlag(input: string, value: string): string {
  return `--set ${shellWord(`${input}=${value}`)}`;
}

export function roleFlag({ what, role }: GivenRole): string {
  if (role === ROLES.project) return `--keep ${shellWord(what)}`;
  const isAside = role === ROLES.ignored || role === ROLES.unused || role === ROLES.noProject;
  return isAside ? `--ignore ${shellWord(what)}` : `--apply ${shellWord(`${what}=${role}`)}`;
}

function flagsFor({ sheet, set = {}, roles = [] }: Choices): string {
  return [
    ...(sheet === undefined ? [] : [`--sheet ${quote(sheet)}`]),
    ...Object.entries(set).flatMap(([input, value]) => (value === undefined ? [] : [setFlag(input, value)])),
    ...roles.filter(({ role }) => role).map(roleFlag),
  ].join(" ");
}
