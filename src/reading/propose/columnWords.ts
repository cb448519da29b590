import { labelText } from "../../sheet/labels";
import { plainWords } from "../../sheet/plainWords";
import { isPartlyWorded, splitsInTwo } from "../account/account";
import { markOf } from "../cells/marks";
import { wordsOf } from "../cells/table";
import { ROLES } from "../choices";
import type { InputName } from "../inputs/inputs";
import type { ColumnWord } from "../question";
import { areCovered, saysMust, saysNever } from "./conditions";
import { holdsMarks } from "./fields";
import type { Field } from "./fields";
import { Proposal } from "./proposal";

/** The inputs of marks whose words may each be given a meaning. */
export const WORDED: InputName[] = ["Mandatory", "RuledOut"];
export const MOST_WORDS = 15;
const LONGEST_WORD = 40;
const SAYS_STATUS =
  /\b(?:status|stage|approval|decision|statut|estado|stato|etat|état)\b|mandat|must|statutory|essential|commit|approved|locked|discretion|under ?way|eligib|feasible|viable|in scope|cancel|reject|on hold|withdrawn|^(?:in|ex)clude|^(?:override|forced?|lock|fixed|in out)\b/;

/** Whether a column's header or few words speak of what must or must not be funded, and nothing covers that yet. */
export function statesConditions(proposal: Proposal, field: Field): boolean {
  const words = fewWordsOf(field);
  if (!words) return false;
  if (columnWords(proposal, field).some(({ isGiven }) => isGiven)) return true;
  if (words.size < 2) return false;
  const isUncovered = ([key, projects]: [string, number[]]) =>
    (saysMust(key) && !areCovered(proposal, projects, ["Mandatory"])) ||
    (saysNever(key) && !areCovered(proposal, projects, ["RuledOut"]));
  return (
    (SAYS_STATUS.test(plainWords(field.header)) && (!field.isNumeric || holdsMarks(field))) ||
    [...words].some(isUncovered)
  );
}

/** Remarks each say their own thing, so an answer about one leaves the others open. Marks and statuses go together. */
export function holdsRemarks(field: Field): boolean {
  if (!isPartlyWorded(field) || splitsInTwo(field) || holdsMarks(field)) return false;
  const words = wordsOf(field);
  const areDistinct = words.size - 1 > (field.cells.length - words.get("")!.length) / 2;
  return !fewWordsOf(field) || (areDistinct && !SAYS_STATUS.test(plainWords(field.header)));
}

/** Null for a column of amounts or of remarks. */
export function fewWordsOf(field: Field): Map<string, number[]> | null {
  const words = wordsOf(field);
  const isFew = words.size <= MOST_WORDS && [...words.keys()].every((key) => key.length <= LONGEST_WORD);
  return isFew &&
    (!field.isNumeric ||
      (words.size <= 6 && field.numbers.every((value) => Number.isInteger(value) && Math.abs(value) < 10)))
    ? words
    : null;
}

/** A column's words, each with the role that the analyst gave it or that it suggests. */
export function columnWords(
  proposal: Proposal,
  field: Field,
): (ColumnWord & { projects: number[]; isGiven: boolean })[] {
  const input = proposal.inputIn(field);
  const [isMust, isNever] = input
    ? [input === "Mandatory", input === "RuledOut"]
    : [saysMust(field.header), saysNever(field.header)];
  const saysOfHeader = isMust ? ROLES.must : isNever ? ROLES.never : ROLES.open;
  const words = holdsRemarks(field)
    ? [...wordsOf(field)].filter(([key]) => key !== "")
    : [...(fewWordsOf(field) ?? [])];
  return words.map(([key, projects]) => {
    const word = key === "" ? "" : labelText(field.cells[projects[0]]);
    const what = `${field.what}=${word}`;
    const given = [ROLES.must, ROLES.never, ROLES.open].find((role) => role === proposal.roles.of([what]));
    const likely = saysMust(key)
      ? ROLES.must
      : saysNever(key)
        ? ROLES.never
        : markOf(key || null)
          ? saysOfHeader
          : ROLES.open;
    return { word, what, count: projects.length, projects, role: given ?? likely, isGiven: given !== undefined };
  });
}
