import type { Area, CellBlock } from "../../../sheet/port";
import { cellCount, loadUsedRegion } from "../ranges";
import { countsFrom1904 } from "./dateSystem";
import { findArrays } from "./findArrays";
import { findHidden } from "./findHidden";
import type { HiddenAnswer } from "./findHidden";
import { loadInPieces } from "./loadInPieces";
import { cellsOf, CELLS_READ_WHOLE, partToRead } from "./readCells";

/** A value, its type, a formula and a format take about 100 bytes, and Excel on the web answers with at most 5 MB. */
const CELLS_PER_BATCH = 30_000;
const PROPERTIES = "values,valueTypes,formulas,numberFormat,hasSpill,savedAsArray,rowHidden,columnHidden";

export async function readBlocks(context: Excel.RequestContext, areas: Area[]): Promise<CellBlock[]> {
  const blocks = areas.map((area): CellBlock => ({ area, cells: [], formulas: [], formats: [], arrays: [] }));
  const withArrays = new Map<CellBlock, Area[]>();
  const hiding = areas.map((): HiddenAnswer[] => []);
  const pieces = loadInPieces(context, await partsToRead(context, areas), PROPERTIES, CELLS_PER_BATCH);
  for await (const { index, area, range } of pieces) {
    const block = blocks[index];
    for (const row of cellsOf(range)) block.cells.push(row);
    for (const row of formulasOf(range)) block.formulas.push(row);
    for (const row of range.numberFormat as string[][]) block.formats.push(row.map(formatOf));
    hiding[index].push({ area, rowHidden: range.rowHidden, columnHidden: range.columnHidden });
    // Null means that only some of the cells are such.
    if (range.hasSpill !== false || range.savedAsArray !== false) {
      withArrays.set(block, [...(withArrays.get(block) ?? []), area]);
    }
  }
  for (const [block, parts] of withArrays) block.arrays = await findArrays(context, block, parts);
  for (const [k, block] of blocks.entries()) block.hidden = await findHidden(context, hiding[k]);
  const dates1904 = await countsFrom1904(context, blocks);
  return blocks.map((block) => ({ ...block, dates1904 }));
}

/** Excel gives a typed value as its own formula, even where it is text that starts with `=`. */
export function formulasOf({ formulas, values }: Excel.Range): (string | null)[][] {
  return formulas.map((row, r) =>
    row.map((entry: unknown, c) =>
      typeof entry === "string" && entry.startsWith("=") && entry !== values[r][c] ? entry : null,
    ),
  );
}

function formatOf(code: string): string | null {
  return code === "General" ? null : code;
}

async function partsToRead(context: Excel.RequestContext, areas: Area[]): Promise<Area[]> {
  const sheets = new Set(areas.filter((area) => cellCount(area) > CELLS_READ_WHOLE).map(({ sheet }) => sheet));
  if (sheets.size === 0) return areas;
  const usedOn = new Map([...sheets].map((name) => [name, loadUsedRegion(context.workbook.worksheets.getItem(name))]));
  await context.sync();
  return areas.map((area) => partToRead(area, usedOn.get(area.sheet)?.() ?? null));
}
