import type { Rule, RuleKind } from "../../../model/model";
import { isBlankOrDash, isError, isWord, labelKey, labelText, nearMiss } from "../../../sheet/labels";
import { listOf, quote } from "../../../sheet/phrases";
import type { Cell } from "../../../sheet/port";
import { sequence } from "../../../sheet/sequence";
import type { Context } from "../context";
import { explainError } from "../numbers";
import type { ListedAxis } from "../ranges/axis";
import { openRecords, readEntries } from "../records";
import type { RecordFormat, Records } from "../records";
import { Source } from "../source";

const COUNTED_KINDS: RuleKind[] = ["at most", "at least", "exactly"];
const KINDS: RuleKind[] = [
  "include",
  "exclude",
  ...COUNTED_KINDS,
  "exclusive",
  "requires",
  "requires any",
  "after",
  "together",
];

function findKind(cell: Cell): RuleKind | undefined {
  const key = labelKey(cell).replace(/[ _-]|[.:]$/g, "");
  return KINDS.find((kind) => kind.replace(" ", "") === key);
}

export function readRules({ source, projects }: Context): Rule[] {
  const namesProject = (cell: Cell) => projects.labels.find(cell) !== undefined;
  const format: RecordFormat = {
    width: null,
    isRecord: (fields) => findKind(fields(0)) !== undefined,
    isHeader(fields, grid) {
      const cells = [0, 1, 2].map(fields);
      if (cells.some((cell) => findKind(cell) !== undefined || namesProject(cell))) return false;
      return grid.means(cells[0], "field") || cells.every(isWord);
    },
  };
  const grid = source.grid("Rules");
  const records = grid && openRecords(source.notes, grid, format);
  if (!records) return [];
  const projectColumns = records.grid.filledColumns.filter((column) => column > records.first + 2);
  return records.rows.flatMap(
    (row) => readRule(source, records, row, [records.first + 2, ...projectColumns], projects) ?? [],
  );
}

function readRule(source: Source, records: Records, row: number, columns: number[], axis: ListedAxis): Rule | null {
  const { notes } = source;
  const { grid, first } = records;
  const kind = readKind(source, records, row);
  const count = kind ? readCount(source, records, row, kind) : null;
  const listsNone = columns.every((column) => grid.cell(row, column) === null);
  const countsAll = listsNone && kind !== undefined && COUNTED_KINDS.includes(kind);
  const projects = countsAll ? sequence(axis.count) : readEntries(notes, grid, row, columns, axis);
  if (!kind || !projects) return null;

  const address = grid.addressOf(row, first, Math.min(columns[columns.length - 1] + 1, grid.columnCount) - first);
  const seen = new Set<number>();
  const repeated = projects.find((project) => seen.size === seen.add(project).size);
  if (repeated !== undefined) {
    notes.refuseCell(
      grid,
      row,
      first,
      () => `the rule names ${quote(axis.labels.texts[repeated])} twice. Name each project once.`,
    );
  } else if (projects.length === 1 && kind === "requires any") {
    notes.refuseCell(
      grid,
      row,
      first,
      () => "the rule names only one project. List after it those of which it needs one.",
    );
  } else if (projects.length === 1 && ["requires", "after", "together", "exclusive"].includes(kind)) {
    notes.warnCell(grid, row, first, "a rule that links projects names only one, and so has no effect");
  }
  return { kind, count, projects, address: address ?? undefined };
}

function readKind({ notes }: Source, { grid, first }: Records, row: number): RuleKind | undefined {
  const cell = grid.cell(row, first);
  const kind = findKind(cell);
  if (kind && kind !== cell) notes.warnCell(grid, row, first, "rules were matched despite letter case and spacing");
  if (kind) return kind;
  notes.refuseCell(grid, row, first, () => {
    if (isError(cell)) return explainError(cell);
    const meant = nearMiss(labelText(cell), KINDS);
    const remedy = meant ? `Did you mean ${quote(meant)}?` : `The rules are ${listOf(KINDS.map(quote), KINDS.length)}.`;
    return `${cell === null ? "a blank" : quote(labelText(cell))} is not a rule. ${remedy}`;
  });
  return undefined;
}

function readCount({ notes, numbers }: Source, { grid, first }: Records, row: number, kind: RuleKind): number | null {
  const column = first + 1;
  const refuse = (cause: string) => notes.refuseCell(grid, row, column, () => cause);
  const isEmpty = isBlankOrDash(grid.cell(row, column));
  if (!COUNTED_KINDS.includes(kind)) {
    if (!isEmpty) refuse(`${quote(kind)} takes no count. Leave this cell blank, and list the projects after it.`);
    return null;
  }
  const count = isEmpty ? -1 : numbers.read(grid, row, column, "needed");
  if (count < 0 || count % 1 > 0) refuse(`${quote(kind)} needs a count. Type a whole number, 0 or more, here.`);
  return count;
}
