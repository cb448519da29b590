import { isBlankOrDash, labelText } from "../../sheet/labels";
import { isDateFormat, isDateSerial, isoDate, periodOf, withoutPeriod } from "../../sheet/periods";
import type { Period } from "../../sheet/periods";
import type { Cell } from "../../sheet/port";
import { partsOf } from "../cells/sheet";
import { columnsIn } from "../cells/table";
import type { Column } from "../cells/table";
import type { Mapping } from "../mapping";

/** The budget periods: those of the costs, or of the budgets or the funds where these reach further. */
export function budgetPeriodsOf({ inputs }: Pick<Mapping, "inputs">): (Period | null)[] {
  const costs = columnsIn((inputs.get("Outlays") ?? inputs.get("CashFlows"))?.place).map(({ period }) => period);
  const [budgets, funds] = [inputs.get("Budgets")?.place, inputs.get("Funds")?.place];
  const headers = !budgets && funds && "target" in funds ? partsOf(funds).flatMap(({ cells }) => cells.flat()) : [];
  const money = budgets ?? funds;
  const reached =
    money && "figures" in money
      ? money.figures.slice(0, money.figures.length / (money.rows?.length ?? 1)).map(({ period }) => period)
      : budgets && "numbers" in budgets
        ? budgets.numbers.map(() => null)
        : headers.flatMap((cell) => periodIn(cell, null) ?? []);
  return reached.length > costs.length ? reached.map((period, t) => period ?? costs.at(t) ?? null) : costs;
}

/** The period that a cell names and no more. A date stands for its year, and a bare 1, 2 or 3 may be anything. */
export function periodIn(cell: Cell, format: string | null): Period | null {
  const text = labelText(cell);
  const date = isDateSerial(text) && isDateFormat(format) ? isoDate(Number(text)) : text;
  const period = periodOf(
    /^(\d{4})-\d\d-\d\d/.exec(date)?.[1] ?? /^\d\d?[/.]\d\d?[/.](\d{4})$/.exec(date)?.[1] ?? date,
  );
  const isBare = /^[\d.]+$/.test(date) && !/^20\d\d$/.test(date);
  return period?.label && !isBare && withoutPeriod(text) === "" ? period : null;
}

/** Whether a column says when: its cells are all periods, and most are those of the budgets. */
export function holdsBudgetPeriods({ cells, format }: Column, periods: (Period | null)[]): boolean {
  const own = cells.filter((cell) => !isBlankOrDash(cell)).map((cell) => periodIn(cell, format));
  // Where the budgets are numbered, so may the periods in a column be.
  const isNumber = (cell: Cell) =>
    periods.some((period) => period?.kind === "ordinal" && period.label && period.index === cell);
  const numbers = new Set(cells.filter((cell) => !isBlankOrDash(cell)));
  if (numbers.size > 1 && numbers.size < own.length && !numbers.has(0) && [...numbers].every(isNumber)) return true;
  const within = own.filter((each) => periods.some((period) => period?.key === each?.key));
  return periods.length > 1 && own.length > 0 && !own.includes(null) && within.length >= own.length / 2;
}
