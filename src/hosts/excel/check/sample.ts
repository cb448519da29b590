import { parseArea } from "../../../sheet/address";
import type { Area, DefinedName } from "../../../sheet/port";
import { NAME_PREFIX } from "../../../reading/inputs/inputs";
import type { Block, PlannedCell, SheetPlan } from "../../../sheet/sheetPlan";
import { SCRATCH_SHEET } from "./scratch";

/** An area of the scratch sheet, such as `A1:B2`. */
export function at(address: string): Area {
  return parseArea(`'${SCRATCH_SHEET}'!${address}`)!;
}

/** The best portfolio is the first and the last: a mean of 12 and a deviation of 5, and so worth 12 − 5² / (2 × 10). */
const MODEL = [
  ["Project", "Cost", "NPV", "Spread", "Fund"],
  ["Dam", 6, 9, 3, 1],
  ["Mill", 4, 5, 0, 0],
  ["Port", 3, 3, 4, 1],
  ["Limits", 9, 10, 0, null],
];
export const BEST = [1, 0, 1];
export const MARKS = "E2:E4";
export const INPUT_CELLS = {
  Projects: "A2:A4",
  Outlays: "B2:B4",
  NPV: "C2:C4",
  StdDevs: "D2:D4",
  Budgets: "B5",
  RiskTolerance: "C5",
  Correlation: "D5",
};

export const TRICKY_TEXT = ["=A1", "007", "1-2", "+44", "TRUE", "#N/A", "'quoted", "50%"];

function block(address: string, cells: PlannedCell[][], numberFormat?: string): Block {
  const { row, column } = at(address);
  return { row, column, cells, style: "figure", numberFormat };
}

/** Each check has rows of its own, so that none can spoil another. */
export const SAMPLE: SheetPlan = {
  name: SCRATCH_SHEET,
  columnWidths: [14, 14],
  blocks: [
    block("A1", MODEL),
    block("A7", [TRICKY_TEXT]),
    block("A10", [[1234.5]], "#,##0.00"),
    block("B10", [[0.256]], "0.0%"),
    block("A12", [["Amount"], [2], [3]]),
    block("A16", [[{ formula: "=SUMPRODUCT(B2:B4,E2:E4)" }]]),
    block("A100", [["Shown", "Written"], ...["yes", "no", "yes", "yes"].map((shown) => [shown, 0])]),
  ],
  charts: [
    {
      type: "column",
      title: "Check",
      categoryTitle: "Project",
      valueTitle: "Money",
      categories: at("A2:A4"),
      series: [
        { name: "Cost", values: at("B2:B4") },
        { name: "NPV", values: at("C2:C4") },
      ],
      position: at("K1:P12"),
    },
  ],
  freeze: { rows: 1, columns: 1 },
  print: { orientation: "landscape", area: at("A1:E5"), pages: { wide: 1 }, headingRows: { row: 0, rowCount: 1 } },
};

/** The same model without Excel, so that the solver is checked even where no sheet can be added. */
export function sampleNames(): DefinedName[] {
  return Object.entries(INPUT_CELLS).map(([input, address]) => {
    const area = at(address);
    const cells = MODEL.slice(area.row, area.row + area.rowCount).map((row) => [row[area.column]]);
    return { name: NAME_PREFIX + input, scope: null, target: { kind: "range", area, cells } };
  });
}
