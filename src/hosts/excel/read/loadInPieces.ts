import { SHEET_COLUMNS } from "../../../sheet/address";
import type { Area } from "../../../sheet/port";
import { cellCount, rangeAt } from "../ranges";
import { officeCode } from "../refusals";

/** Each range costs some bytes of the request, however few its cells. */
const LEAST_CELLS_A_RANGE = 100;

interface Piece {
  /** Which of the areas it belongs to. */
  index: number;
  area: Area;
  range: Excel.Range;
}

/** Loads bounded areas a few whole rows at a time, in order, in as few batches as the payload limit allows. */
export async function* loadInPieces(
  context: Excel.RequestContext,
  areas: Area[],
  properties: string,
  cellsPerBatch: number,
): AsyncGenerator<Piece> {
  const rowsDone = areas.map(() => 0);
  for (;;) {
    const pieces = nextPieces(areas, rowsDone, cellsPerBatch);
    if (pieces.length === 0) return;
    const ranges = pieces.map(({ area }) => loadRows(context, area, properties));
    try {
      await context.sync();
    } catch (error) {
      // Long text takes more room than numbers do.
      if (officeCode(error) !== "ResponsePayloadSizeLimitExceeded" || cellsPerBatch < 1) throw error;
      cellsPerBatch /= 4;
      continue;
    }
    for (const [k, piece] of pieces.entries()) {
      rowsDone[piece.index] += piece.area.rowCount;
      yield { ...piece, range: ranges[k]() };
    }
  }
}

/** Queues a load. Excel gives null for the cells of whole rows, so those are loaded in two parts and joined. */
function loadRows(context: Excel.RequestContext, area: Area, properties: string): () => Excel.Range {
  const load = (part: Partial<Area>) => rangeAt(context, { ...area, ...part }).load(properties);
  const left = load({ columnCount: Math.min(area.columnCount, SHEET_COLUMNS - 1) });
  if (area.columnCount < SHEET_COLUMNS) return () => left;
  const right = load({ column: SHEET_COLUMNS - 1, columnCount: 1 });
  const join = (property: string) => {
    const [a, b] = [left, right].map((range): unknown => Reflect.get(range, property));
    if (!Array.isArray(a)) return a === b ? a : null;
    return a.map((row: unknown[], r) => row.concat((b as unknown[][])[r]));
  };
  return () => Object.fromEntries(properties.split(",").map((key) => [key, join(key)])) as unknown as Excel.Range;
}

function nextPieces(areas: Area[], rowsDone: number[], room: number): Omit<Piece, "range">[] {
  const pieces = [];
  for (const [index, whole] of areas.entries()) {
    const done = rowsDone[index];
    if (room <= 0 || done === whole.rowCount || whole.columnCount === 0) continue;
    const rowCount = Math.min(whole.rowCount - done, Math.ceil(room / whole.columnCount));
    const area = { ...whole, row: whole.row + done, rowCount };
    pieces.push({ index, area });
    room -= Math.max(cellCount(area), LEAST_CELLS_A_RANGE);
  }
  return pieces;
}
