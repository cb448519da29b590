import type { Portfolio } from "../model/model";
import { WorkbookError } from "../sheet/port";
import type { Workbook, WrittenCell } from "../sheet/port";
import type { Reading } from "../reading/reading";
import { asOneUndoStep, inKindHeld } from "./outputs";
import type { Block } from "./outputs";

const NOWHERE = "This model has no cells that hold its decisions. Name a column CapBud_Selection, and solve again.";
const EDITED_SINCE =
  "The projects or their decision cells have changed since CapBud wrote them, so they were left as they are.";

/** A portfolio that was written over the analyst's own decisions, with what they were. */
export interface Overwrite {
  projects: string[];
  portfolio: Portfolio;
  /** One for each block of cells. Neither holds an address, since the cells may have moved by the time of an undo. */
  written: WrittenCell[][][];
  earlier: WrittenCell[][][];
}

/** Keeps what the decision cells hold now. Where that is only what `last` wrote, the analyst's own is kept instead. */
export async function planOverwrite(
  workbook: Workbook,
  current: Reading,
  portfolio: Portfolio,
  last: Overwrite | null,
): Promise<Overwrite> {
  const blocks = decisionBlocks(current, portfolio);
  if (blocks.length === 0 || !current.model) throw new WorkbookError("failed", NOWHERE);
  const { projects } = current.model;
  const ours = last && isSame(last.projects, projects) ? last : null;
  const inKind = await inKindHeld(workbook, blocks);
  const earlier = inKind.map(({ held }, k) => (ours && isSame(held, ours.written.at(k)) ? ours.earlier[k] : held));
  return { projects, portfolio, written: inKind.map(({ cells }) => cells), earlier };
}

export async function writeOverwrite(workbook: Workbook, current: Reading, overwrite: Overwrite): Promise<void> {
  await writeBlocks(workbook, decisionBlocks(current, overwrite.portfolio), overwrite.written);
}

/** Refuses if it would lose an edit. A block that a failed write never reached still holds its earlier cells. */
export async function undoOverwrite(workbook: Workbook, current: Reading, overwrite: Overwrite): Promise<void> {
  const { projects, portfolio, written, earlier } = overwrite;
  const blocks = isSame(current.model?.projects, projects) ? decisionBlocks(current, portfolio) : [];
  const isUnedited = ({ held }: { held: WrittenCell[][] }, k: number) =>
    isSame(held, written[k]) || isSame(held, earlier[k]);
  if (blocks.length !== earlier.length || !(await inKindHeld(workbook, blocks)).every(isUnedited)) {
    throw new WorkbookError("failed", EDITED_SINCE);
  }
  await writeBlocks(workbook, blocks, earlier);
}

function writeBlocks(workbook: Workbook, blocks: Block[], cells: WrittenCell[][][]): Promise<void> {
  return asOneUndoStep(workbook, async () => {
    for (const [k, { area }] of blocks.entries()) await workbook.writeCells(area, cells[k]);
  });
}

/** A Solver model's decision cells, or else the table's own columns for the selection and the starts. */
function decisionBlocks({ solver, placeOutputs }: Reading, portfolio: Portfolio): Block[] {
  if (!solver) return placeOutputs(portfolio);
  let project = 0;
  return solver.saved.map(({ area }) => ({
    area,
    cells: Array.from({ length: area.rowCount }, () =>
      Array.from({ length: area.columnCount }, () => Math.min(portfolio[project++], 1)),
    ),
  }));
}

function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
