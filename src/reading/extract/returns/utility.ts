import type { Monomial } from "../../../model/model";
import { labelKey, labelText } from "../../../sheet/labels";
import { quote } from "../../../sheet/phrases";
import type { Cell } from "../../../sheet/port";
import { sequence } from "../../../sheet/sequence";
import { bestNaming, seriesAxis, singleAxis } from "../ranges/axis";
import type { Axis } from "../ranges/axis";
import { acceptLayout } from "../ranges/block";
import type { Block } from "../ranges/block";
import { Grid } from "../ranges/grid";
import { firstFit, layOut } from "../ranges/layout";
import { isMisfit } from "../ranges/lines";
import { findPeriod, openRecords, readEntries, valueRecords } from "../records";
import { Source } from "../source";

/** Keys have ² and ³ as plain digits. */
const POWER_HEADERS = [/linear|^w(_?t)?(\^?1)?$/, /quadratic|square|\bw(_?t)?\^?2$/, /cubic|cube|\bw(_?t)?\^?3$/];

function powerAxis(): Axis {
  const powerOf = (cell: Cell) => POWER_HEADERS.findLastIndex((header) => header.test(labelKey(cell)));
  return seriesAxis("coefficient", {
    count: 3,
    identify(margins) {
      const naming = bestNaming(margins, (cells) => cells.map(powerOf).map((power) => (power < 0 ? undefined : power)));
      // Headers that CapBud does not know keep their places.
      return naming && { ...naming, entries: naming.entries.map((power, k) => power ?? k) };
    },
  });
}

/** How many periods the utility speaks of, where it has a row for each. */
export function utilityPeriodCount(source: Source): number | null {
  const grid = source.grid("Utility");
  const layout = grid && layOut(grid, seriesAxis("period"), powerAxis());
  return layout && !isMisfit(layout) && layout.rows.rows.length > 1 ? layout.rows.rows.length : null;
}

export function readUtility(source: Source, periods: Axis): Monomial[] {
  const grid = source.require(
    "Utility",
    "returns need it, unless CapBud_RiskTolerance or CapBud_DiscountRate values them in money",
  );
  const own = grid ? readOwnTerms(source, grid, periods) : [];
  return [...own, ...readCrossTerms(source, periods, own)];
}

function readOwnTerms(source: Source, grid: Grid, periods: Axis): Monomial[] {
  const { notes, numbers } = source;
  const powers = powerAxis();
  const layout = firstFit(
    [() => layOut(grid, periods, powers), () => layOut(grid, singleAxis(), powers)],
    grid.filledRows.length === 1 ? "last" : "first",
  );
  const isShared = !isMisfit(layout) && layout.rows.rows.length === 1;
  const table = acceptLayout(notes, grid, layout, isShared ? singleAxis() : periods, powers);
  if (!table) return [];

  const coefficients = table.rows.map((row) =>
    table.columns.map((column, power) => numbers.read(table.grid, row, column, power === 0 ? "needed" : "zero")),
  );
  if (!isMisfit(layout) && layout.couldBeTurned && looksTurned(coefficients)) {
    const remedy = "Give it a row per period, or include headers (Linear, Square, Cube) in the range.";
    source.refuse(
      "Utility",
      `${grid.name} is ambiguous: it is square, and its numbers suggest a column per period. ${remedy}`,
    );
  }
  const T = periods.count ?? 1;
  if (isShared && T > 1) acceptSharedRow(source, table, periods);
  return sequence(T).flatMap((t) =>
    coefficients[isShared ? 0 : t].flatMap((coefficient, power) =>
      coefficient === 0 ? [] : [{ periods: new Array<number>(power + 1).fill(t), coefficient }],
    ),
  );
}

/** Every column, and not every row, runs from positive through negative to positive as it shrinks. */
function looksTurned(rows: number[][]): boolean {
  const isTypical = ([linear, square, cube]: number[]) => linear > -square && -square >= cube && cube >= 0;
  return !rows.every(isTypical) && sequence(3).every((k) => isTypical(rows.map((row) => row[k])));
}

function acceptSharedRow({ notes }: Source, { grid, rows: [row], columns }: Block, periods: Axis): void {
  const column = grid.filledColumns.find(
    (c) => c < Math.min(...columns) && periods.labels?.find(grid.cell(row, c)) !== undefined,
  );
  if (column === undefined) {
    notes.assumptions.push("One utility applies to every period, so later returns are not discounted.");
    return;
  }
  const label = quote(labelText(grid.cell(row, column)));
  notes.refuseCell(
    grid,
    row,
    column,
    () => `the only row is for ${label}. Give a row for each period, or drop the label.`,
  );
}

function readCrossTerms(source: Source, periods: Axis, own: Monomial[]): Monomial[] {
  const { notes, numbers } = source;
  const lying = source.grid("UtilityCross");
  const format = valueRecords(4, (cell) => findPeriod(periods, cell) !== undefined);
  const records = lying && periods.count !== null && openRecords(notes, lying, format);
  if (!records) return [];

  const { grid, rows, first } = records;
  const givenIn = new Map(own.map(({ periods }) => [periods.join(), "CapBud_Utility"]));
  return rows.flatMap((row) => {
    const factors = readEntries(notes, grid, row, sequence(3, first), periods)?.sort((a, b) => a - b);
    const coefficient = numbers.read(grid, row, first + 3, "needed");
    if (!factors) return [];
    const refuse = (cause: string) => notes.refuseCell(grid, row, first, () => cause);
    const earlier = givenIn.get(factors.join());
    if (factors.length < 2) refuse("a product needs two or three periods. Name another, or use CapBud_Utility.");
    else if (earlier) refuse(`this product already has a coefficient in ${earlier}. Give each product once.`);
    givenIn.set(factors.join(), grid.describe(row, first));
    return coefficient === 0 ? [] : [{ periods: factors, coefficient }];
  });
}
