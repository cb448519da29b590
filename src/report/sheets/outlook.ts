import type { OutcomeFigures } from "../../model/figures";
import type { Portfolio } from "../../model/model";
import { moneyFormats } from "../../sheet/moneyFormats";
import { COUNT_FORMAT, PERCENT_FORMAT, formatPercent, numberFormatFor } from "../../sheet/numberFormats";
import type { Column, SheetBuilder } from "../../sheet/sheetBuilder";
import type { ChartPlan, Region } from "../../sheet/sheetPlan";
import { figuresOf, histogramBars, valueLines, valueNotes } from "../story/figures";
import { capitalised, outlookHeading, totalName } from "../story/voice";
import type { Voice } from "../story/voice";
import { moneyColumns, shownValues } from "./columns";

/** A small chance is never shown as none, and that no trial was a loss does not show that none can happen. */
function lossFormat(isSampled: boolean): string {
  return `[=0]${isSampled ? '"none seen"' : "0%"};[<0.001]"under 0.1%";0.0%`;
}

/** The figures that the inputs determine about a portfolio's value, with their errors where they are sampled. */
export function valueColumns(voice: Voice, portfolio: Portfolio, title: string): Column[] {
  const lines = valueLines(voice, portfolio);
  const amounts = lines.map(({ value, isChance }) => (isChance ? null : value));
  const isSampled = lines.some(({ error }) => error !== null);
  const errors = lines.map(({ error }) => error || null);
  const formats = (figures: (number | null)[], chanceFormat: string) =>
    moneyFormats(voice.formats.value, figures, amounts).map((format, k) => (lines[k].isChance ? chanceFormat : format));
  return [
    { header: title, cells: lines.map(({ label }) => label) },
    { header: "Figure", cells: lines.map(({ value }) => value), format: formats(amounts, lossFormat(isSampled)) },
    ...(errors.some(Boolean) ? [{ header: "±", cells: errors, format: formats(errors, "0.00%") }] : []),
  ];
}

export function writeWorth(sheet: SheetBuilder, voice: Voice, portfolio: Portfolio): void {
  sheet.heading(outlookHeading(voice.model));
  sheet.table(valueColumns(voice, portfolio, "Measure"));
  for (const note of valueNotes(voice, portfolio)) sheet.paragraph(note, "note");
}

/** Where the proof rests on trials: which they are, and how its figures hold up on fresh ones. */
export function writeTrials(sheet: SheetBuilder, { model, formats }: Voice, portfolio: Portfolio): void {
  const { trials, floor } = figuresOf(model, portfolio);
  if (!trials) return;
  const { count, seed, freshCount, certaintyEquivalent, downside } = trials;
  const checks = [
    certaintyEquivalent && { label: `Risk-adjusted ${totalName(model)}`, ...certaintyEquivalent },
    floor && downside && { label: `Mean of the worst ${formatPercent(floor.share)}`, ...downside },
  ].filter((check) => check !== null);
  const of = (figure: "inProof" | "fresh" | "error") => checks.map((check) => check[figure]);
  sheet.heading("The trials");
  sheet.rows([
    { cells: ["Trials in the proof", "Seed", "Fresh trials"] },
    { cells: [count, seed, freshCount], format: [COUNT_FORMAT, "0", COUNT_FORMAT] },
  ]);
  sheet.row++;
  sheet.table([
    { header: "Checked figure", cells: checks.map(({ label }) => label) },
    ...moneyColumns(formats.value, {
      "In the proof": shownValues(model, of("inProof")),
      "On fresh trials": shownValues(model, of("fresh")),
      "Standard error": of("error"),
    }),
  ]);
}

/** The bars of the chart of outcomes: the middle of each, its chance, and its edges. */
export function histogramColumns({ model, formats }: Voice, outcomes: OutcomeFigures): Column[] {
  const bars = histogramBars(model, outcomes);
  const money = (header: string, cells: number[]) => ({
    header,
    cells,
    format: formats.value ? moneyFormats(formats.value, cells) : numberFormatFor(cells),
  });
  return [
    money(
      capitalised(totalName(model)),
      bars.map(({ from, to }) => (from + to) / 2),
    ),
    { header: "Chance", cells: bars.map(({ chance }) => chance), format: PERCENT_FORMAT },
    money(
      "From",
      bars.map(({ from }) => from),
    ),
    money(
      "To",
      bars.map(({ to }) => to),
    ),
  ];
}

/** From the cells of `histogramColumns`. */
export function histogramChart(name: string, [middles, chances]: Region[], position: Region): ChartPlan {
  return {
    type: "column",
    title: "How it could turn out",
    categoryTitle: `${capitalised(name)} of the portfolio`,
    valueTitle: "Chance",
    categories: middles,
    series: [{ name: "Chance", values: chances }],
    position,
  };
}
