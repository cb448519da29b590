export const SUMMARY_SHEET = "CapBud Summary";
export const RESULT_SHEET = "CapBud Result";
export const BOUNDS_SHEET = "CapBud Bounds";
export const CUTS_SHEET = "CapBud Cuts";

/** Only a plan over several periods has these. */
export const SCHEDULE_SHEET = "CapBud Schedule";
export const LOADS_SHEET = "CapBud Loads";
/** Only a plan with funds, borrowing or reinvestment has this. */
export const FUNDING_SHEET = "CapBud Funding";

export const CASES_SHEET = "CapBud Cases";

export const ANALYSIS_SHEET_NAMES = {
  alternatives: "CapBud Alternatives",
  flips: "CapBud Flips",
  frontier: "CapBud Frontier",
  risk: "CapBud Risk",
  outcomes: "CapBud Outcomes",
  priority: "CapBud Priority",
  margins: "CapBud Margins",
  changes: "CapBud Changes",
  whatIf: "CapBud What If",
  robustness: "CapBud Sweep",
} as const;

/** Some analyses are only ever part of the summary. */
export function analysisSheetName(kind: string): string | undefined {
  return (ANALYSIS_SHEET_NAMES as Record<string, string>)[kind];
}

/** The sheets that one solve may leave behind, and the next not write. */
export const OCCASIONAL_SHEETS = [
  SCHEDULE_SHEET,
  LOADS_SHEET,
  FUNDING_SHEET,
  CASES_SHEET,
  ...Object.values(ANALYSIS_SHEET_NAMES),
];

export const RESULT_SHEETS = [SUMMARY_SHEET, RESULT_SHEET, BOUNDS_SHEET, CUTS_SHEET, ...OCCASIONAL_SHEETS];

/** With the number that a copy gets, or a result whose name was taken. */
export function hasResultName(sheet: string): boolean {
  return RESULT_SHEETS.includes(sheet.replace(/ \(?\d+\)?$/, ""));
}
