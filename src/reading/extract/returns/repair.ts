import { nearestValidMatrix } from "../../../model/correlationRepair";
import { isBlankOrDash } from "../../../sheet/labels";
import type { CorrelationRepair } from "../../modelReading";
import type { SymmetricMatrix } from "./symmetric";

/** The work grows with the cube of the size, and it runs on the pane's thread. */
export const MOST_REPAIRED_ROWS = 300;

/** Where the nearest valid matrix differs from the one typed. A half left blank stays blank. */
export function repairMatrix(
  { table: { grid, rows, columns }, values }: SymmetricMatrix,
  label: (index: number) => string,
): Pick<CorrelationRepair, "area" | "numbers" | "changes"> {
  const size = rows.length;
  const nearest = nearestValidMatrix(values);
  const [top, left] = [Math.min(...rows), Math.min(...columns)];
  const [height, width] = [Math.max(...rows) + 1 - top, Math.max(...columns) + 1 - left];
  const area = grid.areaOf(top, left, height, width);
  if (!area) throw new Error("A matrix is always a range.");

  const numbers = Array.from({ length: height }, () => new Array<number | null>(width).fill(null));
  const changes: CorrelationRepair["changes"] = [];
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) {
      const [from, to] = [values[i * size + j], nearest[i * size + j]];
      if (from === to) continue;
      const halves = [
        [rows[i], columns[j]],
        [rows[j], columns[i]],
      ];
      const filled = halves.filter(([row, column]) => !isBlankOrDash(grid.cell(row, column)));
      const targets = filled.length > 0 ? filled : halves;
      for (const [row, column] of targets) numbers[row - top][column - left] = to;
      const address = grid.addressOf(targets[0][0], targets[0][1]) ?? "";
      changes.push({ address, labels: [label(j), label(i)], from, to });
    }
  }
  changes.sort((a, b) => Math.abs(b.to - b.from) - Math.abs(a.to - a.from));
  return { area, numbers, changes };
}
