import type { CellStyleName } from "../../../sheet/cellStyles";
import { moneyFormats, shownText } from "../../../sheet/moneyFormats";
import { PERCENT_FORMAT, numberFormatFor } from "../../../sheet/numberFormats";
import { countOf, quote } from "../../../sheet/phrases";
import type { Problem } from "../../../sheet/port";
import { RESULT_SHEET, SUMMARY_SHEET } from "../../../sheet/resultSheetNames";
import { groupBy, sequence, sumOf } from "../../../sheet/sequence";
import type { ChartPlan, SheetPlan } from "../../../sheet/sheetPlan";
import { formatWithUnit, unitIn } from "../../../sheet/units";
import { rowCountOf } from "../../story/story";
import type { Histogram, Part, Section, Story } from "../../story/story";
import { histogramChart } from "../outlook";
import { describeProblem } from "../wording";
import { BLANK, SCALE, paginate } from "./page";
import type { Row } from "./page";
import { gridFor, tableRows } from "./tableRows";
import type { Grid } from "./tableRows";

const [MOST_WARNINGS, MOST_CONFLICTS, MOST_NOT_USED] = [4, 25, 30];
/** Lists of projects with more rows than this, between them, go to an appendix. */
const LONGEST_ROLLS = 40;
const CHART_ROWS = 11;
const SIGNATURE = `Approved by ${"_".repeat(45)}     Date ${"_".repeat(20)}`;
const TONES = { lead: "lead", note: "note", good: "good", warning: "warning", error: "warning" } as const;

/** The story as a paper for the board: one column, in type of one size, on as many pages as it takes. */
export function summarySheet(story: Story, name: string = SUMMARY_SHEET): SheetPlan {
  const told = story.sections.filter(({ leftTo }) => !leftTo);
  const tablesIn = (sections: Section[]) => sections.flatMap(({ parts }) => parts.filter((p) => p.kind === "table"));
  const rolls = told.filter(({ isRoll }) => isRoll);
  const appendix = sumOf(tablesIn(rolls).map(rowCountOf)) > LONGEST_ROLLS ? rolls : [];
  const body = told.filter((section) => !appendix.includes(section));
  const paper = new Paper(gridFor(tablesIn(told)));
  const warnings = story.sections.flatMap(({ parts, leftTo }) =>
    parts.flatMap((part) => (leftTo && part.kind === "problems" ? part.problems : [])),
  );
  const onReading = `${RESULT_SHEET} has ${countOf(warnings.length, "warning")} on how the workbook was read.`;

  const printed = [
    paper.prose(story.title, "title"),
    ...(story.subtitle ? [paper.prose(story.subtitle, "note")] : []),
    // In Excel, the first blank row says when the result is out of date.
    BLANK,
    ...story.verdict.flatMap((part) => paper.part(part)),
    ...(warnings.length > 0 ? [paper.prose(onReading, "warning")] : []),
    // The signature never stands alone on a page.
    ...body.flatMap((section, k) => paper.section(section).map((row) => (k < body.length - 1 ? row : kept(row)))),
    // Only a result with a portfolio has a proof, and something to approve.
    ...(story.proof.length > 0 ? paper.closing(story.sections, appendix) : []),
    ...appendix.flatMap((section, k) => paper.section({ ...section, title: `Appendix ${k + 1}. ${section.title}` })),
  ];
  const { widths } = paper.grid;
  const { blocks, breaks, charts, rowCount } = paginate(printed, widths);
  const plan: SheetPlan = {
    name,
    columnWidths: widths,
    blocks,
    charts: [],
    print: {
      orientation: "portrait",
      area: { row: 0, column: 0, rowCount, columnCount: widths.length },
      scale: SCALE,
      breaks,
      headingRows: { row: 0, rowCount: 1 },
    },
  };
  for (const { histogram, row } of charts)
    addChart(plan, histogram, { row, column: 0, rowCount: CHART_ROWS, columnCount: widths.length }, rowCount + 1);
  return plan;
}

/** Turns the parts of a story into rows. */
class Paper {
  constructor(readonly grid: Grid) {}

  prose(value: string, style: CellStyleName = "body"): Row {
    return { cells: [{ value, style, columns: this.grid.widths.length }] };
  }

  section({ title, parts }: Section): Row[] {
    const rows = parts.map((part) => this.part(part));
    // A note or a chart stays under what it explains.
    for (let k = 1; k < parts.length; k++) {
      const part = parts[k];
      const isNote = part.kind === "text" && part.tone === "note";
      if (isNote || part.kind === "histogram") rows[k - 1].push(...rows[k - 1].splice(-1).map(kept));
      if (!isNote && parts[k - 1].kind === "table") rows[k].unshift(kept(BLANK));
    }
    const continued = this.prose(`${title}, continued`, "heading");
    for (const row of rows.flat()) row.headers?.unshift(continued);
    return [kept(BLANK), kept(this.prose(title, "heading")), ...rows.flat()];
  }

  part(part: Part): Row[] {
    switch (part.kind) {
      case "text":
        return [this.prose(part.text, part.tone && TONES[part.tone])];
      case "list":
        return part.items.map((item) => this.prose(`• ${item}`));
      case "problems":
        return part.isAtCells
          ? this.problems(part.problems, MOST_CONFLICTS, describeProblem)
          : this.problems(part.problems, MOST_WARNINGS, ({ message }) => `Warning: ${message}`);
      case "notUsed": {
        const names = part.notUsed.slice(0, MOST_NOT_USED).map(({ label }) => quote(label));
        return [this.prose([`Not used: ${names.join(", ")}.`, ...more(part.notUsed, MOST_NOT_USED)].join(" "))];
      }
      case "table":
        return tableRows(part, this.grid);
      case "histogram":
        return [{ ...kept(BLANK), chart: part }, ...sequence(CHART_ROWS - 2).map(() => kept(BLANK)), BLANK];
      // These have sheets of their own.
      case "timeline":
      case "loads":
        return [];
    }
  }

  /** Says where the rest is, and leaves a line to sign on. */
  closing(sections: Section[], appendix: Section[]): Row[] {
    const left = groupBy(
      sections.filter(({ leftTo }) => leftTo),
      ({ leftTo }) => leftTo,
    );
    const items = [
      ...appendix.map(({ title }, k) => `Appendix ${k + 1}: ${title}.`),
      ...[...left].map(([sheet, some]) => `The sheet ${sheet}: ${some.map(({ title }) => title).join("; ")}.`),
    ];
    const title = "Further detail";
    const rows = items.length > 0 ? this.section({ title, parts: [{ kind: "list", label: title, items }] }) : [];
    return [...[...rows, BLANK, BLANK].map(kept), this.prose(SIGNATURE)];
  }

  private problems(problems: Problem[], most: number, describe: (problem: Problem) => string): Row[] {
    return [...problems.slice(0, most).map(describe), ...more(problems, most)].map((line) =>
      this.prose(line, "warning"),
    );
  }
}

function kept(row: Row): Row {
  return { ...row, staysWithNext: true };
}

function more({ length }: unknown[], most: number): string[] {
  return length > most ? [`${RESULT_SHEET} lists ${length - most} more.`] : [];
}

/** A chart draws on cells, which lie below what is printed. */
function addChart(plan: SheetPlan, { name, bars, format }: Histogram, position: ChartPlan["position"], row: number) {
  const middles = bars.map(({ from, to }) => (from + to) / 2);
  const columns = [
    { values: middles, numberFormat: axisFormat(format, middles) },
    { values: bars.map(({ chance }) => chance), numberFormat: PERCENT_FORMAT },
  ];
  plan.blocks.push({ row, column: 0, cells: [["The chart's figures, which are not printed"]], style: "heading" });
  const regions = columns.map(({ values, numberFormat }, k) => {
    const column = plan.columnWidths.length - columns.length + k;
    plan.blocks.push({ row: row + 1, column, cells: values.map((value) => [value]), style: "figure", numberFormat });
    return { row: row + 1, column, rowCount: bars.length, columnCount: 1 };
  });
  plan.charts.push(histogramChart(name, regions, position));
}

/** Labels of millions in full would be slanted, and take half of the chart. The spaces keep short ones apart. */
function axisFormat(own: string | null, values: number[]): string {
  const format = own ? moneyFormats(own, [null], values)[0] : numberFormatFor(values);
  const { currency } = unitIn(shownText(format, 1));
  const isInFull = /1,?000,?000(\.0+)?\P{L}*$/u.test(shownText(format, 1e6));
  return isInFull && values[1] - values[0] >= 2e5
    ? formatWithUnit('#,##0.0,,"m  "', { scale: null, currency }, 1)!
    : format;
}
