import type { Borrowing, Fund, Model } from "../../../model/model";
import { Labels } from "../../../sheet/labels";
import { periodName } from "../../../sheet/periods";
import { countOf } from "../../../sheet/phrases";
import { markOf } from "../../cells/marks";
import { SCORES } from "../../inputs/value";
import type { Context } from "../context";
import { budgetsOf } from "../limits/budgets";
import { given, namesOf, percentText, refuseInput, warnAbout } from "../phrasing";
import { seriesAxis, singleAxis } from "../ranges/axis";
import { openBlock } from "../ranges/block";
import { readBounded, readNumber } from "../readDeclared";
import { Source } from "../source";
import { plannedInflowsOf } from "../value/centralValues";
import { requireRate } from "../value/discounting";
import { readEligibility } from "./eligibility";
import { fundTableOf } from "./fundTable";

/** `model` is whole but for this. */
export function readFinancing(context: Context, model: Model): Pick<Model, "financing"> {
  const { source } = context;
  const [funds, borrowing, reinvested] = [readFunds(context), readBorrowing(context, model), readReinvested(context)];
  if (funds.length === 0 && !borrowing && !reinvested) return {};
  const input = funds.length > 0 ? "Funds" : borrowing ? "BorrowingRate" : "Reinvest";
  if (model.overruns) {
    const other = namesOf(source, [input]);
    refuseInput(
      source,
      "CostSpread",
      `cannot be combined with ${other}, since no rule says who pays for an overrun. Remove one of them.`,
    );
  }
  if (context.base)
    refuseInput(
      source,
      input,
      "cannot be added to a model saved by Solver. Give the projects as a table, or remove it.",
    );
  else if (model.budgets.every(({ isTotal }) => isTotal) && budgetsOf(context).outlays.length > 0)
    refuseInput(source, input, "acts on each period's budget, and there is none. Give a budget for each period.");
  return { financing: { funds, ...(borrowing && { borrowing }), ...(reinvested && { reinvested }) } };
}

function readFunds(context: Context): Fund[] {
  const { source } = context;
  const table = fundTableOf(context);
  if (!table) return [];
  const [eligible, shares] = [readEligibility(context, table.names), readShares(source, table.names)];
  if (!source.has("Eligible")) source.notes.assumptions.push("Every project may use every fund.");
  if (budgetsOf(context).outlays.length > 1 && !source.has("CarryOver"))
    source.notes.assumptions.push("What a fund leaves unspent in a period lapses.");
  return table.names.texts.map((label, fund) => ({
    label,
    shares: Float64Array.from(eligible[fund], (may) => (may ? shares[fund] : 0)),
  }));
}

function readShares(source: Source, labels: Labels): number[] {
  const grid = source.grid("FundShares");
  const axis = seriesAxis("fund", {
    labels,
    count: labels.texts.length,
    countedBy: "CapBud_Funds",
    labelledBy: "CapBud_Funds",
  });
  // One cell for each fund needs no matching, and may end in blanks.
  const isPlain =
    grid && grid.rowCount * grid.columnCount === axis.count && Math.min(grid.rowCount, grid.columnCount) === 1;
  if (isPlain) source.notes.shapes.set("FundShares", countOf(labels.texts.length, "share"));
  const table = isPlain
    ? { grid: grid.rowCount > 1 ? grid.turn() : grid, rows: [0], columns: [...labels.texts.keys()] }
    : grid && openBlock(source.notes, grid, singleAxis(), axis);
  if (!table) return labels.texts.map(() => 1);
  const [row] = table.rows;
  return table.columns.map((column) =>
    table.grid.cell(row, column) === null ? 1 : readBounded(source, table.grid, row, column),
  );
}

function readBorrowing(context: Context, { carryOver, returns }: Model): Borrowing | null {
  const { source } = context;
  if (source.has("BorrowingLimit")) source.require("BorrowingRate", `${namesOf(source, ["BorrowingLimit"])} needs it`);
  const [rate, limit] = [readNumber(source, "BorrowingRate"), readNumber(source, "BorrowingLimit")];
  const { outlays } = budgetsOf(context);
  if (rate === null || outlays.length === 0) return null;
  if (outlays.length === 1) {
    warnAbout(source, "BorrowingRate", "has no effect: a loan is repaid from a later budget, and there is only one.");
    return null;
  }
  if (rate < (carryOver ?? 0)) {
    const lending = `${namesOf(source, ["CarryOver"])}, ${percentText(carryOver ?? 0)}`;
    refuseInput(
      source,
      "BorrowingRate",
      `is ${percentText(rate)}, which is below ${lending}, so borrowing to lend would make money. Raise it, or lower the other.`,
    );
  }
  const isNpv = !returns && given(source, SCORES).length === 0;
  const discount = isNpv ? requireRate(context, "BorrowingRate") : rate;
  const charged = !isNpv
    ? "Interest counts against the budgets only."
    : rate > discount
      ? `Interest above the discount rate of ${percentText(discount)} comes off the NPV.`
      : "It is no more than the discount rate, so nothing comes off the NPV.";
  source.notes.assumptions.push(
    `A shortfall is borrowed at ${percentText(rate)}${limit === null ? ", with no limit," : ""} and nothing is owed after ${periodName(outlays[outlays.length - 1].label)}. ${charged}`,
  );
  return { rate, limit, charges: outlays.map((_, t) => Math.max(rate - discount, 0) / (1 + discount) ** (t + 1)) };
}

function readReinvested(context: Context): Float64Array[] | null {
  const { source, projects } = context;
  const grid = source.grid("Reinvest");
  const last = grid && grid.cell(grid.filledRows.at(-1) ?? 0, grid.filledColumns.at(-1) ?? 0);
  const mark = typeof last === "number" || last === null ? undefined : markOf(last);
  if (mark !== undefined) source.notes.shapes.set("Reinvest", "yes or no");
  const share = mark === undefined ? readNumber(source, "Reinvest") : Number(mark);
  if (!share) return null;
  if (given(source, ["CashFlows", "Inflows"]).length === 0)
    return refuseInput(
      source,
      "Reinvest",
      "needs each project's inflows by period. Give cash flows or inflows, or remove it.",
    );
  const inflowOf = plannedInflowsOf(context);
  if (!inflowOf) return null;
  source.notes.assumptions.push(
    `${share === 1 ? "All" : percentText(share)} of a chosen project's planned inflows ${share === 1 ? "add" : "adds"} to the budget of the period in which they fall.`,
  );
  return budgetsOf(context).outlays.map((_, t) =>
    Float64Array.from({ length: projects.count }, (_, i) => share * Math.max(inflowOf(i, t), 0)),
  );
}
