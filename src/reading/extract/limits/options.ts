import type { Rule, RuleKind } from "../../../model/model";
import { listOf, quote } from "../../../sheet/phrases";
import type { Context } from "../context";
import { doubtInput } from "../phrasing";
import { openColumns } from "../projectCells";
import { singleAxis } from "../ranges/axis";
import type { Block } from "../ranges/block";
import { readMarks, readSets } from "../readDeclared";
import type { LabelledSet } from "../readDeclared";

/** What people type for a project that has no alternative. As a label, it would make all such projects rivals. */
const NO_SET = /^(none|no|false|n\/a|n\.a\.?|independent|stand-?alone)$/;

interface OptionSet extends LabelledSet {
  address?: string;
}

/** The rules that `CapBud_Options`, `CapBud_Mandatory` and `CapBud_RuledOut` stand for. */
export function readOptionRules(context: Context): Rule[] {
  const { source, projects } = context;
  const sets = readOptionSets(context);
  const [mandatory, ruledOut] = [readMarks(context, "Mandatory"), readMarks(context, "RuledOut")];
  const isMandatory = (i: number) => mandatory.has(i);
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
    const rule = (kind: RuleKind, marks: typeof mandatory, is: string): Rule[] =>
      marks.has(i)
        ? [{ kind, count: null, projects: [i], address: marks.get(i), label: `${quote(project)} is ${is}` }]
        : [];
    return [
      ...(covered.has(i) ? [] : rule("include", mandatory, "mandatory")),
      ...rule("exclude", ruledOut, "ruled out"),
    ];
  });
  return [...ofSets, ...ofMarks];
}

function addressAt({ grid, rows, columns }: Block, project: number): string | undefined {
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
    const none = { role: "0 is none", label: "No, they have no alternative" };
    if (
      key === "0" &&
      doubtInput(source, "Options", "holds 0 for several projects. Are those alternatives to each other?", none)
    )
      return [];
    return [{ ...set, address: addressAt(table, set.members[0]) }];
  });
}
