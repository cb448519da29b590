import type { List } from "./fields";
import { isCaption } from "./suggest";

/** A table of more figures than this is too large to be a block of settings. */
const MOST_FIGURES = 500;

/**
 * Tells the cells of a sheet's large tables, such as a ledger. Each would be a labelled figure or a note of its own, at
 * great cost. Those that a caption heads, in their row or their column, are not among them.
 */
export function recordFinder(lists: List[], sheetName: string): (row: number, column: number) => boolean {
  const sizeOf = ({ projects, columns }: List) => projects.length * columns.filter(({ isNumeric }) => isNumeric).length;
  const tests = lists
    .filter((list) => list.sheet.name === sheetName && sizeOf(list) > MOST_FIGURES)
    .map(({ sheet, projects, columns, label }) => {
      const words = columns.filter(({ isNumeric }) => !isNumeric);
      const plain = projects.filter((_, k) => !words.some(({ cells }) => isCaption(cells[k])));
      const captioned = columns.filter(({ header }) => isCaption(header));
      const kept = captioned.length > 0 ? [label, ...captioned] : [];
      const rows = new Set(plain.map(({ row }) => row));
      const indices = new Set(columns.flatMap((field) => (kept.includes(field) ? [] : [field.index])));
      return (row: number, column: number) =>
        sheet.turned ? rows.has(column) && indices.has(row) : rows.has(row) && indices.has(column);
    });
  return (row, column) => tests.some((test) => test(row, column));
}
