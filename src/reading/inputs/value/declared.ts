import { anyOf } from "../declaration";
import type { Input } from "../declaration";

export const NPV_WORDS =
  "(?:(?:[er] ?)?npv|npsv|emv|net present (?:social )?(?:value|worth)|net pv|discounted net (?:value|benefit))";
const CENTRAL =
  "(?:base(?: case)?|(?:most )?likely|median|mid(?:dle)?(?: case)?|central|best estimate|p50|50th percentile)";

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
    headers: anyOf(
      `(?:(?:project|total|expected|estimated|est|forecast|mean|average|risk adjusted|(?:un)?risked|(?:after|post|pre) tax|${CENTRAL}) )*${NPV_WORDS}(?: (?:at|wacc|cost of capital|prices|net of (?:capex|costs?)|of project|value|estimate|expected|mean|total|(?:after|post|pre) tax|${CENTRAL}))*`,
      `${CENTRAL}(?: value| estimate)?`,
      "(?:(?:net|expected|project|business) )*(?:value|benefits?|profit|payoff|gain|return)",
    ),
  },
  {
    name: "CashFlows",
    label: "Net cash flows",
    topic: "value",
    explanation: "Each project's net cash flow in each period, instead of its NPV: outlays negative, the first now.",
    shape: "a row per project and a column per period",
    form: "columns",
    holds: "money",
    headers: anyOf("(?:(?:net|free|project|annual|after tax|expected) )*(?:cash ?flows?|n?cf|fcf)"),
  },
  {
    name: "Inflows",
    label: "Inflows",
    topic: "value",
    explanation: "What each project brings in, instead of its NPV, from one period after its first outlay.",
    shape: "a row per project and a column per period",
    form: "columns",
    holds: "money",
    headers: anyOf("(?:(?:net|annual|cash|expected) )*(?:inflows?|receipts?|savings?|income)", "cash in"),
  },
  {
    name: "DiscountRate",
    label: "Discount rate",
    topic: "value",
    explanation: "The rate per period at which later money is discounted.",
    shape: "one number",
    form: "number",
    holds: "share",
    servesAny: ["CashFlows", "Inflows", "Delays"],
    bounds: { above: -0.5, below: 1, wanted: "a rate between -50% and 100%, such as 8% or 0.08" },
    captions: anyOf(
      "(?:(?:annual|real|nominal) )?(?:discount|hurdle)(?: rate)?(?: r)?",
      "wacc|marr|rate|(?:weighted average |opportunity )?cost of capital|required (?:rate of )?return",
    ),
  },
  {
    name: "Terms",
    label: "Synergies",
    topic: "value",
    explanation: "Value added when one, two or three projects are all chosen, such as a synergy.",
    shape: "rows of project, project or blank, project or blank, and value",
    form: "records",
    holds: "money",
    captions: anyOf("terms|synerg(?:y|ies)|interactions?"),
  },
] as const satisfies readonly Input[];
