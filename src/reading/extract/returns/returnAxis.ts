import { labelKey, labelText } from "../../../sheet/labels";
import { isCalendar, isCounting, periodKey, soundsLikePeriod } from "../../../sheet/periods";
import { countOf } from "../../../sheet/phrases";
import type { Cell } from "../../../sheet/port";
import { sequence } from "../../../sheet/sequence";
import { seriesAxis, strangersIn } from "../ranges/axis";
import type { Axis, ListedAxis, Naming } from "../ranges/axis";

const SEPARATOR = /[\s_:;,/|.()-]+/g;
const LONGEST_LABEL = 200;

/** What a line's labels say: its project where one is named, and the text that is left for its period. */
interface Heading {
  project: number | undefined;
  period: string;
}

/** Every period of every project, the first project's periods first: the order of the index i·T + t. */
export function returnAxis(projects: ListedAxis, periods: Axis, T: number): Axis {
  return seriesAxis("return", {
    count: projects.count * T,
    countedBy: `a model of ${countOf(projects.count, "project")} and ${countOf(T, "period")}`,
    labelledBy: "CapBud_Projects and their periods",
    identify: (margins) => identifyReturns(margins, projects, periods, T),
    resemblance(numbers) {
      if (numbers.length >= 3 && isCalendar([...new Set(numbers)]))
        return new Set(numbers).size > 1 ? "certain" : "likely";
      if (T === 1) return projects.resemblance(numbers);
      const cycles = numbers.length > T && numbers.every((cell, k) => cell === numbers[k % T]);
      if (cycles && isCounting(numbers.slice(0, T))) return numbers.length < 6 ? "faint" : "likely";
      const namesProjects = numbers.every((cell, k) => projects.labels.find(cell) === Math.floor(k / T));
      return namesProjects && numbers.length >= 6 ? "likely" : "none";
    },
  });
}

function identifyReturns(margins: Cell[][], projects: ListedAxis, periods: Axis, T: number): Naming | null {
  const headings = readHeadings(margins, projects, T);
  const margin = margins.length - 1;
  const named = headings.filter(({ project }) => project !== undefined);
  const namesProjects = named.length > 0;
  const periodTexts = [...new Set((namesProjects ? named : headings).map(({ period }) => period))];
  if (!namesProjects && periodTexts.length !== T) return strangersIn(margins);
  if (!namesProjects && T === 1) return null;

  const periodOf = identifyPeriods(periodTexts, periods, T);
  // Where only one of project and period is labelled, the other follows from how often that label has come up.
  const seen = new Map<number, number>();
  const occurrence = (key: number) => {
    seen.set(key, (seen.get(key) ?? 0) + 1);
    return (seen.get(key) ?? 1) - 1;
  };
  const entries = headings.map((heading, k) => {
    if (!namesProjects) return periodOf?.get(heading.period) === k % T ? k : undefined;
    if (heading.project === undefined) return undefined;
    const period = periodOf ? periodOf.get(heading.period) : occurrence(heading.project);
    return period === undefined || period >= T ? undefined : heading.project * T + period;
  });
  return { margin, entries };
}

/** Null when the labels do not speak of periods. */
function identifyPeriods(texts: string[], periods: Axis, T: number): Map<string, number | undefined> | null {
  if (texts.length === 1 && (T > 1 || !soundsLikePeriod(texts[0]))) return null;
  const ordered = periods.labels
    ? texts
    : texts.slice().sort((a, b) => periodKey(a).localeCompare(periodKey(b), "en", { numeric: true }));
  const entries = periods.identify([ordered])?.entries ?? sequence(ordered.length);
  return new Map(ordered.map((text, k) => [text, entries[k]]));
}

function readHeadings(margins: Cell[][], projects: ListedAxis, T: number): Heading[] {
  const { labels } = projects;
  const distinct = (cells: Cell[]) =>
    new Set(cells.map((cell) => labels.find(cell)).filter((i) => i !== undefined)).size;
  // Projects and periods may both be numbered, so the projects are the outermost margin that names the most.
  const counts = margins.map((cells) =>
    cells.every((cell) => cell === null || labels.find(cell) !== undefined) ? distinct(cells) : 0,
  );
  const most = Math.max(...counts);
  const isOwnMargin = most === projects.count || (most > 0 && margins.length > 1);
  const projectMargin = isOwnMargin ? counts.indexOf(most) : -1;
  const others = margins.filter((cells, m) => m !== projectMargin && cells.filter((cell) => cell !== null).length > 1);

  const above: Cell[] = margins.map(() => null);
  return margins[0].map((_, k) => {
    // A merged header fills only the first of its cells.
    const carried = (cells: Cell[]) => (above[margins.indexOf(cells)] = cells[k] ?? above[margins.indexOf(cells)]);
    const text = others.map((cells) => labelText(carried(cells))).join(" ");
    if (projectMargin >= 0) return { project: labels.find(carried(margins[projectMargin])), period: labelKey(text) };
    return splitHeading(text.slice(0, LONGEST_LABEL), projects, Math.floor(k / T));
  });
}

/** Takes apart "Plant 2027", "FY27: Plant" and, where it stands in the third project's place, "P3 Y1". */
function splitHeading(text: string, { labels }: ListedAxis, expected: number): Heading {
  const cuts = [...text.matchAll(SEPARATOR)].flatMap(({ index, 0: gap }) => sequence(gap.length + 1, index));
  const tidy = (rest: string) => labelKey(rest.replace(SEPARATOR, " "));
  const pieces = [
    ...[text.length, ...cuts.slice().reverse()].map((cut) => [text.slice(0, cut), text.slice(cut)]),
    ...cuts.map((cut) => [text.slice(cut), text.slice(0, cut)]),
  ];
  for (const [name, rest] of pieces) {
    const project = labels.find(name);
    if (project !== undefined) return { project, period: tidy(rest) };
  }
  const [, ordinal, rest = ""] = /^p(?:roj(?:ect)?)? ?(\d+)(.*)$/i.exec(text) ?? [];
  const ownNumber = periodKey(labels.texts[expected] ?? "");
  const isInPlace = Number(ordinal) === expected + 1 && (ownNumber === "" || ownNumber === ordinal);
  return isInPlace ? { project: expected, period: tidy(rest) } : { project: undefined, period: tidy(text) };
}
