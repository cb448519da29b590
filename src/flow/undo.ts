import { around, widen } from "../reading/cells/areas";
import type { Choices } from "../reading/choices";
import { areaAddress } from "../sheet/address";
import { WorkbookError } from "../sheet/port";
import type { Area, Cell, CellBlock, NameScope, Workbook, WrittenCell } from "../sheet/port";
import { groupBy } from "../sheet/sequence";
import { tabNamed } from "./book";
import type { PlanRecord } from "./planRecord";

/** How far from a written cell its row's label and its column's header are looked for, and how far they may move. */
const REACH = { label: 15, columns: 40, rows: 12_000 };
const MOST_STEPS = 50;

/** Something on the sheet that moves with a written cell. */
interface Landmark {
  cell: Cell;
  row: number;
  column: number;
}

interface Change {
  sheetId: string;
  row: number;
  column: number;
  before: WrittenCell;
  after: WrittenCell;
  label?: Landmark;
  header?: Landmark;
}

/** All that one action changed in the analyst's workbook. */
export interface UndoStep {
  /** Where it wrote, as the sheet then was. */
  places: string[];
  changes: Change[];
  names: { name: string; formula: string | null; where: NameScope }[];
  /** Takes back the answers that went with it. */
  answers: Choices[];
  /** What the plan kept before, where the step replaced some of that. */
  kept?: Partial<PlanRecord>;
}

export const NO_STEP: UndoStep = { places: [], changes: [], names: [], answers: [] };

export class EditedSince extends WorkbookError {
  constructor(address: string | null) {
    super("failed", "The cells have changed since CapBud wrote them, so they were left as they are.", address);
  }
}

export function writable(cell: Cell = null): WrittenCell {
  return cell === null ? "" : typeof cell === "object" ? cell.error : cell;
}

/** The step, with what it takes to undo the writing of these cells after rows have been sorted or inserted. */
export async function withWrite(
  step: UndoStep,
  workbook: Workbook,
  area: Area,
  cells: WrittenCell[][],
): Promise<UndoStep> {
  const sheetId = tabNamed(await workbook.readTabs(), area.sheet)?.id ?? area.sheet;
  const whole = { ...area, rowCount: cells.length, columnCount: cells.at(0)?.length ?? 0 };
  const [block] = await workbook.readBlocks([widen(whole, REACH.label)]);
  const [labels, headers] = [labelsOf(block, whole), headersOf(block, whole)];
  const changes = cells.flatMap((line, r) =>
    line.flatMap((after, c) => {
      const [row, column] = [area.row + r, area.column + c];
      const before = writable(cellAt(block, row, column));
      return after === null ? [] : [{ sheetId, row, column, before, after, label: labels[r], header: headers[c] }];
    }),
  );
  return { ...step, places: [...step.places, areaAddress(whole)], changes: [...step.changes, ...changes] };
}

/** Writing over what the last step wrote adds no step, so that one undo gives the analyst's own cells back. */
export function withStep(steps: UndoStep[], step: UndoStep): UndoStep[] {
  if (step.kept) return [...steps, step].slice(-MOST_STEPS);
  if (step.names.length === 0 && step.changes.every(({ before, after }) => before === after)) return steps;
  const keyOf = ({ sheetId, row, column, label }: Change) => JSON.stringify([sheetId, label?.cell ?? row, column]);
  const last = steps.at(-1);
  const earlier = new Map(last?.changes.map((change) => [keyOf(change), change]));
  const isRewrite =
    step.names.length + (last?.names.length ?? 1) === 0 &&
    earlier.size === step.changes.length &&
    step.changes.every((change) => earlier.get(keyOf(change))?.after === change.before);
  if (!isRewrite) return [...steps, step].slice(-MOST_STEPS);
  const changes = step.changes.map((change) => ({ ...change, before: earlier.get(keyOf(change))!.before }));
  return withStep(steps.slice(0, -1), { ...step, changes });
}

/** Puts the cells back, or none of them if that would lose an edit. */
export async function restoreCells(workbook: Workbook, { changes }: UndoStep): Promise<void> {
  const { tabs } = await workbook.readTabs();
  const writes = [];
  for (const [sheetId, own] of groupBy(changes, (change) => change.sheetId)) {
    const sheet = tabs.find(({ id }) => id === sheetId)?.name;
    if (sheet === undefined) throw new EditedSince(null);
    const areaOf = ({ row, column }: Change) => ({ sheet, row, column, rowCount: 1, columnCount: 1 });
    const near = widen(around(own.map(areaOf)), REACH.columns);
    const [block] = await workbook.readBlocks([{ ...near, row: 0, rowCount: near.row + near.rowCount + REACH.rows }]);
    const follow = follower(block);
    const moved = own.map((change) => {
      const now = follow(change);
      const held = now && writable(cellAt(block, now.row, now.column));
      // A write that failed half-way has left some cells as they were.
      if (now && [change.after, change.before].some((cell) => isAlike(held, cell))) return now;
      throw new EditedSince(areaAddress(areaOf(now ?? change)));
    });
    const area = around(moved.map(areaOf));
    const cells = Array.from({ length: area.rowCount }, () => new Array<WrittenCell>(area.columnCount).fill(null));
    for (const { row, column, before } of moved.reverse()) cells[row - area.row][column - area.column] = before;
    writes.push({ area, cells });
  }
  for (const { area, cells } of writes) await workbook.writeCells(area, cells);
}

/** Excel keeps 15 digits, and a cell in a text format keeps a number as text. */
function isAlike(held: WrittenCell, cell: WrittenCell): boolean {
  if (typeof cell !== "number" || held === "") return held === cell;
  return typeof held !== "boolean" && Math.abs(Number(held) - cell) <= 1e-14 * Math.abs(cell);
}

function cellAt({ area, cells }: CellBlock, row: number, column: number): Cell {
  return cells[row - area.row]?.[column - area.column] ?? null;
}

/** For each written row, the nearby cell that best tells it from the others: a typed text, where there is one. */
function labelsOf(block: CellBlock, area: Area): (Landmark | undefined)[] {
  const rows = Array.from({ length: area.rowCount }, (_, r) => area.row + r);
  const [best] = Array.from({ length: block.area.columnCount }, (_, c) => block.area.column + c)
    .filter((column) => column < area.column || column >= area.column + area.columnCount)
    .map((column) => {
      const marks = rows.map((row) => ({ row, column, cell: cellAt(block, row, column) }));
      const isTyped = ({ row }: Landmark) => !block.formulas[row - block.area.row]?.[column - block.area.column];
      const texts = marks.filter(({ cell }) => typeof cell === "string");
      const steady = texts.length > 0 ? texts : marks.filter((mark) => typeof mark.cell === "number" && isTyped(mark));
      const variety = new Set(steady.map(({ cell }) => cell)).size;
      return { steady, score: variety * (texts.length > 0 ? (texts.every(isTyped) ? 4 : 3) : 2) };
    })
    .sort((a, b) => b.score - a.score);
  const byRow = new Map(best?.steady.map((mark) => [mark.row, mark]));
  return rows.map((row) => byRow.get(row));
}

function headersOf(block: CellBlock, area: Area): (Landmark | undefined)[] {
  return Array.from({ length: area.columnCount }, (_, c) =>
    Array.from({ length: area.row - block.area.row }, (_, up) => ({ row: area.row - 1 - up, column: area.column + c }))
      .map((place) => ({ ...place, cell: cellAt(block, place.row, place.column) }))
      .find(({ cell }) => typeof cell === "string"),
  );
}

/** Gives where a written cell now lies, or null where its label is gone or stands in several places. */
function follower(block: CellBlock): (change: Change) => Change | null {
  const { area, cells } = block;
  const all = cells.flatMap((line, r) =>
    line.flatMap((cell, c) => (cell === null ? [] : [{ cell, row: area.row + r, column: area.column + c }])),
  );
  const places = groupBy(all, ({ cell }): Cell => cell);
  function find(mark: Landmark): Landmark | undefined {
    const same = places.get(mark.cell) ?? [];
    const pools = [
      same.filter(({ row, column }) => row === mark.row && column === mark.column),
      same.filter(({ row }) => row === mark.row),
      same.filter(({ column }) => column === mark.column),
      same,
    ];
    return pools.find(({ length }) => length === 1)?.[0];
  }
  return (change) => {
    const [label, header] = [change.label, change.header].map((mark) => mark && find(mark));
    if (change.label && !label) return null;
    const shift = (axis: "row" | "column", now?: Landmark, then?: Landmark) => now && then && now[axis] - then[axis];
    const down = shift("row", label, change.label) ?? shift("row", header, change.header) ?? 0;
    const across = shift("column", header, change.header) ?? shift("column", label, change.label) ?? 0;
    return { ...change, row: change.row + down, column: change.column + across };
  };
}
