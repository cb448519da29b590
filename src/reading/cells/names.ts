import { areaAddress } from "../../sheet/address";
import { LIMITS } from "../../sheet/limits";
import { countOf, listOf, quote } from "../../sheet/phrases";
import type { Area, Cell, DefinedName, NameTarget } from "../../sheet/port";
import { Grid, sequence } from "./grid";
import { INPUTS, NAME_PREFIX, definedName } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import { nearMiss } from "./labels";
import type { Notes } from "./notes";
import { partsOf } from "./sheet";

const INPUT_NAMES = INPUTS.map(({ name }) => name);
const IN_NAME_MANAGER = "in Formulas > Name Manager";

export interface ResolvedName {
  address: string | null;
  /** In the order written. None for a constant. */
  areas: Area[];
  /** Null when the name cannot be read, which has been reported. */
  grid: Grid | null;
}

/** The input that a defined name stands for, in any letter case. */
export function inputNamed(name: string): InputName | undefined {
  return INPUT_NAMES.find((input) => definedName(input).toLowerCase() === name.toLowerCase());
}

/** Finds the one definition of each input among the workbook's names. */
export function resolveNames(names: DefinedName[], notes: Notes): Map<InputName, ResolvedName> {
  const definitions = new Map<InputName, DefinedName[]>();
  const strangers: DefinedName[] = [];
  for (const defined of names) {
    const input = inputNamed(defined.name);
    if (input) definitions.set(input, [...(definitions.get(input) ?? []), defined]);
    else strangers.push(defined);
  }

  const resolved = new Map<InputName, ResolvedName>();
  for (const [input, [first, ...others]] of definitions) {
    const agreed = others.length === 0 || checkScopes(input, [first, ...others], notes);
    const grid = agreed ? gridOf(input, first.target, notes) : null;
    const areas = grid ? partsOf(first).map(({ area }) => area) : [];
    resolved.set(input, { address: addressOf(first.target) ?? grid?.address ?? null, areas, grid });
  }
  const undefinedInputs = INPUT_NAMES.filter((input) => !resolved.has(input));
  for (const stranger of strangers) reportStranger(stranger, undefinedInputs, notes);
  return resolved;
}

function addressOf(target: NameTarget): string | null {
  return "area" in target ? areaAddress(target.area) : null;
}

function describeTarget(target: NameTarget): string {
  if (target.kind === "constant") return JSON.stringify(target.value);
  if (target.kind === "areas") return target.parts.map(({ area }) => areaAddress(area)).join(",");
  return target.kind === "unreadable" ? target.formula : areaAddress(target.area);
}

function checkScopes(input: InputName, definitions: DefinedName[], notes: Notes): boolean {
  const agreed = new Set(definitions.map(({ target }) => describeTarget(target))).size === 1;
  const scopes = definitions.map(
    ({ scope, target }) => `${scope === null ? "the workbook" : `sheet ${quote(scope)}`} (${describeTarget(target)})`,
  );
  const twice = `${definedName(input)} is defined at more than one scope: for ${listOf(scopes)}.`;
  const address = addressOf(definitions[definitions.length - 1].target);
  if (agreed) notes.warn(`${twice} They agree, so it was read once.`, address);
  else notes.refuse(input, `${twice} Copying a sheet does this. Delete all but one ${IN_NAME_MANAGER}.`, address);
  return agreed;
}

function gridOf(input: InputName, target: NameTarget, notes: Notes): Grid | null {
  const name = notes.nameOf(input);
  if (target.kind === "range") return Grid.of(input, target.area, target.cells, name);
  if (target.kind === "constant") return Grid.of(input, null, [[target.value]], name);
  const listed = target.kind === "unreadable" ? numbersInBraces(target.formula) : null;
  if (listed) return Grid.of(input, null, [listed], name);
  const joined = target.kind === "areas" ? joinAreas(input, target.parts, name) : null;
  if (joined) return joined;
  const cause =
    target.kind !== "too large"
      ? explainUnreadable(describeTarget(target))
      : `is too large: the limit is ${countOf(LIMITS.cellsPerName, "cell")} a name and ${countOf(LIMITS.cellsPerWorkbook, "cell")} in all. Point it at fewer cells`;
  notes.refuse(input, `${definedName(input)} ${cause} ${IN_NAME_MANAGER}.`, addressOf(target));
  return null;
}

/** An array constant of one row, such as `={20700,25100}`. */
function numbersInBraces(formula: string): number[] | null {
  const numbers = /^=?\{([-+.\de]+(?:,[-+.\de]+)*)\}$/i.exec(formula)?.[1].split(",").map(Number);
  return numbers?.every(Number.isFinite) ? numbers : null;
}

/** Areas of one sheet as one grid, without the rows and columns between them. */
function joinAreas(input: InputName, parts: { area: Area; cells: Cell[][] }[], name: string): Grid | null {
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

/** A slip in an optional name would drop that input from the model, so a likely one is refused. */
function reportStranger({ name, target }: DefinedName, undefinedInputs: InputName[], notes: Notes): void {
  const stem = name.slice(NAME_PREFIX.length).replace(/[_.]/g, "").toLowerCase();
  const meant =
    nearMiss(stem, undefinedInputs) ??
    undefinedInputs.find((input) => stem.length >= 3 && input.toLowerCase().startsWith(stem));
  if (meant) {
    const remedy = `Rename it ${definedName(meant)} ${IN_NAME_MANAGER}, or drop its prefix if it is not an input.`;
    notes.refuse(null, `${name} is not a name that CapBud reads. ${remedy}`, addressOf(target));
  } else {
    notes.warn(`${name} is not a name that CapBud reads, so it was left out. Check its spelling.`, addressOf(target));
  }
}
