import type { Problem } from "../../sheet/port";
import { sequence } from "../cells/grid";
import type { Sheet } from "../cells/sheet";
import { inputsForHeader } from "../inputs/suggest";
import { isFigure } from "../structure/cellKinds";

const FIRST_ROWS = 50;

/** Where the headers of a table are there and the table is not, this says what it lacks. */
export function explainNoTable(sheets: Sheet[]): Problem[] {
  for (const sheet of sheets.flatMap((lying) => [lying, lying.turn()])) {
    const { rowCount, columnCount } = sheet.extent;
    for (const row of sequence(Math.min(rowCount, FIRST_ROWS))) {
      const suggested = sequence(columnCount).map((column) => {
        const cell = sheet.cell(row, column);
        return typeof cell === "string" ? inputsForHeader(cell) : [];
      });
      const cost = suggested.findIndex((inputs) => inputs.includes("Outlays"));
      if (cost < 0 || !suggested.some((inputs) => inputs.includes("NPV"))) continue;
      const message = isFigure(sheet.cell(row + 1, cost))
        ? `The table has no names for its projects. Add a ${sheet.columnWord} headed "Project", with a different name or number for each.`
        : `The table has headers and no projects. Add a ${sheet.rowWord} for each project, with its name, cost and NPV.`;
      return [{ message, address: sheet.address(row, cost) }];
    }
  }
  return [];
}
