import type { Axis, Lines } from "./axis";
import type { Grid } from "./grid";
import { runsAlongside } from "./margins";
import type { Notes } from "../notes";

function shareLines(a: Lines, b: Lines): boolean {
  const lines = new Set(a.rows.map((row) => a.grid.origin + row));
  return runsAlongside(a.grid, b.grid) && b.rows.every((row) => lines.has(b.grid.origin + row));
}

function refuseAmbiguous(notes: Notes, grid: Grid, noun: string, cause: string): void {
  const message = `${grid.name} is ambiguous: ${cause}. Include the ${noun} labels in the range.`;
  notes.refuse(grid.input, message, grid.address);
}

/** An unlabelled range may follow the labels of the range next to it, so those must be in the usual order. */
export function checkOrder(notes: Notes, { uses, noun }: Axis): void {
  for (const use of uses.filter(({ labelled }) => !labelled)) {
    const neighbour = uses.find((other) => other.reordered && shareLines(other, use));
    if (!neighbour) continue;
    const cause = `it has no labels, and lines up with ${neighbour.grid.name}, whose ${noun}s are in another order`;
    refuseAmbiguous(notes, use.grid, noun, cause);
  }
}

/** A square range has a row per project, unless the ranges around it suggest otherwise. */
export function checkSquares(notes: Notes, { uses, list }: Axis): void {
  const across = list?.grid.turned ? list : null;
  for (const use of uses.filter(({ couldBeTurned }) => couldBeTurned)) {
    const { grid } = use;
    if (list && shareLines(list, use)) continue;
    const isUnderList = across && shareLines(across, { grid: grid.turn(), rows: grid.filledColumns });
    const witness = isUnderList
      ? across
      : uses.find((other) => other.grid.turned && other.grid.input !== "Correlation");
    if (witness) {
      const cause = `it is square, and ${witness.grid.name} has a column per project, so it could lie either way round`;
      refuseAmbiguous(notes, grid, "project", cause);
    } else if (across) {
      notes.doubt(
        grid.input,
        `${grid.name} is square, and the projects lie across. Does it have a row for each project?`,
        grid.area,
      );
    }
  }
}
