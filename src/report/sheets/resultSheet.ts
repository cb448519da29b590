import { isRiskNeutral } from "../../model/axioms";
import { chosenProjects, outlaysOf } from "../../model/model";
import type { Model, Portfolio } from "../../model/model";
import { moneyValues } from "../../model/moneyValues";
import { periodOutcomes } from "../../model/outcomes";
import { riskPremium } from "../../model/riskPremium";
import { COUNT_FORMAT, GAP_FORMAT, RATIO_FORMAT, formatPercent } from "../../sheet/numberFormats";
import { countOf } from "../../sheet/phrases";
import type { Problem } from "../../sheet/port";
import { RESULT_SHEET } from "../../sheet/resultSheetNames";
import { SheetBuilder } from "../../sheet/sheetBuilder";
import type { Column } from "../../sheet/sheetBuilder";
import type { SheetPlan } from "../../sheet/sheetPlan";
import type { Solution } from "../../solver/solution";
import { describeProof } from "../story/decision";
import { projectWorths } from "../story/projectWorths";
import { describeReasons } from "../story/reasons";
import { withoutStart } from "../story/schedule";
import { statedTerms } from "../story/statedTerms";
import { isAmount, textOf } from "../story/story";
import type { Story, TableColumn } from "../story/story";
import type { ReportContext } from "../story/tell";
import { capitalised, hasRisk, premiumLabel, startLabel, voiceOf } from "../story/voice";
import type { Voice } from "../story/voice";
import {
  boundColumns,
  isInUtility,
  momentColumns,
  moneyColumns,
  objectiveColumns,
  objectiveName,
  shownValues,
  worthHeader,
} from "./columns";
import { writeLimitTables } from "./limitTables";
import { writeTrials, writeWorth } from "./outlook";
import { RISK_NEUTRAL } from "./utilityWording";
import { conflictHeadline, describeConflict, describeProblem, statusLabel } from "./wording";

const MOST_WARNINGS = 100;
const [REASON_WIDTH, MOST_NAMED] = [70, 12];

/**
 * Where a figure stands depends only on the model's size, never on how the solve went: whatever varies in length
 * comes last. So formulas that point at the sheet survive the next solve.
 */
export function resultSheet(model: Model, solution: Solution, context: ReportContext, story: Story): SheetPlan {
  const { portfolio } = solution;
  const voice = voiceOf(model, context.formats);
  const sheet = new SheetBuilder(RESULT_SHEET, [30, 19, 19, 19, 19]);
  sheet.title("Portfolio decision");
  sheet.paragraph(describeProof(voice, solution, context.options), solution.status === "optimal" ? "good" : "warning");
  writeAlert(sheet, voice, solution, context.warnings);
  writeSummary(sheet, voice, solution);
  writeProjects(sheet, voice, portfolio, context);
  writeLimitTables(sheet, voice, portfolio);
  if (model.returns) {
    sheet.heading("Returns of the portfolio");
    sheet.table(momentColumns(voice, portfolio ? periodOutcomes(model, portfolio) : []));
  }
  if (portfolio && model.npv && hasRisk(model)) {
    writeWorth(sheet, voice, portfolio);
    writeTrials(sheet, voice, portfolio);
  }
  if (solution.conflict) {
    sheet.heading("What conflicts");
    sheet.paragraph(conflictHeadline(solution.conflict));
    for (const part of describeConflict(voice, solution.conflict)) sheet.paragraph(describeProblem(part), "warning");
  }
  writeWarnings(sheet, context.warnings);
  writeAssumptions(sheet, model, solution, context);
  if (context.notUsed.length > 0) sheet.heading("Not used");
  for (const { label, address } of context.notUsed) sheet.paragraph(`${label} (${address})`);
  for (const { title, parts } of story.sections.filter(({ isDifference }) => isDifference)) {
    sheet.heading(title);
    for (const part of parts) if (part.kind === "table") sheet.table(part.columns.map(sheetColumn));
  }
  if (context.sources.length > 0) sheet.heading("What was read from where");
  for (const source of context.sources) sheet.paragraph(source);
  return sheet.finish();
}

function sheetColumn({ header, cells }: TableColumn): Column {
  if (!cells.some(isAmount)) return { header, cells: cells.map((cell) => textOf(cell) || null), style: "list" };
  const amounts = cells.map((cell) => (isAmount(cell) ? cell : null));
  return {
    header,
    cells: amounts.map((cell) => cell && cell.value),
    format: amounts.map((cell) => cell?.format ?? "General"),
  };
}

/** Always one row, so that nothing below it moves. */
function writeAlert(sheet: SheetBuilder, voice: Voice, { conflict }: Solution, warnings: Problem[]): void {
  if (conflict) {
    const parts = describeConflict(voice, conflict);
    const list = parts.length > 6 ? 'See "What conflicts" below.' : parts.map(describeProblem).join("\n");
    sheet.paragraph(`${conflictHeadline(conflict)}\n${list}`, "warning");
  } else if (warnings.length > 0) {
    const others = warnings.length > 1 ? ` See also ${countOf(warnings.length - 1, "more warning")} below.` : "";
    sheet.paragraph(`Warning: ${describeProblem(warnings[0])}${others}`, "warning");
  } else sheet.row++;
}

function writeSummary(sheet: SheetBuilder, voice: Voice, solution: Solution): void {
  const { model, formats } = voice;
  const { portfolio, expectedUtility, upperBound } = solution;
  const inUtility = isInUtility(model);
  const valueLabel = inUtility ? "Expected utility, E(U)" : capitalised(objectiveName(model));
  const premium = inUtility ? "Risk premium per period" : premiumLabel(model);
  const bounds = boundColumns(voice, [expectedUtility], [upperBound]);
  const lines: Column[] = [
    { header: "Status", cells: [statusLabel(solution)] },
    { ...objectiveColumns(voice, { [valueLabel]: [expectedUtility] })[0], format: bounds[0].format },
    ...bounds,
    { header: "Gap", cells: [solution.gap], format: GAP_FORMAT },
    ...moneyColumns(formats.value, { [premium]: [portfolio && premiumOf(model, portfolio)] }, 4),
    { header: "Projects chosen", cells: [portfolio && chosenProjects(portfolio).length], format: COUNT_FORMAT },
    { header: "Solving time in seconds", cells: [solution.seconds], format: RATIO_FORMAT },
  ];
  sheet.heading("Summary");
  sheet.rows([
    { cells: lines.map(({ header }) => header) },
    { cells: lines.flatMap(({ cells }) => cells), format: lines.flatMap(({ format }) => format ?? "General") },
  ]);
}

function premiumOf(model: Model, portfolio: Portfolio): number | null {
  if (model.returns) return riskPremium(model, portfolio);
  if (model.riskTolerance === undefined) return null;
  const { expectedValue, certaintyEquivalent } = moneyValues(model, portfolio);
  return certaintyEquivalent === null ? null : expectedValue - certaintyEquivalent;
}

function writeProjects(
  sheet: SheetBuilder,
  voice: Voice,
  portfolio: Portfolio | null,
  { captions, analyses }: ReportContext,
): void {
  const { model, formats } = voice;
  const { projects } = model;
  const periods = outlaysOf(model);
  const outlays = projects.map((_, i) => periods.reduce((sum, { use }) => sum + use[i], 0));
  const start = (i: number) => (portfolio?.[i] ? capitalised(startLabel(model, portfolio, i)) : null);
  const columns: Column[] = [
    { header: "Project", cells: projects },
    { header: "Chosen (y)", cells: projects.map((_, i) => portfolio && Math.sign(portfolio[i])), format: "0" },
    {
      header: "Decision",
      cells: projects.map((_, i) => portfolio && (portfolio[i] ? "Fund" : "Do not fund")),
      format: "0",
    },
    ...moneyColumns(formats.outlay, {
      "Total outlay": outlays,
      "Outlay funded": outlays.map((outlay, i) => portfolio && (portfolio[i] ? outlay : 0)),
    }),
  ];
  if (!isInUtility(model)) {
    const worths = shownValues(model, projectWorths(model, portfolio));
    columns.push(...moneyColumns(formats.value, { [worthHeader(model)]: worths }));
  }
  if (model.delays) columns.push({ header: "Start", cells: projects.map((_, i) => start(i)) });
  const { refs } = captions;
  if (refs) columns.push({ header: refs.header, cells: refs.texts.map((text) => text || null) });
  const barred = withoutStart(model);
  const reasons =
    portfolio && describeReasons(voice, portfolio, analyses.reasons, { names: projects, most: MOST_NAMED });
  const cells = projects.map((_, i) => reasons?.[i]?.sentence ?? barred.get(i) ?? null);
  columns.push({ header: "Why not funded", cells, style: "list", width: REASON_WIDTH });
  sheet.heading("Projects");
  sheet.table(columns.map((column) => ({ ...column, marked: (i) => Boolean(portfolio?.[i]) })));
}

function writeWarnings(sheet: SheetBuilder, warnings: Problem[]): void {
  sheet.heading("Warnings");
  if (warnings.length === 0) sheet.paragraph("None.");
  for (const warning of warnings.slice(0, MOST_WARNINGS)) sheet.paragraph(describeProblem(warning), "warning");
  if (warnings.length > MOST_WARNINGS) {
    sheet.paragraph(`And ${countOf(warnings.length - MOST_WARNINGS, "more warning")}, not listed here.`, "warning");
  }
}

function writeAssumptions(sheet: SheetBuilder, model: Model, solution: Solution, context: ReportContext): void {
  const { gap, timeLimitSeconds } = context.options;
  const limit = timeLimitSeconds === null ? "no time limit" : `a time limit of ${countOf(timeLimitSeconds, "second")}`;
  sheet.heading("Assumptions");
  for (const assumption of [...context.assumptions, ...statedTerms(model)]) sheet.paragraph(assumption);
  if (model.returns) {
    if (isRiskNeutral(model.utility)) sheet.paragraph(RISK_NEUTRAL);
    sheet.paragraph(
      "The risk premium is the sure amount which, taken off every period's expected return, is worth as much as " +
        "bearing the risk. It is blank where no such amount exists.",
    );
  }
  sheet.paragraph(
    `Solved by the ${solution.method} method, with ${limit}. A portfolio counts as proved best at a gap of ` +
      `${formatPercent(gap)}. The figures are those of the inputs at the time of the solve.`,
  );
}
