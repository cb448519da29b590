import { fingerprint } from "../../../reading/fingerprint";
import type { CellBlock } from "../../../sheet/port";
import { RESULT_SHEET } from "../../../sheet/resultSheetNames";
import { groupBy } from "../../../sheet/sequence";
import type { Block, PlannedCell, SheetPlan } from "../../../sheet/sheetPlan";
import { NOTICE_START, UNWATCHED } from "./changeNotice";
import { UNFINISHED } from "./writeValues";

const DIGEST_LENGTH = 6;
const DIGESTS = new RegExp(`.{${DIGEST_LENGTH}}`, "g");
const ADRIFT = "Your notes that have no row in this result";

interface Filled {
  column: number;
  cell: Exclude<PlannedCell, null>;
  numberFormat?: string;
}

/** The filled cells of each row, from the left. */
type Rows = Map<number, Filled[]>;

/** A row is known by its texts, and by where numbers stand among them, so it is still known when it has moved. */
function digestsOf(row: Filled[]): string[] {
  let digest = "";
  return row.map(({ cell }) => {
    digest = fingerprint([digest, typeof cell === "string" ? cell.trim() : typeof cell]);
    return digest.slice(-DIGEST_LENGTH);
  });
}

/** Stands for the rows that are about to be written, and for `earlier` ones, which a failed write would leave. */
export function digestOfRows(plan: SheetPlan, earlier: string | null = null): string {
  const own = [...rowsOfPlan(plan).values()].map((row) => digestsOf(row).at(-1));
  return [...new Set([...own, ...(earlier?.match(DIGESTS) ?? [])])].join("");
}

/** The labels of the sheet that gives each project a row. */
export function projectLabels(plans: SheetPlan[]): Set<unknown> {
  const rows = plans.filter(({ name }) => name === RESULT_SHEET).flatMap((plan) => [...rowsOfPlan(plan).values()]);
  return new Set(rows.map(([{ cell }]) => cell).filter((cell) => typeof cell === "string"));
}

/**
 * The plan with whatever the analyst has typed on its sheet. A note stays beside the row of the same label, wherever
 * that row now comes, and goes to the foot if there is none. `written` is null for a sheet of the first release.
 */
export function withNotes(plan: SheetPlan, held: CellBlock, written: string | null, projects: Set<unknown>): SheetPlan {
  const [before, after] = [rowsOfSheet(held), rowsOfPlan(plan)];
  const ours = new Set(written?.match(DIGESTS));
  const texts = new Set([...after.values()].flatMap((row) => row.map(({ cell }) => cell)));
  // A project's reference may stand before its name, and may be given to another.
  const labelOf = ([first, second]: Filled[]) =>
    first.column === 0 && second?.column === 1 && projects.has(second.cell) && !projects.has(first.cell)
      ? second
      : first;
  const [rowsBefore, rowsAfter] = [before, after].map((rows) =>
    groupBy([...rows.keys()], (r) => labelOf(rows.get(r)!).cell),
  );
  const ends = endsOfRows(plan);
  const height = Math.max(ends.length, ...plan.charts.map(({ position }) => position.row + position.rowCount));
  const blocks: Block[] = [];
  const adrift: Filled[][] = [];
  function put(row: number, notes: Filled[]): void {
    for (const { column, cell, numberFormat } of notes) {
      const free = Math.max(column, ends[row] ?? 0);
      blocks.push({ row, column: free, cells: [[cell]], style: "body", numberFormat });
      ends[row] = free + 1;
    }
  }

  for (const [row, filled] of before) {
    const label = labelOf(filled).cell;
    const namesakes = rowsAfter.get(label) ?? [];
    const known = 1 + digestsOf(filled).findLastIndex((digest) => ours.has(digest));
    const isOurs = known > 0 || namesakes.length > 0 || (written === null && filled[0].column === 0);
    const target = isOurs ? (namesakes[rowsBefore.get(label)!.indexOf(row)] ?? namesakes.at(0)) : undefined;
    // In a row that was typed into, and on a sheet with no record, only new words can be told from our own cells.
    const isNew = ({ cell, column }: Filled) =>
      typeof cell !== "number" &&
      !texts.has(cell) &&
      (written !== null || column >= (target === undefined ? filled.length + 1 : ends[target]));
    const notes = known > 0 || !isOurs ? filled.slice(known) : filled.slice(1).filter(isNew);
    if (notes.length === 0) continue;
    // The first release listed two projects to a row. Once they have parted, nothing tells which of them was meant.
    const names = filled.filter(
      (each) => each === labelOf(filled) || (!notes.includes(each) && projects.has(each.cell)),
    );
    const holds = ({ cell }: Filled) => !texts.has(cell) || after.get(target!)!.some((each) => each.cell === cell);
    if (target !== undefined && names.every(holds)) put(target, notes);
    else if (!isOurs && notes[0].column >= (ends[row] ?? 0) && (notes[0].column > 0 || row >= height)) put(row, notes);
    else adrift.push(isOurs ? [...names, ...notes] : notes);
  }
  const foot = Math.max(height, ends.length) + 1;
  if (adrift.length > 0 && !rowsBefore.has(ADRIFT)) put(foot, [{ column: 0, cell: ADRIFT }]);
  adrift.forEach((notes, k) => put(foot + 1 + k, notes));
  return { ...plan, blocks: [...plan.blocks, ...blocks] };
}

function isFilled(cell: PlannedCell): cell is Filled["cell"] {
  if (typeof cell === "object") return cell !== null && !cell.formula.startsWith(NOTICE_START);
  return !["", UNFINISHED, UNWATCHED].includes(cell as string);
}

function rowsOfPlan({ blocks }: SheetPlan): Rows {
  const rows: Rows = new Map();
  for (const { row, column, cells } of [...blocks].sort((a, b) => a.row - b.row)) {
    cells.forEach((line, r) => {
      const filled = line.flatMap((cell, c) => (isFilled(cell) ? [{ column: column + c, cell }] : []));
      if (filled.length > 0) rows.set(row + r, [...(rows.get(row + r) ?? []), ...filled]);
    });
  }
  for (const filled of rows.values()) filled.sort((a, b) => a.column - b.column);
  return new Map([...rows].sort(([a], [b]) => a - b));
}

function rowsOfSheet({ area, cells, formulas, formats }: CellBlock): Rows {
  const rows = cells.map((line, r) =>
    line.flatMap((value, c) => {
      const shown = typeof value === "object" ? (value?.error ?? "") : typeof value === "boolean" ? "" : value;
      // A planned cell cannot be TRUE or FALSE, but a formula can give them.
      const formula = formulas[r][c] ?? (typeof value === "boolean" ? `=${String(value).toUpperCase()}` : null);
      const cell = formula ? { formula, value: shown } : shown;
      return isFilled(cell) ? [{ column: area.column + c, cell, numberFormat: formats[r][c] ?? undefined }] : [];
    }),
  );
  return new Map(rows.flatMap((filled, r) => (filled.length > 0 ? [[area.row + r, filled]] : [])));
}

/** The first free column of each row. */
function endsOfRows({ blocks }: SheetPlan): number[] {
  const ends: number[] = [];
  for (const { row, column, cells, span } of blocks) {
    cells.forEach((line, r) => (ends[row + r] = Math.max(ends[row + r] ?? 0, column + (span?.columns ?? line.length))));
  }
  return ends;
}
