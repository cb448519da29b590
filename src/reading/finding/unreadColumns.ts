import { areaAddress } from "../../sheet/address";
import { listOf, quote } from "../../sheet/phrases";
import type { Cell } from "../../sheet/port";
import { Labels, isBlankOrDash, isWord, labelKey, labelText } from "../cells/labels";
import type { InputName } from "../inputs/inputs";
import { markOf } from "../inputs/marks";
import { plainWords } from "../inputs/suggest";
import { holdsShares, isNumbering, saysNpv } from "./columns";
import type { Column, ProjectTable } from "./columns";
import { areaAround } from "./findings";
import type { Findings } from "./findings";
import { unitIn } from "./units";

export const RULE_REMEDY =
  'To enforce it, give only the names of other projects under the header "Depends on" or "Not with".';
const SAYS_RULE =
  /requires|depend|prereq|predecessor|conflict|exclu(?:sive|des|sion)|contingent on|^(?:me|option|alternative) (?:group|set)/;
/** Grades from A to E name no projects, even where those are lettered too. */
const SAYS_GRADE = /grade|rating|class|priority|category|risk|tier/;

/** A kind of column that would change the answer if it were read. */
interface Caution {
  header: RegExp;
  applies: (column: Column, table: ProjectTable, findings: Findings) => boolean;
  /** What follows the column's name in the warning. */
  says: string;
}

const holdsMarks = ({ cells }: Column) => cells.every((cell) => markOf(cell) !== undefined);
const holdsAmounts = (column: Column, table: ProjectTable) => column.isNumeric && !holdsShares(table, column);

const CAUTIONS: Caution[] = [
  {
    header:
      /mandat|must|statutory|regulatory$|complian|legal|essential|critical|commit|contract|approved|locked|discretion|optional|under ?way|in (?:flight|progress)/,
    applies: (column, table, findings) => holdsMarks(column) && !repeatsMandatory(column, table, findings),
    says: 'was not used. If it tells which projects must be funded, mark those Yes under the header "Mandatory".',
  },
  {
    header: /eligible|feasible|viable|available|active|in scope|cancel|reject|on hold|withdrawn|^(?:in|ex)clude/,
    applies: (column, _, findings) => holdsMarks(column) && !findings.has("Rules"),
    says: 'was not used, so any project may be funded. To rule one out, list it under a caption "Rules": exclude, a blank, and the project.',
  },
  {
    header: /^(?:override|force|forced|lock|fix|fixed|in out)\b/,
    applies: ({ isNumeric, cells }, _, findings) =>
      !findings.has("Rules") && (!isNumeric || cells.every((cell) => markOf(cell) !== undefined)),
    says: 'was not used. To force projects in or out, list them under a caption "Rules": include or exclude, a blank, and the projects.',
  },
  {
    header: /^(?:currency|ccy|units?|scale)$/,
    applies: ({ cells, header }) =>
      new Set(
        cells.flatMap((cell) => (/^c/i.test(header) ? labelKey(cell) || [] : (unitIn(labelText(cell)).scale ?? []))),
      ).size > 1,
    says: "differs between projects, and nothing was converted. Put all amounts in one unit and currency.",
  },
  {
    header: /^(?:qty|quantity)$/,
    applies: ({ cells }, table, findings) => cells.some((cell) => cell !== 1) && !costSays(/total/, table, findings),
    says: "was not used: each project is funded once, at the cost shown. If that is the cost of one unit, multiply it out.",
  },
  {
    header: /npv (?:min|max)|(?:min|max)(?:imum)? npv/,
    applies: ({ isNumeric }, _, findings) => isNumeric && !findings.has("NPVLow", "StdDevs"),
    says: 'was not used, so the NPVs are taken as certain. Give the one-in-ten cases under the headers "NPV low" and "NPV high".',
  },
  {
    header: /\b(?:chance|prob(?:ability)?|likelihood|success|failure|pof)\b/,
    applies: (column, _, findings) => column.isNumeric && !findings.has("SuccessChance", "Means", "Scenarios"),
    says: 'was not used, so every project is taken to succeed. To allow for failure, give the chances under the header "Chance of success".',
  },
  {
    header:
      /salvage|terminal|residual|scrap|resale|disposal|decommission|working capital|opex|operating|running|maintenance|\btax|(?:pv|value)(?: of)? costs/,
    applies: (column, table, findings) =>
      holdsAmounts(column, table) && findings.has("Inflows", "CashFlows") && !findings.has("NPV"),
    says: 'was not counted in the NPV. If it should be, add it into the flows, or give each NPV under the header "NPV".',
  },
  {
    header: /later|thereafter|future years|beyond|onwards|out ?years|contingency|installation/,
    applies: (column, table, findings) =>
      holdsAmounts(column, table) &&
      (findings.has("TotalBudget") || !findings.has("Outlays") || findings.columnsOf("Outlays", table).length === 1) &&
      !costSays(/total|incl/, table, findings),
    says: "was not counted against the budget. If it should be, add it into the cost.",
  },
  {
    header: /\bgrants?\b|subsid|(?:external|match|third party|partner) fund|contribution|working interest/,
    applies: (column, table, findings) =>
      column.isNumeric && !/margin|profit|npv/i.test(column.header) && !costSays(/\bnet\b/, table, findings),
    says: "was not used, so the whole cost counts against the budget. If others pay a part, give your own part as the cost.",
  },
  {
    header: /^(?:(?:start|budget|fiscal|financial|spend|planned) )?(?:year|fy)$|duration/,
    applies: (column, table, findings) =>
      new Set(column.cells).size > 1 &&
      findings.columnsOf("Outlays", table).length === 1 &&
      /annual|year/i.test(findings.found.get("Budgets")?.header ?? ""),
    says: 'was not used, so all the costs count against one budget. For a budget each year, put them under "Cost 2027", "Cost 2028" and so on.',
  },
];

/** Whether the projects that a column marks, or those that it leaves, are all mandatory already. */
function repeatsMandatory({ cells }: Column, table: ProjectTable, findings: Findings): boolean {
  const mandatory = findings.columnsOf("Mandatory", table).at(0);
  if (!mandatory) return findings.has("Mandatory");
  return [true, false].some((mark) => cells.every((cell, k) => markOf(cell) !== mark || markOf(mandatory.cells[k])));
}

function costSays(words: RegExp, table: ProjectTable, findings: Findings): boolean {
  return findings.columnsOf("Outlays", table).some(({ header }) => words.test(plainWords(header)));
}

export function unusedColumns(table: ProjectTable, findings: Findings): Column[] {
  const { sheet, projectRows } = table;
  return findings
    .freeColumns(table)
    .filter(({ cells }) => cells.some((cell) => cell !== null))
    .filter(({ header, index }) => header !== "" && !findings.reads(sheet.area(projectRows[0], index)));
}

export function isCode(column: Column, { label }: ProjectTable): boolean {
  return column.suggests.includes("Projects") || (isNumbering(column) && column.index < label.index);
}

/** Says which columns of numbers or marks were not used. */
export function listUnusedColumns(table: ProjectTable, findings: Findings): void {
  const headers = unusedColumns(table, findings)
    .filter((column) => ((column.isNumeric && column.isDense) || holdsMarks(column)) && !isCode(column, table))
    .map(({ header }) => quote(header));
  if (headers.length === 0) return;
  const listed = headers.length > 1 ? `s ${listOf(headers, 12)} were` : ` ${headers[0]} was`;
  findings.assumptions.push(`The ${table.sheet.columnWord}${listed} not used.`);
}

/** Warns of each unused column that an analyst may be counting on, and gives those columns. */
export function warnOfUnreadColumns(table: ProjectTable, findings: Findings): Column[] {
  const unused = unusedColumns(table, findings);
  const codes = unused.filter((column) => isCode(column, table));
  const lists = [table.label, ...codes].map(({ cells }) => new Labels(cells.map(labelText)));
  const namesAnother = (cell: Cell, project: number) =>
    isWord(cell) &&
    labelText(cell)
      .split(/[,;&]| and | or /)
      .some((part) => lists.some((list) => (list.find(part) ?? project) !== project));
  const cautionOf = (column: Column): string | undefined => {
    const words = plainWords(column.header);
    const saysNothing = (cell: Cell) => isBlankOrDash(cell) || /^(?:none|no|n|n\/a|0)$/.test(labelKey(cell));
    if (column.cells.every(saysNothing) || codes.includes(column)) return undefined;
    if (SAYS_RULE.test(words) || (!SAYS_GRADE.test(words) && column.cells.some(namesAnother))) {
      return `seems to tie projects to each other, and was not used. ${RULE_REMEDY}`;
    }
    return CAUTIONS.find(({ header, applies }) => header.test(words) && applies(column, table, findings))?.says;
  };
  return unused.filter((column) => {
    const [says, address] = [cautionOf(column), areaAddress(areaAround(table, [column]))];
    const isTold = findings.warnings.some((warning) => warning.address === address);
    const message = `The ${table.sheet.columnWord} ${quote(column.header)} ${says}`;
    if (says && !isTold) findings.warnings.push({ message, address });
    return says !== undefined || isTold;
  });
}

/** Warns of a column that was read as an amount of NPV, though its header or its place suggests otherwise. */
export function warnOfDoubtfulSpreads(table: ProjectTable, findings: Findings): void {
  const adjoins = (column: Column, input: InputName) =>
    findings.columnsOf(input, table).some(({ index }) => Math.abs(index - column.index) === 1);
  const spreads = (["NPVLow", "NPVHigh", "StdDevs"] as const).flatMap((input) => findings.columnsOf(input, table));
  if (!findings.has("NPV")) return;
  const isOfCost = !spreads.some((column) => adjoins(column, "NPV") || saysNpv(column));
  const [share, misplaced] = [
    spreads.find(({ header }) => /\(%\)|%$/.test(header)),
    spreads.find((column) => isOfCost && adjoins(column, "Outlays")),
  ];
  const column = share ?? misplaced;
  if (!column) return;
  const remedy = share
    ? "If it is a percentage, multiply it by the NPV."
    : 'If it is about the cost, start its header with "Cost".';
  const message = `The ${table.sheet.columnWord} ${quote(column.header)} was read as an amount of NPV. ${remedy}`;
  findings.warnings.push({ message, address: areaAddress(areaAround(table, [column])) });
}

/** A group that is merged over its projects, or typed once above them, is in its first cell alone. */
export function warnOfMergedGroups(table: ProjectTable, findings: Findings): void {
  for (const { cells, header, index } of findings.columnsOf("Groups", table)) {
    const filled = cells.filter((cell) => cell !== null);
    if (cells[0] === null || filled.length === cells.length || new Set(filled).size < filled.length) continue;
    const blank = cells.indexOf(null);
    findings.warnings.push({
      message: `${quote(labelText(table.label.cells[blank]))} has a blank under ${quote(header)}, and so is in no group. If the cells are merged, unmerge them and give every project its group.`,
      address: table.sheet.address(table.projectRows[blank], index),
    });
  }
}
