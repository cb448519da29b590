import type { Rule } from "../../../model/model";
import { listOf, quote } from "../../../sheet/phrases";
import { singleAxis } from "../../layout/axis";
import type { Table } from "../../layout/table";
import type { Context } from "../context";
import { openColumns } from "../projectCells";
import { readMarks, readSets } from "../readDeclared";
import type { LabelledSet } from "../readDeclared";

/** What people type for a project that has no alternative. As a label, it would make all such projects rivals. */
const NO_SET = /^(none|no|false|n\/a|n\.a\.?|independent|stand-?alone)$/;

interface OptionSet extends LabelledSet {
  address?: string;
}

/** The rules that `CapBud_Options` and `CapBud_Mandatory` stand for. */
export function readOptionRules(context: Context): Rule[] {
  const { source, projects } = context;
  const sets = readOptionSets(context);
  const mandatory = readMarks(context, "Mandatory");
  const isMandatory = (i: number) => mandatory?.values[i] === true;
  const covered = new Set<number>();

  const ofSets = sets.map(({ label, members, address }): Rule => {
    if (members.every(isMandatory)) {
      for (const i of members) covered.add(i);
      return {
        kind: "exactly",
        count: 1,
        projects: members,
        address,
        label: `Exactly one of the ${quote(label)} options`,
      };
    }
    const rivals = members.filter(isMandatory).map((i) => quote(projects.labels.texts[i]));
    if (rivals.length > 1) {
      const remedy = "Mark every option of the set to have exactly one chosen.";
      source.notes.warn(
        `${listOf(rivals)} are mandatory, but only one ${quote(label)} option can be chosen. ${remedy}`,
        address ?? null,
      );
    }
    return {
      kind: "exclusive",
      count: null,
      projects: members,
      address,
      label: `At most one of the ${quote(label)} options`,
    };
  });
  const ofMarks = projects.labels.texts.flatMap((project, i): Rule[] => {
    if (!mandatory || !isMandatory(i) || covered.has(i)) return [];
    const address = addressAt(mandatory.table, i);
    return [{ kind: "include", count: null, projects: [i], address, label: `${quote(project)} is mandatory` }];
  });
  return [...ofSets, ...ofMarks];
}

function addressAt({ grid, rows, columns }: Table, project: number): string | undefined {
  return grid.addressOf(rows[project], columns[0]) ?? undefined;
}

function readOptionSets({ source, projects }: Context): OptionSet[] {
  const table = openColumns(source, "Options", projects, singleAxis());
  if (!table) return [];
  const { grid, rows, columns } = table;
  return [...readSets(source, table, columns[0])].flatMap(([key, set]) => {
    const warn = (how: string) => source.notes.warnCell(grid, rows[set.members[0]], columns[0], how);
    if (NO_SET.test(key)) {
      source.notes.assumptions.push(`A project whose option set is ${quote(set.label)} has no alternative.`);
      return [];
    }
    if (set.members.length === 1) {
      warn("a label that only one project has makes it an alternative to none");
      return [];
    }
    if (key === "0") warn("0 was read as the label of a set of alternatives; a project that has none is left blank");
    return [{ ...set, address: addressAt(table, set.members[0]) }];
  });
}
