import { areaAddress } from "../../sheet/address";
import { quote } from "../../sheet/phrases";
import { labelKey, roughNumber } from "../cells/labels";
import { plainWords } from "../inputs/suggest";
import { isSign, saysStatistic } from "../structure/cellKinds";
import { figuresOf } from "./captions";
import type { Caption, Figure } from "./captions";
import type { ProjectTable } from "./columns";
import type { Findings } from "./findings";
import { NOT_ADDED, stemOf } from "./resources";
import { unusedColumns } from "./unreadColumns";

const SOUNDS_LIKE_LIMIT =
  /\b(?:max|min|maximum|minimum|limits?|cap|available|capacity|budget|ceiling|constraint|quota|target(?! (?:irr|return|rate|date))|at (?:most|least)|no more than|projects (?:to|allowed))\b/;
const SOUNDS_LIKE_RESULT =
  /\b(?:remaining|left|used|unused|spent|slack|over|under|utili[sz]\w+|npv|objective|variance|unallocated|code|last year|prior year)\b|^budget year$/;
const SOUNDS_LIKE_DEDUCTION =
  /^less\b|\b(?:already|to date|committed|commitments|contingency|reserved?|ring ?fenced|set aside)\b/;
/** A deduction stands within this many cells of the budget. */
const DEDUCTION_REACH = 3;

/** A sign or a limit that nothing was read from may be a condition that the analyst counts on. */
export function warnOfUnreadLimits(table: ProjectTable, findings: Findings, captions: Caption[]): void {
  const { sheet } = table;
  const unused = unusedColumns(table, findings);
  const measures = new Set(unused.filter(({ isNumeric }) => isNumeric).map(({ header }) => stemOf(header)));
  const groups = unused.filter(({ suggests }) => suggests.includes("Groups")).flatMap(({ cells }) => cells);
  const subjects = new Set([...measures, "project", ...groups.map((cell) => stemOf(labelKey(cell)))]);
  for (const caption of captions) {
    const { row, column, text, suggests } = caption;
    const [isNear, stem] = [caption.sheet.name === sheet.name, stemOf(text)];
    const words = isSign(text) ? "" : plainWords(text);
    const saysLimit = SOUNDS_LIKE_LIMIT.test(words) && !SOUNDS_LIKE_RESULT.test(words);
    const isOwn = isInHeaders(table, caption);
    const repeatsHeader =
      stem !== "" && measures.has(stem) && !isOwn && !/total|used/.test(words) && !NOT_ADDED.test(words);
    // Another sheet may be about anything, so a limit there must speak of something in the table.
    const isLimit = isNear
      ? saysLimit || isSign(text) || repeatsHeader
      : repeatsHeader || (saysLimit && stem !== "" && subjects.has(stem.replace(/spend$/, "")));
    const isDeduction = !isOwn && SOUNDS_LIKE_DEDUCTION.test(words);
    // A second caption of the budget has been weighed already, and so has any input that was replaced by a choice.
    if (!(isLimit || isDeduction) || suggests.some((input) => input.includes("Budget") || findings.has(input)))
      continue;
    const figures = figuresOf(caption, table);
    const area = caption.sheet.area(row, column);
    const beside = [area, caption.sheet.area(row, column + 1), caption.sheet.area(row + 1, column)];
    const isRead = [...figures.map((figure) => figure.area), ...(isSign(text) ? beside : [])].some((cell) =>
      findings.reads(cell),
    );
    const isStatistic = (saysStatistic(text) || !(saysLimit || isSign(text) || isDeduction)) && figures.length > 1;
    if (figures.length === 0 || isRead || isStatistic || (!isLimit && !followsBudget(figures[0], findings))) continue;
    const remedy = `Put a limit on a total under the ${sheet.columnWord} that it limits, in the ${sheet.rowWord} of the budget, with >= before it if it is a least. Or list it under "Rules" or "Group limits".`;
    findings.warnings.push({
      message: isLimit
        ? `${quote(text)} looks like a limit, but was not used. ${remedy}`
        : `${quote(text)} was not taken off the budget. If it should be, give what is left as the budget.`,
      address: areaAddress(area),
    });
  }
}

function isInHeaders({ sheet, headerRows, columns }: ProjectTable, caption: Caption): boolean {
  const [row, column] = sheet.turned ? [caption.column, caption.row] : [caption.row, caption.column];
  return caption.sheet.name === sheet.name && headerRows.includes(row) && columns.some(({ index }) => index === column);
}

function followsBudget({ area, cell }: Figure, findings: Findings): boolean {
  const budgets = (["Budgets", "PeriodBudget", "TotalBudget"] as const).flatMap((input) => findings.areasOf(input));
  return (
    Boolean(roughNumber(cell)) &&
    budgets.some(({ sheet, row, column }) => {
      const [down, across] = [area.row - row, area.column - column];
      return sheet === area.sheet && Math.min(down, across) === 0 && down + across <= DEDUCTION_REACH;
    })
  );
}
