import { areaAddress } from "../../sheet/address";
import { quote } from "../../sheet/phrases";
import { labelKey, labelText } from "../cells/labels";
import { plainWords } from "../inputs/suggest";
import type { Column, ProjectTable } from "./columns";
import { areaAround } from "./findings";
import type { Findings } from "./findings";

/** Such words tell how a project would be done, and not which others it competes with. */
const DESCRIBES =
  /^(?:replace|refurb\w*|repair|renew|upgrade|extend|build|new(?: build)?|buy|lease|outsource|small|medium|large|basic|full|partial|do (?:nothing|minimum))$/;

const repeats = ({ cells }: Column) => new Set(cells.map(labelKey)).size < cells.length;

/**
 * In "Project, Option", a project that is listed once for each of its options is a set of alternatives. The column
 * "Option" then tells the rows of one set apart, and must not be taken for the sets themselves.
 */
export function findOptionSets(table: ProjectTable, findings: Findings): void {
  if (!findings.seeks("Options")) return;
  const free = findings.freeColumns(table);
  const option = table.label.suggests.includes("Options")
    ? table.label
    : free.find(({ header, cells }) => /^(?:option|alternative)$/.test(plainWords(header)) && !cells.includes(null));
  if (!option) return;
  const tellsApart = ({ cells }: Column) =>
    cells.includes(null) ||
    new Set(cells.map((cell, k) => `${labelKey(cell)}\n${labelKey(option.cells[k])}`)).size === cells.length;
  const owners = free.filter(
    (column) =>
      column !== option && !column.isNumeric && column.cells[0] !== null && repeats(column) && tellsApart(column),
  );
  const sets = owners.filter(({ suggests }) => suggests.includes("Projects"));
  const blank = sets.length === 1 ? sets[0].cells.indexOf(null) : -1;
  if (blank >= 0) {
    const message = `${quote(labelText(option.cells[blank]))} has a blank under ${quote(sets[0].header)}. Give every option its project, unmerging the cells if need be.`;
    findings.problems.push({ message, address: table.sheet.address(table.projectRows[blank], sets[0].index) });
  } else if (sets.length === 1) {
    findings.take("Options", { columns: sets });
    findings.assumptions.push(`At most one ${quote(option.header)} of each ${quote(sets[0].header)} is chosen.`);
  } else if (option !== table.label) {
    const sites = owners.filter(({ header }) =>
      /^(?:site|asset|location|facility|building|field)$/.test(plainWords(header)),
    );
    if (sites.length === 0 && !option.cells.some((cell) => DESCRIBES.test(labelKey(cell)))) return;
    const choices = [...sites, option].map((column) => [column]);
    findings.askWhich("Options", "labels of which at most one project each may be chosen", table, choices, true);
  }
}

/** Where codes label the projects, one name on several rows may be one project in several cases, or typed twice. */
export function warnOfRepeatedNames(table: ProjectTable, findings: Findings): void {
  const names = findings
    .freeColumns(table)
    .find(({ header, isDense }) => isDense && /^(?:project|scheme)?(?: ?name)?$/.test(plainWords(header) || "-"));
  const keys = names?.cells.map(labelKey) ?? [];
  const second = keys.findIndex((key, k) => key !== "" && keys.indexOf(key) < k);
  if (!names || second < 0 || findings.has("Options")) return;
  findings.warnings.push({
    message: `${quote(labelText(names.cells[second]))} is listed more than once, and each ${table.sheet.rowWord} may be funded. Remove any repeat, or give alternatives the same label under the header "Option set".`,
    address: areaAddress(areaAround(table, [names])),
  });
}
