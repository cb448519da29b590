import { areaAddress } from "../../sheet/address";
import { LIMITS } from "../../sheet/limits";
import { countOf, quote } from "../../sheet/phrases";
import type { Area, CellBlock, DefinedName, Outline, Problem } from "../../sheet/port";
import { sumOf } from "../../sheet/sequence";
import { FOOT_REACH } from "../account/figures";
import { around, contains, overlap, parseRanges, sizeOf, widen } from "../cells/areas";
import type { SheetNames } from "../cells/areas";
import { partsOf } from "../cells/sheet";
import { areaAround } from "../cells/table";
import type { Choices } from "../choices";
import { inputNamed } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import type { List } from "../propose/fields";
import { givenInputs } from "../propose/given";
import { liesByProject } from "../propose/namedTable";

/** The most cells that are read of the plan's sheet, and of the corners of all sheets. Formulas and formats come with them. */
const CELLS_OF_PLAN = 1_000_000;
const CELLS_OF_CORNERS = 300_000;
/** A sheet of up to twice this many cells is read whole. Of a larger one, this is enough to tell what it holds. */
const CELLS_OF_CORNER = 6_000;
const LEAST_SIDE = 60;
/** Beside these a sign may stand, and their formats say how money is written. */
const LOOKED_AROUND: InputName[] = [
  "Outlays",
  "NPV",
  "Score",
  "Minimise",
  "Budgets",
  "PeriodBudget",
  "TotalBudget",
  "ResourceLimits",
  "Periods",
];

/** The start of an area, in no more than so many cells. Its shorter side is kept whole where it can be. */
function clip(area: Area, most: number): Area {
  if (sizeOf(area) <= most) return area;
  const short = Math.min(
    area.rowCount,
    area.columnCount,
    Math.max(LEAST_SIDE, Math.floor(most / Math.min(Math.max(area.rowCount, area.columnCount), LIMITS.projects + 100))),
  );
  const long = Math.floor(most / short);
  const [rowCount, columnCount] = area.rowCount >= area.columnCount ? [long, short] : [short, long];
  return { ...area, rowCount: Math.min(rowCount, area.rowCount), columnCount: Math.min(columnCount, area.columnCount) };
}

export function cornerOf(used: Area): Area {
  return sizeOf(used) <= 2 * CELLS_OF_CORNER ? used : clip(used, CELLS_OF_CORNER);
}

export function wholeOf(used: Area): Area {
  return clip(used, CELLS_OF_PLAN);
}

/** The corners of the user's own sheets, with that of the likeliest first. */
export function cornersToSearch({ sheets }: Outline, first: string | null): Area[] {
  const own = sheets.filter(({ name, isHidden, isResult }) => !isResult && (name === first || !isHidden));
  const used = own
    .flatMap((sheet) => sheet.used ?? [])
    .sort((a, b) => Number(b.sheet === first) - Number(a.sheet === first));
  let left = CELLS_OF_CORNERS;
  return used.map(cornerOf).filter((area) => (left -= sizeOf(area)) >= 0);
}

/** A table that runs up to the edge of what was read may go on past it. */
export function checkRead(list: List, read: Area, used: Area): Problem[] {
  const table = areaAround(list);
  const count = list.rows.filter(({ role }) => role === "project" || role === "unsure").length;
  if (count > LIMITS.projects || list.rows.length > LIMITS.tableRows) {
    const message = `The table has more than ${countOf(LIMITS.projects, "project")} or ${countOf(LIMITS.tableRows, list.sheet.rowWord)}, which are the limits. Use fewer, or check where it ends.`;
    return [{ message, address: areaAddress(table) }];
  }
  const isCut = (start: "row" | "column", size: "rowCount" | "columnCount") =>
    read[size] < used[size] && table[start] + table[size] + FOOT_REACH > read[start] + read[size];
  if (!isCut("row", "rowCount") && !isCut("column", "columnCount")) return [];
  const cause = `Only the first ${countOf(sizeOf(read), "cell")} of sheet ${quote(table.sheet)} were searched, and the table may go on past them`;
  return [
    {
      message: `${cause}. Copy it to a sheet of its own, or give its ranges CapBud_ names.`,
      address: areaAddress(table),
    },
  ];
}

/** The cells of the ranges that the analyst gave, which may lie anywhere. Null where they are too many. */
export function areasOfGiven(choices: Choices, outline: Outline, names: SheetNames, read: CellBlock[]): Area[] | null {
  const given = givenInputs(choices).flatMap(([, text]) => parseRanges(text, names) ?? []);
  const areas = given.flatMap((area) => {
    const used = outline.sheets.find(({ name }) => name === area.sheet)?.used;
    const rowCount = Math.min(area.rowCount, used ? used.row + used.rowCount - area.row : 0);
    const columnCount = Math.min(area.columnCount, used ? used.column + used.columnCount - area.column : 0);
    const part = { ...area, rowCount, columnCount };
    return rowCount > 0 && columnCount > 0 && !read.some((block) => contains(block.area, part)) ? [part] : [];
  });
  return sumOf(areas.map(sizeOf)) > CELLS_OF_PLAN
    ? null
    : areas.map((area) => (sizeOf(area) < CELLS_OF_CORNER ? widen(area, FOOT_REACH) : area));
}

/** The cells around a named table and its limits, which show their headers, totals, signs and formats. */
export function areasAroundNames(names: DefinedName[]): Area[] {
  const filled = (test: (input: InputName) => boolean) =>
    names
      .filter(({ name }) => test(inputNamed(name) ?? "Utility"))
      .flatMap(partsOf)
      .map(({ area, cells }) => {
        const columnCount = cells.reduce((most, line) => Math.max(most, line.length), 1);
        return { ...area, rowCount: Math.max(1, cells.length), columnCount };
      });
  const list = filled((input) => input === "Projects");
  const isBeside = (area: Area) =>
    list.some((each) =>
      overlap(each.columnCount > 1 ? { ...each, row: area.row } : { ...each, column: area.column }, area),
    );
  const onTable = [...list, ...filled(liesByProject).filter(isBeside)].filter(({ sheet }) => sheet === list[0].sheet);
  const table = onTable.length > 0 ? [widen(around(onTable), 2 * FOOT_REACH)] : [];
  const others = filled((input) => LOOKED_AROUND.includes(input))
    .map((area) => ({
      ...area,
      rowCount: Math.min(area.rowCount, LIMITS.periods),
      columnCount: Math.min(area.columnCount, LIMITS.periods),
    }))
    .map((area) => widen(area, FOOT_REACH))
    .filter((area) => !table.some((each) => contains(each, area)));
  return [...table.map(wholeOf), ...others.slice(0, 20)];
}
