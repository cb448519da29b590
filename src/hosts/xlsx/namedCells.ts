import { NAME_PREFIX, inputNamed } from "../../reading/inputs/inputs";
import { LIMITS } from "../../sheet/limits";
import type { Area, Cell, DefinedName, NameTarget } from "../../sheet/port";
import { resolveName } from "../../sheet/references/resolveName";
import type { Reference } from "../../sheet/references/resolveName";
import type { Contents } from "./contents";

/** The names, and the tables, that start with `CapBud_`. */
export function ownNames({ sheets, tables, names }: Pick<Contents, "sheets" | "tables" | "names">) {
  const context = { sheets: sheets.map(({ name }) => name), tables, names };
  return [...names, ...tables.map(({ name }) => ({ name, scope: null, formula: name }))]
    .filter(({ name }) => name.toLowerCase().startsWith(NAME_PREFIX.toLowerCase()))
    .map((named) => ({ name: named.name, scope: named.scope, reference: resolveName(named, context) }));
}

export function areasOf(reference: Reference): Area[] {
  return reference.kind === "areas" ? reference.areas : [];
}

/**
 * CapBud's names with their cells, as far as the size limits allow. Their sheets are read at once, and the cells are
 * copied out on demand: by then the file's bytes can be freed, so that both are never held together.
 */
export function namedCells(contents: Contents): () => DefinedName[] {
  const names = ownNames(contents);
  const inputAreas = names.flatMap(({ name, reference }) => (inputNamed(name) ? areasOf(reference) : []));
  const vast = inputAreas.filter((area) => isPlainlyTooLarge(area, contents));

  /** With an input past the limit nothing will be solved, so the head of its sheet may serve the other names. */
  function cellsUnder({ sheet, row, rowCount }: Area) {
    const glance = vast.some((area) => area.sheet === sheet) ? contents.glance(sheet) : null;
    return glance && row + rowCount <= glance.rowsRead ? glance.cells : contents.sheet(sheet).cells;
  }

  let cellsLeft: number = LIMITS.cellsPerWorkbook;
  function targetOf(areas: Area[]): () => NameTarget {
    const copiers: (() => { area: Area; cells: Cell[][] })[] = [];
    let size = 0;
    for (const area of areas) {
      if (vast.includes(area)) return () => ({ kind: "too large", area });
      const cells = cellsUnder(area);
      const used = cells.usedPart(area);
      size += used.rowCount * used.columnCount;
      if (size > Math.min(cellsLeft, LIMITS.cellsPerName)) return () => ({ kind: "too large", area });
      copiers.push(() => ({ area, cells: cells.values(used) }));
    }
    cellsLeft -= size;
    return () => {
      const parts = copiers.map((copy) => copy());
      return parts.length === 1 ? { kind: "range", ...parts[0] } : { kind: "areas", parts };
    };
  }

  const targets = names.map(({ reference }) =>
    reference.kind === "areas" ? targetOf(reference.areas) : () => reference,
  );
  let copied: DefinedName[] | undefined;
  return () => (copied ??= names.map(({ name, scope }, k) => ({ name, scope, target: targets[k]() })));
}

function isPlainlyTooLarge(area: Area, contents: Contents): boolean {
  const glance = area.rowCount * area.columnCount > LIMITS.cellsPerName ? contents.glance(area.sheet) : null;
  if (!glance) return false;
  const rowCount = Math.min(area.rowCount, glance.leastRows - area.row);
  return rowCount * glance.cells.usedPart(area).columnCount > LIMITS.cellsPerName;
}
