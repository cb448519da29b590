import type { Input } from "../../reading/inputs/declaration";
import { describeInput } from "../../reading/inputs/inputs";
import { describeInputIn, wordingOf } from "../../reading/inputs/wording";
import type { InputState } from "../../reading/modelReading";
import type { Reading, TableView } from "../../reading/reading";
import { areaAddress } from "../../sheet/address";
import { exactMoneyText } from "../../sheet/money";
import type { Area } from "../../sheet/port";

function spanOf(first: Area, last: Area): Area {
  return {
    ...first,
    rowCount: last.row + last.rowCount - first.row,
    columnCount: last.column + last.columnCount - first.column,
  };
}

/** The cells that were read. A stored name runs far past them, to take in rows that are added later. */
export function cellsOf({ name, address }: InputState, table: TableView | null): string | null {
  const columns = table?.columns.filter(({ input }) => input === name) ?? [];
  if (columns.length === 0) return address;
  const whole = spanOf(columns[0].area, columns[columns.length - 1].area);
  const isUnbroken = (table?.direction === "down" ? whole.columnCount : whole.rowCount) === columns.length;
  return (isUnbroken ? [whole] : columns.map(({ area }) => area)).map((area) => areaAddress(area)).join(",");
}

export function headerOf({ name }: InputState, table: TableView | null): string | null {
  const columns = table?.columns.filter(({ input }) => input === name) ?? [];
  return columns.length === 1 ? columns[0].header : null;
}

/** Limits are in the unit of the costs, and all other money in that of the values. */
export function formatOfInput({ outlay, value }: Reading["formats"], { holds, topic }: Input): string | null {
  return holds !== "money" ? null : topic === "limits" || topic === "funding" ? outlay : value;
}

/** What was read from where, such as "Cost: Plan!C5:E30". An input that has no cells gives its numbers. */
export function describeSources({ inputs, table, solver, formats }: Reading): string[] {
  const saved = solver ? [solver.objective, solver.decisions] : [];
  const given = inputs.filter(({ name, state }) => state !== "missing" && describeInput(name).topic !== "outputs");
  return [
    ...saved.map(({ words, address }) => `${words}: ${address}`),
    ...(solver ? [`Constraints: as Solver saved them on ${solver.sheet}`] : []),
    ...given.map((input) => {
      const format = formatOfInput(formats, describeInput(input.name));
      const typed = input.numbers?.map((number) => exactMoneyText(format, number)).join(" / ");
      return `${describeInputIn(wordingOf(inputs), input.name).label}: ${cellsOf(input, table) ?? `given as ${typed ?? input.word ?? "a value"}`}`;
    }),
  ];
}
