import { quote } from "../../sheet/phrases";
import type { Cell } from "../../sheet/port";
import { INPUTS, describeInput } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import { LINK_INPUTS, namesOfProjects, parseLink } from "../inputs/limits/links";
import { markOf } from "../inputs/marks";
import { plainWords } from "../inputs/suggest";
import { liesByProject } from "../structure/namedTable";
import { numbersOf } from "./columns";
import type { Column, ProjectTable } from "./columns";
import { answerOf, areaAround } from "./findings";
import type { Findings } from "./findings";
import { VALUE_INPUTS } from "./money";
import { inTimeOrder, isSeries } from "./periods";
import { areaAddress } from "../../sheet/address";

/** These are found with their limits, or with each other. */
const FOUND_APART: InputName[] = ["Outlays", "ResourceUse", ...VALUE_INPUTS];
const OPTIONAL_COLUMNS = INPUTS.map(({ name }) => name).filter(
  (input) => liesByProject(input) && !FOUND_APART.includes(input),
);

const SAYS_RISKED = /\b(?:expected|risked|risk adjusted|[er] ?npv|emv)\b/;

/** Whether a column's cells are of the kind that an input holds. A blank column says nothing yet. */
function fits(input: InputName, column: Column): boolean {
  const filled = column.cells.filter((cell) => cell !== null);
  const { holds } = describeInput(input);
  if (input === "Selection") return filled.every(isMark);
  if (filled.length === 0) return input === "Starts";
  // A column of marks with a slip in it is still one, and the slip is refused by its address.
  if (holds === "marks") return !column.isNumeric || filled.filter(isMark).length >= filled.length / 2;
  if (input === "Groups")
    return !column.isNumeric || numbersOf(column).every((value) => Number.isInteger(value) && value < 100);
  return holds === "labels" || column.isNumeric;
}

/** A column that also names other things, such as "Planning consent", is left to a warning. */
function holdsLinks(table: ProjectTable, { cells, header, isNumeric }: Column): boolean {
  // Numbers under "Dependencies" may as well count them.
  if (isNumeric && /(?:ies|ors|ites)$/.test(plainWords(header)) && !cells.includes(null)) return false;
  const lists = namesOfProjects({ ...table, key: { label: table.label.index } });
  const links = cells.map((cell, project) => parseLink(cell, project, lists));
  return !links.includes(null) && links.some((link) => link?.others.length);
}

function isMark(cell: Cell): boolean {
  return markOf(cell) !== undefined;
}

function candidatesFor(input: InputName, table: ProjectTable, findings: Findings): Column[] {
  return table.columns.filter(
    (column) =>
      column !== table.label &&
      column.suggests.includes(input) &&
      (LINK_INPUTS.some((link) => link === input) ? holdsLinks(table, column) : fits(input, column)) &&
      !findings.inputIn(column, table),
  );
}

/** Takes each column whose header and cells suggest an input: every one of them says one more thing. */
export function findOtherColumns(table: ProjectTable, findings: Findings, inputs = OPTIONAL_COLUMNS): void {
  for (const input of inputs) {
    if (!findings.seeks(input) || !findings.hasUseFor(input)) continue;
    const columns = candidatesFor(input, table, findings);
    const { form, holds, label, topic } = describeInput(input);
    if (columns.length === 0 || (input === "Skewness" && !findings.has("Means"))) continue;
    if (input === "SuccessChance" && askIfRisked(table, findings, columns[0])) continue;
    if (columns.length === 1 || (form === "columns" && holds === "labels")) findings.take(input, { columns });
    else if (form === "columns" && isSeries(columns)) findings.take(input, { columns: inTimeOrder(columns) });
    else if (topic !== "outputs")
      findings.askWhich(
        input,
        quote(label),
        table,
        columns.map((column) => [column]),
        true,
      );
  }
}

/** An NPV that has been weighted by its chance of success must not be weighted again. */
function askIfRisked(table: ProjectTable, findings: Findings, chances: Column): boolean {
  const risked = findings.columnsOf("NPV", table).find(({ header }) => SAYS_RISKED.test(plainWords(header)));
  if (!risked) return false;
  const answers = [
    { label: "Yes, use it as it stands", set: { SuccessChance: "" }, area: null },
    { ...answerOf("SuccessChance", table, [chances]), label: "No, it is the NPV on success" },
  ];
  const text = `Does ${quote(risked.header)} already allow for ${quote(chances.header)}?`;
  findings.ask(text, areaAddress(areaAround(table, [risked])), answers, ["SuccessChance"]);
  return true;
}

/** Where names rule, a column that was added later has none, and must not be missed in silence. */
export function warnOfUnnamedColumns(table: ProjectTable, findings: Findings): void {
  const isTelling = (input: InputName) => describeInput(input).topic !== "outputs" && input !== "Groups";
  for (const input of OPTIONAL_COLUMNS.filter(
    (each) => findings.seeks(each) && findings.hasUseFor(each) && isTelling(each),
  )) {
    const [column] = candidatesFor(input, table, findings);
    if (!column) continue;
    const remedy = `Choose it as ${quote(describeInput(input).label)} in the pane, or name it CapBud_${input}.`;
    const message = `The ${table.sheet.columnWord} ${quote(column.header)} has no name, so it was not used. ${remedy}`;
    findings.warnings.push({ message, address: areaAddress(areaAround(table, [column])) });
  }
}
