import type { Limit } from "../../../model/model";
import { quote } from "../../../sheet/phrases";
import type { Cell } from "../../../sheet/port";
import { Grid, sequence } from "../../cells/grid";
import { labelText, roughNumber } from "../../cells/labels";
import type { Notes } from "../../cells/notes";
import type { Table } from "../../layout/table";

type Direction = NonNullable<Limit["direction"]> | "<=";

/** A direction that was typed inside a range of limits, at a position in the range as it lies. */
export interface Sign {
  row: number;
  column: number;
  text: string;
  direction: Direction;
}

const SIGNS: [Direction, string][] = [
  ["<=", "<=|=<|[≤≦⩽]|<|at most"],
  [">=", ">=|=>|[≥≧⩾]|>|at least"],
  ["=", "==?|exactly"],
];
const LEADING_SIGN = new RegExp(`^'?(?:${SIGNS.map(([, signs]) => `(${signs})`).join("|")}) ?(.*)$`, "i");

/** Takes ">=" or ">= 900" apart. */
function splitSign(cell: Cell): { direction: Direction; rest: Cell } | null {
  const parts = typeof cell === "string" ? LEADING_SIGN.exec(labelText(cell).normalize("NFKC")) : null;
  const rest = parts?.at(-1)?.trim();
  if (!parts || (rest && roughNumber(rest) === undefined)) return null;
  return { direction: SIGNS[parts.slice(1).findIndex(Boolean)][0], rest: rest || null };
}

/** A range of limits, taken apart so that its signs pass neither for labels nor for limits. */
export interface SignedLimits {
  whole: Grid;
  signs: Sign[];
  limits: Grid;
  /** The rows and the columns of the whole that `limits` keeps. */
  kept: number[][];
}

export function liftSigns(whole: Grid): SignedLimits {
  const signs: Sign[] = [];
  const [rows, columns] = [whole.filledRows, whole.filledColumns].map((filled) => sequence((filled.at(-1) ?? -1) + 1));
  const cells: Cell[][] = rows.map(() => []);
  for (const row of whole.filledRows) {
    for (const column of whole.filledColumns) {
      const cell = whole.cell(row, column);
      const sign = splitSign(cell);
      if (sign) signs.push({ row, column, text: labelText(cell), direction: sign.direction });
      cells[row][column] = sign ? sign.rest : cell;
    }
  }
  const rest = Grid.of(whole.input, whole.area, cells, whole.name);
  if (signs.length === 0 || rest.isEmpty || !whole.area) {
    return { whole, signs, limits: signs.length === 0 ? whole : rest, kept: [rows, columns] };
  }
  const kept = [
    rows.filter((row) => rest.filledRows.includes(row) || !signs.some((sign) => sign.row === row)),
    columns.filter((column) => rest.filledColumns.includes(column) || !signs.some((sign) => sign.column === column)),
  ];
  const picks = {
    sheet: whole.area.sheet,
    rows: kept[0].map((row) => whole.areaOf(row, 0)?.row ?? 0),
    columns: kept[1].map((column) => whole.areaOf(0, column)?.column ?? 0),
  };
  const keptCells = kept[0].map((row) => kept[1].map((column) => rest.cell(row, column)));
  return { whole, signs, limits: Grid.picked(whole.input, picks, keptCells, whole.name), kept };
}

/** Each limit's sign: in its own cell or line, or else just before it. Any other sign but "at most" is refused. */
export function matchSigns(notes: Notes, { whole, signs, kept }: SignedLimits, table: Table): (Sign | undefined)[] {
  const { turned } = table.grid;
  const line = kept[Number(turned)][table.rows[0]];
  const places = table.columns.map((column) => kept[Number(!turned)][column]);
  const matched = places.map((): Sign | undefined => undefined);
  for (const sign of signs) {
    const [across, along] = turned ? [sign.column, sign.row] : [sign.row, sign.column];
    let k = places.length === 1 ? 0 : places.indexOf(along);
    // A sign at the head of a run of limits could be meant for all of them.
    if (k < 0 && across === line && !places.includes(along + 2)) k = places.indexOf(along + 1);
    const isClash = k >= 0 && (matched[k] ?? sign).direction !== sign.direction;
    if (isClash || (k < 0 && sign.direction !== "<=")) {
      const cause = `it is not clear which limit ${quote(sign.text)} belongs to. Put one sign beside each limit.`;
      notes.refuseCell(whole, sign.row, sign.column, () => cause);
    } else if (k >= 0) matched[k] = sign;
    if (/^[<>](?!=)/.test(sign.text)) notes.warnCell(whole, sign.row, sign.column, "< and > were read as <= and >=");
  }
  return matched;
}
