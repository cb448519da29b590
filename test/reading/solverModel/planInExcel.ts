import { solverNames } from "./solverBooks";

/** For the stand-in Excel. The sheet's answer is Dam and Mill, worth 30, where Dam and Port are worth 40. */
export function planInExcel(sheets = ["Plan"]) {
  const rows = [
    ["Project", "Cost", "NPV", "Pick", "Low", "High"],
    ["Dam", 4, 10, 1, 9, 11],
    ["Mill", 5, 20, 1, 19, 21],
    ["Port", 6, 30, null, -70, 130],
    ["Total", { formula: "=SUMPRODUCT(B2:B4,D2:D4)" }, { formula: "=SUMPRODUCT(C2:C4,D2:D4)" }],
    ["Budget", 10],
  ];
  const constraints = [
    ["D2:D4", "bin"],
    ["B5", "<=", "B6"],
  ];
  return {
    sheets: Object.fromEntries(sheets.map((sheet) => [sheet, rows])),
    names: Object.assign({}, ...sheets.map((sheet) => solverNames({ sheet, adj: "D2:D4", opt: "C5", constraints }))),
  };
}

export const decisionsOn = (excel, sheet = "Plan") => excel.values(`${sheet}!D2:D4`).flat();
