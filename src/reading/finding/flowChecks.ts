import { areaAddress } from "../../sheet/address";
import { quote } from "../../sheet/phrases";
import type { ProjectTable } from "./columns";
import { areaAround } from "./findings";
import type { Findings } from "./findings";

/** Such as "Years 3-10" or "Year 5+". "2027-28" is one financial year. */
const SEVERAL_YEARS =
  /\b(?:years|yrs|y(?:ea)?r?) ?\d\d? ?(?:(?:-|–|to) ?y?\d\d?\b|\+|onwards)|\b20\d\d ?(?:\+|onwards)/i;
const PART_OF_YEAR = /\b(?:[qh][1-4]|quarter|month)\b/i;

/** Flows are discounted by their place in the series, so each must be of one period, and the rate of that period. */
export function checkFlowPeriods(table: ProjectTable, findings: Findings): void {
  if (findings.has("NPV")) return;
  const flows = (["Inflows", "CashFlows"] as const).flatMap((input) => findings.columnsOf(input, table));
  const [lumped, short] = [SEVERAL_YEARS, PART_OF_YEAR].map((words) => flows.find(({ header }) => words.test(header)));
  if (lumped) {
    findings.problems.push({
      message: `${quote(lumped.header)} stands for several years, so its flows cannot be discounted. Give each year a ${table.sheet.columnWord}, or give each NPV under the header "NPV".`,
      address: areaAddress(areaAround(table, [lumped])),
    });
  }
  const rate = findings.found.get("DiscountRate");
  if (!short || rate?.how !== "found" || /quarter|month|half|period/i.test(rate.header ?? "")) return;
  findings.warnings.push({
    message: `${quote(rate.header ?? "")} was applied to each period such as ${quote(short.header)}. If it is a yearly rate, give the rate for one period instead.`,
    address: areaAddress(findings.areasOf("DiscountRate").at(0) ?? areaAround(table, [short])),
  });
}
