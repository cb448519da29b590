import { SHEET_COLUMNS, SHEET_ROWS, areaAddress } from "../../sheet/address";
import { LIMITS } from "../../sheet/limits";
import { countOf, quote } from "../../sheet/phrases";
import type { Area, CellBlock, DefinedName, Outline, Problem, SheetSource } from "../../sheet/port";
import { inputNamed } from "../cells/names";
import { partsOf } from "../cells/sheet";
import type { InputName } from "../inputs/inputs";
import { liesByProject } from "../structure/namedTable";
import { ROWS_AROUND } from "../structure/reports";
import type { ProjectTable } from "./columns";
import { areaAround } from "./findings";
import type { Findings } from "./findings";

/** The most cells that are searched on the sheet in question, and on any other. Formulas and formats come with them. */
const CELLS_OF_MAIN_SHEET = 400_000;
const CELLS_OF_OTHER_SHEET = 100_000;
const CELLS_IN_ALL = 1_000_000;
/** Beside these a sign may stand, and their formats say how money is written. */
const LOOKED_AROUND: InputName[] = ["Outlays", "Budgets", "PeriodBudget", "TotalBudget", "ResourceLimits", "Periods"];

const sizeOf = ({ rowCount, columnCount }: Area) => rowCount * columnCount;

/** The start of an area, in no more than so many cells. Its shorter side is kept whole where it can be. */
function clip(area: Area, most: number): Area {
  if (sizeOf(area) <= most) return area;
  const short = Math.min(area.rowCount, area.columnCount, Math.max(1, Math.floor(most / (LIMITS.projects + 100))));
  const long = Math.floor(most / short);
  const [rowCount, columnCount] = area.rowCount >= area.columnCount ? [long, short] : [short, long];
  return { ...area, rowCount: Math.min(rowCount, area.rowCount), columnCount: Math.min(columnCount, area.columnCount) };
}

/** The parts of the user's own sheets in which to look for a table, the likeliest sheet first. */
export function areasToSearch(outline: Outline, chosen: string | undefined): Area[] {
  const sheets = outline.sheets.filter(({ name, isHidden, isResult }) => name === chosen || (!isHidden && !isResult));
  const used = sheets.flatMap((sheet) => sheet.used ?? []);
  const main = used.find(({ sheet }) => sheet === (chosen ?? outline.activeSheet)) ?? used.at(0);
  let left = CELLS_IN_ALL;
  return [...(main ? [main] : []), ...used.filter((area) => area !== main)].flatMap((area) => {
    const most = Math.min(left, area === main ? CELLS_OF_MAIN_SHEET : CELLS_OF_OTHER_SHEET);
    const part = most > 0 ? [clip(area, most)] : [];
    left -= part.reduce((sum, each) => sum + sizeOf(each), 0);
    return part;
  });
}

/** A table that runs up to the edge of what was read may go on past it. */
export function checkRead(found: ProjectTable, blocks: CellBlock[], outline: Outline): Problem[] {
  const table = areaAround(found, found.columns);
  const read = blocks.find(({ area }) => area.sheet === table.sheet)?.area;
  const used = outline.sheets.find(({ name }) => name === table.sheet)?.used;
  if (!read || !used) return [];
  const isCut = (start: "row" | "column", count: "rowCount" | "columnCount") =>
    read[count] < used[count] && table[start] + table[count] + ROWS_AROUND > read[start] + read[count];
  if (!isCut("row", "rowCount") && !isCut("column", "columnCount")) return [];
  const cause = `Only the first ${countOf(sizeOf(read), "cell")} of sheet ${quote(table.sheet)} were searched, and the table may go on past them`;
  return [
    {
      message: `${cause}. Copy it to a sheet of its own, or give its ranges CapBud_ names.`,
      address: areaAddress(table),
    },
  ];
}

/** The cells of the ranges that the analyst gave, which may lie anywhere. */
export async function loadGiven(source: SheetSource, outline: Outline, findings: Findings): Promise<CellBlock[]> {
  const given = [...findings.found.values()].flatMap(({ place, how }) =>
    how === "set" && "areas" in place ? place.areas : [],
  );
  const areas = given.flatMap((area) => {
    const used = outline.sheets.find(({ name }) => name === area.sheet)?.used;
    const rowCount = Math.min(area.rowCount, used ? used.row + used.rowCount - area.row : 0);
    const columnCount = Math.min(area.columnCount, used ? used.column + used.columnCount - area.column : 0);
    return rowCount > 0 && columnCount > 0 ? [{ ...area, rowCount, columnCount }] : [];
  });
  if (areas.reduce((sum, area) => sum + sizeOf(area), 0) <= CELLS_IN_ALL) {
    return source.readBlocks(areas.map((area) => (sizeOf(area) < CELLS_OF_OTHER_SHEET ? widen(area, 2) : area)));
  }
  const message = `The ranges that were given hold more than ${countOf(CELLS_IN_ALL, "cell")}. Give them CapBud_ names instead.`;
  findings.problems.push({ message, address: null });
  return [];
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
    list.some(
      (each) =>
        each.sheet === area.sheet &&
        (each.columnCount > 1 ? shares(each, area, "column", "columnCount") : shares(each, area, "row", "rowCount")),
    );
  const onTable = [...list, ...filled(liesByProject).filter(isBeside)].filter(({ sheet }) => sheet === list[0].sheet);
  const table = onTable.length > 0 ? [widen(around(onTable), ROWS_AROUND)] : [];
  const isInTable = (area: Area) =>
    table.some((each) => each.sheet === area.sheet && sizeOf(around([each, area])) === sizeOf(each));
  const others = filled((input) => LOOKED_AROUND.includes(input) || input === "NPV")
    .map((area) =>
      widen(
        {
          ...area,
          rowCount: Math.min(area.rowCount, LIMITS.periods),
          columnCount: Math.min(area.columnCount, LIMITS.periods),
        },
        2,
      ),
    )
    .filter((area) => !isInTable(area));
  return [...table.map((area) => clip(area, CELLS_OF_MAIN_SHEET)), ...others.slice(0, 20)];
}

function shares(a: Area, b: Area, start: "row" | "column", count: "rowCount" | "columnCount"): boolean {
  return a[start] < b[start] + b[count] && b[start] < a[start] + a[count];
}

function around(areas: Area[]): Area {
  const [row, column] = [Math.min(...areas.map((area) => area.row)), Math.min(...areas.map((area) => area.column))];
  const rowCount = Math.max(...areas.map((area) => area.row + area.rowCount)) - row;
  const columnCount = Math.max(...areas.map((area) => area.column + area.columnCount)) - column;
  return { sheet: areas[0].sheet, row, column, rowCount, columnCount };
}

function widen(area: Area, margin: number): Area {
  const [row, column] = [Math.max(0, area.row - margin), Math.max(0, area.column - margin)];
  const rowCount = Math.min(SHEET_ROWS, area.row + area.rowCount + margin) - row;
  const columnCount = Math.min(SHEET_COLUMNS, area.column + area.columnCount + margin) - column;
  return { sheet: area.sheet, row, column, rowCount, columnCount };
}
