import { roughNumber } from "../../../sheet/labels";
import { periodKey, periodLabel } from "../../../sheet/periods";
import { countOf, quote } from "../../../sheet/phrases";
import { sequence } from "../../../sheet/sequence";
import { MOVING_INPUTS } from "../../inputs/time";
import { SCORES } from "../../inputs/value";
import type { Context } from "../context";
import { given, namesOf, refuseInput } from "../phrasing";
import { seriesAxis, singleAxis } from "../ranges/axis";
import type { Axis } from "../ranges/axis";
import { acceptLayout, openBlock } from "../ranges/block";
import type { Block } from "../ranges/block";
import { Grid } from "../ranges/grid";
import { layOut } from "../ranges/layout";
import { isMisfit } from "../ranges/lines";
import { checkPeriodCount } from "../ranges/lists";
import { checkOrder } from "../ranges/neighbours";
import { Source } from "../source";
import { checkColumnsArePeriods } from "../time/periodHeaders";
import { cashFlowsOf, endsInSum, withoutTotal } from "../value/flows";
import { liftSigns } from "./directions";
import { layOutLimits, readCaps, readUses } from "./limitCells";
import type { Cap } from "./limitCells";
import { signOutlays } from "./outlaySigns";

/** What projects spend in each period, and what `CapBud_Budgets` allows. */
export interface Spending {
  uses: Float64Array[];
  /** Null without `CapBud_Budgets`. With delays or carry-over, they may run on past the last outlay. */
  caps: Cap[] | null;
  /** From a cell of `CapBud_Budgets` that is headed "Total". */
  total: Cap | null;
  /** Those of the budgets and of the outlays, either of which may name the periods. */
  headers: string[][];
}

interface BudgetCells {
  caps: Cap[];
  total: Cap | null;
  headers: string[];
}

export function canMove(source: Source): boolean {
  return given(source, MOVING_INPUTS).length > 0;
}

/** Null if the outlays or the budgets have problems. */
export function readSpending(context: Context): Spending | null {
  const { source, periods, base } = context;
  const axis = seriesAxis("budget period", { labels: periods.labels, labelledBy: periods.labelledBy });
  const hasOutlays = source.has("Outlays") || (!source.has("CashFlows") && !base);
  const outlayGrid = hasOutlays ? source.require("Outlays") : null;
  const budgets = readBudgetCells(context, outlayGrid, axis);
  const spending = hasOutlays
    ? outlayGrid && readOutlays(context, outlayGrid, budgets, axis)
    : source.has("CashFlows")
      ? takeFromCashFlows(context, budgets)
      : takeFromBase(context, budgets);
  checkOrder(source.notes, axis);
  return source.has("Budgets") && !budgets ? null : spending;
}

function readBudgetCells({ source, projects }: Context, outlayGrid: Grid | null, axis: Axis): BudgetCells | null {
  const { notes } = source;
  const grid = source.grid("Budgets");
  if (!grid) return null;
  for (const { row, column } of liftSigns(grid).signs.filter(({ direction }) => direction !== "<=")) {
    const remedy = "For a least or an exact spend, use CapBud_GroupLimits or CapBud_ResourceLimits.";
    notes.refuseCell(grid, row, column, () => `a budget is always the most that may be spent. ${remedy}`);
  }
  const layout = layOutLimits(grid, outlayGrid, projects, axis);
  // A total among the budgets is read below, so it is not reported as left out.
  const kept = isMisfit(layout) ? layout : { ...layout, columns: { ...layout.columns, total: null } };
  const table = acceptLayout(notes, grid, kept, singleAxis(), axis);
  if (!table || isMisfit(layout) || !checkPeriodCount(source, "Budgets", table.columns.length)) return null;
  const total = readTotalCell(source, table, layout.columns.total);
  return { caps: readCaps(source, table, axis.noun), total, headers: table.headers };
}

function readTotalCell(source: Source, table: Block, column: number | null): Cap | null {
  if (column === null || roughNumber(table.grid.cell(table.rows[0], column)) === undefined) return null;
  return readCaps(source, { ...table, columns: [column] }, "budget")[0];
}

function readOutlays(context: Context, grid: Grid, budgets: BudgetCells | null, axis: Axis): Spending | null {
  const { source, projects } = context;
  const ownAxis = budgets ? axisBesideBudgets(context, grid, axis) : axis;
  const whole = ownAxis && openBlock(source.notes, grid, projects, ownAxis);
  if (!whole || !checkPeriodCount(source, "Outlays", whole.columns.length)) return null;
  const table = budgets ? whole : withoutTotal(source, whole);
  // A budget under a column says that the column is meant, whatever its header.
  if (!budgets) checkColumnsArePeriods(source, table);
  const uses = signOutlays(source, readUses(source, table), budgets?.caps ?? []);
  if (!budgets) return { uses, caps: null, total: null, headers: [table.headers] };

  const last = budgets.caps.length - 1;
  const hasTotal = lastCapsTotal(table, budgets);
  const kept = <T>(items: T[]) => (hasTotal ? items.slice(0, last) : items);
  return {
    uses: kept(uses),
    caps: kept(budgets.caps),
    total: hasTotal ? budgets.caps[last] : budgets.total,
    headers: [kept(budgets.headers), kept(table.headers)],
  };
}

/** Whether the last budget stands under the projects' totals, and so caps all periods together. */
function lastCapsTotal(outlays: Block, { caps, headers, total }: BudgetCells): boolean {
  const last = caps.length - 1;
  if (last === 0 || total || periodLabel(headers[last]) !== null) return false;
  if (outlays.columns.length === last) return outlays.totalColumn !== null;
  if (outlays.columns.length !== caps.length) return false;
  return (
    [outlays.headers[last], headers[last]].some((header) => outlays.grid.means(header, "sum of periods")) ||
    endsInSum(outlays)
  );
}

/** The outlays have a column for each budget, or fewer where spending can move into the later periods. */
function axisBesideBudgets({ source, projects }: Context, grid: Grid, axis: Axis): Axis | null {
  if (!isMisfit(layOut(grid, projects, axis))) return axis;
  const own = layOut(grid, projects, seriesAxis(axis.noun));
  if (isMisfit(own)) return axis;
  const count = own.columns.rows.length;
  if (count > 1 && axis.count === 1) return refuseOneBudget(source, namesOf(source, ["Outlays"]), count);
  const mayRunOn = canMove(source) || given(source, ["CarryOver", "BorrowingRate"]).length > 0;
  const mayCapTotal = own.columns.total !== null && axis.count === count + 1 && !axis.labels;
  return count < (axis.count ?? 0) && (mayRunOn || mayCapTotal) ? { ...axis, count, list: null, uses: [] } : axis;
}

function refuseOneBudget(source: Source, spender: string, count: number): null {
  const remedy =
    "Give it as CapBud_PeriodBudget if it caps each period, or as CapBud_TotalBudget if it caps all of them together.";
  return refuseInput(source, "Budgets", `is one number, but ${spender} has ${countOf(count, "period")}. ${remedy}`);
}

function takeFromCashFlows(context: Context, budgets: BudgetCells | null): Spending | null {
  const { source } = context;
  const flows = cashFlowsOf(context);
  if (!flows) return null;
  const all = flows.headers.map((_, t) =>
    Float64Array.from(flows.byProject, (amounts) => Math.max(-amounts[t], 0) || 0),
  );
  const count = Math.min(budgets?.caps.length ?? Infinity, all.length);
  const spends = (t: number) => all[t].some((amount) => amount > 0);
  if (!sequence(count).some(spends)) {
    const remedy = "Type outlays as negative numbers, or give CapBud_Outlays.";
    return refuseInput(
      source,
      "CashFlows",
      `has no negative entry in any budget period, so nothing is spent. ${remedy}`,
    );
  }
  const [budgeted, now] = [budgets?.headers[0] ?? "", flows.headers[0]].map(periodLabel);
  if (budgeted && now && periodKey(budgeted) !== periodKey(now)) {
    const starts = `starts with ${quote(budgeted)}, but ${namesOf(source, ["CashFlows"])} starts with ${quote(now)}`;
    return refuseInput(
      source,
      "Budgets",
      `${starts}. The first budget caps the first cash flow: make them start together.`,
    );
  }
  source.notes.assumptions.push("A project's outlays are its negative cash flows.");
  if (sequence(all.length - count, count).some(spends)) {
    source.notes.assumptions.push(
      `Negative cash flows after the last budget period ${SCORES.some((input) => source.has(input)) ? "" : "lower the NPV, and "}count against no budget.`,
    );
  }
  const headers = [budgets?.headers ?? [], flows.headers.slice(0, count)];
  return { uses: all.slice(0, count), caps: budgets?.caps ?? null, total: budgets?.total ?? null, headers };
}

function takeFromBase({ source, base }: Context, budgets: BudgetCells | null): Spending | null {
  const uses = base?.budgets.map(({ use }) => use) ?? [];
  const count = budgets?.caps.length ?? uses.length;
  const spender = "the model saved by Solver";
  if (count === 1 && uses.length > 1) return refuseOneBudget(source, spender, uses.length);
  if (count < uses.length || (count > uses.length && uses.length > 0 && !canMove(source))) {
    const counts = `has ${countOf(count, "budget")}, but ${spender} has ${uses.length}`;
    return refuseInput(source, "Budgets", `${counts}. Give one for each, or give CapBud_Outlays as well.`);
  }
  return { uses, caps: budgets?.caps ?? null, total: budgets?.total ?? null, headers: [budgets?.headers ?? []] };
}
