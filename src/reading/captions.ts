import { isBlankOrDash, labelKey, labelText } from "../sheet/labels";
import { shownText } from "../sheet/moneyFormats";
import type { Cell } from "../sheet/port";
import { wordsOf } from "./cells/table";
import { isNumbering, saysCode } from "./propose/fields";
import type { Field, List } from "./propose/fields";
import type { Proposal } from "./propose/proposal";
import { notesOfUnit } from "./propose/units";

/** Longer words over a table are prose, and no title. */
const LONGEST_TITLE = 120;
const [MOST_GROUPS, MOST_GROUPINGS] = [25, 2];

/** The sheet's own words for the plan and its projects. They label a report, and have no part in the model. */
export interface Captions {
  title: string | null;
  /** Notes such as "All figures in £000, at 2026 prices". */
  units: string[];
  /** Each project's number or code. */
  refs: { header: string; texts: string[] } | null;
  /** Each project's group, or null for none, in each way that the sheet groups them. */
  groupings: { header: string; labels: (string | null)[] }[];
}

export const NO_CAPTIONS: Captions = { title: null, units: [], refs: null, groupings: [] };

export function captionsOf(proposal: Proposal, projectCount: number | undefined): Captions {
  const { table, survey } = proposal;
  if (!table || table.projects.length !== projectCount) return NO_CAPTIONS;
  const top = table.sheet.area(table.headerRows.at(0) ?? table.projects[0].row, table.columns[0].index);
  const above = survey.notes
    .filter(({ area }) => area.sheet === top.sheet && area.row < top.row)
    .sort((a, b) => a.area.row - b.area.row || a.area.column - b.area.column);
  const units = notesOfUnit(proposal, top.sheet);
  // "Capital plan 2027 (£m)" is a title that gives a unit, and "All figures in £m" is only a unit.
  const first = above.find((note) => !units.includes(note) || /^[^(]{8,}\(.*\)$/.test(note.text));
  const title = first && first.text.length <= LONGEST_TITLE && !/[.:]$/.test(first.text) ? first : null;
  return {
    title: title?.text ?? null,
    units: units.filter((note) => note !== title).map(({ text }) => text),
    refs: refsOf(table),
    groupings: groupingsOf(proposal, table),
  };
}

function refsOf({ codes, columns, label }: List): Captions["refs"] {
  const identifies = (field: Field) =>
    field !== label && saysCode(field.header) && wordsOf(field).size === field.cells.length;
  const code =
    codes.find((field) => saysCode(field.header) || isNumbering(field) || field.index < label.index) ??
    columns.find((field) => !field.isNumeric && identifies(field));
  if (!code) return null;
  const { header, cells, format } = code;
  const shown = (cell: Cell) => (typeof cell === "number" && format ? shownText(format, cell).trim() : labelText(cell));
  return { header: header || "No.", texts: cells.map(shown) };
}

/** The columns that were read as groups, or else those headed like them, and the headings among the rows. */
function groupingsOf(proposal: Proposal, table: List): Captions["groupings"] {
  const read = proposal.columnsOf("Groups");
  const isLike = (field: Field) => field.suggests.includes("Groups") && field !== table.label && !field.isNumeric;
  const columns = read.length > 0 ? read : table.columns.filter(isLike);
  const sections = { header: "Section", cells: table.projects.map(({ section }): Cell => section ?? null) };
  const groupings = [...columns, sections].flatMap(({ header, cells }) => {
    const filled = cells.filter((cell) => !isBlankOrDash(cell));
    // Labels that differ only in case or spaces are one group, under the first spelling.
    const spellings = new Map(filled.reverse().map((cell) => [labelKey(cell), labelText(cell)]));
    const labels = cells.map((cell) => (isBlankOrDash(cell) ? null : spellings.get(labelKey(cell))!));
    const { size } = new Set(labels);
    return size > 1 && size <= MOST_GROUPS && size < cells.length ? [{ header: header || "Group", labels }] : [];
  });
  return groupings.slice(0, MOST_GROUPINGS);
}
