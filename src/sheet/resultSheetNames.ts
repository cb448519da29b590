export const SUMMARY_SHEET = "CapBud Summary";
export const RESULT_SHEET = "CapBud Result";
export const BOUNDS_SHEET = "CapBud Bounds";
export const CUTS_SHEET = "CapBud Cuts";

export const ANALYSIS_SHEET_NAMES = {
  alternatives: "CapBud Alternatives",
  flips: "CapBud Flips",
  frontier: "CapBud Frontier",
  risk: "CapBud Risk",
  outcomes: "CapBud Outcomes",
} as const;

/** The studies that can be given a sheet. The comparison is part of the summary. */
export const STUDY_SHEET_NAMES = { whatIf: "CapBud What If", robustness: "CapBud Sweep" } as const;

export const RESULT_SHEETS = [
  SUMMARY_SHEET,
  RESULT_SHEET,
  BOUNDS_SHEET,
  CUTS_SHEET,
  ...Object.values(ANALYSIS_SHEET_NAMES),
  ...Object.values(STUDY_SHEET_NAMES),
];

/** With the number that a copy gets, or a result whose name was taken. */
export function hasResultName(sheet: string): boolean {
  return RESULT_SHEETS.includes(sheet.replace(/ \(?\d+\)?$/, ""));
}
