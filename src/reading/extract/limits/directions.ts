import { labelText } from "../../../sheet/labels";
import { quote } from "../../../sheet/phrases";
import type { Cell } from "../../../sheet/port";
import { sequence } from "../../../sheet/sequence";
import { splitSign } from "../../cells/signs";
import type { Direction } from "../../cells/signs";
import { Notes } from "../notes";
import type { Block } from "../ranges/block";
import { Grid } from "../ranges/grid";

/** A direction that was typed inside a range of limits, at a position in the range as it lies. */
export interface Sign {
  row: number;
  column: number;
  text: string;
  direction: Direction;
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
  const rest = whole.withCells(cells);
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
  return { whole, signs, limits: whole.withCells(keptCells, picks), kept };
}

/** Each limit's sign: in its own cell or line, or else just before it. Any other sign but "at most" is refused. */
export function matchSigns(notes: Notes, { whole, signs, kept }: SignedLimits, table: Block): (Sign | undefined)[] {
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
