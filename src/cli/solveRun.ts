import type { Result } from "../flow/state";
import type { Problem } from "../sheet/port";
import type { Reading } from "../reading/reading";

/** Whatever a run of `capbud solve` got to. */
export interface SolveRun {
  exitStatus: number;
  reading: Reading | null;
  result: Result | null;
  /** `--compare` was given. */
  compares: boolean;
  problems: Problem[];
  warnings: Problem[];
  written: string | null;
}
