import { labelText } from "../../sheet/labels";
import { remembered } from "../../sheet/remembered";
import { sequence } from "../../sheet/sequence";
import { wordsOf } from "../cells/table";
import type { Field, List } from "./fields";
import { amountsIn, withoutReferences } from "./sentences";

/** In letters, and in words. */
const [SHORT_NAME, LONGEST_NAME] = [3, 12];
/** Each character is a word in a script that has no spaces. */
const WORD =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|\d+|(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])\p{L})+/gu;

/** Letter case counts in a short name, so that project "A" is not in every sentence. */
function keyOf(words: string[]): string {
  const key = words.join(" ");
  return words.join("").length > SHORT_NAME || /\d/.test(key) ? key.toLowerCase() : key;
}

const keyOfText = remembered((text) => keyOf(text.match(WORD) ?? []));

/** Whether a text holds some words, or their plural. */
export function mentions(text: string, words: string): boolean {
  const [own, key] = [text, words].map((each) => ` ${keyOfText(each).toLowerCase()}`);
  return key.length > 2 && (`${own} `.includes(`${key} `) || `${own} `.includes(`${key}s `));
}

interface Mentioned {
  projects: number[];
  /** The text without their names. A bare number stays, since it may be a count as well. */
  rest: string;
}

const JOINS = /^[ ,&/]*(?:(?:and|or|und|oder|et|ou|y|o|e|en|of) +)?$/;

/** "Projects 1 and 4" names "Project 1" and "Project 4". Gives each with the place of its number among the words. */
function listedAfter(text: string, words: RegExpExecArray[], start: number, names: Map<string, number>) {
  const [plural] = words[start];
  const projectAt = (stem: string, at: number) => names.get(keyOf([stem, words[at][0]]));
  const stems =
    plural.length > SHORT_NAME && start + 1 < words.length ? [plural.slice(0, -1), plural.slice(0, -2)] : [];
  const stem = stems.find((each) => projectAt(each, start + 1) !== undefined);
  const listed: { project: number; at: number }[] = [];
  if (stem === undefined || projectAt(plural, start + 1) !== undefined) return listed;
  for (let [at, last] = [start + 1, words[start]]; at < words.length; at++) {
    if (!JOINS.test(text.slice(last.index + last[0].length, words[at].index))) break;
    const project = projectAt(stem, at);
    if (project === undefined) continue;
    listed.push({ project, at });
    last = words[at];
  }
  return listed;
}

function search(text: string, names: Map<string, number>, longest: number): Mentioned {
  const words = [
    ...text.replace(/^A(?= \p{Ll})(?! (?:and|or|requires|needs|must|cannot|depends))/u, " ").matchAll(WORD),
  ];
  const isCode = ({ 0: digits, index }: RegExpExecArray) =>
    withoutReferences(text)[index] !== " " &&
    amountsIn(text).some(({ kind, value }) => kind === "number" && value === Number(digits));
  const found = new Set<number>();
  let rest = text;
  const take = (project: number, first: RegExpExecArray, last: RegExpExecArray, isBlanked = true) => {
    found.add(project);
    const to = last.index + last[0].length;
    if (isBlanked) rest = rest.slice(0, first.index).padEnd(to) + rest.slice(to);
  };
  for (let start = 0; start < words.length; start++) {
    const listed = listedAfter(text, words, start, names);
    for (const { project, at } of listed) take(project, words[at], words[at]);
    if (listed.length > 0) {
      start = listed[listed.length - 1].at;
      continue;
    }
    const phrases = sequence(Math.min(longest, words.length - start), 1).map((count) =>
      keyOf(words.slice(start, start + count).map(([word]) => word)),
    );
    const k = phrases.findLastIndex((phrase) => names.has(phrase) && (/\D/.test(phrase) || isCode(words[start])));
    if (k < 0) continue;
    take(names.get(phrases[k])!, words[start], words[start + k], /\D/.test(phrases[k]));
    start += k;
  }
  return { projects: [...found], rest };
}

const known = new WeakMap<List, { names: Map<string, number>; longest: number }>();

/** The projects that a text names: by their labels, or by a column before or next to those that tells them all apart. */
export function projectsIn(table: List, text: string): Mentioned {
  if (!known.has(table)) {
    const { label, codes, columns } = table;
    const identifies = (field: Field) =>
      field.index <= label.index + Number(!field.isNumeric) &&
      field.suggests.length === 0 &&
      wordsOf(field).size === field.cells.length;
    const names = new Map<string, number>();
    for (const field of new Set([label, ...codes, ...columns.filter(identifies)])) {
      const keys = field.cells.map((cell) => keyOfText(labelText(cell)));
      const isRemarks =
        field !== label &&
        !codes.includes(field) &&
        keys.some((key) => search(key, names, LONGEST_NAME).projects.length > 0);
      if (!isRemarks) keys.forEach((key, project) => names.set(key, names.get(key) ?? project));
    }
    const longest = [...names.keys()].reduce((most, key) => Math.max(most, key.split(" ").length), 1);
    known.set(table, { names, longest: Math.min(longest, LONGEST_NAME) });
  }
  const { names, longest } = known.get(table)!;
  return search(text, names, longest);
}

/** Grades from A to E name no projects, even where those are lettered too. */
const SAYS_GRADE = /grade|rating|class|priority|category|risk|tier|rank/i;
const links = new WeakMap<Field, number[][]>();

/** The other projects that each cell of a column names. Small numbers that fill a column are amounts. */
export function linksIn(table: List, field: Field): number[][] {
  const areAmounts = field.isNumeric && field.isDense && field.numbers.some((value) => value > 0 && value < 100);
  const isMute = areAmounts || SAYS_GRADE.test(field.header) || table.codes.includes(field);
  if (!links.has(field)) {
    const others = (text: string, own: number) => projectsIn(table, text).projects.filter((other) => other !== own);
    links.set(
      field,
      field.cells.map((cell, own) => (isMute || cell === null ? [] : others(labelText(cell), own))),
    );
  }
  return links.get(field)!;
}
