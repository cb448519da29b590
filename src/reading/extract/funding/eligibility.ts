import { Labels, isBlankOrDash, isError, labelKey, labelText, nearMiss } from "../../../sheet/labels";
import { listOf, quote } from "../../../sheet/phrases";
import type { Cell } from "../../../sheet/port";
import { sequence } from "../../../sheet/sequence";
import { markOf } from "../../cells/marks";
import type { Context } from "../context";
import { explainError } from "../numbers";
import { doubtInput } from "../phrasing";
import { openColumns } from "../projectCells";
import { seriesAxis } from "../ranges/axis";
import type { Block } from "../ranges/block";
import { Grid } from "../ranges/grid";
import { Source } from "../source";

const [EVERY_FUND, NO_FUND] = [/^(?:all|any)(?: funds?)?$/, /^(?:none|no|n\/a|budgets?)$/];

/** For each fund, whether each project may use it. */
export function readEligibility(context: Context, funds: Labels): boolean[][] {
  const { source, projects } = context;
  const everyone = (may: boolean) => new Array<boolean>(projects.count).fill(may);
  const table = openColumns(source, "Eligible", projects, seriesAxis("fund"));
  if (!table) return funds.texts.map(() => everyone(true));
  const { grid, rows, columns } = table;
  const cellsIn = (column: number) => rows.map((row) => grid.cell(row, column));
  const namesFund = (cell: Cell) => funds.find(cell) !== undefined;
  const [first] = columns.map(cellsIn);
  if (
    columns.length === 1 &&
    (first.some(namesFund) || first.some((cell) => !isBlankOrDash(cell) && markOf(cell) === undefined))
  ) {
    const lists = rows.map((row) => readList(source, grid, row, columns[0], funds));
    return funds.texts.map((_, fund) => lists.map((list) => list.includes(fund)));
  }

  const owners = ownersOf(source, table, funds);
  const missing = funds.texts.filter((_, fund) => !owners.includes(fund)).map(quote);
  const isOpen =
    missing.length === 0 ||
    owners.length < columns.length ||
    !doubtInput(
      source,
      "Eligible",
      `has no column for ${listOf(missing)}. May every project use ${missing.length > 1 ? "them" : "it"}?`,
      {
        role: "closed",
        label: "No, none may",
      },
    );
  return funds.texts.map((_, fund) => {
    const column = columns.at(owners.indexOf(fund));
    if (!owners.includes(fund) || column === undefined) return everyone(isOpen);
    return rows.map((row) => {
      const cell = grid.cell(row, column);
      const mark = isBlankOrDash(cell) ? false : markOf(cell);
      if (mark === undefined)
        source.notes.refuseCell(grid, row, column, () =>
          isError(cell) ? explainError(cell) : `${quote(labelText(cell))} is neither yes nor no. Type Yes or No.`,
        );
      return Boolean(mark);
    });
  });
}

/** The fund whose marks each column holds: the one that its header names, or without headers the next in order. */
function ownersOf(source: Source, { grid, rows, columns, headers }: Block, funds: Labels): number[] {
  const above = Math.min(...rows) - 1;
  const texts = columns.map((column, k) => headers[k] || (above >= 0 ? labelText(grid.cell(above, column)) : ""));
  const words = (text: string) =>
    ` ${labelKey(text)
      .replace(/[^\p{L}\p{N}]+/gu, " ")
      .trim()} `;
  const named = texts.map((text) =>
    [...funds.texts.keys()]
      .filter((fund) => words(text).includes(words(funds.texts[fund])))
      .sort((a, b) => funds.texts[b].length - funds.texts[a].length)
      .at(0),
  );
  const isUnheaded = named.every((fund) => fund === undefined) && (columns.length === 1 || !texts.some(Boolean));
  if (isUnheaded && columns.length === funds.texts.length) return sequence(columns.length);
  const stray = named.findIndex((fund, k) => fund === undefined || named.indexOf(fund) < k);
  if (stray < 0) return named.flatMap((fund) => fund ?? []);
  const column = texts[stray] ? `the column ${quote(texts[stray])}` : "a column with no header";
  const remedy = `Head each column with one of the funds: ${listOf(funds.texts.map(quote))}.`;
  source.notes.refuse(
    "Eligible",
    `${source.notes.nameOf("Eligible")} has ${column}, which is not that of a fund of its own. ${remedy}`,
    grid.addressOf(Math.max(above, 0), columns[stray]),
  );
  return [];
}

function readList({ notes }: Source, grid: Grid, row: number, column: number, funds: Labels): number[] {
  const cell = grid.cell(row, column);
  if (isBlankOrDash(cell)) return [];
  const whole = funds.find(cell);
  if (whole !== undefined) return [whole];
  // A fund's own name may hold "and" or a slash, so those part a list only where commas leave a stranger.
  const parts = labelText(cell)
    .split(/[,;\n]/)
    .flatMap((part) => (funds.find(part.trim()) === undefined ? part.split(/[/&+]| and | or /i) : part))
    .map((part) => part.trim());
  return parts.filter(Boolean).flatMap((part) => {
    const fund = funds.find(part);
    if (fund !== undefined || NO_FUND.test(labelKey(part))) return fund ?? [];
    if (EVERY_FUND.test(labelKey(part))) return [...funds.texts.keys()];
    notes.refuseCell(grid, row, column, () => {
      const meant = nearMiss(part, funds.texts);
      const remedy = meant ? `Did you mean ${quote(meant)}?` : `The funds are ${listOf(funds.texts.map(quote))}.`;
      return isError(cell) ? explainError(cell) : `${quote(part)} is not a fund. ${remedy}`;
    });
    return [];
  });
}
