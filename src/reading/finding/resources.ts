import { areaAddress } from "../../sheet/address";
import { listOf, quote } from "../../sheet/phrases";
import type { Area } from "../../sheet/port";
import { plainWords } from "../inputs/suggest";
import { isTotalColumn } from "./budgets";
import { figuresOf, joinCells } from "./captions";
import type { Caption } from "./captions";
import type { Column, ProjectTable } from "./columns";
import { areasOf } from "./findings";
import type { Findings } from "./findings";
import type { LimitRow } from "./foot";
import { periodOf } from "./periods";
import { checkUnitOf } from "./units";

const LIMIT_WORDS = /\b(?:max(?:imum)?|limits?|caps?|available|capacity|budget|ceiling|constraint)\b/g;
const USE_WORDS = /\b(?:use|used|required|needed|total|of|no|number)\b/g;
/** Nobody limits the sum of these: "Max payback" is a test of each project. */
export const NOT_ADDED = /\b(?:payback|irr|roi|pi|bcr|ratio|index|rate|rank|priority|life|per)\b/;

/** What a header or the caption of a limit is about: "Staff used" and "Max staff" share a stem. */
export const stemOf = (text: string) =>
  plainWords(text).replace(LIMIT_WORDS, "").replace(USE_WORDS, "").replace(/s\b| /g, "");

/** Any further column is a resource if it has a limit: in the table's foot, or by a caption such as "Staff available". */
export function findResources(
  table: ProjectTable,
  findings: Findings,
  limitRows: LimitRow[],
  captions: Caption[],
): void {
  const spending = findings.columnsOf("Outlays", table);
  const given = findings.columnsOf("ResourceUse", table);
  const free = findings.has("ResourceUse")
    ? given
    : table.columns.filter(
        (column) => column.isNumeric && !findings.inputIn(column, table) && !isTotalColumn(column, spending),
      );
  if (findings.absent.has("ResourceUse") || findings.absent.has("ResourceLimits")) return;
  if (findings.has("ResourceLimits")) {
    const headed = free.filter(({ suggests }) => suggests.includes("ResourceUse"));
    if (headed.length > 0) findings.take("ResourceUse", { columns: headed });
    return;
  }

  const limits = free.flatMap((column) => {
    const row = limitRows.find((each) => each.columns.includes(column));
    const area = row
      ? table.sheet.area(row.row, column.index)
      : captionedLimit(column, free, captions, table, findings);
    if (!area || findings.reads(area)) return [];
    const isAdded =
      row?.hasSigns ||
      given.includes(column) ||
      !NOT_ADDED.test(plainWords(column.header).replace(/per (?:year|annum|week|month)/, ""));
    if (!isAdded && row) {
      const message = `The limit under ${quote(column.header)} was not used, since only totals are limited. To rule a project out, list it under a caption "Rules": exclude, a blank, and the project.`;
      findings.warnings.push({ message, address: areaAddress(area) });
    }
    return isAdded ? [{ column, row, area }] : [];
  });
  if (limits.length === 0) return;
  const columns = limits.map(({ column }) => column);
  const [{ row, area }] = limits;
  const isOneRow = row !== undefined && limits.every((limit) => limit.row === row);
  const isOneLine = (["row", "column"] as const).some((side) =>
    limits.every((limit) => limit.area.sheet === area.sheet && limit.area[side] === area[side]),
  );
  findings.take("ResourceUse", { columns });
  if (isOneRow) {
    findings.take(
      "ResourceLimits",
      { areas: areasOf(table, columns, row.row - Number(row.hasSigns), row.row) },
      row.caption,
    );
  } else if (isOneLine && !limits.some((limit) => limit.row?.hasSigns)) {
    findings.take("ResourceLimits", { areas: joinCells(limits.map((limit) => limit.area)) });
  } else {
    const headers = listOf(columns.map(({ header }) => quote(header)));
    findings.ask(
      `The limits of ${headers} are not in one row or column. What are they, in that order?`,
      areaAddress(area),
      [],
      ["ResourceLimits"],
      "AMOUNTS",
    );
  }
}

function captionedLimit(
  column: Column,
  free: Column[],
  captions: Caption[],
  table: ProjectTable,
  findings: Findings,
): Area | null {
  const isOnly =
    column.suggests.includes("ResourceUse") &&
    free.filter(({ suggests }) => suggests.includes("ResourceUse")).length === 1;
  const isItsLimit = ({ text, suggests }: Caption) =>
    (stemOf(text) !== "" &&
      stemOf(text) === stemOf(column.header) &&
      plainWords(text).search(LIMIT_WORDS) >= 0 &&
      periodOf(text)?.key === column.period?.key) ||
    (isOnly && suggests.includes("ResourceLimits"));
  const found = captions
    .filter(isItsLimit)
    .map((caption) => ({ text: caption.text, figures: figuresOf(caption, table) }))
    .filter(({ figures }) => figures.length === 1);
  if (found.length !== 1) return null;
  const [{ text, figures }] = found;
  checkUnitOf(text, figures[0].area, column, table, findings);
  return figures[0].area;
}
