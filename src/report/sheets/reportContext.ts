import type { Comparison } from "../../analysis/results";
import type { Reading } from "../../reading/reading";
import type { Problem } from "../../sheet/port";
import type { SolveOptions } from "../../solver/solution";

/** What the sheets of a solve say besides the model and its solution. */
export interface ReportContext extends Pick<Reading, "formats" | "solver" | "assumptions" | "notUsed"> {
  /** Most pressing first, those about the axioms included. */
  warnings: Problem[];
  /** What was read from where. */
  sources: string[];
  options: SolveOptions;
  comparison?: Comparison;
}
