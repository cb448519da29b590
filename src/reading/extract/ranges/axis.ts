import { Labels, isWord, labelKey } from "../../../sheet/labels";
import { isCalendar, isCounting, periodKey } from "../../../sheet/periods";
import type { Cell } from "../../../sheet/port";
import { Grid } from "./grid";

/** How much a line of numbers looks like labels rather than data. */
type Resemblance = "none" | "faint" | "likely" | "certain";

/** The entry that each line's label names, undefined for a stranger, and the margin that holds those labels. */
export interface Naming {
  margin: number;
  entries: (number | undefined)[];
}

/** The row of a grid that holds each entry of an axis. */
export interface Lines {
  grid: Grid;
  rows: number[];
}

interface AxisUse extends Lines {
  labelled: boolean;
  reordered: boolean;
  /** Square and unlabelled, so that it would fit turned as well. */
  couldBeTurned: boolean;
}

/** What runs along one side of a range: projects, periods, scenarios and so on. */
export interface Axis {
  noun: string;
  /** Null while no range has settled it. */
  count: number | null;
  labels: Labels | null;
  /** The names that gave the count and the labels. */
  countedBy: string | null;
  labelledBy: string | null;
  /** The range that lists the entries, where it has one. */
  list: Lines | null;
  /** The list ends in a total, so other ranges may too. */
  listHasTotal?: boolean;
  /** Until the count is settled, a blank line is an entry of zeros and not a gap. */
  keepsBlanks?: boolean;
  /** The ranges read along this axis so far. */
  uses: AxisUse[];
  /** Null when the margins say nothing about the order. */
  identify(this: Axis, margins: Cell[][]): Naming | null;
  resemblance(this: Axis, numbers: Cell[]): Resemblance;
}

const unsettled = () => ({ count: null, labels: null, countedBy: null, labelledBy: null, list: null, uses: [] });

export function namedCount({ entries }: Naming): number {
  return entries.filter((entry) => entry !== undefined).length;
}

/** The margin that names the most entries, if any names one. */
export function bestNaming(margins: Cell[][], name: (cells: Cell[]) => Naming["entries"]): Naming | null {
  const namings = margins.map((cells, margin) => ({ margin, entries: name(cells) }));
  return namings.filter((naming) => namedCount(naming) > 0).sort((a, b) => namedCount(b) - namedCount(a))[0] ?? null;
}

/** Titles, units, row numbers and the headers that Excel gives a new table tell no line from another. */
export function tellsLinesApart(cells: Cell[]): boolean {
  const keys = cells.filter((cell) => cell !== null).map(labelKey);
  if (isCounting(cells) || keys.every((key) => /^column ?\d+$/.test(key))) return false;
  return cells.length === 1 || new Set(keys).size > 1;
}

/** For labels that match nothing: the innermost margin that was meant to name the lines. */
export function strangersIn(margins: Cell[][], meantToName = tellsLinesApart): Naming | null {
  const margin = margins.findLastIndex(meantToName);
  return margin < 0 ? null : { margin, entries: margins[margin].map(() => undefined) };
}

function mostlyNamed(labels: Labels | null, numbers: Cell[]): boolean {
  const found = new Set(numbers.map((cell) => labels?.find(cell)));
  found.delete(undefined);
  return found.size > numbers.length / 2;
}

export interface ListedAxis extends Axis {
  count: number;
  labels: Labels;
}

/** Projects are matched by their whole label and nothing looser. */
export function projectAxis(labels: Labels, list: Lines | null): ListedAxis {
  return {
    ...unsettled(),
    noun: "project",
    count: labels.texts.length,
    countedBy: "CapBud_Projects",
    labelledBy: "CapBud_Projects",
    labels,
    list,
    identify: (margins) =>
      bestNaming(margins, (cells) => cells.map((cell) => labels.find(cell))) ??
      strangersIn(margins, (cells) => tellsLinesApart(cells) || cells.every(isWord)),
    resemblance(numbers) {
      const named = mostlyNamed(labels, numbers);
      // Years where projects belong show that the range lies turned.
      if (!named && numbers.length >= 3 && isCalendar(numbers)) return "certain";
      if (!named && !isCounting(numbers)) return "none";
      const areCodes = named && numbers.every((cell) => Number(cell) > Math.max(20, 2 * numbers.length));
      if (areCodes) return numbers.length >= 3 ? "certain" : "likely";
      // Small whole numbers can be amounts too, so the fewer there are, the more exactly they must match.
      const isInOrder = numbers.filter((cell, k) => labels.find(cell) === k).length > numbers.length / 2;
      const entries = numbers.map((cell) => labels.find(cell));
      const areAllLabels = named && !entries.includes(undefined);
      const isWholeList = areAllLabels && new Set(entries).size === labels.texts.length;
      return numbers.length >= (isWholeList ? 2 : isInOrder ? 3 : areAllLabels ? 4 : 6) ? "likely" : "faint";
    },
  };
}

/** Looks a header up by its text, else by the numbers in it, else by the one label that it contains. */
function looseFinder(labels: Labels): (cell: Cell) => number | undefined {
  const byNumbers = new Map<string, number | undefined>();
  labels.texts.map(periodKey).forEach((key, index) => byNumbers.set(key, byNumbers.has(key) ? undefined : index));
  byNumbers.delete("");
  // Comparing every header with every label is for short lists alone.
  const phrases = labels.texts.length <= 100 ? labels.texts.map((text) => ` ${labelKey(text)} `) : [];
  return (cell) => {
    const found = labels.find(cell) ?? byNumbers.get(periodKey(cell));
    if (found !== undefined || cell === null) return found;
    const phrase = ` ${labelKey(cell)} `;
    const containing = phrases.flatMap((label, index) => (phrase.includes(label) ? [index] : []));
    return containing.length === 1 ? containing[0] : undefined;
  };
}

/** "Year 1", "Year 2", … in any order, or "Year 0", "Year 1", … */
function byOrdinal(cells: Cell[]): Naming["entries"] {
  const ordinals = cells.map((cell) => Number(periodKey(cell) || NaN));
  const first = ordinals.includes(0) ? 0 : 1;
  const complete = isCounting(ordinals.slice().sort((a, b) => a - b));
  return ordinals.map((ordinal) => (complete ? ordinal - first : undefined));
}

/**
 * Periods, resources or scenarios, whose headers people word freely.
 * Without a list of its own, the axis takes its labels from the first range that has some.
 */
export function seriesAxis(noun: string, known: Partial<Axis> = {}): Axis {
  const declared = Boolean(known.labels);
  return {
    ...unsettled(),
    noun,
    identify(margins) {
      const { labels } = this;
      if (!labels) return bestNaming(margins, byOrdinal);
      const find = looseFinder(labels);
      const naming = bestNaming(margins, (cells) => cells.map(find)) ?? bestNaming(margins, byOrdinal);
      // Budgets can run on past the last labelled period.
      naming?.entries.forEach((entry, k) => {
        if (entry === undefined && declared && k >= labels.texts.length) naming.entries[k] = k;
      });
      const numbered = (cells: Cell[]) => cells.some((cell) => periodKey(cell) !== "");
      const shouldMatch = (cells: Cell[]) =>
        declared ? cells.length > 1 || numbered(cells) : numbered(cells) && numbered(labels.texts);
      return naming ?? strangersIn(margins, (cells) => tellsLinesApart(cells) && shouldMatch(cells));
    },
    resemblance(numbers) {
      if (isCalendar(numbers)) return numbers.length > 1 ? "certain" : "likely";
      if (mostlyNamed(this.labels, numbers)) return numbers.length > 1 ? "likely" : "faint";
      if (isCounting(numbers)) return numbers.length > 2 ? "likely" : "faint";
      return "none";
    },
    ...known,
  };
}

/** The short side of a list of numbers, where any label is a caption. */
export function singleAxis(): Axis {
  return { ...unsettled(), noun: "line", count: 1, identify: () => null, resemblance: () => "none" };
}
