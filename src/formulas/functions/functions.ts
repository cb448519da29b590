import { CONDITIONAL_SUMS } from "./conditionalSums";
import { FINANCE } from "./finance";
import { LOGIC } from "./logic";
import { LOOKUPS } from "./lookups";
import { PLAIN } from "./plain";
import { RANGES } from "./ranges";
import { SUMS } from "./sums";

/** The functions that may stand between the decisions and the model's cells. */
export const FUNCTIONS = new Map(
  Object.entries({ ...SUMS, ...CONDITIONAL_SUMS, ...FINANCE, ...LOGIC, ...LOOKUPS, ...RANGES, ...PLAIN }),
);

/** Their arguments are worked out as arrays, even in an ordinary formula. */
export const ARRAY_FUNCTIONS = new Set(["SUMPRODUCT", "MMULT", "TRANSPOSE", "LOOKUP", "XLOOKUP"]);

/** They hand on one of their arguments as it is, even a reference. */
export const CHOOSING_FUNCTIONS = new Set(["IF", "IFS", "SWITCH", "CHOOSE", "IFERROR", "IFNA"]);
