import { LIMITS } from "../../sheet/limits";
import { labelText } from "../cells/labels";
import { saysStatistic, totalWord } from "../structure/cellKinds";
import type { Frame } from "../structure/frame";
import { classifyRows } from "../structure/rows";
import type { Row } from "../structure/rows";
import { periodOf, withoutPeriod } from "./periods";

/** More blank rows than this end a table. */
const WIDEST_GAP = 8;
/** So few rows after a table's foot are more of the foot. They earn a warning where they look like projects. */
const LONGEST_FOOT = 3;
const SAYS_ALL = /\b(?:all|totals?|programme|program|plan|portfolio|spend|spent|used|required|requested)\b/i;

/** The projects under a header. Only names say where a table ends, so without them its gaps and its foot must. */
export function bodyOf(frame: Frame): { projectRows: number[]; lastRow: number; unlabelledTotal?: number } {
  const { sheet, label } = frame;
  const isBlank = (row: number) => [label, ...frame.figures.flat()].every((column) => sheet.cell(row, column) === null);
  let last = frame.rows.first;
  const end = Math.min(frame.rows.last, last + LIMITS.tableRows);
  for (let row = last; row <= end && row - last <= WIDEST_GAP; row++) if (!isBlank(row)) last = row;
  const rows = classifyRows({ ...frame, rows: { first: frame.rows.first, last } });
  // These were not the projects' own headers.
  if (rows.at(0)?.kind === "title" || rows.at(0)?.kind === "header") return { projectRows: [], lastRow: -1 };

  const labelOf = (row: number) => labelText(sheet.cell(row, label));
  const isPeriod = (row: number) => {
    const text = labelOf(row);
    return /\p{L}{2}|^20\d\d$/u.test(text) && periodOf(text) !== null && withoutPeriod(text) === "";
  };
  const isClosing = ({ row, kind, guess }: Row) => {
    const text = labelOf(row);
    return (kind === "foot" && !guess) || (kind === "total" && totalWord(text) === "alone" && !/sub/i.test(text));
  };
  const projectRows: number[] = [];
  let lastRow = -1;
  for (const [k, { row, kind, doubt }] of rows.entries()) {
    if (kind === "project" && projectRows.length > 0 && rows[k - 1].kind !== "project") {
      const between = rows.slice(k - (row - projectRows[projectRows.length - 1]) + 1, k);
      const rest = rows.slice(k);
      const count = rest.filter((each) => each.kind === "project").length;
      const isBlock = count > LONGEST_FOOT || rest.some((each) => each.kind === "total");
      const isFar = between.filter((each) => each.kind === "blank").length > 2 && count === 1;
      // The same headers may open the next block of this table, or another table with a budget of its own.
      const isAnother =
        between.some((each) => each.kind === "foot") || projectRows.some((each) => labelOf(each) === labelOf(row));
      const hasHeaders = between.some((each) => each.kind === "header");
      if (hasHeaders ? isAnother : (between.some(isClosing) && !isBlock) || isFar) break;
      if (isPeriod(row) && !isPeriod(projectRows[0])) break;
    }
    if (kind === "project") projectRows.push(row);
    const isNear = projectRows.length > 0 && row - projectRows[projectRows.length - 1] <= 2;
    if (kind === "project" || (doubt && isNear)) lastRow = row;
  }
  const next = rows.find(({ row }) => row === lastRow + 1);
  const text = labelOf(lastRow + 1);
  const isUnlabelled =
    next?.kind === "total" && text !== "" && !totalWord(text) && !saysStatistic(text) && !SAYS_ALL.test(text);
  return { projectRows, lastRow, unlabelledTotal: isUnlabelled ? next.row : undefined };
}
