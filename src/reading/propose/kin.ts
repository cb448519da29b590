import type { RuleKind } from "../../model/model";
import { labelKey } from "../../sheet/labels";
import { listOf, quote } from "../../sheet/phrases";
import { groupBy } from "../../sheet/sequence";
import { cellAt } from "../cells/table";
import { ROLES, giving } from "../choices";
import { settingAside } from "../question";
import { areCovered } from "./conditions";
import type { List } from "./fields";
import { ruleOf } from "./noteUses";
import { Proposal } from "./proposal";

/** Projects whose names share what a pattern captures, as "Depot phase 1" and "Depot phase 2" do. */
const KINDS = [
  {
    what: "options in the names",
    pattern: /^(.+?)\W+(?:option|alternative|variante?|opt|alt)\W*\w{1,2}\b|^((?:project )?\d+)[a-d]$/,
    inputs: ["Options", "Excludes"],
    question: "look like alternatives. May only one of each such set be chosen?",
    role: "not together",
    label: "Yes, at most one of each set",
    rules: (members: number[]): [RuleKind, number[]][] => [["exclusive", members]],
  },
  {
    what: "phases in the names",
    pattern: /^(.+?)\W+(?:phase|stage)\W*(?:\d{1,2}|[ivx]{1,3}|[a-e])\b/,
    inputs: ["Requires"],
    question: "look like phases. Does each need the one before it?",
    role: "in order",
    label: "Yes, each needs the one before",
    rules: (members: number[]): [RuleKind, number[]][] =>
      members.slice(1).map((later, k) => ["requires", [later, members[k]]]),
  },
] as const;

/** Asks whether projects with such names are tied to each other, and applies the answer. */
export function settleKin(proposal: Proposal, table: List): void {
  const labels = table.projects.map(({ label }) => labelKey(label));
  for (const { what, pattern, inputs, question, role, label, rules } of KINDS) {
    const sets = [...groupBy(labels.keys(), (k) => pattern.exec(labels[k])?.slice(1).join(""))]
      .flatMap(([stem, members]) =>
        stem !== undefined && members.length > 1
          ? [members.sort((a, b) => labels[a].localeCompare(labels[b], "en", { numeric: true }))]
          : [],
      )
      .filter((members) => !members.some((project) => areCovered(proposal, [project], [...inputs])));
    const given = sets.length > 0 ? proposal.roles.of([what]) : ROLES.unused;
    const cellOf = (project: number) => cellAt(table, project, table.label);
    if (given === role) {
      for (const [kind, members] of sets.flatMap(rules))
        proposal.rules.push(ruleOf(table, kind, members, cellOf(members[0])));
    } else if (given !== ROLES.unused && !proposal.roles.setsAsideTheRest) {
      const names = listOf(sets.flat().map((project) => quote(table.projects[project].label)));
      const aside = settingAside(what, "No, each may be chosen by itself");
      proposal.ask({
        text: `${names} ${question}`,
        area: cellOf(sets[0][1]),
        answers: [{ label, choices: giving(what, role) }],
        aside,
      });
    }
  }
}
