import type { Analysis } from "../../analysis/results";

export const RESULT_SHEET = "CapBud Result";
export const BOUNDS_SHEET = "CapBud Bounds";
export const CUTS_SHEET = "CapBud Cuts";

export const ANALYSIS_SHEET_NAMES: Record<Analysis["kind"], string> = {
  alternatives: "CapBud Alternatives",
  flips: "CapBud Flips",
  frontier: "CapBud Frontier",
  risk: "CapBud Risk",
  outcomes: "CapBud Outcomes",
};
