import type { Input } from "./declaration";

export const REPLAN_INPUTS = [
  {
    name: "Approved",
    label: "Approved",
    topic: "replan",
    explanation: "The projects in the plan in force. The answer is set against it, and none is forced in.",
    shape: "one cell per project",
    form: "column",
    holds: "marks",
    allowsBlanks: true,
  },
  {
    name: "ApprovedStarts",
    label: "Approved start",
    topic: "replan",
    explanation: "The period in which each project starts in the plan in force. A blank is not approved.",
    shape: "one cell per project",
    form: "column",
    holds: "periods",
    allowsBlanks: true,
  },
  {
    name: "MostChanges",
    label: "Most changes",
    topic: "replan",
    explanation: "The most projects that may be added to the approved plan, dropped from it or moved in it.",
    shape: "one number",
    form: "number",
    holds: "count",
    bounds: { least: 0, wanted: "a whole number of projects, 0 or more" },
  },
  {
    name: "Spent",
    label: "Spent to date",
    topic: "replan",
    explanation:
      "The part of the first period's outlay that has gone already. It counts even if the project is dropped.",
    shape: "one cell per project",
    form: "column",
    holds: "money",
    allowsBlanks: true,
  },
  {
    name: "BudgetLevels",
    label: "Budget levels",
    topic: "replan",
    explanation:
      "What all budgets and funds may be multiplied by, and the chance of each. Only the priority list uses it.",
    shape: "rows of factor and chance",
    form: "records",
    holds: "numbers",
  },
] as const satisfies readonly Input[];
