import { quote } from "../../sheet/phrases";
import type { Area } from "../../sheet/port";
import { areaAddress } from "../../sheet/address";
import { sequence } from "../cells/grid";
import { isWord, labelKey, labelText } from "../cells/labels";
import type { InputName } from "../inputs/inputs";
import { markOf } from "../inputs/marks";
import { inputsForHeader } from "../inputs/suggest";
import type { Caption } from "./captions";
import type { Column, ProjectTable } from "./columns";
import type { Findings } from "./findings";
import { RULE_REMEDY, isCode } from "./unreadColumns";

/** How many rows and columns around a table are searched for notes. */
const NOTE_REACH = 15;
/** In letters, and in words. */
const [SHORT_NAME, LONGEST_NAME] = [3, 6];
const MOST_CAPTIONS = 2_000;
const MOST_WARNINGS = 5;

const MUST =
  /(non[- ]?|not )?\b(?:mandatory|compulsory|statutory|committed|non-?discretionary|required by (?:law|the regulator)|^must$|must[- ](?:do|have|go ahead|proceed|be (?:done|funded|included|selected|undertaken)))\b/g;
const RULED_OUT = /\b(?:cancell?ed|withdrawn|rejected|abandoned|ineligible|on hold|do not fund|^completed?$)/;
const TIES =
  /mutually exclusive|\b(?:requires?|depends?|dependent|contingent|conditional|prerequisite|only (?:if|with|after)|unless|without|either|both|if|cannot|must|needs?|before|after|exclud\w+|alternatives?|instead of|together)\b/;
const COUNTS =
  /mutually exclusive|\b(?:at (?:most|least)|no more than|up to|only|exactly|max(?:imum)?(?: of)?) (?:\d+|one|two|three|four|five|six) (?:\w+ )?(?:projects?|schemes?|of)\b/;
const QUOTA =
  /\b(?:at (?:most|least)|no (?:more|less) than|max(?:imum)?|min(?:imum)?|must not exceed)\b.* of (?:the |total )*(?:spend|budget|capex)/;
const REPORTS =
  /select|chosen|choose|optim|best|fund|answer|solution|rank|recommend|total|plan|portfolio|\bvs?\b|versus/;
const FOOTNOTE = /^(?:[*†‡]|[([]\d[)\]])/;
const VARIANT = /^(.+?)\W+(?:option|alternative|variant|opt|alt)\W*\w{1,2}\b|^((?:project )?\d+)[a-d]$/;
const PHASE = /^(.+?)\W+(?:phase|stage)\W*\w{1,3}\b/;

const MUST_REMEDY = 'To have a project funded for certain, mark it Yes under the header "Mandatory".';
const OUT_REMEDY = 'To rule a project out, list it under a caption "Rules": exclude, a blank, and the project.';
const QUOTA_REMEDY =
  'To enforce it, list it under a caption "Group limits": the group, "share" or "spend", the least and the most.';
const LIST_REMEDY = "To enforce what it lists, make it a column of the table of projects.";
const COUNT_REMEDY = 'To enforce it, list it under a caption "Rules", such as: at most, a number, and the projects.';

const OF_VARIANTS =
  'look like alternatives, but both may be chosen. To allow only one, give them the same label under the header "Option set".';
const OF_PHASES =
  'look like phases, but either may be chosen alone. To tie the later to the earlier, name that under the header "Depends on".';

interface Words {
  text: string;
  area: Area;
  /** The project in whose row the words stand. */
  project: number | null;
  /** They stand over the rows that follow, and so need name no project. */
  isHeading: boolean;
  /** The texts after them and under them, which may list the projects that they speak of. */
  listed?: string;
  /** The project in whose row they stand, off the table. */
  beside?: number;
}

/** Conditions that are written in words are never read, so each kind earns a warning. `told` have one already. */
export function warnOfUnreadWords(table: ProjectTable, findings: Findings, captions: Caption[], told: Column[]): void {
  const remedyFor = remedyFinder(table, findings);
  const elsewhere = captions
    .filter(({ sheet }) => sheet.name !== table.sheet.name)
    .slice(0, MOST_CAPTIONS)
    .map(({ sheet, row, column, text }) => ({ text, area: sheet.area(row, column), project: null, isHeading: false }));
  const seen = new Set<string>();
  let count = 0;
  for (const words of [...wordsBeside(table, findings, told), ...wordsAround(table), ...elsewhere]) {
    const remedy = seen.has(words.text) || findings.reads(words.area) ? null : remedyFor(words);
    seen.add(words.text);
    if (!remedy) continue;
    const message = `${quote(words.text)} reads like a condition, and was not applied. ${remedy}`;
    findings.warnings.push({ message, address: areaAddress(words.area) });
    if (++count === MOST_WARNINGS) break;
  }
  if (!findings.has("Rules", "Options", "Excludes")) warnOfKin(table, findings, VARIANT, OF_VARIANTS);
  if (!findings.has("Rules", "Requires")) warnOfKin(table, findings, PHASE, OF_PHASES);
}

/** Gives the remedy for words that state a condition. Words that only explain an input need none. */
function remedyFinder(table: ProjectTable, findings: Findings): (words: Words) => string | null {
  const namedIn = projectFinder(table);
  const sheet = table.sheet.turned ? table.sheet.turn() : table.sheet;
  const ruleAreas = findings.areasOf("Rules");
  const inRules = new Set(
    ruleAreas.flatMap((area) => (area.sheet === sheet.name ? sheet.cellsIn(area).flat() : [])).map(labelKey),
  );
  const areRulesUnseen = ruleAreas.some((area) => area.sheet !== sheet.name);
  const isCoveredBy = (inputs: InputName[]) => {
    const columns = inputs.flatMap((input) => findings.columnsOf(input, table));
    return (project: number) =>
      areRulesUnseen ||
      inRules.has(labelKey(table.label.cells[project])) ||
      columns.some(({ cells }) => markOf(cells[project]) !== false);
  };
  const [isRuled, isMandatory, isTied] = [[], ["Mandatory"], ["Options", "Requires", "Excludes"]].map((inputs) =>
    isCoveredBy(inputs as InputName[]),
  );
  return ({ text, project, isHeading, listed = "", beside = project }) => {
    const key = labelKey(text);
    const lacks = (isCovered: (project: number) => boolean, ...inputs: InputName[]) => {
      const subjects = project === null ? namedIn(`${text} ${listed}`) : [project];
      return subjects.length > 0
        ? !subjects.every(isCovered)
        : (isHeading || FOOTNOTE.test(key)) && !findings.has(...inputs);
    };
    const saysMust = [...key.matchAll(MUST)].some(([, negation]) => !negation);
    if (saysMust && lacks(isMandatory, "Rules", "Mandatory")) return MUST_REMEDY;
    if (RULED_OUT.test(key) && lacks(isRuled, "Rules")) return OUT_REMEDY;
    if (QUOTA.test(key) && !findings.has("GroupLimits")) return QUOTA_REMEDY;
    const isLinkHeader = () => inputsForHeader(text).some((input) => input === "Requires" || input === "Excludes");
    if (project === null && !findings.has("Rules", "Requires", "Excludes") && isLinkHeader()) return LIST_REMEDY;
    // A note has no other reason to name two projects, unless it reports a result.
    const named = TIES.test(key) || (project === null && !REPORTS.test(key)) ? namedIn(text) : [];
    const tied = new Set(beside !== null && TIES.test(key) ? [...named, beside] : named);
    if (tied.size > 1) return [...tied].filter((each) => !isTied(each)).length > 1 ? RULE_REMEDY : null;
    return COUNTS.test(key) && !findings.has("Rules", "GroupLimits", "Options") ? COUNT_REMEDY : null;
  };
}

/** Gives the projects that a text names. Letter case counts in a short name, so that project "A" is not in every sentence. */
function projectFinder(table: ProjectTable): (text: string) => number[] {
  const wordsOf = (text: string) => text.match(/[\p{L}\d]+/gu) ?? [];
  const keyOf = (words: string[]) =>
    words.join(" ").length > SHORT_NAME ? words.join(" ").toLowerCase() : words.join(" ");
  const projects = new Map<string, number>();
  for (const { cells } of table.columns.filter((column) => column === table.label || isCode(column, table))) {
    cells.forEach((cell, project) => projects.set(keyOf(wordsOf(labelText(cell))), project));
  }
  return (text) => {
    const words = wordsOf(text.replace(/^A (?=project|scheme)/, ""));
    const phrases = words.flatMap((_, start) =>
      sequence(LONGEST_NAME, 1).map((count) => keyOf(words.slice(start, start + count))),
    );
    // A bare number names a project only beside a word such as "project".
    const names = /project|scheme|#/i.test(text) ? phrases : phrases.filter((phrase) => /\p{L}/u.test(phrase));
    return [...new Set(names.flatMap((name) => projects.get(name) ?? []))];
  };
}

/** The words in the projects' own rows. Of a name, only a remark in brackets counts. */
function wordsBeside(table: ProjectTable, findings: Findings, told: Column[]): Words[] {
  const { sheet, label, projectRows } = table;
  const free = findings.freeColumns(table).filter((column) => !told.includes(column) && !isCode(column, table));
  return [label, ...free].flatMap((column) =>
    column.cells.flatMap((cell, project) => {
      const text = column === label ? /\(.+\)/.exec(labelText(cell))?.[0] : isWord(cell) && labelText(cell);
      return text ? [{ text, area: sheet.area(projectRows[project], column.index), project, isHeading: false }] : [];
    }),
  );
}

/** The headings among the projects, and the notes around them. */
function wordsAround({ sheet, headerRows, projectRows, lastRow, columns, label }: ProjectTable): Words[] {
  const own = new Set([...headerRows, ...projectRows]);
  const [top, left] = [projectRows[0], columns[0].index].map((start) => Math.max(0, start - NOTE_REACH));
  const across = sequence(columns[columns.length - 1].index + NOTE_REACH - left, left);
  const outside = across.filter((c) => !columns.some(({ index }) => index === c));
  return sequence(lastRow + NOTE_REACH - top, top).flatMap((row) =>
    (own.has(row) ? outside : across).flatMap((column) => {
      const cell = sheet.cell(row, column);
      if (!isWord(cell)) return [];
      const isHeading = column <= label.index && row > (headerRows.at(-1) ?? top) && row < lastRow;
      const isListed = !own.has(row) && !own.has(row + 1);
      const listed = isListed
        ? [sheet.cell(row, column + 1), sheet.cell(row + 1, column)].filter(isWord).map(labelText).join(" ")
        : "";
      const beside = projectRows.includes(row) ? projectRows.indexOf(row) : undefined;
      return [{ text: labelText(cell), area: sheet.area(row, column), project: null, isHeading, listed, beside }];
    }),
  );
}

/** Warns of the first two projects whose names share what a pattern captures, as "Depot phase 1" and "Depot phase 2" do. */
function warnOfKin(
  { sheet, label, projectRows }: ProjectTable,
  findings: Findings,
  pattern: RegExp,
  says: string,
): void {
  const stems = label.cells.map((cell) => pattern.exec(labelKey(cell))?.slice(1).join(""));
  const second = stems.findIndex((stem, k) => stem !== undefined && stems.indexOf(stem) < k);
  if (second < 0) return;
  const [a, b] = [stems.indexOf(stems[second]), second].map((k) => quote(labelText(label.cells[k])));
  findings.warnings.push({
    message: `${a} and ${b} ${says}`,
    address: sheet.address(projectRows[second], label.index),
  });
}
