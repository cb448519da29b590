import type { Rule } from "../../../model/model";
import { isError, labelText } from "../../../sheet/labels";
import { listOf, quote } from "../../../sheet/phrases";
import { namesOfProjects, parseLink } from "../../cells/links";
import type { Context } from "../context";
import { explainError } from "../numbers";
import { openColumns } from "../projectCells";
import { singleAxis } from "../ranges/axis";

const LINK_INPUTS = ["Requires", "After", "Excludes"] as const;

/** The rules that `CapBud_Requires`, `CapBud_After` and `CapBud_Excludes` stand for. */
export function readLinkRules({ source, projects }: Context): Rule[] {
  const nameOf = (project: number) => quote(projects.labels.texts[project]);
  return LINK_INPUTS.flatMap((input) => {
    const table = openColumns(source, input, projects, singleAxis());
    if (!table) return [];
    const { grid, rows, columns } = table;
    const lists = grid.settled && source.mapping.table ? namesOfProjects(source.mapping.table) : [projects.labels];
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
      if (input === "After") {
        const cause =
          'a project starts after all that it lists. Leave out the "or", and type their names between commas.';
        if (link.isAny) source.notes.refuseCell(grid, row, columns[0], () => cause);
        const label = `${nameOf(project)} starts after the end of ${listOf(link.others.map(nameOf))}`;
        return [{ ...rule, kind: "after", projects: [project, ...link.others], label }];
      }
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
