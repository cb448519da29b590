import { isError, isNumber, roughNumber } from "../../sheet/labels";
import { LIMITS } from "../../sheet/limits";
import { countOf, quote } from "../../sheet/phrases";
import type { Area, Cell, NameTarget } from "../../sheet/port";
import { sequence } from "../../sheet/sequence";
import { addressOfAll } from "../cells/areas";
import { addressOfTarget, describeTarget } from "../cells/sheet";
import type { Figure } from "../cells/survey";
import { cellAt, columnsIn, rowsOfProjects } from "../cells/table";
import type { Column, Table } from "../cells/table";
import { definedName } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import { describeInputIn, wordingIn } from "../inputs/wording";
import type { Mapping, Place, Placement } from "../mapping";
import { Notes } from "./notes";
import { Grid } from "./ranges/grid";

const IN_NAME_MANAGER = "in Formulas > Name Manager";

export interface OpenedInput {
  address: string | null;
  /** In the order written. None for a constant. */
  areas: Area[];
  /** Null when it cannot be read, which has been reported. */
  grid: Grid | null;
}

/** How messages name an input: by its defined name, or by where it was found. */
export function titleOf(input: InputName, { place, header, basis }: Placement, { table, inputs }: Mapping): string {
  if (basis === "name") return header ?? definedName(input);
  if (!header) return quote(describeInputIn(wordingIn(inputs), input).label);
  const count = columnsIn(place).length;
  return count > 0
    ? `${table?.sheet.turned ? "Row" : "Column"}${count > 1 ? "s" : ""} ${quote(header)}`
    : quote(header);
}

export function openInput(input: InputName, { place, areas }: Placement, mapping: Mapping, notes: Notes): OpenedInput {
  const name = notes.nameOf(input);
  if (!place) {
    notes.faults.set(input, 1);
    return { address: addressOfAll(areas), areas: [], grid: null };
  }
  const isLonger = "figures" in place && place.figures.length > columnsIn(mapping.inputs.get("Outlays")?.place).length;
  const grid =
    "target" in place
      ? gridOfTarget(input, place.target, notes)
      : "numbers" in place
        ? Grid.of(input, null, [place.numbers], name)
        : gridOfCells(input, place, name, mapping.table, isLonger);
  const address =
    "target" in place
      ? (addressOfTarget(place.target) ?? grid?.address ?? null)
      : "figures" in place || areas.length === 1
        ? addressOfAll(areas)
        : (grid?.address ?? null);
  return { address, areas: grid ? areas : [], grid: grid && grid.withMeanings(mapping.meanings) };
}

/** Cells that the mapping has picked one by one. Figures name the periods only where they run on past the costs. */
export function gridOfCells(
  input: InputName,
  place: Extract<Place, { columns: Column[] } | { figures: Figure[] }>,
  name: string,
  table: Table | null,
  namesPeriods = false,
): Grid {
  if ("columns" in place) return cutFromTable(input, place, name, table!);
  const { figures } = place;
  const cells = figures.map(({ cell, factor }) =>
    factor && isNumber(cell) ? Number((roughNumber(cell)! * factor).toPrecision(15)) : cell,
  );
  if (figures.length === 1) return Grid.of(input, figures[0].area, [cells], name);
  const [{ area }] = figures;
  const picks = {
    sheet: area.sheet,
    rows: [area.row],
    columns: sequence(figures.length, area.column),
    locate: (_: number, k: number) => figures[k]?.area,
  };
  const headers = figures.map(({ period }) => (namesPeriods && period?.label) || "");
  return Grid.picked(input, picks, [cells], name, { isTurned: false, rows: [0], headerRows: [], headers });
}

/** The projects' cells in some columns, as they lie. The rows between them are blank, so that other ranges may lie level. */
function cutFromTable(
  input: InputName,
  { columns, hasHeaders }: { columns: Column[]; hasHeaders?: boolean },
  name: string,
  table: Table,
): Grid {
  const { sheet, projects } = table;
  const headerRows = hasHeaders ? table.headerRows : [];
  const span = rowsOfProjects(table);
  const first = headerRows.at(0) ?? span.first;
  let next = span.last + 1 - first;
  const lines = projects.map(({ row, shift }) => (shift === projects[0].shift ? row - first : next++));
  const projectAt = new Map(lines.map((line, project) => [line, project]));
  const cellOf = (line: number, k: number): Cell => {
    const project = projectAt.get(line);
    if (project === undefined)
      return headerRows.includes(first + line) ? sheet.cell(first + line, columns[k].index) : null;
    return input === "Projects" && !isError(columns[k].cells[project])
      ? projects[project].label
      : columns[k].cells[project];
  };
  const locate = (line: number, k: number) =>
    projectAt.has(line) && columns[k] ? cellAt(table, projectAt.get(line)!, columns[k]) : undefined;
  const [along, across] = [sequence(next, first), columns.map(({ index }) => index)];
  const picks = sheet.turned
    ? { sheet: sheet.name, rows: across, columns: along, locate: (k: number, line: number) => locate(line, k) }
    : { sheet: sheet.name, rows: along, columns: across, locate };
  const cells = picks.rows.map((_, r) => picks.columns.map((__, c) => (sheet.turned ? cellOf(c, r) : cellOf(r, c))));
  const settled = {
    isTurned: sheet.turned,
    rows: lines,
    headerRows: headerRows.map((row) => row - first),
    headers: columns.map(({ header }) => header),
  };
  return Grid.picked(input, picks, cells, name, settled);
}

function gridOfTarget(input: InputName, target: NameTarget, notes: Notes): Grid | null {
  const name = notes.nameOf(input);
  if (target.kind === "range") return Grid.of(input, target.area, target.cells, name);
  if (target.kind === "constant") return Grid.of(input, null, [[target.value]], name);
  const listed = target.kind === "unreadable" ? numbersInBraces(target.formula) : null;
  if (listed) return Grid.of(input, null, [listed], name);
  const joined = target.kind === "areas" ? joinParts(input, target.parts, name) : null;
  if (joined) return joined;
  const cause =
    target.kind !== "too large"
      ? explainUnreadable(describeTarget(target))
      : `is too large: the limit is ${countOf(LIMITS.cellsPerName, "cell")} a name and ${countOf(LIMITS.cellsPerWorkbook, "cell")} in all. Point it at fewer cells`;
  notes.refuse(input, `${definedName(input)} ${cause} ${IN_NAME_MANAGER}.`, addressOfTarget(target));
  return null;
}

/** An array constant of one row, such as `={20700,25100}`. */
function numbersInBraces(formula: string): number[] | null {
  const numbers = /^=?\{([-+.\de]+(?:,[-+.\de]+)*)\}$/i.exec(formula)?.[1].split(",").map(Number);
  return numbers?.every(Number.isFinite) ? numbers : null;
}

/** Areas of one sheet as one grid, without the rows and columns between them. */
function joinParts(input: InputName, parts: { area: Area; cells: Cell[][] }[], name: string): Grid | null {
  const { sheet } = parts[0].area;
  if (parts.some(({ area }) => area.sheet !== sheet)) return null;
  const [rows, columns] = [new Map<number, number>(), new Map<number, number>()];
  const place = (places: Map<number, number>, first: number, count: number, filled: number) =>
    sequence(count > LIMITS.projects ? Math.max(1, filled) : count, first).map((index) => {
      if (!places.has(index)) places.set(index, places.size);
      return places.get(index) ?? 0;
    });
  const joined: Cell[][] = [];
  for (const { area, cells } of parts) {
    const width = cells.reduce((most, line) => Math.max(most, line.length), 0);
    const down = place(rows, area.row, area.rowCount, cells.length);
    const across = place(columns, area.column, area.columnCount, width);
    for (const row of down) joined[row] ??= [];
    cells.forEach((line, r) => line.forEach((cell, c) => (joined[down[r]][across[c]] = cell)));
  }
  return Grid.picked(input, { sheet, rows: [...rows.keys()], columns: [...columns.keys()] }, joined, name);
}

function explainUnreadable(formula: string): string {
  const shown = quote(formula);
  if (formula.includes("#REF!")) return `points at cells that were deleted (${shown}). Point it at its cells again`;
  if (/^=?\(?[^(]*![$\w:]+[,;][^(]*!/.test(formula)) {
    return `points at several areas (${shown}), which cannot be joined. Put the cells on one sheet, and point it at them`;
  }
  return `is ${shown}, which CapBud cannot read as one range or one value. Point it straight at its cells`;
}
