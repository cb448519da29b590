import type { Input } from "./declaration";

export const TIME_INPUTS = [
  {
    name: "Delays",
    label: "Longest delay",
    topic: "time",
    explanation: "The most periods by which a project's start may slip. A later start discounts its NPV.",
    shape: "one cell per project, or one number for all",
    form: "column",
    holds: "count",
    orOneNumber: true,
    allowsBlanks: true,
    bounds: { least: 0, wanted: "a whole number of periods, 0 or more" },
  },
  {
    name: "CarryOver",
    label: "Carry-over interest",
    topic: "time",
    explanation: "Unspent budget passes to the next period with this interest, which may be 0. Without it, it lapses.",
    shape: "one number",
    form: "number",
    holds: "share",
    bounds: { above: -1, below: 1, wanted: "the interest that unspent budget earns, below 100%, such as 0 or 3%" },
  },
] as const satisfies readonly Input[];
