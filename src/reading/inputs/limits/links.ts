import type { Rule } from "../../../model/model";
import { listOf, quote } from "../../../sheet/phrases";
import type { Cell } from "../../../sheet/port";
import { Labels, isBlankOrDash, isError, labelKey, labelText } from "../../cells/labels";
import { explainError } from "../../cells/numbers";
import { singleAxis } from "../../layout/axis";
import { headerOf } from "../../structure/headers";
import type { Structure } from "../../structure/structure";
import type { Context } from "../context";
import { openColumns } from "../projectCells";
import { inputsForHeader, plainWords } from "../suggest";

export const LINK_INPUTS = ["Requires", "Excludes"] as const;
const SAYS_CODE = /\b(?:id|code|ref|reference|no|number|key|wbs)$/;
const NO_LINK = /^(?:none|no|n\/a|0)$/;
/** A column of codes stands within this many of the projects' names. */
const CODE_REACH = 2;

interface Link {
  others: number[];
  /** They are joined by "or". */
  isAny: boolean;
}

/** The names by which one project may refer to another: its label, and any code or number beside that. */
export function namesOfProjects({
  sheet,
  key,
  headerRows,
  projectRows,
}: Pick<Structure, "sheet" | "headerRows" | "projectRows"> & { key: { label: number } }): Labels[] {
  const listAt = (column: number) => new Labels(projectRows.map((row) => labelText(sheet.cell(row, column))));
  const lists = [listAt(key.label)];
  for (let column = Math.max(0, key.label - CODE_REACH); column <= key.label + CODE_REACH; column++) {
    const header = headerOf(sheet, headerRows, column, key.label).own.join(" ");
    const isCode =
      header === "#" || SAYS_CODE.test(plainWords(header)) || String(inputsForHeader(header)) === "Projects";
    const list = listAt(column);
    if (column !== key.label && isCode && new Set(list.texts).size === projectRows.length) lists.push(list);
  }
  return lists;
}

/** The other projects that a cell such as "Pump, Fleet" or "P3 or P5" names. Null where it says anything else. */
export function parseLink(cell: Cell, project: number, lists: Labels[]): Link | null {
  const find = (part: Cell) => {
    const found = new Set(lists.flatMap((list) => list.find(part) ?? []));
    return found.size === 1 ? [...found][0] : undefined;
  };
  const [whole, text] = [find(cell), labelText(cell)];
  if (isBlankOrDash(cell) || (whole === undefined && NO_LINK.test(labelKey(cell)))) return { others: [], isAny: false };
  const isAny = whole === undefined && / or /i.test(text);
  const others =
    whole === undefined ? text.split(isAny ? / or /i : /[,;&+\n]| and /i).map((part) => find(part.trim())) : [whole];
  const areOthers = others.every((other): other is number => other !== undefined && other !== project);
  return areOthers ? { others: [...new Set(others)], isAny } : null;
}

/** The rules that `CapBud_Requires` and `CapBud_Excludes` stand for. */
export function readLinkRules({ source, projects }: Context): Rule[] {
  const nameOf = (project: number) => quote(projects.labels.texts[project]);
  return LINK_INPUTS.flatMap((input) => {
    const table = openColumns(source, input, projects, singleAxis());
    if (!table) return [];
    const { grid, rows, columns } = table;
    const lists = grid.onTable && source.structure ? namesOfProjects(source.structure) : [projects.labels];
    const pairs = new Set<string>();
    return rows.flatMap((row, project): Rule[] => {
      const cell = grid.cell(row, columns[0]);
      const link = parseLink(cell, project, lists);
      if (!link) {
        const cause = `${quote(labelText(cell))} is not a list of other projects. Type their names between commas.`;
        source.notes.refuseCell(grid, row, columns[0], () => (isError(cell) ? explainError(cell) : cause));
      }
      if (!link || link.others.length === 0) return [];
      const rule = { count: null, address: grid.addressOf(row, columns[0]) ?? undefined };
      if (input === "Requires") {
        const needed = link.others.map(nameOf);
        const label = `${nameOf(project)} needs ${link.isAny ? needed.join(" or ") : listOf(needed)}`;
        return [
          { ...rule, kind: link.isAny ? "requires any" : "requires", projects: [project, ...link.others], label },
        ];
      }
      // Two rivals often name each other.
      return link.others.flatMap((other): Rule[] => {
        const pair = [project, other].sort((a, b) => a - b);
        if (pairs.size === pairs.add(String(pair)).size) return [];
        return [{ ...rule, kind: "exclusive", projects: pair, label: `${nameOf(project)} excludes ${nameOf(other)}` }];
      });
    });
  });
}
