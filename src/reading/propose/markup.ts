import { areaAddress, regionAddress } from "../../sheet/address";
import { labelKey } from "../../sheet/labels";
import type { Area, CellComment, Markup } from "../../sheet/port";
import { groupBy } from "../../sheet/sequence";
import { findHighlights } from "../account/looks";
import { isWithin, overlap, widen } from "../cells/areas";
import { areaAround } from "../cells/table";
import type { List } from "./fields";
import { Proposal } from "./proposal";
import { inClauses } from "./remarks";
import type { Remark } from "./remarks";

export const NOTES_UNREAD = "Any cell notes (hidden from add-ins here)";

/** How far from a figure that is read its captions and headers may stand, and so their comments. */
const REACH = 3;

/** The cells that are read, on whichever sheets. */
export function areasRead({ inputs, limits }: Proposal, table: List): Area[] {
  const areas = [...inputs.values()].flatMap((each) => each.areas);
  return [areaAround(table), ...areas, ...limits.map(({ figure }) => figure.area)];
}

/** Comments and highlights, as remarks like those that are typed in cells. */
export function remarksInMarkup(proposal: Proposal, table: List, { looks, comments }: Markup): Remark[] {
  const near = [...areasRead(proposal, table).map((area) => widen(area, REACH)), ...table.sheet.searched];
  const remarkOf = commentReader(proposal, table);
  return [
    ...findHighlights(table, looks).map(({ name, projects, area, isExplained }): Remark => {
      return { text: name, area, subjects: projects, markup: { kind: "look", name, isTelling: !isExplained } };
    }),
    ...comments
      .filter(({ area, text }) => text.trim() !== "" && near.some((each) => overlap(each, area)))
      .sort((a, b) => a.area.row - b.area.row || a.area.column - b.area.column)
      .flatMap(remarkOf),
  ];
}

/** A comment is about the project in whose row it stands, or those under the heading that it is on. */
function commentReader({ sheets }: Proposal, table: List): (comment: CellComment) => Remark[] {
  const { sheet, projects, rows, columns } = table;
  const inRow = groupBy(projects.keys(), (project) => projects[project].row);
  const byLabel = new Map(projects.map(({ label }, project) => [labelKey(label), project]));
  const headings = new Map(rows.filter(({ role }) => role === "heading").map(({ row, label }) => [row, label]));
  const inSection = groupBy(projects.keys(), (project) => projects[project].section);
  const [first, last] = [columns[0].index, columns[columns.length - 1].index];
  return ({ area, text: typed, isResolved }) => {
    const [text, isHere] = [typed.replace(/\s+/g, " ").trim(), area.sheet === sheet.name];
    const [row, column] = [sheet.rowsOf(area).first, sheet.columnsOf(area).first];
    const isInLine = (project: number) => isHere && isWithin(column - projects[project].shift, { first, last });
    // An input that lies off the table has the projects' labels before its figures.
    const before = sheets
      .get(area.sheet)
      .cellsIn({ ...area, column: 0, columnCount: area.column + 1 })
      .flat();
    const project =
      inRow.get(row)?.find(isInLine) ?? byLabel.get(before.map(labelKey).findLast((key) => byLabel.has(key)) ?? "");
    const subjects = isHere && headings.has(row) ? inSection.get(headings.get(row)) : undefined;
    const name = `comment in ${isHere ? regionAddress(area) : areaAddress(area)}`;
    const markup = { kind: "comment" as const, name, isTelling: !isResolved && (project ?? subjects) !== undefined };
    if (project !== undefined) return [{ text, area, project, markup }];
    const clauses = inClauses(table, { text, area });
    return clauses.map((clause, k) => ({
      ...clause,
      subjects,
      markup: k > 0 ? { ...markup, name: `${name} #${k + 1}` } : markup,
    }));
  };
}
