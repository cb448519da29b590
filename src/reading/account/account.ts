import { areaAddress } from "../../sheet/address";
import type { Area, Outline } from "../../sheet/port";
import { groupBy } from "../../sheet/sequence";
import { contains, overlap, sizeOf } from "../cells/areas";
import { Sheets } from "../cells/sheet";
import { addsUp, areaAround, columnsIn, wordsOf } from "../cells/table";
import type { Column, Row, Table } from "../cells/table";
import type { Mapping } from "../mapping";
import { accountForFigures } from "./figures";
import { Precedents } from "./formulas";
import type { Account, Loose } from "./loose";
import { budgetPeriodsOf, holdsBudgetPeriods } from "./periods";

/** A mark is short, or comes up more than once. Anything else in a blank column is a remark. */
const LONGEST_MARK = 12;

/** Finds what a mapping leaves unexplained. It goes by shapes, formulas and arithmetic, and knows no words. */
export function account(mapping: Mapping, table: Table, sheets: Sheets, names: Outline["names"]): Account {
  const precedents = new Precedents(sheets, table, names);
  const placements = [...mapping.inputs.values()];
  const adjusting = mapping.adjustments.map(({ by }) => by);
  const columns = [
    ...placements.map(({ place }) => place),
    ...mapping.limits.map(({ on }) => ("column" in on ? { columns: [on.column] } : null)),
    ...adjusting,
  ].flatMap(columnsIn);
  const cells = [
    ...placements.flatMap(({ place, areas }) => (columnsIn(place).length > 0 ? [] : areas)),
    ...[
      ...mapping.limits.map(({ figure }) => figure),
      ...adjusting.flatMap((by) => ("figures" in by ? by.figures : [])),
    ].map(({ area }) => area),
  ];
  const pending = mapping.claims.filter(({ state }) => state === "asked").map(({ area }) => area);
  // A total budget that adds up a figure for each period does not make those any less a limit.
  const total = mapping.inputs.get("TotalBudget")?.areas ?? [];
  const summed = new Set(
    precedents
      .of(total)
      .filter((area) => sizeOf(area) > 1)
      .map((area) => areaAddress(area)),
  );
  const isSeriesOfBudgets = (area: Area) => summed.has(areaAddress(area));
  const used = [
    ...columns.flatMap((column) => precedents.ofColumn(column)),
    ...precedents.of([...cells, ...pending]).filter((area) => !isSeriesOfBudgets(area)),
  ];
  const claimed = [...cells, ...mapping.claims.map(({ area }) => area)];
  const isRead = (area: Area) =>
    claimed.some((each) => contains(each, area)) || used.some((each) => overlap(each, area));

  const taken = new Set([table.label, ...table.codes, ...columns].map(({ index }) => index));
  const spending = columnsIn(mapping.inputs.get("Outlays")?.place);
  const looseColumns = table.columns.filter(
    (column) =>
      !taken.has(column.index) &&
      column.cells.some((cell) => cell !== null) &&
      !isRead(areaAround(table, [column])) &&
      !mapping.survey.items.some(({ repeats, figures }) => repeats === column.index && isRead(figures[0].area)) &&
      !addsUp(column, spending),
  );
  const periods = budgetPeriodsOf(mapping);
  const isTelling = (column: Column) =>
    splitsInTwo(column) || isPartlyWorded(column) || holdsBudgetPeriods(column, periods);
  const { asked, idle, far } = accountForFigures(mapping, table, { isRead, cells, precedents });
  return {
    asked: [
      ...doubtfulRows(table),
      ...looseColumns.filter(isTelling).map((column) => ({ kind: "column" as const, column })),
      ...asked,
    ],
    idle: [
      ...looseColumns.filter((column) => !isTelling(column)).map((column) => ({ kind: "column" as const, column })),
      ...idle,
    ],
    far,
  };
}

/** Whether a column has words for some projects, and nothing for others. */
export function isPartlyWorded(column: Column): boolean {
  const words = wordsOf(column);
  return !column.isNumeric && words.size > 1 && words.has("");
}

/** Whether a column holds marks, or two words. */
export function splitsInTwo(column: Column): boolean {
  const words = wordsOf(column);
  const filled = [...words].filter(([key]) => key !== "");
  if (words.size < 2 || filled.length > 2) return false;
  if (column.isNumeric)
    return column.numbers.every((number) => number === 0 || number === 1) && new Set(column.numbers).size > 1;
  const areShort = filled.every(([key]) => key.length <= (filled.length > 1 && !words.has("") ? 1 : LONGEST_MARK));
  return areShort || filled.some(([, projects]) => projects.length > 1);
}

/** A row that has a cost and a value is a project, unless something other than its label shows that it is not. */
function doubtfulRows({ sheet, rows, projects }: Table): Loose[] {
  const isUnproven = ({ role, basis, isComplete }: Row) =>
    role === "unsure" || (role === "total" && isComplete && !basis);
  const doubted = groupBy(rows.filter(isUnproven), (row) => row.list ?? (row.doubt === "incomplete" ? "" : row));
  const hidden = projects.filter(({ row, basis }) => !basis && sheet.isHidden(row));
  return [
    ...[...doubted.values()].map((some): Loose => ({ kind: "rows", rows: some, doubt: some[0].doubt ?? "left out" })),
    ...(hidden.length > 0 ? [{ kind: "rows", rows: hidden, doubt: "hidden" } as const] : []),
  ];
}
