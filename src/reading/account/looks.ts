import { SHEET_COLUMNS, SHEET_ROWS } from "../../sheet/address";
import { CELL_STYLES } from "../../sheet/cellStyles";
import { channelsOf, colourName } from "../../sheet/colours";
import { isBlankOrDash, labelKey } from "../../sheet/labels";
import { listOf } from "../../sheet/phrases";
import { PLAIN_LOOK } from "../../sheet/port";
import type { Area, Look, Markup } from "../../sheet/port";
import { groupBy, sumOf } from "../../sheet/sequence";
import { around } from "../cells/areas";
import { cellAt, wordsOf } from "../cells/table";
import type { Table } from "../cells/table";

export const STYLES = { strikethrough: "strikethrough", bold: "bold text", italic: "italics" };
/** Of 255 in each of red, green and blue: text up to the first is as good as black, and a fill from the second is pale. */
const [DARKEST, PALE] = [0x44, 0xb0];
/** Fewer projects than this alternate by chance, so only a grey or a blue passes for their banding. */
const LEAST_BANDED = 6;

/** A way in which some of the projects are formatted, and the others are not. */
export interface Highlight {
  /** Such as "yellow fill", or "grey text and strikethrough". */
  name: string;
  projects: number[];
  area: Area;
  /** It only repeats what the cells say. */
  isExplained: boolean;
}

/** The projects' cells in each column, and in a blank one at either side, which may hold nothing but colour. */
export function linesToLookAt(table: Table): { area: Area; index: number; shift: number }[] {
  const { sheet, columns, projects } = table;
  const sides = [columns[0].index - 1, columns[columns.length - 1].index + 1].filter(
    (index) =>
      index >= 0 &&
      index < (sheet.turned ? SHEET_ROWS : SHEET_COLUMNS) &&
      projects.every(({ row, shift }) => sheet.cell(row, index + shift) === null),
  );
  return [...groupBy(projects, ({ shift }) => shift)].flatMap(([shift, rows]) =>
    [...columns.map(({ index }) => index), ...sides].map((index) => ({
      area: sheet.area(rows[0].row, index + shift, rows[rows.length - 1].row + 1 - rows[0].row, 1),
      index,
      shift,
    })),
  );
}

/** The formatting that splits the projects. `looks` are those of `linesToLookAt`. */
export function findHighlights(table: Table, looks: Markup["looks"]): Highlight[] {
  const { sheet, projects } = table;
  const lines = linesToLookAt(table).map((line, k) => ({ ...line, looks: looks[k] }));
  const found = [...groupBy(lines, ({ index }) => index)].flatMap(([index, some]) => {
    if (some.every((line) => !line.looks)) return [];
    const own = projects.map(({ row, shift }) => {
      const line = some.find((each) => each.shift === shift)!;
      return line.looks?.[row - sheet.rowsOf(line.area).first] ?? PLAIN_LOOK;
    });
    return (Object.keys(PLAIN_LOOK) as (keyof Look)[]).flatMap((aspect) => splitsIn(table, index, aspect, own));
  });
  const names = namesOf(found.map(({ key }) => key));
  const highlights = [...groupBy(found, ({ key }) => key)].map(([key, all]) => {
    const isExplained = all.every((each) => each.isExplained);
    const splits = all.filter((each) => isExplained || !each.isExplained);
    return {
      name: names.get(key)!,
      projects: [...new Set(splits.flatMap(({ members }) => members))].sort((a, b) => a - b),
      area: around(splits.flatMap(({ members, index }) => members.map((project) => cellAt(table, project, { index })))),
      isExplained,
    };
  });
  return [...groupBy(highlights, (each) => `${each.isExplained} ${String(each.projects)}`).values()].map((alike) => ({
    ...alike[0],
    name: listOf(alike.map(({ name }) => name).sort()),
    area: around(alike.map(({ area }) => area)),
  }));
}

/** The sets of projects that stand out in one column, by one aspect of their looks. */
function splitsIn(table: Table, index: number, aspect: keyof Look, looks: Look[]) {
  const cells = table.projects.map(({ row, shift }) => table.sheet.cell(row, index + shift));
  const values = looks.map((look) => shownIn(look, aspect));
  // A blank cell shows nothing of its font.
  const seen = [...cells.keys()].filter((project) => aspect === "fill" || cells[project] !== null);
  const sets = groupBy(seen, (project) => values[project]);
  if (sets.size < 2) return [];
  const usual = (aspect === "fill" && bandsOf(table, values)) || [""];
  const decides = (kindOf: (project: number) => unknown) =>
    [...groupBy(seen, kindOf).values()].every((alike) =>
      alike.every((project) => values[project] === values[alike[0]]),
    );
  const isExplained = aspect !== "strikethrough" && explanations(table, index, sets.size).some(decides);
  return [...sets]
    .filter(([value]) => value !== "" && !usual.includes(value))
    .filter(([, members]) => sets.has("") || usual.length > 1 || members.length <= seen.length / 2)
    .map(([value, members]) => ({ key: `${aspect} ${value}`, members, index, isExplained }));
}

/** Empty where it is plain, or as in CapBud's own templates, which a pasted row may lack. */
function shownIn(look: Look, aspect: keyof Look): string {
  const isDark = aspect === "color" && Math.max(...channelsOf(look.color)) <= DARKEST;
  const plain: Partial<Look>[] = [PLAIN_LOOK, CELL_STYLES.input];
  return isDark || plain.some((each) => each[aspect] === look[aspect]) ? "" : String(look[aspect]);
}

/** The two pale fills that take turns down a column, apart from a few that are highlighted over them. */
function bandsOf({ projects }: Table, fills: string[]): string[] | null {
  const isPale = (fill: string) =>
    fill === "" ||
    (Math.min(...channelsOf(fill)) >= PALE &&
      (fills.length >= LEAST_BANDED || /grey|blue|white/.test(colourName(fill))));
  const commonest = (some: number[]) =>
    [...groupBy(some, (k) => fills[k])].sort((a, b) => b[1].length - a[1].length)[0][0];
  let start = 0;
  const inSection = projects.map(({ section }, k) => k - (section === projects[start].section ? start : (start = k)));
  for (const places of [[...projects.keys()], projects.map(({ row }) => row), inSection]) {
    const turns = groupBy(projects.keys(), (k) => places[k] % 2);
    const bands = [0, 1].map((turn) => (turns.has(turn) ? commonest(turns.get(turn)!) : ""));
    const takeTurns = fills.every((fill, k) => fill !== bands[1 - (places[k] % 2)]);
    if (fills.length > 2 && takeTurns && bands.every(isPale)) return bands;
  }
  return null;
}

/**
 * What a column's looks may merely follow: which of its cells are formulas, blank or negative, the words in them, or
 * groups of projects that each have a look of their own. A name explains nothing.
 */
function explanations(table: Table, index: number, lookCount: number): ((project: number) => unknown)[] {
  const { sheet, projects, columns, label, codes } = table;
  const groupings = [
    projects.map(({ section }) => section ?? ""),
    ...columns.filter((each) => !each.isNumeric).map(({ cells }) => cells),
  ]
    .filter((cells) => lookCount > 2 && lookCount <= cells.length / 2 && wordsOf({ cells }).size === lookCount)
    .map((cells) => (project: number) => labelKey(cells[project]));
  const column = columns.find((each) => each.index === index);
  if (!column || column === label || codes.includes(column)) return groupings;
  const { cells, numbers, isNumeric } = column;
  const repeats = !isNumeric && wordsOf(column).size < cells.length;
  return [
    ...groupings,
    (project) => sheet.formula(projects[project].row, index + projects[project].shift) === null,
    (project) => isBlankOrDash(cells[project]),
    (project) => (repeats ? labelKey(cells[project]) : Math.sign(numbers[project])),
  ];
}

/** Two shades of one colour are numbered from the darker. */
function namesOf(keys: string[]): Map<string, string> {
  const nameOf = (key: string) => {
    const [aspect, colour] = key.split(" ");
    return aspect in STYLES
      ? STYLES[aspect as keyof typeof STYLES]
      : `${colourName(colour)} ${aspect === "fill" ? "fill" : "text"}`;
  };
  const lightness = (key: string) => sumOf(channelsOf(key.split(" ")[1]));
  return new Map(
    [...groupBy(new Set(keys), nameOf)].flatMap(([name, alike]) =>
      alike
        .sort((a, b) => lightness(a) - lightness(b))
        .map((key, k) => [key, alike.length > 1 ? `${name} #${k + 1}` : name]),
    ),
  );
}
