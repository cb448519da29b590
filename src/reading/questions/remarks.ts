import { areaAddress, regionAddress } from "../../sheet/address";
import { isBlankOrDash } from "../../sheet/labels";
import { listOf, quote } from "../../sheet/phrases";
import type { Area } from "../../sheet/port";
import { contains } from "../cells/areas";
import { areaAround, cellAt } from "../cells/table";
import { ROLES, giving, mergeAll } from "../choices";
import { MOST_WORDS, columnWords, holdsRemarks } from "../propose/columnWords";
import type { Field, List } from "../propose/fields";
import { linksIn } from "../propose/mentions";
import { offerForRest } from "../propose/noteUses";
import type { Use } from "../propose/offer";
import { Proposal } from "../propose/proposal";
import { nameOfRemark } from "../propose/remarks";
import { questionOf, roleFlag, shellWord } from "../question";
import type { Question } from "../question";

/** Tells whether an answer covers a project's remark in a column. To say "must" leaves open how it is tied to another. */
export function answeredIn(proposal: Proposal, table: List, field: Field): (project: number, text: string) => boolean {
  const { roles, rules, marks, claims } = proposal;
  if (proposal.rolesOf(field).includes(ROLES.unused)) return () => true;
  const applied = new Set([...rules.map(({ address }) => address), ...claims.map(({ area }) => areaAddress(area))]);
  const marked = new Set(marks.map(({ area }) => areaAddress(area)));
  return (project, text) => {
    const area = cellAt(table, project, field);
    const others = field === table.label ? [] : linksIn(table, field)[project];
    const given = roles.allOf([nameOfRemark(table, { text, project, area })], (range) => contains(range, area));
    if (applied.has(areaAddress(area)) || given.includes(ROLES.unused)) return true;
    if (others.length === 0) return marked.has(areaAddress(area)) || roles.of([`${field.what}=${text}`]) === ROLES.open;
    // Two alternatives often each name the other.
    return rules.some(
      ({ kind, projects }) => kind !== "requires" && [project, ...others].every((each) => projects.includes(each)),
    );
  };
}

/** A column of which answers read only some remarks is still named beside the verdict. */
export function remarksNotUsed({ partlyRead, marks, rules }: Proposal, table: List): { label: string; area: Area }[] {
  const read = new Set([...rules.map(({ address }) => address), ...marks.map(({ area }) => areaAddress(area))]);
  const hasOthers = (field: Field) =>
    field.cells.some((cell, project) => !isBlankOrDash(cell) && !read.has(areaAddress(cellAt(table, project, field))));
  return [...partlyRead]
    .filter((field) => holdsRemarks(field) && hasOthers(field))
    .map((field) => ({ label: `The rest of ${quote(field.header || field.what)}`, area: areaAround(table, [field]) }));
}

/** One question for the remarks of a column that no answer covers, but for those of the projects that are asked `apart`. */
export function askAboutRemarks(
  proposal: Proposal,
  table: List,
  field: Field,
  uses: Use[],
  apart: Set<number>,
): Question[] {
  const isAnswered = answeredIn(proposal, table, field);
  const open = columnWords(proposal, field).filter(({ word, projects }) =>
    projects.some((project) => !apart.has(project) && !isAnswered(project, word)),
  );
  if (open.length === 0) return [];
  const words = open.slice(0, MOST_WORDS);
  const isAll = apart.size === 0 && !proposal.partlyRead.has(field);
  const cells = open.flatMap(({ projects }) => projects.map((each) => regionAddress(cellAt(table, each, field))));
  const aside = {
    label: isAll ? "Set it aside" : "Set these aside",
    choices: isAll ? giving(field.what, ROLES.unused) : mergeAll(open.map(({ what }) => giving(what, ROLES.open))),
    flags: `--ignore ${shellWord(apart.size > 0 && cells.length <= MOST_WORDS ? cells.join() : field.what)}`,
  };
  const name = `${table.sheet.columnWord} ${quote(field.header || field.what)}`;
  const text = `Does the ${name} say that some projects must be funded, or never?`;
  const area = areaAround(table, [field]);
  const { what } = words.find(({ role }) => role !== ROLES.open) ?? words[0];
  const flags = [ROLES.must, ROLES.never].map((role) => roleFlag({ what, role })).join(" or ");
  const likewise = open.length > 1 ? ", and likewise for any other remark," : "";
  const shown = listOf(
    open.map(({ word }) => quote(word)),
    MOST_WORDS,
  );
  const refusal = `The ${name} holds ${shown}. Does it say that some projects must be funded, or never? Settle it with ${flags}${likewise} or ${aside.flags} (Set aside those that are given no meaning).`;
  return [{ ...questionOf({ text, area, answers: uses, aside, words }), refusal }];
}

/** What answers have left of the notes that hold several figures is asked about, or once set aside, listed. */
export function restsOfNotes(proposal: Proposal, table: List) {
  const rests = { questions: [] as Question[], notUsed: [] as { label: string; area: Area }[] };
  for (const note of [...proposal.survey.notes, ...proposal.markup].filter((each) => proposal.applied.has(each))) {
    const [{ text, area }, offer] = [note, offerForRest(proposal, table, note)];
    if (!offer) continue;
    const asking = {
      text: `${quote(text)} ${offer.doubt}. How does that apply?`,
      area,
      answers: offer.uses,
      aside: offer.aside,
    };
    if (proposal.roles.setsAsideTheRest || proposal.rolesOf(note).includes(ROLES.unused))
      rests.notUsed.push({ label: `The rest of ${quote(text)}`, area });
    else rests.questions.push(questionOf(asking));
  }
  return rests;
}
