import type { Portfolio } from "../../model/model";
import { moneyFormats } from "../../sheet/moneyFormats";
import { periodName } from "../../sheet/periods";
import { SCHEDULE_SHEET } from "../../sheet/resultSheetNames";
import { SheetBuilder } from "../../sheet/sheetBuilder";
import type { Column } from "../../sheet/sheetBuilder";
import type { SheetPlan } from "../../sheet/sheetPlan";
import { availableName, roomOf, spendLoads } from "../story/loads";
import { describeWithoutStart, scheduleOf, spendIn } from "../story/schedule";
import { capitalised } from "../story/voice";
import type { Voice } from "../story/voice";

const [NAME_WIDTH, WAIT_WIDTH, PERIOD_WIDTH] = [{ least: 24, most: 44 }, 36, 9];
/** In characters: a wider schedule is printed across the page. */
const WIDEST_PORTRAIT = 110;
const PROSE_COLUMNS = 14;
const SHADING = "A project is shaded from its start to its end, with what it spends in each period.";
const DELAYS = "Orange marks a delay. A wait for an earliest start, or for another project to end, is none.";

/** A Gantt chart in cells: the funded projects in order of start, under each period's spend and budget. */
export function scheduleSheet({ model, formats }: Voice, portfolio: Portfolio, caveat: string | null): SheetPlan {
  const runs = scheduleOf(model, portfolio);
  const loads = spendLoads(model, portfolio);
  const labels = loads.map(({ label }) => capitalised(periodName(label)));
  const totals: [string, (number | null)[]][] = [["Total spend", loads.map(({ amount }) => amount)]];
  if (loads.some(({ most }) => most !== null)) {
    totals.push([availableName(model), loads.map(({ most }) => most)], ["Left", loads.map(roomOf)]);
  }
  const peers = totals.flatMap(([, amounts]) => amounts);
  const under = <Cell>(cells: Cell[]) => [...totals.map(() => null), ...cells];
  const runAt = (row: number) => (row < totals.length ? undefined : runs[row - totals.length]);
  const names = runs.map(({ project }) => model.projects[project]);
  const waits = runs.map(({ waitsFor }) => waitsFor && capitalised(waitsFor));

  const columns: Column[] = [
    { header: "Project", cells: [...totals.map(([label]) => label), ...names], style: "list" },
    { header: "Start", cells: under(runs.map(({ start }) => labels[start])), style: "label" },
    { header: "End", cells: under(runs.map(({ end }) => labels[end])), style: "label" },
  ];
  if (model.delays)
    columns.push({
      header: "Delay",
      cells: under(runs.map(({ delay }) => delay || null)),
      format: "0",
      style: "figure",
    });
  for (const [t, header] of labels.entries()) {
    const cells = [...totals.map(([, amounts]) => amounts[t]), ...runs.map((run) => spendIn(model, run, t))];
    const style = (row: number) => (cells[row] === null ? "figure" : runAt(row)?.delay ? "lateFigure" : "markedFigure");
    columns.push({ header, cells, format: moneyFormats(formats.outlay, cells, peers), style });
  }
  const longest = names.reduce((most, { length }) => Math.max(most, length + 2), NAME_WIDTH.least);
  const periodWidth = Math.max(PERIOD_WIDTH, ...labels.map(({ length }) => Math.min(length + 2, 2 * PERIOD_WIDTH)));
  const widths = [Math.min(longest, NAME_WIDTH.most), ...columns.slice(1).map(() => periodWidth)];
  if (waits.some(Boolean)) {
    columns.push({ header: "Waits for", cells: under(waits), style: "list", width: WAIT_WIDTH });
  }

  const sheet = new SheetBuilder(SCHEDULE_SHEET, widths, Math.min(columns.length, PROSE_COLUMNS));
  sheet.title("What starts when");
  // In Excel, the first blank row says when the result is out of date.
  sheet.row++;
  if (caveat) sheet.paragraph(caveat, "warning");
  sheet.paragraph(model.delays ? `${SHADING} ${DELAYS}` : SHADING, "note");
  const headerRow = sheet.row;
  sheet.table(
    columns.map(({ style, ...column }) => ({
      ...column,
      style: (row) =>
        runAt(row) ? (typeof style === "function" ? style(row) : style!) : column.format ? "totalFigure" : "totalLabel",
    })),
  );
  const barred = describeWithoutStart(model);
  if (barred.length > 0) sheet.heading("Projects that cannot be scheduled");
  for (const line of barred) sheet.paragraph(line);

  const plan = sheet.finish();
  const isWide = plan.columnWidths.reduce((sum, width) => sum + width, 0) > WIDEST_PORTRAIT;
  return {
    ...plan,
    freeze: { rows: headerRow + 1, columns: 1 },
    print: {
      ...plan.print,
      orientation: isWide ? "landscape" : "portrait",
      headingRows: { row: headerRow, rowCount: 1 },
    },
  };
}
