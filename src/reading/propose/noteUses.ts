import type { Rule, RuleKind } from "../../model/model";
import { areaAddress } from "../../sheet/address";
import { labelKey, labelText } from "../../sheet/labels";
import { formatNumber } from "../../sheet/numberFormats";
import { listOf, quote } from "../../sheet/phrases";
import type { Area } from "../../sheet/port";
import { groupBy } from "../../sheet/sequence";
import { STYLES } from "../account/looks";
import type { Note } from "../cells/survey";
import { cellAt } from "../cells/table";
import { ROLES, giving, mergeAll } from "../choices";
import { describeInput } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import { settingAside } from "../question";
import { columnsNamedIn, figuresApplied, saysNothingNew, statedIn, usesOfStated } from "./amountUses";
import type { Stated } from "./amountUses";
import { fewWordsOf } from "./columnWords";
import { areCovered, markedFor, saysMust, saysNever } from "./conditions";
import type { Field, List } from "./fields";
import { groupingsNamedIn, groupsNamedIn } from "./groupLimits";
import { SOUNDS_LIKE_LIMIT } from "./limitWords";
import { linksIn, projectsIn } from "./mentions";
import { likelyFirst, useOf } from "./offer";
import type { Offer, Use } from "./offer";
import { Proposal } from "./proposal";
import { nameOfRemark } from "./remarks";
import type { Remark } from "./remarks";
import { amountsIn } from "./sentences";
import { blocksFor } from "./settings";
import { inputsForCaption } from "./suggest";

const TIES =
  /mutually exclusive|\b(?:requires?|depends?|dependent|contingent|conditional|prerequisite|only (?:if|with|after)|unless|without|either|both|if|cannot|must|needs?|before|after|exclud\w+|alternatives?|instead of|together)\b/;
const EXCLUDES =
  /mutually exclusive|\b(?:either|not both|can(?:no|['’])t (?:do |have )?both|alternatives?|instead of|only one|exclud\w+|not with)\b|<= ?1/;
const QUOTA =
  /\b(?:at (?:most|least)|no (?:more|less) than|must not exceed|held back|ring-?fenced)\b|mutually exclusive/;
const OF_THE_PLAN = /\b(?:projects?|schemes?|bids?|budget|spend|capex)\b/;
const REPORTS = /select|chosen|choose|optim|best|answer|solution|rank|recommend|total|portfolio|\bvs?\b|versus/;
const TYING: InputName[] = ["Options", "Requires", "Excludes"];
const RANGE =
  /\d\S* ?(?:to|bis|à|a|tot|[-–]) ?\p{Sc}?\d|\b(?:between|zwischen|entre|tussen)\b|\b(?:least|min\w*)\b.*\b(?:most|max\w*)\b/u;
const FOOTNOTE = /^(?:\*+|[†‡]|[([]\d[)\]])/;

export function ruleOf({ projects }: List, kind: RuleKind, members: number[], area: Area): Rule {
  const names = members.map((project) => quote(projects[project].label));
  const label = kind === "requires" ? `${names[0]} needs ${listOf(names.slice(1))}` : undefined;
  return { kind, count: null, projects: members, address: areaAddress(area), ...(label && { label }) };
}

/** The remarks in a column of the table. Of a name, only what stands in brackets counts. */
export function remarksIn(table: List, field: Field): Remark[] {
  const isLabel = field === table.label;
  const areWords = !isLabel && (fewWordsOf(field)?.size ?? Infinity) < field.cells.length / 2 && field.isDense;
  return (field.isNumeric && field.isDense ? [] : field.cells).flatMap((cell, project) => {
    const text = isLabel ? (/\(.+\)/.exec(labelText(cell))?.[0] ?? "") : labelText(cell);
    const key = labelKey(text);
    const mayState =
      (!areWords && (saysMust(key) || saysNever(key) || TIES.test(key))) ||
      (!isLabel && linksIn(table, field)[project].length > 0);
    return mayState ? [{ text, project, area: cellAt(table, project, field) }] : [];
  });
}

/** The projects that a remark is about: that in whose row it stands, those with its footnote's mark, and those it names. */
function subjectsOf(proposal: Proposal, table: List, { text, area, project }: Remark) {
  const [key, sheet, isHere] = [labelKey(text), proposal.sheets.get(area.sheet), area.sheet === table.sheet.name];
  const find = (words: string) => projectsIn(table, words).projects;
  const marker = isHere ? FOOTNOTE.exec(key)?.[0] : undefined;
  const markOf = (label: string) => FOOTNOTE.exec(label.replace(/^.*?(?=\*|[†‡]|[([]\d)/, ""))?.[0];
  const marked = marker ? table.projects.flatMap(({ label }, k) => (markOf(label) === marker ? [k] : [])) : [];
  // A caption such as "Mandatory" may have its projects after it or under it.
  const listed =
    project === undefined && (saysMust(key) || saysNever(key))
      ? [sheet.area(area.row, area.column + 1), sheet.area(area.row + 1, area.column)]
          .map((cell) => ({ area: cell, text: sheet.text(cell.row, cell.column) }))
          .filter((each) => find(each.text).length > 0)
      : [];
  const inText = [text, ...listed.map((each) => each.text)].flatMap(find);
  const mayTie = isHere && (TIES.test(key) ? inText.length < 2 : inText.length === 1 && key.includes(" "));
  const own = project ?? table.projects.findIndex(({ row }) => mayTie && row === table.sheet.rowsOf(area).first);
  const named = [...new Set([...(own < 0 ? [] : [own]), ...marked, ...inText])];
  const alone = project === undefined && inText.length > 0 ? [...new Set([...marked, ...inText])] : undefined;
  return { named, subjects: project === undefined ? (alone ?? named) : [project], listed, marker, marked };
}

/** What could be done with words that are not read. A title, and a note on another sheet, may be about anything. */
export function offerForNote(proposal: Proposal, table: List, remark: Remark, isFar = false): Offer {
  const { text, area, project, markup } = remark;
  if (markup?.kind === "look") return offerForLook(proposal, table, remark);
  const [key, what] = [labelKey(text), nameOfRemark(table, remark)];
  const [isHere, isFree] = [area.sheet === table.sheet.name, project === undefined];
  const { named, listed, marker, marked, ...about } = subjectsOf(proposal, table, remark);
  const groups = isFree ? groupsNamedIn(table, text) : [];
  const namesGroups = groups.length > 0 || (isFree && groupingsNamedIn(table, text).length > 0);
  const subjects =
    named.length > 0 ? about.subjects : (remark.subjects ?? [...new Set(groups.flatMap(({ members }) => members))]);
  const names = (some: number[]) => listOf(some.map((k) => quote(table.projects[k].label)));

  const [isMust, isNever] = [saysMust(key), saysNever(key)];
  const isTie = named.length > 1 && (TIES.test(key) || !isFree || (!REPORTS.test(key) && !marker));
  const isCode = ({ kind, value }: Stated) =>
    kind === "number" && (isTie || isMust || isNever) && projectsIn(table, String(value)).projects.length > 0;
  const figures = isFree ? statedIn(proposal, table, remark) : [];
  const stated = figures.filter((item) => !isCode(item) && !saysNothingNew(proposal, table, item));
  // With no figure, a note on a group may still ask for one of its projects, or allow only one.
  const counts = figures.length === 0 && namesGroups ? statedIn(proposal, table, remark, amountsIn("1")) : figures;
  const isPlain = !isMust && !isNever && !isTie && stated.length === 0;

  const mark = (input: InputName, role: string, words: string, isSaid: boolean) => {
    const apply = () => {
      for (const each of subjects) proposal.marks.push({ input, project: each, area });
      for (const each of listed) proposal.claim(each, "read", describeInput(input).label);
    };
    return useOf(what, role, `${names(subjects)} ${words}`, apply, isSaid || isPlain);
  };
  const tie = (role: string, label: string, kind: RuleKind, sets: number[][], isSaid: boolean) => {
    const apply = () => sets.forEach((members) => proposal.rules.push(ruleOf(table, kind, members, area)));
    return { use: useOf(what, role, label, apply, isTie), isSaid };
  };
  const [first, ...rest] = named;
  const eachTie = () => [
    tie("not together", `At most one of ${names(named)}`, "exclusive", [named], EXCLUDES.test(key) || !TIES.test(key)),
    tie("first needs the rest", `${names([first])} needs ${names(rest)}`, "requires", [named], !EXCLUDES.test(key)),
    tie(
      "the rest need the first",
      `${names(rest)} only with ${names([first])}`,
      "requires",
      rest.map((each) => [each, first]),
      !EXCLUDES.test(key),
    ),
    tie(
      "together",
      `${names(named)} together or not at all`,
      "together",
      [named],
      /together|or neither|or none/.test(key),
    ),
  ];
  // Words only put the ties in order, since any of them may be meant.
  const ties = (named.length < 2 ? [] : eachTie())
    .sort((a, b) => Number(b.isSaid) - Number(a.isSaid))
    .map(({ use }) => use);
  const areTiesFirst = stated.every(({ value }) => value === 1);
  const blocks = blockUses(proposal, remark);
  const bounds = counts.map((item) => usesOfStated(proposal, table, item, what, named));
  const ranges =
    figures.length === 2 && figures[0].value < figures[1].value && RANGE.test(key) ? bothBounds(what, bounds) : [];
  const uses = [
    ...(subjects.length === 0
      ? []
      : [
          mark("Mandatory", ROLES.must, "must be funded", isMust),
          mark("RuledOut", ROLES.never, "must not be funded", isNever),
        ]),
    ...(areTiesFirst ? ties : []),
    ...ranges,
    ...counts.flatMap((item, k) =>
      bounds[k].map((use) => {
        const isLikely =
          figures.length > 0
            ? stated.includes(item) && ranges.every(({ isUnlikely }) => isUnlikely)
            : isPlain && use.role?.includes(" projects in ");
        return isLikely ? use : { ...use, isUnlikely: true };
      }),
    ),
    ...(areTiesFirst ? [] : ties),
    ...blocks,
  ];

  const lacks = (input: InputName) =>
    subjects.length > 0
      ? !areCovered(proposal, subjects, [input])
      : markup !== undefined || (marker !== undefined && !proposal.has("Rules", input));
  const isUntied = named.filter((each) => !areCovered(proposal, [each], TYING)).length > (isFree ? 1 : 0);
  const isSentence = isHere && isFree && key.split(" ").length > 2 && !proposal.isNamed;
  const isOfOne = named.length > 0 && isPlain && !REPORTS.test(key) && (marked.length > 0 || isSentence);
  const isOfColumn = isSentence && !isFar && (namesGroups || columnsNamedIn(proposal, text).length > 0);
  const isOnSubject = isHere || OF_THE_PLAN.test(key) || stated.some(({ kind }) => kind !== "number");
  const states =
    (isMust && lacks("Mandatory")) ||
    (isNever && lacks("RuledOut")) ||
    (isTie && isUntied) ||
    (isOfOne && !areCovered(proposal, named, ["Mandatory", "RuledOut", ...TYING])) ||
    (isOfColumn && isPlain && named.length === 0) ||
    (isFree &&
      isOnSubject &&
      QUOTA.test(key) &&
      named.length < 2 &&
      !proposal.has("Rules", "GroupLimits", "Options", "Excludes")) ||
    (stated.length > 0 && (isHere || namesGroups || (isOnSubject && SOUNDS_LIKE_LIMIT.test(key)))) ||
    blocks.length > 0;
  const doubt = states ? "reads like a condition" : markup?.isTelling ? "may state a condition" : null;
  return { doubt, uses: likelyFirst(uses) };
}

/** An answer applies one figure of a note, or one range. This offers its other figures, beside the answers so far. */
export function offerForRest(proposal: Proposal, table: List, note: Remark): Offer | null {
  const [applied, roles] = [figuresApplied(proposal, note), proposal.rolesOf(note)];
  if (applied.length === 0) return null;
  const isApplied = ({ readings }: Stated) => {
    const k = applied.findIndex((figure) => readings.some((each) => Math.abs(each - figure) <= 1e-9 * figure));
    return k >= 0 && applied.splice(k, 1).length > 0;
  };
  // The readings of one figure share a list.
  const figures = [...groupBy(statedIn(proposal, table, note), ({ readings }) => readings).values()];
  const open = figures.filter(([item]) => !isApplied(item) && !saysNothingNew(proposal, table, item)).flat();
  if (open.length === 0) return null;
  const what = nameOfRemark(table, note);
  const beside = (answer: Use) => ({
    ...answer,
    choices: mergeAll([...roles.map((role) => giving(what, role)), answer.choices]),
  });
  const uses = offerForNote(proposal, table, note).uses.filter(
    ({ role = "" }) => !roles.includes(role) && open.some(({ value }) => role.startsWith(`${value} `)),
  );
  return {
    doubt: `holds another figure, ${formatNumber(open[0].value, 12)}`,
    uses: uses.map(beside),
    aside: beside(settingAside(what, "Set the rest of it aside")),
  };
}

/** A highlight has no words to go by. It says nothing new if its projects are just those that a column marks. */
function offerForLook(proposal: Proposal, table: List, { text, area, subjects = [], markup }: Remark): Offer {
  const [it, isStruck] = [subjects.length > 1 ? "They" : "It", text.includes(STYLES.strikethrough)];
  const mark = (role: string, words: string) =>
    useOf(
      text,
      role,
      `${it} ${words}`,
      () => proposal.mark(role, subjects, table.label),
      !isStruck || role === ROLES.never,
    );
  const tie = (kind: RuleKind, role: string, label: string) =>
    useOf(text, role, label, () => void proposal.rules.push(ruleOf(table, kind, subjects, area)), false);
  const uses = [
    mark(ROLES.must, "must be funded"),
    mark(ROLES.never, "must not be funded"),
    ...(subjects.length > 1
      ? [tie("exclusive", "not together", "At most one of them"), tie("together", "together", "All of them or none")]
      : []),
  ];
  const isMarked = (input: InputName) =>
    String(subjects) === String([...markedFor(proposal, input)].sort((a, b) => a - b));
  const inputs: InputName[] = isStruck ? ["RuledOut"] : ["Mandatory", "RuledOut", "Selection"];
  return {
    doubt: markup?.isTelling && !inputs.some(isMarked) ? "may state a condition" : null,
    uses: likelyFirst(uses),
  };
}

/** "3 to 5 projects" is a least and a most of the same thing. */
function bothBounds(what: string, [lower, upper]: Use[][]): Use[] {
  return lower.flatMap((least) => {
    const subject = /^\S+ least (.*)$/.exec(least.role ?? "")?.[1];
    const most = upper.find(({ role }) => subject && role?.replace(/^\S+ /, "") === `most ${subject}`);
    if (!most) return [];
    const label = `${/^At least \S+/.exec(least.label)?.[0]} and ${most.label.replace("At most", "at most")}`;
    const apply = () => [least, most].forEach((use) => use.apply?.());
    return [
      useOf(what, `${least.role?.split(" ")[0]} to ${most.role}`, label, apply, !least.isUnlikely && !most.isUnlikely),
    ];
  });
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
