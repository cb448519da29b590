import type { Model, Portfolio } from "../../../model/model";
import type { Conflict, Solution } from "../../../solver/solution";
import { countOf } from "../../../sheet/phrases";
import type { Problem } from "../../../sheet/port";
import type { Region, SheetPlan } from "../../../sheet/sheetPlan";
import { describeDecision, describeProof } from "../../story/decision";
import { figuresOf, valueNotes } from "../../story/figures";
import { describeNotUsed } from "../../story/notUsed";
import { hasRisk, outlookHeading, voiceOf } from "../../story/voice";
import type { Voice } from "../../story/voice";
import { histogramChart, histogramColumns, valueColumns } from "../outlook";
import type { ReportContext } from "../reportContext";
import { RESULT_SHEET } from "../../../sheet/resultSheetNames";
import { statedTerms } from "../statedTerms";
import { conflictHeadline, describeConflict, describeProblem } from "../wording";
import { writeComparisons } from "./comparisons";
import { writeFunding } from "./funding";
import { writeLimits } from "./limits";
import { LEAST_COLUMNS, Page, RIGHT_HALF } from "./page";
import { MOST_ON_ONE_PAGE, timelinePeriods, writeProjects } from "./projects";

const [MOST_WARNINGS, MOST_CONFLICTS, MOST_SOURCES, MOST_NOT_USED] = [4, 25, 30, 30];
/** The least height of the chart of outcomes, in lines of text. */
const CHART_LINES = 12;
const SIGNATURE = `Approved by ${"_".repeat(45)}     Date ${"_".repeat(20)}`;

/** The page for the committee. A long list of projects comes last, so that the first page still tells the rest. */
export function summarySheet(model: Model, solution: Solution, context: ReportContext): SheetPlan {
  const { portfolio, status, conflict } = solution;
  const voice = voiceOf(model, context.formats);
  const isLong = portfolio !== null && model.projects.length > MOST_ON_ONE_PAGE;
  const page = new Page(Math.max(LEAST_COLUMNS, RIGHT_HALF + timelinePeriods(model)));
  page.title("Which projects to fund");
  // In Excel, the first blank row says when the result is out of date.
  page.row++;
  if (portfolio) page.paragraph(describeDecision(voice, portfolio), "lead");
  page.paragraph(describeProof(voice, solution, context.options), status === "optimal" ? "good" : "warning");
  for (const line of describeNotUsed(context.notUsed, MOST_NOT_USED)) page.paragraph(line);
  writeProblems(page, context.warnings, MOST_WARNINGS, "Warning: ");
  if (conflict) writeConflict(page, voice, conflict);

  let chartPosition: Region | null = null;
  if (portfolio) {
    if (!isLong) writeProjects(page, voice, portfolio);
    if (model.financing) writeFunding(page, voice, portfolio);
    writeLimits(page, voice, portfolio);
    if (hasRisk(model)) chartPosition = writeRisk(page, voice, portfolio);
    writeComparisons(page, voice, portfolio, context, status === "optimal");
  }
  writeBasis(page, model, context);
  if (portfolio) {
    page.row++;
    page.paragraph(SIGNATURE);
    if (isLong) writeProjects(page, voice, portfolio);
  }

  const area = { row: 0, column: 0, rowCount: page.row, columnCount: page.columnCount };
  const outcomes = portfolio && chartPosition && figuresOf(model, portfolio).outcomes;
  if (outcomes) {
    page.row++;
    page.heading("The chart's figures, which are not printed");
    page.chart(histogramChart(voice, page.table(histogramColumns(voice, outcomes)), chartPosition!));
  }
  const plan = page.finish();
  const pages = { wide: 1, tall: isLong ? undefined : 1 };
  const headingRows = isLong ? plan.print?.headingRows : { row: 0, rowCount: 1 };
  return { ...plan, print: { orientation: "portrait", area, pages, headingRows } };
}

function writeProblems(page: Page, problems: Problem[], most: number, opening = ""): void {
  for (const problem of problems.slice(0, most)) page.paragraph(opening + describeProblem(problem), "warning");
  if (problems.length > most) page.paragraph(`${RESULT_SHEET} lists ${problems.length - most} more.`, "warning");
}

function writeConflict(page: Page, voice: Voice, conflict: Conflict): void {
  page.band("What conflicts");
  page.paragraph(conflictHeadline(conflict));
  writeProblems(page, describeConflict(voice, conflict), MOST_CONFLICTS);
}

/** Gives the place of the chart of outcomes, where the inputs determine one. */
function writeRisk(page: Page, voice: Voice, portfolio: Portfolio): Region | null {
  const notes = valueNotes(voice, portfolio);
  const top = ++page.row;
  page.table(valueColumns(voice, portfolio, outlookHeading(voice.model)));
  if (!figuresOf(voice.model, portfolio).outcomes) {
    if (notes.length > 0) page.paragraph(notes.join(" "), "note");
    return null;
  }
  const lines = page.row - top + (notes.length > 0 ? page.leftParagraph(notes.join(" "), "note") : 0);
  page.row += Math.max(CHART_LINES - lines, 0);
  return page.rightHalfFrom(top);
}

function writeBasis(page: Page, model: Model, { assumptions, sources }: ReportContext): void {
  const more = sources.length > MOST_SOURCES ? [`and ${countOf(sources.length - MOST_SOURCES, "more input")}`] : [];
  const assumed = [...assumptions, ...statedTerms(model)];
  page.band("What was assumed, and what was read from where");
  if (assumed.length > 0) page.paragraph(assumed.join(" "));
  if (sources.length > 0) {
    page.paragraph(`${[...sources.slice(0, MOST_SOURCES), ...more].join("; ")}.`, "note");
  }
}
