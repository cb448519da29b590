import type { Portfolio } from "../model/model";
import { marksLike } from "../reading/extract/outputs/selection";
import { definedName } from "../reading/inputs/inputs";
import type { InputState, OutputPlacement } from "../reading/modelReading";
import type { Reading } from "../reading/reading";
import { listOf } from "../sheet/phrases";
import type { Area, Problem, SheetSource, Workbook, WrittenCell } from "../sheet/port";
import type { Result } from "./state";
import { writable } from "./undo";

/** The outputs that a solve writes. A column that was merely found is the analyst's own, and is left alone. */
function askedFor({ inputs }: Reading): InputState[] {
  return inputs.filter(
    ({ name, state, takenFrom }) =>
      (name === "Selection" || name === "Starts") && state !== "missing" && takenFrom?.how !== "found",
  );
}

/** What a solve writes to `CapBud_Selection` and `CapBud_Starts`, or why it cannot. */
export function planOutputs(result: Result, current: Reading): { placements: OutputPlacement[]; notes: Problem[] } {
  const leave = (reason: string) => ({ placements: [], notes: [outputsLeft(current, reason)] });
  const { portfolio } = result.solution;
  const wanted = askedFor(current).map(({ name }) => name);
  if (wanted.length === 0) return { placements: [], notes: [] };
  if (!portfolio) return leave("there is no portfolio to write");
  if (!current.model) return leave("the inputs now have problems");
  if (!hasSameProjects(result, current)) return leave("the list of projects has changed");
  return { placements: current.placeOutputs(portfolio).filter(({ input }) => wanted.includes(input)), notes: [] };
}

/** Cells to write. Unless they are starts, they are marks of 1 and 0. */
export interface Block {
  input?: OutputPlacement["input"];
  area: Area;
  cells: WrittenCell[][];
}

/** The blocks with their marks in the kind that the cells hold, and with what each cell to be written holds now. */
export async function inKindHeld(
  workbook: SheetSource,
  blocks: Block[],
): Promise<(Block & { held: WrittenCell[][] })[]> {
  const read = await workbook.readBlocks(blocks.map(({ area }) => area));
  const withHeld = blocks.map((block, k) => ({
    ...block,
    held: block.cells.map((row, r) => row.map((cell, c) => (cell === null ? null : writable(read[k].cells[r]?.[c])))),
  }));
  const isMarks = ({ input }: Block) => input !== "Starts" && input !== "ApprovedStarts";
  const marks = marksLike(withHeld.filter(isMarks).flatMap(({ held }) => held.flat().filter((cell) => cell !== null)));
  return withHeld.map((block) =>
    isMarks(block)
      ? { ...block, cells: block.cells.map((row) => row.map((cell) => (cell === null ? null : marks[Number(cell)]))) }
      : block,
  );
}

export function asOneUndoStep<T>(workbook: Workbook, work: () => Promise<T>): Promise<T> {
  return workbook.asOneUndoStep?.(work) ?? work();
}

/** Where Excel does not group a solve's changes, Ctrl+Z takes back the selection and leaves the result sheets. */
export function selectionDiffers(result: Result, current: Reading): Problem | null {
  const selection = askedFor(current).find(({ name }) => name === "Selection");
  const { portfolio } = result.solution;
  if (!selection || !portfolio || result.unwritten.includes("solution")) return null;
  if (portfolio.every((start, i) => start > 0 === Boolean(current.marked?.[i]))) return null;
  const message = "The selection in your sheet differs from this result. It was edited, or Undo took it back.";
  return { message, address: selection.address };
}

export function hasSameProjects({ model }: Pick<Result, "model">, current: Reading): boolean {
  return JSON.stringify(current.model?.projects) === JSON.stringify(model.projects);
}

export function outputsLeft(current: Reading, reason: string, only?: OutputPlacement[]): Problem {
  const left = askedFor(current).filter(({ name }) => only?.some(({ input }) => input === name) ?? true);
  const names = listOf(left.map(({ name }) => definedName(name)));
  const [were, theyDo] = left.length > 1 ? ["were left as they were", "They do"] : ["was left as it was", "It does"];
  return {
    message: `${names} ${were}, because ${reason}. ${theyDo} not show this result.`,
    address: left.at(0)?.address ?? null,
  };
}

/** A Solver model's decision cells, or else the table's own columns for the selection and the starts. */
export function decisionBlocks({ solver, placeOutputs }: Reading, portfolio: Portfolio): Block[] {
  if (!solver) return placeOutputs(portfolio);
  let project = 0;
  return solver.saved.map(({ area }) => ({
    area,
    cells: Array.from({ length: area.rowCount }, () =>
      Array.from({ length: area.columnCount }, () => Math.min(portfolio[project++], 1)),
    ),
  }));
}
