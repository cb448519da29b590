import { isBetter } from "../../analysis/findings";
import type { Finding, Priority, PriorityLevel } from "../../analysis/results";
import { chosenProjects, portfolioOf } from "../../model/model";
import { strandedMoney } from "../../model/replan";
import { formatNumber, formatPercent } from "../../sheet/numberFormats";
import { countOf } from "../../sheet/phrases";
import { isInUtility, objectiveName, shownValues } from "../sheets/columns";
import { hasSchedule } from "../story/schedule";
import { projectSums, sumColumns } from "../story/sections/projects";
import type { Part, Section, Table, TableCell } from "../story/story";
import { amounts, column, counts, projectColumns, section, table, text } from "../story/tables";
import type { Telling } from "../story/tables";
import { capitalised, startLabel, valueText } from "../story/voice";
import type { Voice } from "../story/voice";

export function priorityHeadlines(voice: Voice, { levels, keepsChosen, expected, afresh, proved }: Priority): string[] {
  const name = objectiveName(voice.model);
  const span = `${formatPercent(levels[0].factor)} to ${formatPercent(levels[levels.length - 1].factor)}`;
  const basis = keepsChosen
    ? `The list keeps today's answer, and takes five budget levels from ${span} as equally likely.`
    : `The list is for the ${countOf(levels.length, "budget level")} that were given, from ${span}.`;
  const short = levels.findLast(({ portfolio }) => !portfolio);
  if (short) return [basis, describeShortfall(short, keepsChosen)];
  const mean = `Keeping to it gives a mean ${name} of ${valueText(voice, expected!)}`;
  const standing = proved ? "and no other order does better" : "the best found so far";
  const lines = [basis, `${mean}, ${standing}.`];
  if (afresh === null) return lines;
  const soFar = proved && levels.every(({ alone }) => alone.proved) ? "" : ", as far as that was worked out";
  const cost = isInUtility(voice.model) ? formatNumber(afresh - expected!, 4) : voice.worth(afresh - expected!);
  return lines.concat(
    isBetter(afresh, expected!)
      ? `That is ${cost} worse than choosing afresh at each level${soFar}.`
      : `Choosing afresh at each level would do no better${soFar}.`,
  );
}

function describeShortfall({ factor, proved, alone }: PriorityLevel, keepsChosen: boolean): string {
  const level = `At ${formatPercent(factor)} of the budgets`;
  if (!proved) return `${level}, no list was found in time.`;
  return alone.portfolio && keepsChosen
    ? `${level}, cutting projects from today's answer is not enough. It would take another plan.`
    : `${level}, no portfolio is possible, so the list stops above that.`;
}

/** The projects in the order in which they come in, and what each budget level then gives. */
export function prioritySections(telling: Telling, priority: Priority): Section[] {
  return [
    ...section("The order", orderParts(telling, priority)),
    ...section("At each budget level", [levelTable(telling, priority)]),
  ];
}

function orderParts(telling: Telling, { levels, order: rows }: Priority): (Part | null)[] {
  const { model } = telling;
  const longest = levels[levels.length - 1].portfolio;
  if (!longest) return [];
  const sums = projectSums(model, longest);
  // What has been spent counts from the top, whether or not its project is reached.
  let spend = strandedMoney(model, portfolioOf(longest.length, []));
  const running = rows.map(({ project }) => (spend += sums[project].cost - (model.spent?.[project] ?? 0)));
  const cells = <Cell>(of: (project: number) => Cell) => rows.map(({ project }) => of(project));
  const unlisted = longest.length - rows.length;
  return [
    table("The order", [
      ...projectColumns(
        telling,
        cells((i) => i),
      ),
      column("aside", "Place", counts(rows.map((_, k) => k + 1))),
      hasSchedule(model) &&
        column(
          "aside",
          "Start",
          cells((i) => capitalised(startLabel(model, longest, i))),
        ),
      ...sumColumns(
        telling,
        cells((i) => sums[i]),
      ).map((sum) => ({ ...sum, role: "aside" as const })),
      column("aside", "Running spend", amounts(telling, "cost", running)),
      column(
        "figure",
        "Comes in at",
        amounts(
          telling,
          "cost",
          rows.map(({ money }) => money),
        ),
      ),
      column("aside", "Of today's", shares(rows.map(({ factor }) => factor))),
    ]),
    text(
      "Cut from the foot. A project comes in at the total, with all budgets scaled alike, that pays for the list down to it." +
        (unlisted > 0 ? ` No level reaches the other ${unlisted > 1 ? countOf(unlisted, "project") : "project"}.` : ""),
      "note",
    ),
  ];
}

function levelTable(telling: Telling, { levels }: Priority): Table | null {
  const { model } = telling;
  const values = (header: string, of: (level: PriorityLevel) => Finding) => {
    const shown = shownValues(
      model,
      levels.map((level) => of(level).expectedUtility),
    );
    return column(
      "figure",
      header,
      isInUtility(model)
        ? shown.map((value) => (value === null ? null : formatNumber(value)))
        : amounts(telling, "worth", shown),
    );
  };
  const name = capitalised(objectiveName(model));
  return table("At each budget level", [
    column(
      "name",
      "Level",
      levels.map(({ factor }) => formatPercent(factor)),
    ),
    column("aside", "Chance", shares(levels.map(({ chance }) => chance))),
    column(
      "aside",
      "Available",
      amounts(
        telling,
        "cost",
        levels.map(({ money }) => money),
      ),
    ),
    column("aside", "Projects", counts(levels.map(({ portfolio }) => portfolio && chosenProjects(portfolio).length))),
    values(`${name} by the list`, (level) => level),
    values("If chosen afresh", ({ alone }) => alone),
  ]);
}

function shares(values: number[]): TableCell[] {
  return values.map((value) => ({ value, format: "0.0%", text: formatPercent(Number(value.toFixed(3))) }));
}
