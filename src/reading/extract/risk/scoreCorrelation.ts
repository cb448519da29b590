import { checkGroupCorrelations } from "../../../model/correlationCheck";
import type { Estimates } from "../../../model/model";
import type { Context } from "../context";
import { groupsOf } from "../limits/groups";
import { namesOf, refuseInput, warnAbout } from "../phrasing";
import { readNumber } from "../readDeclared";
import { isOneNumber, readCorrelation } from "../returns/correlations";

/** How the projects' NPVs move together. Null if that has problems. */
export function readScoreCorrelation(context: Context): Pick<Estimates, "correlation" | "groups"> | null {
  const { source, projects } = context;
  if (source.has("GroupCorrelation")) return readWithGroups(context);
  if (!source.has("Correlation")) {
    if (projects.count > 1)
      source.notes.assumptions.push(source.say("The NPVs of different projects are uncorrelated."));
    return { correlation: 0 };
  }
  const correlation = readCorrelation(source, "Correlation", projects);
  return correlation === null ? null : { correlation };
}

function readWithGroups(context: Context): Pick<Estimates, "correlation" | "groups"> | null {
  const { source, projects } = context;
  const within = readNumber(source, "GroupCorrelation") ?? NaN;
  const grid = source.grid("Correlation");
  if (grid && !isOneNumber(grid, projects.count)) {
    const remedy = "Make that one number, or put the groups' correlations in the matrix.";
    return refuseInput(
      source,
      "GroupCorrelation",
      `cannot stand beside a matrix in ${namesOf(source, ["Correlation"])}. ${remedy}`,
    );
  }
  const between = readNumber(source, "Correlation") ?? 0;
  if (!source.notes.faults.has("Groups")) source.require("Groups", `${namesOf(source, ["GroupCorrelation"])} needs it`);
  const grouping = groupsOf(context)?.[0];
  if (!grouping || Number.isNaN(within + between)) return null;

  const groups = [...grouping.values()].map(({ members }) => members).filter((members) => members.length > 1);
  const groupOf = new Array<number>(projects.count).fill(-1);
  groups.forEach((members, g) => members.forEach((i) => (groupOf[i] = g)));
  const verdict = checkGroupCorrelations(between, within, groupOf);
  if (verdict === "rounded")
    warnAbout(source, "GroupCorrelation", "is impossible by no more than rounding, and was used as typed.");
  if (verdict === "impossible") {
    const cause = `is ${within}, which is impossible with ${between} between other projects: some mix of them would have a negative variance`;
    return refuseInput(
      source,
      "GroupCorrelation",
      `${cause}. Any pair will do where the correlation within a group is the larger, and neither is negative.`,
    );
  }
  if (!source.has("Correlation"))
    source.notes.assumptions.push(source.say("The NPVs of projects in different groups are uncorrelated."));
  if (groups.length > 0) return { correlation: between, groups: { groupOf, correlation: within } };
  warnAbout(source, "GroupCorrelation", "has no effect: no two projects are in the same group.");
  return { correlation: between };
}
