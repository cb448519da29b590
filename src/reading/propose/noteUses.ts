import type { Rule, RuleKind } from "../../model/model";
import { areaAddress } from "../../sheet/address";
import { isWord, labelKey, labelText } from "../../sheet/labels";
import { listOf, quote } from "../../sheet/phrases";
import type { Area } from "../../sheet/port";
import { sequence } from "../../sheet/sequence";
import type { Note } from "../cells/survey";
import { cellAt } from "../cells/table";
import { ROLES } from "../choices";
import { describeInput } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import { fewWordsOf } from "./columnWords";
import { areCovered, saysMust, saysNever } from "./conditions";
import type { Field, List } from "./fields";
import { likelyFirst, useOf } from "./offer";
import type { Offer, Use } from "./offer";
import { Proposal } from "./proposal";
import { blocksFor } from "./settings";
import { inputsForCaption } from "./suggest";

/** In letters, and in words. */
const [SHORT_NAME, LONGEST_NAME] = [3, 6];

const TIES =
  /mutually exclusive|\b(?:requires?|depends?|dependent|contingent|conditional|prerequisite|only (?:if|with|after)|unless|without|either|both|if|cannot|must|needs?|before|after|exclud\w+|alternatives?|instead of|together)\b/;
const EXCLUDES =
  /mutually exclusive|\b(?:either|not both|cannot both|alternatives?|instead of|only one|exclud\w+|not with)\b|<= ?1/;
const NUMBERS = ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];
const COUNTS = new RegExp(
  `\\b(at most|at least|no more than|up to|only|exactly|max(?:imum)?(?: of)?) (\\d+|${NUMBERS.join("|")}) (?:\\w+ )?(?:projects?|schemes?|bids?|of)\\b`,
);
const QUOTA =
  /\b(?:at (?:most|least)|no (?:more|less) than|max(?:imum)?|min(?:imum)?|must not exceed)\b.* of (?:the |total )*(?:spend|budget|capex)|mutually exclusive/;
const HOLDS_BACK =
  /\b(?:held back|set aside|ring-?fenced|top-?slice\w*|already (?:spent|committed|allocated)|reserved? for|contingency of)\b/;
const REPORTS = /select|chosen|choose|optim|best|answer|solution|rank|recommend|total|portfolio|\bvs?\b|versus/;
const FOOTNOTE = /^(?:\*+|[†‡]|[([]\d[)\]])/;

/** Words that may state a condition. `project` is the one in whose row they stand. */
export interface Remark extends Note {
  project?: number;
}

export function ruleOf(
  { projects }: List,
  kind: RuleKind,
  members: number[],
  area: Area,
  count: number | null = null,
): Rule {
  const names = members.map((project) => quote(projects[project].label));
  const label = kind === "requires" ? `${names[0]} needs ${listOf(names.slice(1))}` : undefined;
  return { kind, count, projects: members, address: areaAddress(area), ...(label && { label }) };
}

/** The remarks in a column of the table. Of a name, only what stands in brackets counts. */
export function remarksIn(table: List, field: Field): Remark[] {
  if (
    field.isNumeric ||
    (field !== table.label && (fewWordsOf(field)?.size ?? Infinity) < field.cells.length / 2 && field.isDense)
  )
    return [];
  return field.cells.flatMap((cell, project) => {
    const text = field === table.label ? /\(.+\)/.exec(labelText(cell))?.[0] : isWord(cell) && labelText(cell);
    const key = text ? labelKey(text) : "";
    const mayState = text && (saysMust(key) || saysNever(key) || TIES.test(key));
    return mayState ? [{ text, project, area: cellAt(table, project, field) }] : [];
  });
}

/** A remark that several projects share is told apart by its project. */
export function nameOfRemark({ projects }: List, { text, project }: Remark): string {
  return project === undefined ? text : `${projects[project].label}: ${text}`;
}

/** What could be done with words that are not read. */
export function offerForNote(proposal: Proposal, table: List, remark: Remark): Offer {
  const { text, area, project } = remark;
  const [key, what] = [labelKey(text), nameOfRemark(table, remark)];
  const sheet = proposal.sheets.get(area.sheet);
  const isHere = area.sheet === table.sheet.name;
  const find = projectFinder(table);
  const marker = FOOTNOTE.exec(key)?.[0];
  const marked =
    marker && isHere
      ? table.projects.flatMap(({ label }, k) =>
          FOOTNOTE.exec(label.replace(/^.*?(?=\*|[†‡]|[([]\d)/, ""))?.[0] === marker ? [k] : [],
        )
      : [];
  // A caption such as "Mandatory" may have its projects after it or under it.
  const listed =
    project === undefined && (saysMust(key) || saysNever(key))
      ? [sheet.area(area.row, area.column + 1), sheet.area(area.row + 1, area.column)]
          .map((cell) => ({ area: cell, text: sheet.text(cell.row, cell.column) }))
          .filter((each) => find(each.text).length > 0)
      : [];
  const beside =
    isHere && TIES.test(key) ? table.projects.findIndex(({ row }) => row === table.sheet.rowsOf(area).first) : -1;
  const own = project ?? (beside >= 0 && find(text).length < 2 ? beside : undefined);
  const named = [
    ...new Set([
      ...(own === undefined ? [] : [own]),
      ...marked,
      ...find([remark, ...listed].map((each) => each.text).join(" ")),
    ]),
  ];
  const subjects = project === undefined ? named : [project];
  const names = (some: number[]) => listOf(some.map((k) => quote(table.projects[k].label)));

  const mark = (input: InputName) => () => {
    for (const each of subjects) proposal.marks.push({ input, project: each, area });
    for (const each of listed) proposal.claim(each, "read", describeInput(input).label);
  };
  const rule =
    (kind: RuleKind, members: number[], count: number | null = null) =>
    () =>
      void proposal.rules.push(ruleOf(table, kind, members, area, count));
  const [, bound, number] = COUNTS.exec(key) ?? [];
  const count = number ? NUMBERS.indexOf(number) + 1 || Number(number) : null;
  const kind = bound === "at least" || bound === "exactly" ? bound : "at most";
  const isTie = named.length > 1 && (TIES.test(key) || (project === undefined && !REPORTS.test(key) && !marker));
  const [isMust, isNever] = [saysMust(key), saysNever(key)];
  const isPlain = !isMust && !isNever && count === null;
  const reversed = [...named.slice(1), named[0]];
  const uses = [
    ...(count === null
      ? []
      : [
          useOf(
            what,
            kind,
            `Fund ${kind} ${count} of ${named.length > 1 ? names(named) : "the projects"}`,
            rule(kind, named.length > 1 ? named : [...table.projects.keys()], count),
            true,
          ),
        ]),
    ...(subjects.length === 0
      ? []
      : [
          useOf(
            what,
            ROLES.must,
            `${names(subjects)} must be funded`,
            mark("Mandatory"),
            isMust || (isPlain && !isTie),
          ),
          useOf(
            what,
            ROLES.never,
            `${names(subjects)} must not be funded`,
            mark("RuledOut"),
            isNever || (isPlain && !isTie),
          ),
        ]),
    ...(named.length < 2
      ? []
      : [
          useOf(
            what,
            "not together",
            `At most one of ${names(named)}`,
            rule("exclusive", named),
            isTie && (EXCLUDES.test(key) || !TIES.test(key)),
          ),
          useOf(
            what,
            "first needs the rest",
            `${names([named[0]])} needs ${names(named.slice(1))}`,
            rule("requires", named),
            isTie && !EXCLUDES.test(key),
          ),
          useOf(
            what,
            "the rest need the first",
            `${names(named.slice(1))} only with ${names([named[0]])}`,
            () => reversed.slice(0, -1).forEach((each) => rule("requires", [each, named[0]])()),
            isTie && !EXCLUDES.test(key),
          ),
          useOf(
            what,
            "together",
            `${names(named)} together or not at all`,
            rule("together", named),
            isTie && /together/.test(key),
          ),
        ]),
    ...blockUses(proposal, remark),
  ];

  const lacks = (input: InputName) =>
    subjects.length > 0
      ? !areCovered(proposal, subjects, [input])
      : isHere && marker !== undefined && !proposal.has("Rules", input);
  const isUntied =
    named.filter((each) => !areCovered(proposal, [each], ["Options", "Requires", "Excludes"])).length > 1;
  const isOfOne =
    isHere &&
    project === undefined &&
    named.length > 0 &&
    !isTie &&
    isPlain &&
    !REPORTS.test(key) &&
    (marked.length > 0 || (key.split(" ").length > 2 && !proposal.isNamed));
  const states =
    (isMust && lacks("Mandatory")) ||
    (isNever && lacks("RuledOut")) ||
    (isTie && isUntied) ||
    (isOfOne && !areCovered(proposal, named, ["Mandatory", "RuledOut", "Options", "Requires", "Excludes"])) ||
    (project === undefined && isHere && HOLDS_BACK.test(key) && /\d/.test(key)) ||
    (project === undefined &&
      (count !== null || QUOTA.test(key)) &&
      named.length < 2 &&
      !proposal.has("Rules", "GroupLimits", "Options", "Excludes")) ||
    blockUses(proposal, remark).length > 0;
  return { doubt: states ? "reads like a condition" : null, uses: likelyFirst(uses) };
}

/** Beside names, a block under a caption such as "Rules" is not taken unasked. */
function blockUses(proposal: Proposal, note: Note): Use[] {
  const inputs = inputsForCaption(note.text).filter(
    (input) => describeInput(input).form === "records" && proposal.isNamed && proposal.seeks(input),
  );
  return inputs.flatMap((input) =>
    blocksFor(proposal, input)
      .filter((block) => block.note === note)
      .map(({ area }) =>
        useOf(
          note.text,
          input,
          `Use the cells under it as ${quote(describeInput(input).label)}`,
          () => proposal.place(input, proposal.rangeOf([area]), note.text, "user"),
          true,
        ),
      ),
  );
}

const finders = new WeakMap<List, (text: string) => number[]>();

/** Gives the projects that a text names. Letter case counts in a short name, so that project "A" is not in every sentence. */
function projectFinder(table: List): (text: string) => number[] {
  const wordsIn = (text: string) => text.match(/[\p{L}\d]+/gu) ?? [];
  const keyOf = (words: string[]) =>
    words.join(" ").length > SHORT_NAME ? words.join(" ").toLowerCase() : words.join(" ");
  const known = finders.get(table);
  if (known) return known;
  const projects = new Map(
    [table.label, ...table.codes].flatMap(({ cells }) =>
      cells.map((cell, project) => [keyOf(wordsIn(labelText(cell))), project] as const),
    ),
  );
  const longest = Math.min(
    2 * LONGEST_NAME,
    [...projects.keys()].reduce((most, key) => Math.max(most, key.split(" ").length), 1),
  );
  const find = (text: string) => {
    const words = wordsIn(text.replace(/^A (?=\p{Ll})(?!and|or|requires|needs|must|cannot|depends)/u, ""));
    const found: number[] = [];
    for (let start = 0; start < words.length; start++) {
      const phrases = sequence(Math.min(longest, words.length - start), 1).map((count) =>
        keyOf(words.slice(start, start + count)),
      );
      // A bare number names a project only beside a word such as "project".
      const k = phrases.findLastIndex(
        (phrase) => projects.has(phrase) && (/\p{L}/u.test(phrase) || /project|scheme|#/i.test(text)),
      );
      if (k >= 0) found.push(projects.get(phrases[k])!);
      start += Math.max(0, k);
    }
    return [...new Set(found)];
  };
  finders.set(table, find);
  return find;
}
