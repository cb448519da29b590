import { addressOfAll, parseRanges } from "../reading/cells/areas";
import { ROLES, givenTexts, giving, mergeChoices } from "../reading/choices";
import type { Choices } from "../reading/choices";
import { namesOfPlan } from "../reading/locate/planNames";
import { questionOf } from "../reading/question";
import { readModel } from "../reading/readModel";
import { readWorkbook } from "../reading/readWorkbook";
import type { Reading } from "../reading/reading";
import { labelKey } from "../sheet/labels";
import type { Tab, Workbook } from "../sheet/port";
import { isTakenUp } from "./book";
import type { Book } from "./book";
import { fromKept, hasAnswers } from "./planRecord";
import type { PlanRecord } from "./planRecord";

/** Set aside, these two start a plan afresh without the loss of anything that the workbook holds. */
const SAVED_ANSWERS = "saved answers";
const NAMES = "CapBud_ names";

export const WITHOUT_NAMES = giving(NAMES, ROLES.unused);

const FAULTS = {
  newer: "were saved by a newer version of CapBud. Update CapBud to use them, or start afresh",
  damaged: "are damaged, and the plan may be read otherwise without them",
};

function setsAside({ roles = [] }: Choices, subject: string): boolean {
  return roles.some(({ what, role }) => role !== "" && labelKey(what) === labelKey(subject));
}

function without(choices: Choices, ...subjects: string[]): Choices {
  return subjects.reduce((left, subject) => mergeChoices(left, giving(subject, "")), choices);
}

/** Reads the plan on `choices.sheet`, or else whichever is found from the sheet in `front`. */
export function readWith(book: Book, choices: Choices, front?: string): Promise<Reading> {
  const { sheet } = choices;
  const plans = book.tabs.filter(isTakenUp).map(({ name }) => name);
  let { workbook } = book;
  if (setsAside(choices, NAMES)) {
    const own = sheet === undefined ? book.names : namesOfPlan(book.names, sheet, (other) => plans.includes(other));
    const names = book.names.filter((name) => !own.includes(name));
    workbook = Object.assign(Object.create(workbook) as Workbook, { readNames: () => Promise.resolve(names) });
    if (sheet !== undefined) plans.push(sheet);
  }
  const { from, set, roles, areStanding, approval } = without(choices, NAMES, SAVED_ANSWERS);
  return readWorkbook(workbook, { sheet, from, set, roles, areStanding, approval }, { front, plans });
}

/** The sheet as it is now, under the answers that it keeps. `more` adds to those for this reading alone. */
export async function readPlan(book: Book, tab: Tab, more: Choices = {}): Promise<Reading> {
  const { answers, approval, fault } = fromKept(tab.kept);
  if (!fault) return readWith(book, { ...mergeChoices(answers, more), approval, sheet: tab.name, areStanding: true });
  const aside = { label: "Answer afresh", choices: giving(SAVED_ANSWERS, ROLES.unused) };
  const question = questionOf({ text: `The answers saved on ${tab.name} ${FAULTS[fault]}.`, answers: [aside] });
  return Object.assign(readModel([], { questions: [question] }), { sheet: tab.name });
}

/**
 * The answers once these have been given too. What a new answer overrides on the sheet is set aside with it, so that
 * only what the sheet gains later is asked about.
 */
export async function withAnswers(book: Book, tab: Tab, given: Choices[]): Promise<PlanRecord["answers"]> {
  const earlier = given.some((each) => setsAside(each, SAVED_ANSWERS)) ? {} : fromKept(tab.kept).answers;
  const { from, set, roles } = without(given.reduce(mergeChoices, earlier), SAVED_ANSWERS);
  const merged = { from, set, roles };
  const isNew = ([input]: [string, string]) => given.some((each) => input in (each.set ?? {}));
  const entries = givenTexts(merged);
  if (!entries.some(isNew)) return merged;

  const readFresh = (choices: Choices) => readWith(book, { ...choices, sheet: tab.name });
  const fresh = await readFresh(merged);
  const older = Object.fromEntries(entries.filter((entry) => !isNew(entry)));
  const canBeOlder = fresh.displaced.length > 0 && Object.keys(older).length > 0;
  const unanswered = canBeOlder ? (await readFresh({ ...merged, set: older })).displaced : [];
  const aside = fresh.displaced.filter((what) => !unanswered.includes(what));
  return mergeChoices(merged, {
    set: Object.fromEntries(
      entries.filter(isNew).map(([input, text]) => [input, inFull(book, tab, fresh, input, text)]),
    ),
    roles: aside.map((what) => ({ what, role: ROLES.unused })),
  });
}

/** A range gets its sheet, by which it is known as one. "FY27" may be a header, so the reader has the last word. */
function inFull({ tabs }: Book, tab: Tab, { inputs, table }: Reading, input: string, text: string): string {
  const address = addressOfAll(parseRanges(text, { all: tabs.map(({ name }) => name), home: tab.name }) ?? []);
  const isHeader = table?.columns.some(({ value }) => labelKey(value) === labelKey(text));
  const wasRead = inputs.some((state) => state.name === input && state.address === address);
  return address && (wasRead || (text.includes(":") && !isHeader)) ? address : text;
}

/** Flags outrank what the sheet keeps, and a slip in one is an error, where a lapsed answer is a question. */
export async function readOverruled(book: Book, tab: Tab, flags: Choices): Promise<Reading> {
  const { answers, fault } = fromKept(tab.kept);
  const sheet = tab.name;
  if (setsAside(flags, SAVED_ANSWERS) || (!fault && !hasAnswers(answers))) return readWith(book, { ...flags, sheet });
  if (fault || !hasAnswers(flags)) return readPlan(book, tab);
  const known = (await readWith(book, { ...answers, sheet })).problems.map(({ message }) => message);
  const fresh = await readWith(book, { ...mergeChoices(answers, flags), sheet });
  const asked = fresh.questions.map(({ refusal }) => refusal);
  if (fresh.problems.some(({ message }) => !known.includes(message) && !asked.includes(message))) return fresh;
  return readWith(book, { ...(await withAnswers(book, tab, [flags])), sheet, areStanding: true });
}
