import { areaAddress, parseArea } from "../../sheet/address";
import { quote } from "../../sheet/phrases";
import type { Area } from "../../sheet/port";
import { roughNumber } from "../cells/labels";
import type { Sheet } from "../cells/sheet";
import { numbersOf } from "./columns";
import type { ProjectTable } from "./columns";
import type { Findings } from "./findings";

/** A budget this many times the cost of every project is likelier to be in a smaller unit. */
const FAR_TOO_LARGE = 50;
const SUMS_A_CHOICE = /\bSUM(?:PRODUCT|IFS?)\(/i;

/** Warns of a budget that was found or given, and whose amount or formula suggests that it is something else. */
export function checkBudget(table: ProjectTable, findings: Findings, sheets: Sheet[]): void {
  const input = (["Budgets", "TotalBudget"] as const).find((each) => findings.found.has(each));
  const finding = input && findings.found.get(input);
  const spending = findings.columnsOf("Outlays", table);
  const costs = spending.flatMap(numbersOf).filter(Boolean).map(Math.abs);
  if (!finding || costs.length < 2) return;
  const areas = findings.areasOf(input);
  const sheet = sheets.find(({ name }) => name === areas.at(0)?.sheet);
  const amountsIn = (area: Area) =>
    sheet
      ?.cellsIn(area)
      .flat()
      .flatMap((cell) => roughNumber(cell) ?? []) ?? [];
  const amounts = "numbers" in finding.place ? finding.place.numbers : areas.flatMap(amountsIn);
  if (amounts.length === 0) return;
  const [budget, total] = [amounts, costs].map((numbers) => numbers.reduce((sum, value) => sum + value, 0));

  const unit = `Check that it is in the same unit as ${quote(spending[0].header)}.`;
  const remedy = "Check that it is the most that may be spent.";
  const isFound = finding.how === "found";
  const isYear = amounts.length === 1 && /^20[23][1-9]$/.test(String(budget)) && budget > total;
  const doubts: [boolean, string][] = [
    [budget > FAR_TOO_LARGE * total, `is far more than all the projects cost. ${unit}`],
    [costs.every((cost) => cost > budget), `is less than any project costs. ${unit}`],
    [
      isFound && Math.abs(budget - total) <= 1e-9 * total,
      `is just what all the projects cost, and so limits nothing. ${remedy}`,
    ],
    [isFound && isYear, `is ${budget}, which may be a year. ${remedy}`],
    [
      isFound && sheet !== undefined && isLeftOver(sheet, areas[0]),
      `seems to be what a selection leaves over. ${remedy}`,
    ],
  ];
  const doubt = doubts.find(([holds]) => holds)?.[1];
  if (!doubt) return;
  findings.warnings.push({
    message: `${finding.header ? quote(finding.header) : "The budget"} ${doubt}`,
    address: areas.length > 0 ? areaAddress(areas[0]) : null,
  });
}

/** Whether a cell's formula takes away the sum of some chosen projects, as "Available" may under "Allocated". */
function isLeftOver(sheet: Sheet, { row, column }: Area): boolean {
  const taken = /-(.*)$/.exec(sheet.formula(row, column) ?? "")?.[1] ?? "";
  const cell = parseArea(`here!${taken}`);
  return SUMS_A_CHOICE.test(cell ? (sheet.formula(cell.row, cell.column) ?? "") : taken);
}
