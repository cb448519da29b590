import { isWord, labelText, nearMiss } from "../../../sheet/labels";
import { countOf, listOf, quote } from "../../../sheet/phrases";
import type { Cell } from "../../../sheet/port";
import { sequence } from "../../../sheet/sequence";
import { describeInput } from "../../inputs/inputs";
import { namedCount, tellsLinesApart } from "./axis";
import type { Lines, Naming } from "./axis";
import { runsAlongside } from "./margins";
import type { Side } from "./margins";
import { endsInTotal } from "./totals";

export interface FittedLines extends Lines {
  /** Each entry's label in this range, where it has labels. */
  headers: Cell[] | null;
  /** The labels were checked against the axis. */
  labelled: boolean;
  reordered: boolean;
  /** Lines with nothing in them that stand for an entry. */
  blankCount: number;
  /** A line of totals that was left out. */
  total: number | null;
  /** Beside the axis's list, and not level with it. */
  slipped: boolean;
}

export interface Misfit {
  cause: "size" | "labels";
  message: string;
  address: string | null;
  /** How many labels matched: of two failed readings, the one with more is the one that was meant. */
  matched: number;
}

export function isMisfit<T extends object>(result: T | Misfit): result is Misfit {
  return "cause" in result;
}

/** Finds the line of each entry of a side's axis: by label where there are labels, else by position. */
export function fitLines(side: Side, other: Side): FittedLines | Misfit {
  const { grid, axis } = side;
  const total = findTotal(side, other);
  const body = total === null ? side.body : side.body.slice(0, -1);
  const margins = other.margins.map((column) => body.map((row) => grid.cell(row, column)));
  const naming = margins.length > 0 ? axis.identify(margins) : null;

  const isOtherAxis = (cell: Cell) => isWord(cell) && other.axis.labels?.find(cell) !== undefined;
  const crossed = !naming && other.axis !== axis && margins.some((cells) => cells.some(isOtherAxis));
  const headers = naming ? margins[naming.margin] : (margins.findLast(tellsLinesApart) ?? null);
  const rows = naming
    ? linesByLabel({ ...side, body }, other, naming)
    : linesByPosition({ ...side, body }, other, total ?? grid.rowCount);
  if (isMisfit(rows)) return rows;
  if (crossed) {
    const message = `${grid.name} has ${other.axis.noun} labels where ${axis.noun}s belong. Check which way round it lies.`;
    return { cause: "labels", message, address: grid.address, matched: 0 };
  }

  const positions = new Map(body.map((row, k) => [row, k]));
  return {
    grid,
    rows,
    headers: headers && rows.map((row) => headers[positions.get(row) ?? -1] ?? null),
    labelled: naming !== null,
    reordered: rows.some((row, k) => row < rows[k - 1]),
    blankCount: rows.length - body.length,
    total,
    slipped: !naming && hasSlipped(side, rows),
  };
}

function findTotal({ grid, axis, body }: Side, other: Side): number | null {
  const last = body[body.length - 1];
  const isTotal = (cell: Cell) => grid.means(cell, "total") && axis.labels?.find(cell) === undefined;
  const labelled = other.margins.some((column) => isTotal(grid.cell(last, column)));
  const likeList = axis.listHasTotal && other.margins.length === 0 && body.length - 1 === axis.count;
  return body.length > 1 && (labelled || likeList) ? last : null;
}

function linesByLabel(side: Side, other: Side, naming: Naming): number[] | Misfit {
  const { grid, axis, body } = side;
  const column = other.margins[naming.margin];
  const count = axis.count ?? body.length;
  const matched = namedCount(naming);
  const rows = new Map<number, number>();
  for (const [k, entry] of naming.entries.entries()) {
    if (entry !== undefined && entry < count && !rows.has(entry)) {
      rows.set(entry, body[k]);
      continue;
    }
    const cause = explainLabel(side, grid.cell(body[k], column), entry !== undefined && rows.has(entry));
    const message = `${grid.describe(body[k], column)}: ${cause}`;
    return { cause: "labels", message, address: grid.addressOf(body[k], column), matched };
  }
  if (rows.size === count) return sequence(count).map((entry) => rows.get(entry) ?? 0);
  if (!axis.labels) return { ...wrongSize(side), matched };
  const missing = sequence(count).filter((entry) => !rows.has(entry));
  const names = listOf(missing.map((entry) => quote(axis.labels?.texts[entry] ?? String(entry + 1))));
  const message = `${grid.name} has no ${grid.rowWord} for ${axis.noun} ${names}. Add what is missing, or extend the range.`;
  return { cause: "size", message, address: grid.address, matched };
}

function explainLabel({ grid, axis }: Side, label: Cell, repeated: boolean): string {
  const text = labelText(label);
  if (label === null) return `this ${grid.rowWord} has no label, though others do. Label it, or leave it out.`;
  if (repeated)
    return `the label ${quote(text)} repeats an earlier ${axis.noun}. Give each ${axis.noun} one ${grid.rowWord}.`;
  const meant = nearMiss(text, axis.labels?.texts ?? []);
  const remedy = meant ? `Did you mean ${quote(meant)}?` : "Make the labels agree, or leave them out of the range.";
  return `the label ${quote(text)} disagrees with ${axis.labelledBy ? `the labels of ${axis.labelledBy}` : `the other ${axis.noun}s`}. ${remedy}`;
}

/** A blank line is a gap or an entry of zeros. Only a layout that shows which is accepted. */
function linesByPosition(side: Side, other: Side, end: number): number[] | Misfit {
  const { grid, axis, body, margins } = side;
  const { count, list } = axis;
  const start = (margins.at(-1) ?? -1) + 1;
  const [first, last] = [body[0], body[body.length - 1]];
  if (count === null) return axis.keepsBlanks && other.margins.length === 0 ? sequence(last + 1 - start, start) : body;
  if (body.length > count) return wrongSize(side);

  const coversBody = (rows: number[]) => {
    const covered = new Set(rows);
    return rows.every((row) => row >= start && row < end) && body.every((row) => covered.has(row));
  };
  const listRows = list?.rows.length === count ? list.rows : sequence(count);
  if (list && runsAlongside(grid, list.grid)) {
    const level = listRows.map((row) => list.grid.origin + row - grid.origin);
    if (list.rows.length === count && coversBody(level)) return level;
  }

  const span = last - first + 1;
  const spacedLikeList = listRows.map((row) => first + row - listRows[0]);
  let rows: number[] | null = null;
  if (spacedLikeList[count - 1] === last && coversBody(spacedLikeList)) rows = spacedLikeList;
  else if (body.length === count) {
    const mayHideTotal =
      span > count && endsInTotal(count, other.body.length, (k, c) => grid.cell(body[k], other.body[c]));
    rows = mayHideTotal ? null : body;
  } else if (end - start === count && spacedLikeList[count - 1] - first === count - 1) rows = sequence(count, start);

  if (!rows) return wrongSize(side);
  if (!hasSlipped(side, rows) || (span === count && body.length === count)) return rows;
  const message = `${grid.name} lies beside ${axis.countedBy}, but their blank rows do not line up. Put each ${axis.noun}'s numbers in its own row, and check where the range starts.`;
  return { cause: "labels", message, address: grid.address, matched: 0 };
}

/** Side by side with the list for most of its height, yet on other rows. */
function hasSlipped({ grid, axis: { list } }: Side, rows: number[]): boolean {
  if (!list || grid.turned || !runsAlongside(grid, list.grid) || list.rows.length !== rows.length) return false;
  const shifts = rows.map((row, k) => Math.abs(grid.origin + row - list.grid.origin - list.rows[k]));
  return shifts[0] < rows.length / 2 && shifts.some((shift) => shift > 0);
}

function wrongSize({ grid, axis, body, margins }: Side): Misfit {
  const found = `${countOf(body.length, `filled ${grid.rowWord}`)}${margins.length > 0 ? " besides its labels" : ""}`;
  const count = axis.count ?? 0;
  const wanted = axis.countedBy ? `${axis.countedBy} has ${countOf(count, axis.noun)}` : `it needs ${count}`;
  const remedy = body.length > count ? "Leave out totals and numbered headers" : "Extend it, and type 0 in empty lines";
  const message = `${grid.name} has ${found}, but ${wanted}. ${remedy}: it takes ${describeInput(grid.input).shape}.`;
  return { cause: "size", message, address: grid.address, matched: 0 };
}
