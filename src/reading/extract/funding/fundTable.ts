import type { Limit, Outlay } from "../../../model/model";
import { areaAddress } from "../../../sheet/address";
import { Labels, labelKey } from "../../../sheet/labels";
import { LIMITS } from "../../../sheet/limits";
import { formatNumber } from "../../../sheet/numberFormats";
import { periodLabel, periodName } from "../../../sheet/periods";
import { countOf, quote } from "../../../sheet/phrases";
import { sequence } from "../../../sheet/sequence";
import type { Figure } from "../../cells/survey";
import { AMOUNT_OF } from "../../choices";
import { once } from "../context";
import type { Context } from "../context";
import type { Cap } from "../limits/limitCells";
import { refuseInput } from "../phrasing";
import { seriesAxis } from "../ranges/axis";
import { openBlock, readNumbers } from "../ranges/block";
import { checkPeriodCount } from "../ranges/lists";
import type { Source } from "../source";
import { placeOfPeriod } from "../time/periodHeaders";
import { withoutTotal } from "../value/flows";

/** `CapBud_Funds` as it lies: a row for each fund. */
export interface FundTable {
  names: Labels;
  /** By fund, then column. */
  caps: Cap[][];
  headers: string[];
  /** Blank columns at the end of the range, which may stand for periods. */
  spare: number;
}

/** Null if it is absent or has problems. */
export const fundTableOf = once(({ source }): FundTable | null => {
  const place = source.mapping.inputs.get("Funds")?.place;
  const table =
    place && "figures" in place && place.rows ? pickedFunds(source, place.figures, place.rows) : fundsInRange(source);
  if (!table) return null;
  const { texts } = table.names;
  const repeated = texts.find((name, k) => texts.findIndex((other) => labelKey(other) === labelKey(name)) < k);
  if (repeated) return refuseInput(source, "Funds", `lists ${quote(repeated)} twice. Give each fund one row.`);
  if (texts.length > LIMITS.funds)
    return refuseInput(
      source,
      "Funds",
      `lists ${texts.length} funds, and the limit is ${LIMITS.funds}. Merge those with the same conditions.`,
    );
  return source.notes.faults.has("Funds") ? null : table;
});

const checkAmount = (amount: number) => (amount < 0 ? `it is ${amount}. Type what the fund has, 0 or more.` : null);

function pickedFunds(source: Source, figures: Figure[], names: string[]): FundTable {
  const [grid, width] = [source.names.get("Funds")!.grid!, figures.length / names.length];
  const line = { grid, rows: [0], columns: [...figures.keys()], headers: [], totalColumn: null };
  const all = readNumbers(source, line, "zero", checkAmount);
  source.notes.shapes.set("Funds", countOf(names.length, "fund"));
  return {
    names: new Labels(names),
    caps: names.map((_, fund) =>
      sequence(width, fund * width).map((k) => ({ limit: all[k], address: areaAddress(figures[k].area) })),
    ),
    headers: figures.slice(0, width).map(({ period }) => period?.label ?? ""),
    spare: 0,
  };
}

function fundsInRange(source: Source): FundTable | null {
  const grid = source.grid("Funds");
  const axis = seriesAxis("fund");
  const whole = grid && openBlock(source.notes, grid, axis, seriesAxis("budget period", { keepsBlanks: true }));
  if (!whole || !checkPeriodCount(source, "Funds", whole.columns.length)) return null;
  const names = axis.labels;
  if (!names) return refuseInput(source, "Funds", "does not name each fund. Start each row with the fund's name.");
  const table = whole.headers.some(Boolean) ? withoutTotal(source, whole) : whole;
  const amounts = readNumbers(source, table, "zero", checkAmount);
  const caps = table.rows.map((row, fund) =>
    table.columns.map((column, k) => ({
      limit: amounts[fund * table.columns.length + k],
      address: table.grid.addressOf(row, column) ?? undefined,
    })),
  );
  const spare = table.grid.columnCount - 1 - (whole.columns.at(-1) ?? 0);
  return { names, caps, headers: table.headers, spare };
}

/** The period of each of the table's columns, counted from 0: by its header where all have one, else in order. */
export function periodsOfFunds(
  { source }: Context,
  { headers }: FundTable,
  labels: string[],
): { places: number[]; areHeaded: boolean } {
  const places = headers.flatMap((header) => {
    const place =
      periodLabel(header) === null ? undefined : placeOfPeriod(labels, periodLabel(header), source.readable);
    return typeof place === "number" ? place : [];
  });
  const areHeaded = new Set(places).size === headers.length;
  return { places: areHeaded ? places : sequence(headers.length), areHeaded };
}

/** One budget for each fund in each period. A period that a headed table leaves out has nothing from the funds. */
export function fundBudgets(context: Context, table: FundTable, outlays: Outlay[]): Limit[] {
  const labels = outlays.map(({ label }) => label);
  const { places, areHeaded } = periodsOfFunds(context, table, labels);
  if (!areHeaded && (places.length > labels.length || places.length + table.spare < labels.length)) {
    const counts = `has ${countOf(places.length, "amount")} for each fund, but there ${labels.length > 1 ? "are" : "is"} ${countOf(labels.length, "budget period")}`;
    refuseInput(
      context.source,
      "Funds",
      `${counts}. Give one for each period, or head the amounts with their periods.`,
    );
  }
  const budgets = table.names.texts.flatMap((name, fund) =>
    outlays.map(({ label, use }, t) => ({
      label: outlays.length > 1 ? `${name} ${periodName(label)}` : name,
      use,
      ...(table.caps[fund][places.indexOf(t)] ?? { limit: 0 }),
      fund,
    })),
  );
  return withGivenAmounts(context, budgets);
}

function withGivenAmounts({ source: { mapping, notes } }: Context, budgets: Limit[]): Limit[] {
  const changed = [...budgets];
  for (const { label, text } of mapping.fundAmounts) {
    const [k, limit] = [budgets.findIndex((each) => labelKey(each.label) === labelKey(label)), Number(text)];
    if (k >= 0 && limit >= 0 && limit < Infinity) {
      changed[k] = { ...budgets[k], limit, address: undefined };
      notes.assumptions.push(
        `${budgets[k].label} is taken as ${formatNumber(limit, 12)}, in place of ${formatNumber(budgets[k].limit, 12)}.`,
      );
      continue;
    }
    const fault =
      k < 0 ? `it names no fund and period such as ${quote(budgets[0].label)}` : "that is not a number, 0 or more";
    notes.refuse(
      "Funds",
      `The ${AMOUNT_OF}${quote(label)} was given as ${quote(text)}, but ${fault}. Take that answer back.`,
      null,
    );
  }
  return changed;
}
