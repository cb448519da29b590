import { areaAddress, regionAddress } from "../../sheet/address";
import { listOf, quote } from "../../sheet/phrases";
import type { Area } from "../../sheet/port";
import { groupBy } from "../../sheet/sequence";
import { isInFoot } from "../account/figures";
import type { Account, Loose } from "../account/loose";
import { around, contains, overlap, widen } from "../cells/areas";
import { glimpseOfFigures } from "../cells/survey";
import type { Item, Note } from "../cells/survey";
import { areaAround, areaOfRows, cellAt, glimpseOf } from "../cells/table";
import { ROLES, THE_REST, giving, mergeAll } from "../choices";
import type { InputName } from "../inputs/inputs";
import type { NotUsed } from "../mapping";
import { SET_ASIDE } from "../propose/applyRoles";
import { MAY_MARK, linkUses, offerForColumn } from "../propose/columnUses";
import { columnWords, fewWordsOf, holdsRemarks } from "../propose/columnWords";
import { holdsMarks } from "../propose/fields";
import type { Field, List } from "../propose/fields";
import { offerForFigure } from "../propose/figureUses";
import { mayBeLimit } from "../propose/limitWords";
import { linksIn } from "../propose/mentions";
import { offerForNote, remarksIn } from "../propose/noteUses";
import type { Offer } from "../propose/offer";
import { Proposal, areaOfThing } from "../propose/proposal";
import { nameOfRemark } from "../propose/remarks";
import type { Remark } from "../propose/remarks";
import { suggestedBy } from "../propose/settings";
import { questionOf, roleFlag, setFlag, settingAside, shellWord } from "../question";
import type { Question } from "../question";
import { answeredIn, askAboutRemarks, remarksNotUsed, restsOfNotes } from "./remarks";
import { askAboutHeadings, askAboutRows, rowsNotUsed } from "./rows";

/** Past these, the figures of a sheet or the remarks of a column share one question, and neighbours one name. */
const [MOST_FIGURES, MOST_REMARKS, MOST_LISTED] = [12, 4, 16];

/** The introduction of an example or a blank model is about CapBud, and no part of the plan. */
const OUR_GUIDANCE = /\b[Pp]ress Solve portfolio\b/;

/** What is left to say about the cells that are not read. */
export interface Settled {
  questions: Question[];
  notUsed: NotUsed[];
  /** Those that are neither asked about nor read, for the pane. */
  idle: Set<Field | Item | Note>;
}

interface Doubted {
  thing: Field | Item | Remark;
  offer: Offer;
}

export function offerFor(proposal: Proposal, table: List, thing: Field | Item | Remark, isFar = false): Offer {
  if ("figures" in thing) return offerForFigure(proposal, table, thing);
  return "text" in thing ? offerForNote(proposal, table, thing, isFar) : offerForColumn(proposal, table, thing);
}

export function nameOfThing(table: List, thing: Field | Item | Remark): { label: string; what: string } {
  if ("text" in thing) return { label: labelOfRemark(thing), what: nameOfRemark(table, thing) };
  return { label: ("figures" in thing ? thing.label : thing.header) || thing.what, what: thing.what };
}

function labelOfRemark({ text, markup }: Remark): string {
  return !markup ? text : markup.kind === "look" ? text[0].toUpperCase() + text.slice(1) : `Comment: ${text}`;
}

/** Turns what the account left unexplained into questions, and lists the rest. Words can only add to the questions. */
export function settle(proposal: Proposal, table: List, { asked, idle, far }: Account): Settled {
  const thingOf = (loose: Loose): (Field | Item | Note)[] =>
    loose.kind === "column"
      ? [loose.column as Field]
      : loose.kind === "figure"
        ? [loose.item]
        : loose.kind === "note"
          ? [loose.note]
          : [];
  const [byShape, distant] = [asked, far].map((some) => some.flatMap(thingOf));
  // The account goes by cells, and one clause of a cell may be read while another is not.
  const clauses = proposal.survey.notes.filter(
    (note: Remark) => note.isClause && !proposal.applied.has(note) && !distant.includes(note),
  );
  const near = [...new Set([...idle.flatMap(thingOf), ...clauses])];
  // A column that looks like an input is asked about as a whole, and any other remark by remark.
  const remarked = new Map(
    [...byShape.filter((thing) => "cells" in thing), ...proposal.partlyRead].filter(holdsRemarks).flatMap((field) => {
      const offer = offerForColumn(proposal, table, field);
      const isWhole = offer.doubt !== null && offer.doubt !== MAY_MARK && !proposal.partlyRead.has(field);
      return isWhole ? [] : [[field, offer] as const];
    }),
  );
  const columns = new Set([
    table.label,
    ...near.filter((thing) => "cells" in thing),
    ...remarked.keys(),
    ...proposal.partlyRead,
  ]);
  const ties = new Set<Doubted["thing"]>();
  const remarks = [...columns].flatMap((field) => {
    const isAnswered = answeredIn(proposal, table, field);
    const hasWords = remarked.get(field)?.doubt === MAY_MARK || proposal.partlyRead.has(field);
    return remarksIn(table, field).filter((remark) => {
      const isTie = field !== table.label && linksIn(table, field)[remark.project!].length > 0;
      if (isTie && (hasWords || remarked.has(field))) ties.add(remark);
      return (isTie || !hasWords) && !isAnswered(remark.project!, remark.text);
    });
  });
  const mayState = (thing: Field | Item | Note) => ("figures" in thing ? thing.label !== "" : true);
  const [isShaped, isFar] = [new Set(byShape), new Set(distant)];
  const all = [...byShape, ...near, ...remarks, ...distant.filter(worthAsking)].filter(
    (thing) => mayState(thing) && !("cells" in thing && remarked.has(thing)),
  );
  const unlabelled = byShape.filter((thing) => !mayState(thing));
  const markup = proposal.markup.filter((remark) => !proposal.applied.has(remark));
  const doubted = [...unlabelled, ...all]
    .filter((thing, k) => k < MOST_WEIGHED || isShaped.has(thing) || ties.has(thing) || "cells" in thing)
    .concat(markup)
    .map((thing) => ({ thing, offer: offerFor(proposal, table, thing, isFar.has(thing)) }))
    .filter(({ thing, offer }) => isShaped.has(thing) || ties.has(thing) || offer.doubt !== null);

  const isAside = proposal.roles.setsAsideTheRest;
  const rests = restsOfNotes(proposal, table);
  const isAsked = new Set(isAside ? [] : doubted.map(({ thing }) => thing));
  const onRemarks = (isAside ? [] : [...remarked]).flatMap(([field, { uses }]) => {
    const apart = remarks
      .filter((remark) => isAsked.has(remark) && contains(cellAt(table, remark.project!, field), remark.area))
      .map(({ project }) => project!);
    const questions = askAboutRemarks(proposal, table, field, uses, new Set(apart));
    if (questions.length > 0) isAsked.add(field);
    return questions;
  });
  const listed = new Set(
    [...byShape, ...near, ...doubted.map(({ thing }) => thing)].filter(
      (thing) => !isAsked.has(thing) && !("project" in thing) && !("text" in thing && OUR_GUIDANCE.test(thing.text)),
    ),
  );
  for (const remark of proposal.markup)
    if (!isAsked.has(remark) && (proposal.applied.get(remark) ?? SET_ASIDE) === SET_ASIDE) listed.add(remark);
  const areas = [...listed].map((thing) => ({
    label: nameOfThing(table, thing).label,
    area: areaOfThing(table, thing),
    isColumn: "cells" in thing,
  }));
  const aside = proposal.claims.filter(({ state }) => state === "aside");
  return {
    questions: [
      ...asked.flatMap((loose) => (loose.kind === "rows" ? [askAboutRows(table, loose)] : [])),
      ...askAboutHeadings(table),
      ...(isAside ? [] : askAboutAll(proposal, table, doubted)),
      ...onRemarks,
      ...rests.questions,
    ],
    notUsed: [
      ...areas.filter(({ isColumn }) => isColumn),
      ...aside,
      ...remarksNotUsed(proposal, table),
      ...rests.notUsed,
      ...rowsNotUsed(table).filter(({ label }) => !proposal.survey.notes.some(({ text }) => text === label)),
      ...inBlocks(areas.filter(({ isColumn }) => !isColumn)),
    ].map(({ label, area }) => ({ label, address: areaAddress(area) })),
    idle: listed,
  };
}

/** A sheet of data beside the plan has thousands of cells, and its first ones show what it is about. */
const MOST_WEIGHED = 600;

function worthAsking(thing: Field | Item | Note): boolean {
  return "figures" in thing
    ? mayBeLimit(thing) || suggestedBy(thing).length > 0 || thing.captions.length === 1
    : "text" in thing && (thing.text.includes(" ") || /\P{sc=Latin}\d/u.test(thing.text));
}

function askAboutAll(proposal: Proposal, table: List, doubted: Doubted[]): Question[] {
  const columnOf = (thing: Doubted["thing"]) =>
    "project" in thing ? table.columns.find((field) => contains(areaAround(table, [field]), thing.area)) : undefined;
  const isAsked = new Set(doubted.map(({ thing }) => thing));
  const groups = groupBy(doubted, (each) =>
    "figures" in each.thing && !each.offer.doubt
      ? "figures"
      : "markup" in each.thing
        ? each.thing.markup!.kind
        : (columnOf(each.thing) ?? ("text" in each.thing ? "notes" : each)),
  );
  return [...groups].flatMap(([group, some]) => {
    if (typeof group !== "string" && "cells" in group && isAsked.has(group)) return [];
    const most = typeof group === "string" ? MOST_FIGURES : MOST_REMARKS;
    const [first, rest] = some.length > most ? [some.slice(0, most - 1), some.slice(most - 1)] : [some, []];
    const singles = first.map((each) => askAbout(proposal, table, each));
    if (rest.length === 0) return singles;
    const names = rest.map(({ thing }) => nameOfThing(table, thing));
    const isColumn = typeof group !== "string" && "cells" in group && group !== table.label;
    const choices = mergeAll(
      (isColumn && !proposal.partlyRead.has(group) ? [group] : names).map(({ what }) => giving(what, ROLES.unused)),
    );
    const text = `${listOf(names.map(({ label }) => quote(label)))} are not read either, and may change the answer.`;
    const aside = { label: "Set them aside", choices, flags: isColumn ? undefined : `--ignore ${THE_REST}` };
    const answers = isColumn ? linkUses(proposal, table, group) : [];
    return [...singles, questionOf({ text, area: areaOfThing(table, rest[0].thing), answers, aside })];
  });
}

/** A flag names a comment by its cell, and a lasting answer by its words. */
function askAboutMarkup(table: List, remark: Remark, { doubt, uses }: Offer): Question {
  const { text, area, project, subjects = [], markup } = remark;
  const flagFor = (role: string) => roleFlag({ what: markup!.name, role });
  const names = (some: number[]) => listOf(some.map((each) => quote(table.projects[each].label)));
  const on = project === undefined ? "" : ` on ${names([project])}`;
  return questionOf({
    text:
      markup!.kind === "look"
        ? `${names(subjects)} ${subjects.length > 1 ? "are" : "is"} marked by ${text}. What does that mean?`
        : `The comment ${quote(text)}${on} ${doubt}. How does it apply?`,
    area,
    answers: uses.map((use) => (use.role ? { ...use, flags: flagFor(use.role) } : use)),
    aside: { ...settingAside(nameOfRemark(table, remark)), flags: flagFor(ROLES.unused) },
  });
}

function askAbout(proposal: Proposal, table: List, { thing, offer: { doubt, uses, saysWhen } }: Doubted): Question {
  const { label, what } = nameOfThing(table, thing);
  const area = areaOfThing(table, thing);
  if ("markup" in thing) return askAboutMarkup(table, thing, { doubt, uses });
  const flags =
    "text" in thing && !thing.isClause
      ? `--ignore ${shellWord(area.sheet === table.sheet.name ? regionAddress(area) : areaAddress(area))}`
      : undefined;
  const aside = { ...settingAside(what), flags };
  if ("text" in thing) {
    const beside = thing.project === undefined ? "" : ` beside ${quote(table.projects[thing.project].label)}`;
    return questionOf({
      text: `${quote(label)}${beside} ${doubt ?? "reads like a condition"}. How does it apply?`,
      area,
      answers: uses,
      aside,
    });
  }
  if ("figures" in thing) {
    const row = table.rows.find(
      (each) =>
        each.role === "foot" && each.isComplete && each.label !== "" && overlap(areaOfRows(table, [each]), area),
    );
    const kept = row ? [{ label: `${quote(row.label)} is a project`, choices: giving(row.label, ROLES.project) }] : [];
    const foot =
      isInFoot(table, area) && thing.label !== "" && !row
        ? [{ label: "It is a project", choices: giving(thing.captions[0], ROLES.project), isUnlikely: true }]
        : [];
    const text = `${quote(label)} (${glimpseOfFigures(thing.figures)}) in ${areaAddress(area)} ${doubt ?? "is not read"}. Does it change what may be chosen?`;
    return questionOf({ text, area, answers: [...kept, ...uses, ...foot], aside });
  }
  const words =
    saysWhen || (thing.isNumeric && !holdsMarks(thing)) || !fewWordsOf(thing) ? [] : columnWords(proposal, thing);
  const shown = listOf(
    words.map(({ word }) => (word ? quote(word) : "blanks")),
    MOST_LISTED,
  );
  const orFunds = uses.some(({ role }) => role?.startsWith("may use ")) ? ", or which may use a fund" : "";
  const holds = words.length > 0 ? `holds ${shown}` : `(${glimpseOf(thing.cells, thing.format)})`;
  const text = `The ${table.sheet.columnWord} ${quote(label)} ${holds}${doubt ? `${words.length > 0 ? ", and" : ""} ${doubt}` : ""}. ${words.length > 0 ? `Does it say that some projects must be funded, or never${orFunds}?` : "How does it apply?"}`;
  const question = questionOf({ text, area, answers: uses, aside, words: words.length > 1 ? words : undefined });
  if (words.length < 2) return question;
  const wordFlag = (input: InputName, role: string) => {
    const some = words.filter((each) => each.role === role).map(({ word }) => word);
    return setFlag(input, `${what}=${some.join(",") || "WORD,WORD"}`);
  };
  const others = uses.filter(({ isUnlikely }) => !isUnlikely);
  const rest = questionOf({ text: "", answers: others, aside }).refusal.replace(" Settle it with ", "");
  return {
    ...question,
    text: `Does the ${table.sheet.columnWord} ${quote(label)} say that some projects must be funded, or never${orFunds}?`,
    refusal: `${text} Settle it with ${wordFlag("Mandatory", ROLES.must)} and ${wordFlag("RuledOut", ROLES.never)}, either or both, or ${rest}`,
  };
}

/** Many things that lie side by side go by the name of the first. */
function inBlocks(things: { label: string; area: Area }[]): { label: string; area: Area }[] {
  if (things.length <= MOST_LISTED) return things;
  const blocks: { label: string; area: Area; count: number }[] = [];
  for (const { label, area } of [...things].sort((a, b) => a.area.row - b.area.row || a.area.column - b.area.column)) {
    const block = blocks.slice(-MOST_LISTED).find((each) => overlap(widen(each.area, 2), area));
    if (block) Object.assign(block, { area: around([block.area, area]), count: block.count + 1 });
    else blocks.push({ label, area, count: 1 });
  }
  return blocks.map(({ label, area, count }) => ({
    label: count > 1 ? `${label} and the cells around it` : label,
    area,
  }));
}
