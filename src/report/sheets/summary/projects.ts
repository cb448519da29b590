import { chargesInterest } from "../../../model/financing/terms";
import { spendByPeriod } from "../../../model/limitStatus";
import { chosenProjects, outlaysOf } from "../../../model/model";
import type { Model, Portfolio } from "../../../model/model";
import { moneyValues } from "../../../model/moneyValues";
import { moneyFormats } from "../../../sheet/moneyFormats";
import { formatNumber } from "../../../sheet/numberFormats";
import { periodName } from "../../../sheet/periods";
import { RESULT_SHEET, SCHEDULE_SHEET } from "../../../sheet/resultSheetNames";
import type { Column } from "../../../sheet/sheetBuilder";
import { projectFigures, showsCost, totalCost } from "../../story/decision";
import { describeWithoutStart, hasSchedule, scheduleOf, spendIn } from "../../story/schedule";
import type { Run } from "../../story/schedule";
import { capitalised, shownValue, startLabel } from "../../story/voice";
import type { Voice } from "../../story/voice";
import { worthHeader } from "../columns";
import { projectWorths } from "../projectWorths";
import { RIGHT_HALF } from "./page";
import type { Page } from "./page";

export const MOST_ON_ONE_PAGE = 40;
/** A timeline of more periods would make the page too wide, and is left to the schedule sheet. */
const MOST_TIMELINE_PERIODS = 8;
/** On one page, a list longer than this is set in two halves. */
const LONGEST_HALF = 24;
const TIMELINE_NOTE =
  "The timeline shows each period's spend. Orange marks a start that is delayed. " +
  "A funded project's value is that at its start.";
const MOST_WITHOUT_START = 4;

/** A project, or a line that sums projects up. */
interface Line {
  label: string;
  cost: number | null;
  worth: number;
  /** Of a funded project. */
  run?: Run;
  isTotal?: boolean;
}

/** How many periods the timeline beside the funded projects has, or 0 where there is none. */
export function timelinePeriods(model: Model): number {
  const periods = outlaysOf(model).length;
  return model.delays && model.projects.length <= MOST_ON_ONE_PAGE && periods <= MOST_TIMELINE_PERIODS ? periods : 0;
}

/** The funded projects and the others, by start and then the most valuable first, and why any has no start. */
export function writeProjects(page: Page, voice: Voice, portfolio: Portfolio): void {
  writeLists(page, voice, portfolio);
  const barred = describeWithoutStart(voice.model);
  for (const line of barred.slice(0, MOST_WITHOUT_START)) page.paragraph(line);
  if (barred.length > MOST_WITHOUT_START)
    page.paragraph(`${RESULT_SHEET} lists ${barred.length - MOST_WITHOUT_START} more with no possible start.`);
}

function writeLists(page: Page, voice: Voice, portfolio: Portfolio): void {
  const { model, formats } = voice;
  const { funded, unfunded } = linesOf(model, portfolio);
  const all = [...funded, ...unfunded];
  const [costs, worths] = [all.map(({ cost }) => cost), all.map(({ worth }) => worth)];
  const hasCosts = showsCost(model);
  const count = chosenProjects(portfolio).length;
  const titles = [`Funded: ${formatNumber(count)}`, `Not funded: ${formatNumber(unfunded.length)}`];

  function list(title: string, lines: Line[], firstColumn: number, more: Column[] = []): void {
    if (lines.length === 0) return;
    const money = (header: string, cells: (number | null)[], own: string | null, peers: (number | null)[]) => ({
      header,
      cells,
      format: moneyFormats(own, cells, peers),
    });
    const reach = firstColumn === 0 ? 1 : page.columnCount - RIGHT_HALF - 2;
    const columns: Column[] = [
      { header: title, cells: lines.map(({ label }) => label), reach },
      money(
        hasCosts ? "Cost" : "",
        lines.map(({ cost }) => (hasCosts ? cost : null)),
        formats.outlay,
        costs,
      ),
      money(
        worthHeader(model),
        lines.map(({ worth }) => worth),
        formats.value,
        worths,
      ),
      ...more,
    ];
    page.table(
      columns.map((column) => ({ ...column, marked: (row) => lines[row].isTotal === true })),
      firstColumn,
    );
  }
  function inHalves(title: string, lines: Line[]): void {
    if (lines.length === 0) return;
    const half = lines.length > 3 ? Math.ceil(lines.length / 2) : lines.length;
    page.row++;
    page.sideBySide(
      () => list(title, lines.slice(0, half), 0),
      () => list(`${title}, continued`, lines.slice(half), RIGHT_HALF),
    );
  }

  const starts = model.delays ? [startColumn(model, portfolio, funded)] : [];
  if (timelinePeriods(model) > 0 && count > 0) {
    page.row++;
    list(titles[0], funded, 0, [...starts, ...timeline(voice, portfolio, funded, costs)]);
    page.paragraph(TIMELINE_NOTE, "note");
    return inHalves(titles[1], unfunded);
  }
  if (hasSchedule(model) && count > 0) {
    page.row++;
    page.paragraph(`${SCHEDULE_SHEET} shows what starts when, and what each project spends in each period.`, "note");
  }
  const isLopsided = Math.max(funded.length, unfunded.length) > LONGEST_HALF && !model.delays;
  if (count === 0 || (isLopsided && model.projects.length <= MOST_ON_ONE_PAGE)) {
    inHalves(titles[0], funded);
    return inHalves(titles[1], unfunded);
  }
  page.row++;
  page.sideBySide(
    () => list(titles[0], funded, 0, starts),
    () => list(titles[1], unfunded, RIGHT_HALF),
  );
}

function linesOf(model: Model, portfolio: Portfolio): { funded: Line[]; unfunded: Line[] } {
  const worths = projectWorths(model, portfolio);
  const runs = new Map(scheduleOf(model, portfolio).map((run) => [run.project, run]));
  const start = (i: number) => (model.delays ? (runs.get(i)?.start ?? 0) : 0);
  const lines = [...portfolio.keys()]
    .sort((i, j) => start(i) - start(j) || worths[j] - worths[i])
    .map((project) => ({
      run: runs.get(project),
      label: model.projects[project],
      cost: projectFigures(model, portfolio, project).cost,
      worth: shownValue(model, worths[project]),
    }));
  const funded: Line[] = lines.filter(({ run }) => run);
  const unfunded = lines.filter(({ run }) => !run);
  if (funded.length === 0) return { funded, unfunded };

  const total = shownValue(model, moneyValues(model, portfolio).expectedValue);
  const rest = funded.reduce((left, { worth }) => left - worth, total);
  const size = funded.reduce((sum, { worth }) => sum + Math.abs(worth), 0);
  if (Math.abs(rest) > 1e-9 * size) {
    const label =
      [
        model.terms.length > 0 && "Synergies and other terms",
        chargesInterest(model) && "Interest above the discount rate",
      ]
        .filter(Boolean)
        .join("; ") || "The same for any choice";
    funded.push({ label, cost: null, worth: rest });
  }
  funded.push({ label: "Total", cost: totalCost(model, portfolio), worth: total, isTotal: true });
  return { funded, unfunded };
}

function startColumn(model: Model, portfolio: Portfolio, lines: Line[]): Column {
  const cells = lines.map(({ run }) => (run ? capitalised(startLabel(model, portfolio, run.project)) : null));
  return { header: "Start", cells };
}

function timeline({ model, formats }: Voice, portfolio: Portfolio, lines: Line[], peers: (number | null)[]): Column[] {
  const outlays = outlaysOf(model);
  const totals = spendByPeriod(model, portfolio);
  return outlays.map(({ label }, t) => {
    const cells = lines.map(({ run, isTotal }) => (run ? spendIn(model, run, t) || null : isTotal ? totals[t] : null));
    return {
      header: capitalised(periodName(label)),
      cells,
      format: moneyFormats(formats.outlay, cells, peers),
      style: (row) => (cells[row] === null ? "figure" : lines[row].run?.delay ? "lateFigure" : "markedFigure"),
    };
  });
}
