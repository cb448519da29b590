import type { Changes, Margins, Priority } from "../../analysis/results";
import { differences } from "../story/changes";
import { hasSchedule } from "../story/schedule";
import { marginSections } from "../story/sections/margins";
import { furtherChanges } from "../story/sections/replan";
import type { Section } from "../story/story";
import { column, counts, projectColumns, section, table } from "../story/tables";
import type { Telling } from "../story/tables";
import { startLabel } from "../story/voice";
import { prioritySections } from "./priority";

/** What follows the headlines of an analysis that is told as a story. */
export function analysisSections(telling: Telling, analysis: Priority | Margins | Changes): Section[] {
  switch (analysis.kind) {
    case "priority":
      return prioritySections(telling, analysis);
    case "margins":
      return marginSections(telling, analysis);
    case "changes":
      return [...furtherChanges(telling, analysis), ...stepsBetween(telling, analysis)];
  }
}

/** What each further change allows, against the best plan with one fewer. */
function stepsBetween(telling: Telling, { points }: Changes): Section[] {
  const rows = points.slice(1).flatMap(({ most, portfolio }, k) => {
    const { entering, leaving, moving } = differences(points[k].portfolio!, portfolio!);
    const start = (lead: string, i: number) =>
      hasSchedule(telling.model) ? lead + startLabel(telling.model, portfolio!, i) : "";
    return [
      ...entering.map((project) => ({ most, project, words: `Funded${start(" from ", project)}` })),
      ...leaving.map((project) => ({ most, project, words: "Not funded" })),
      ...moving.map((project) => ({ most, project, words: `Moved${start(" to ", project)}` })),
    ];
  });
  const title = "What differs from the plan with one change fewer";
  return section(title, [
    table(title, [
      ...projectColumns(
        telling,
        rows.map(({ project }) => project),
      ),
      column("aside", "Changes allowed", counts(rows.map(({ most }) => most))),
      column(
        "prose",
        "Decision",
        rows.map(({ words }) => words),
      ),
    ]),
  ]);
}
