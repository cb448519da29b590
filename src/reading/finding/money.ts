import { areaAddress } from "../../sheet/address";
import type { InputName } from "../inputs/inputs";
import { holdsShares, isNumbering } from "./columns";
import type { ProjectTable } from "./columns";
import { findHeadedCosts, findUnheadedCosts } from "./costs";
import { answerOf, areaAround } from "./findings";
import type { Findings } from "./findings";
import { groupSeries } from "./series";
import { takeValueBeside } from "./siblings";
import { findValues } from "./values";

export const VALUE_INPUTS: InputName[] = ["NPV", "CashFlows", "Inflows", "Means", "Scenarios"];

/**
 * Finds what the projects cost and what they are worth. Each helps to tell the other: periods beside a cost are
 * inflows, and periods beside an NPV are outlays. `siblings` are other tables of the same projects.
 */
export function findMoney(table: ProjectTable, siblings: ProjectTable[], findings: Findings): void {
  const lacksCost = () => findings.seeks("Outlays") && !findings.has("CashFlows");
  const lacksValue = () => !findings.has(...VALUE_INPUTS) && !findings.isAsked("NPV");
  if (findings.seeks("Outlays")) findHeadedCosts(table, findings);
  if (lacksValue()) findValues(table, findings);
  if (lacksValue()) takeValueBeside(siblings, findings);
  if (lacksCost()) findUnheadedCosts(table, findings);
  if (lacksCost()) askFor("Outlays", "what each project costs", table, findings);
  if (lacksValue()) askFor("NPV", "each project's NPV", table, findings);
}

function askFor(input: InputName, what: string, table: ProjectTable, findings: Findings): void {
  const amounts = findings
    .freeColumns(table)
    .filter((column) => column.isNumeric && column.isDense && !holdsShares(table, column))
    .filter((column) => !(isNumbering(column) && column.suggests.includes("Projects")));
  const answers = groupSeries(amounts).map((columns) =>
    answerOf(input === "NPV" && columns.length > 1 ? "Inflows" : input, table, columns),
  );
  const text = `Which ${table.sheet.columnWord} of the table holds ${what}? No header says so.`;
  findings.ask(text, areaAddress(areaAround(table, table.columns)), answers, [input], "HEADER");
}
