import type { Input } from "./declaration";
import { MOVING_INPUTS } from "./time";

export const VALUE_INPUTS = [
  {
    name: "NPV",
    label: "NPV",
    topic: "value",
    explanation: "Each project's net present value, with its outlays already deducted.",
    shape: "one cell per project",
    form: "column",
    holds: "money",
    required: true,
  },
  {
    name: "Score",
    label: "Score",
    topic: "value",
    explanation: "Each project's points, votes, tonnes or anything else that adds up, to be maximised instead of NPV.",
    shape: "one cell per project",
    form: "column",
    holds: "numbers",
  },
  {
    name: "Minimise",
    label: "Amount to minimise",
    topic: "value",
    explanation: "Each project's cost, emissions or the like, whose total is to be as small as the limits allow.",
    shape: "one cell per project",
    form: "column",
    holds: "numbers",
  },
  {
    name: "CashFlows",
    label: "Net cash flows",
    topic: "value",
    explanation: "Each project's net cash flow in each period, instead of its NPV: outlays negative, the first now.",
    shape: "a row per project and a column per period",
    form: "columns",
    holds: "money",
  },
  {
    name: "Inflows",
    label: "Inflows",
    topic: "value",
    explanation: "What each project brings in, instead of its NPV, from one period after its first outlay.",
    shape: "a row per project and a column per period",
    form: "columns",
    holds: "money",
  },
  {
    name: "DiscountRate",
    label: "Discount rate",
    topic: "value",
    explanation: "The rate per period at which later money is discounted.",
    shape: "one number",
    form: "number",
    holds: "share",
    servesAny: ["CashFlows", "Inflows", ...MOVING_INPUTS, "BorrowingRate"],
    bounds: { above: -0.5, below: 1, wanted: "a rate between -50% and 100%, such as 8% or 0.08" },
  },
  {
    name: "Terms",
    label: "Synergies",
    topic: "value",
    explanation: "Value added when one, two or three projects are all chosen, such as a synergy.",
    shape: "rows of project, project or blank, project or blank, and value",
    form: "records",
    holds: "money",
  },
] as const satisfies readonly Input[];

/** Each is an objective that is no NPV. */
export const SCORES = ["Score", "Minimise"] as const;
/** Each gives a project's value as one number. */
export const VALUE_COLUMNS = ["NPV", ...SCORES] as const;

const OF_RETURNS = ["Means", "Scenarios", "Utility", "UtilityCross", "Skewness", "ThirdMoments", "Covariance"] as const;
/** What cannot go with a score. In one that is minimised, failure would pass for a saving, and a floor bound the wrong side. */
export const REFUSED_BESIDE = {
  Score: OF_RETURNS,
  Minimise: [...OF_RETURNS, "SuccessChance", "FailureNPV", "DownsideFloor"],
} as const;
