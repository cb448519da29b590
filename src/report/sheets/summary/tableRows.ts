import type { CellStyleName } from "../../../sheet/cellStyles";
import { shownText } from "../../../sheet/moneyFormats";
import { COLUMN_PADDING } from "../../../sheet/printPlan";
import { sequence, sumOf } from "../../../sheet/sequence";
import { linesOf, textWidth } from "../../../sheet/textFit";
import { isAmount, rowCountOf, textOf } from "../../story/story";
import type { Table, TableColumn } from "../../story/story";
import { BLANK, PAGE_WIDTH } from "./page";
import type { PageCell, Row } from "./page";

const [NARROWEST_NAME, NARROWEST_FIGURE, WIDEST_REF] = [27, 11, 14];
/** A table of no more rows is never parted. */
const SHORT_TABLE = 8;

/** The sheet's columns: one for references if there are any, one for names, and as many for figures as fit. */
export interface Grid {
  widths: number[];
  hasRefs: boolean;
  figureCount: number;
}

export function gridFor(tables: Table[]): Grid {
  const columns = tables.flatMap((table) => table.columns);
  const widest = (texts: string[]) => texts.reduce((most, text) => Math.max(most, textWidth(text)), 0);
  const amounts = columns.flatMap(({ cells }) =>
    cells.flatMap((cell) => (isAmount(cell) ? shownText(cell.format, cell.value) : [])),
  );
  const refs = columns.flatMap(({ role, header, cells }) =>
    role === "ref" ? [...header.split(" "), ...cells.map(textOf)] : [],
  );
  const ref = refs.length > 0 ? [Math.min(Math.ceil(widest(refs)) + 2, WIDEST_REF)] : [];
  // A number that does not fit would show as ###.
  const figure = Math.max(Math.ceil(widest(amounts) + 1.5), NARROWEST_FIGURE);
  const room = PAGE_WIDTH - COLUMN_PADDING - (ref.length > 0 ? ref[0] + COLUMN_PADDING : 0);
  const figureCount = Math.max(Math.floor((room - NARROWEST_NAME) / (figure + COLUMN_PADDING)), 1);
  const name = Math.floor(room - figureCount * (figure + COLUMN_PADDING));
  return { widths: [...ref, name, ...sequence(figureCount).map(() => figure)], hasRefs: ref.length > 0, figureCount };
}

/** A table that has more columns than the page goes on below, under the same names. */
export function tableRows(table: Table, grid: Grid): Row[] {
  const names = table.columns.filter(({ role }) => role === "ref" || role === "name");
  const others = table.columns.slice(names.length);
  const count = Math.max(Math.ceil(others.length / grid.figureCount), 1);
  const each = Math.ceil(others.length / count);
  return sequence(count).flatMap((k) => [
    ...(k > 0 ? [BLANK] : []),
    ...rowsOf({ ...table, columns: [...names, ...others.slice(k * each, (k + 1) * each)] }, grid),
  ]);
}

function rowsOf(table: Table, { widths, hasRefs }: Grid): Row[] {
  const { columns, footRows = 0 } = table;
  const count = rowCountOf(table);
  const lacksRefs = hasRefs && columns[0].role !== "ref" ? 1 : 0;
  const spare = widths.length - columns.length - lacksRefs;
  const forProse = shareOfProse(columns, spare, widths[Number(hasRefs)] + lacksRefs * widths[0], widths.at(-1)!);
  const reachOf = ({ role }: TableColumn) =>
    role === "prose" ? 1 + forProse : role === "name" ? 1 + lacksRefs + spare - forProse : undefined;
  const areFigures = columns.map(({ cells }) => cells.some(isAmount));

  const headers = columns.map((column, k): PageCell => {
    return {
      value: column.header,
      style: areFigures[k] ? "numberHeader" : "labelHeader",
      columns: reachOf(column) ?? 1,
    };
  });
  const header = { cells: headers, staysWithNext: true };
  const rows = sequence(count).map((row): Row => {
    const isTotal = footRows > 0 && row === count - 1;
    const cells = columns.map((column, k): PageCell => {
      const cell = column.cells[row];
      if (isAmount(cell)) return { value: cell.value, format: cell.format, style: isTotal ? "totalFigure" : "figure" };
      const style: CellStyleName = isTotal ? "totalLabel" : areFigures[k] && cell === null ? "figure" : "list";
      return { value: cell, style, columns: reachOf(column) };
    });
    const isNearAnEnd = count <= SHORT_TABLE || row < 2 || row >= count - footRows - 2;
    return { cells, headers: [header], staysWithNext: isNearAnEnd && row < count - 1 };
  });
  return [header, ...rows];
}

/** The columns that a table does not need go to its names and its prose, in the way that takes the fewest lines. */
function shareOfProse(columns: TableColumn[], spare: number, nameWidth: number, figureWidth: number): number {
  const [names, prose] = ["name", "prose"].map((role) => columns.find((column) => column.role === role)?.cells);
  if (!names || !prose) return 0;
  const linesWith = (share: number) =>
    names.map((name, row) =>
      Math.max(
        linesOf(textOf(name), nameWidth + (spare - share) * figureWidth),
        linesOf(textOf(prose[row]), (1 + share) * figureWidth),
      ),
    );
  const totals = sequence(spare + 1).map((share) => sumOf(linesWith(share)));
  return totals.lastIndexOf(Math.min(...totals));
}
