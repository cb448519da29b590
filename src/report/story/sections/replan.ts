import type { Changes } from "../../../analysis/results";
import { changeCount, planChanges } from "../../../model/replan";
import { formatNumber } from "../../../sheet/numberFormats";
import { countOf } from "../../../sheet/phrases";
import { RESULT_SHEET } from "../../../sheet/resultSheetNames";
import { changesHeadlines } from "../../analyses/changes";
import type { Differences } from "../changes";
import { periodNames } from "../funding";
import { hasSchedule } from "../schedule";
import type { Section, Table } from "../story";
import { amounts, column, columnOf, counts, differenceColumn, projectColumns, section, table, text } from "../tables";
import type { Telling } from "../tables";
import { capitalised, shownValue, startLabel, valueName } from "../voice";
import { LONGEST_ROLL, projectSums, sumColumns, sumUp } from "./projects";

/** A longer table is a roll, which a paper may move to an appendix. */
const SHORT_TABLE = 15;

/** A row for each project that is stopped, added or moved. `earlierStart` names the period that one moves from. */
export function changeTable(
  telling: Telling,
  label: string,
  { leaving, entering, moving }: Differences,
  earlierStart: (project: number) => string,
): Table | null {
  const { model, portfolio, cost } = telling;
  const [sums, projects] = [projectSums(model, portfolio), [...leaving, ...entering, ...moving]];
  const words = [
    ...leaving.map(
      (i) =>
        `${model.approved ? "Stopped" : "Dropped"}${model.spent?.[i] ? `, with ${cost(model.spent[i])} spent` : ""}`,
    ),
    ...entering.map((i) => `Added${hasSchedule(model) ? `, to start in ${startLabel(model, portfolio, i)}` : ""}`),
    ...moving.map((i) => `Moved from ${earlierStart(i)} to ${startLabel(model, portfolio, i)}`),
  ];
  return table(label, [
    ...projectColumns(telling, projects),
    ...sumColumns(
      telling,
      projects.map((i) => sums[i]),
    ),
    column("prose", "Change", words),
  ]);
}

/** What becomes of the plan in force, and what each change to it gains. */
export function replanSections(telling: Telling, changes: Changes | undefined): Section[] {
  const { model, portfolio, cost } = telling;
  if (!model.approved) return [];
  const { kept, moved, added, stopped, stranded } = planChanges(model, portfolio);
  const count = changeCount(model, portfolio);
  const sums = projectSums(model, portfolio);
  const fates = Object.entries({
    Kept: kept,
    ...(model.approved.starts && { Moved: moved }),
    Added: added,
    Stopped: stopped,
  });
  const totals = table("Against the approved plan", [
    columnOf("name", "Projects", fates, ([fate]) => fate),
    column("aside", "Number", counts(fates.map(([, { length }]) => length))),
    ...sumColumns(
      telling,
      fates.map(([, projects]) => sumUp(projects.map((i) => sums[i]))),
    ),
  ]);
  const charged = model.score ? "" : `, and is taken off the ${valueName(model)}`;
  const sentences = [
    count > 0
      ? `This plan makes ${countOf(count, "change")} to the approved one.`
      : "The approved plan stands unchanged.",
    stranded > 0 &&
      `${cost(stranded)} is stranded: it has been spent on projects that are not funded. It counts against the budget${charged}.`,
    model.spent && stranded === 0 && "No money is stranded.",
  ];
  const earlierStart = (i: number) => periodNames(model)[model.approved!.starts![i]];
  const differences = { leaving: stopped, entering: added, moving: moved };
  return [
    ...section("Against the approved plan", [text(sentences.filter(Boolean).join(" ")), count > 0 && totals]),
    ...section("What changes", [changeTable(telling, "What changes", differences, earlierStart)], {
      isRoll: count > SHORT_TABLE,
      isDifference: true,
      leftTo: count > LONGEST_ROLL ? RESULT_SHEET : undefined,
    }),
    ...furtherChanges(telling, changes),
  ];
}

export function furtherChanges(telling: Telling, changes: Changes | undefined): Section[] {
  const { model, portfolio } = telling;
  const count = changeCount(model, portfolio);
  const title = "What each further change would gain";
  if (!changes) return section(title, [text("This has not been worked out.", "note")]);
  const points = changes.points.filter((point) => point.portfolio);
  const gains = points.map(({ moneyCost }, k) => {
    const before = points[k - 1]?.moneyCost ?? null;
    return before === null || moneyCost === null ? null : before - moneyCost;
  });
  const values = points.map(({ expectedUtility }) => expectedUtility && shownValue(model, expectedUtility));
  const names = points.map(({ most }) => formatNumber(most) + (most === count ? " (this plan)" : ""));
  const steps = table(title, [
    column("name", "Changes allowed", names),
    columnOf("aside", "Proof", points, ({ proved }) => (proved ? null : "Unfinished")),
    !model.returns && column("figure", capitalised(valueName(model)), amounts(telling, "worth", values)),
    differenceColumn(telling, "Gain", gains),
  ]);
  const headlines = changesHeadlines(telling, portfolio, changes).slice(points.length > 0 ? 1 : 0);
  return section(title, [text(headlines.join(" ")), points.length > 1 && steps], {
    isRoll: points.length > SHORT_TABLE,
  });
}
