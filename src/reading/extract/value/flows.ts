import { periodLabel } from "../../../sheet/periods";
import { once } from "../context";
import type { Context } from "../context";
import { refuseInput } from "../phrasing";
import { openColumns } from "../projectCells";
import { seriesAxis } from "../ranges/axis";
import { readNumbers } from "../ranges/block";
import type { Block } from "../ranges/block";
import { checkPeriodCount } from "../ranges/lists";
import { endsInTotal } from "../ranges/totals";
import { Source } from "../source";
import { checkColumnsArePeriods, checkPeriodsRunOn } from "../time/periodHeaders";

/** Amounts by project and period. */
export interface Flows {
  byProject: Float64Array[];
  headers: string[];
}

export const cashFlowsOf = once((context) => readFlows(context, "CashFlows"));

/** Null if the input is absent or has problems. */
export function readFlows({ source, projects }: Context, input: "CashFlows" | "Inflows"): Flows | null {
  const whole = openColumns(source, input, projects, seriesAxis("period", { keepsBlanks: true }));
  if (!whole || !checkPeriodCount(source, input, whole.columns.length)) return null;
  const table = withoutTotal(source, whole);
  checkColumnsArePeriods(source, table);
  checkPeriodsRunOn(source, table);
  const values = readNumbers(source, table, "zero");
  const width = table.columns.length;
  const byProject = table.rows.map((_, i) => values.subarray(i * width, (i + 1) * width));
  return source.notes.faults.has(input) ? null : { byProject, headers: table.headers };
}

/** Whether the last column adds up the others for every project, and no header calls it a period. */
export function endsInSum(table: Block): boolean {
  const { grid, rows, columns } = table;
  if (columns.length < 3 || rows.length < 3 || periodLabel(table.headers[columns.length - 1]) !== null) return false;
  return endsInTotal(columns.length, rows.length, (t, i) => grid.cell(rows[i], columns[t]));
}

/** A total that was read as one more period would count every amount twice. */
export function withoutTotal(source: Source, table: Block): Block {
  const { grid, columns } = table;
  if (columns.length > 1 && grid.means(table.headers[columns.length - 1], "sum of periods")) {
    return { ...table, columns: columns.slice(0, -1), headers: table.headers.slice(0, -1) };
  }
  if (endsInSum(table)) {
    const remedy = "Leave it out of the range if it is a total, or include headers such as Year 3 if it is a period.";
    refuseInput(
      source,
      grid.input,
      `is ambiguous: its last period is the sum of the others for every project. ${remedy}`,
    );
  }
  return table;
}
