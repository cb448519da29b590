import { LIMITS } from "../../../sheet/limits";
import { WorkbookError } from "../../../sheet/port";
import type { Area, Cell, DefinedName, NameTarget } from "../../../sheet/port";
import { cellCount } from "../ranges";
import { locateInputs } from "./locateInputs";
import type { Input } from "./locateInputs";
import { partToRead, readCells } from "./readCells";
import { survey } from "./readOutline";

const ATTEMPTS = 3;

interface Place extends Input {
  /** What is worth reading of each of its areas. */
  parts: Area[];
}

/** The names that start with a prefix, with their cells. */
export async function readNames(context: Excel.RequestContext, prefix: string): Promise<DefinedName[]> {
  // Finding a range and reading it take separate batches, and a row inserted between them would shift the cells.
  let places = await locate(context, prefix);
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const parts = withinLimits(places).flatMap(({ parts }) => parts);
    const grids = await readCells(context, parts);
    const placesNow = parts.length > 0 ? await locate(context, prefix) : places;
    if (JSON.stringify(placesNow) === JSON.stringify(places)) {
      const cellsAt = new Map(parts.map((part, k) => [part, grids[k]]));
      return places.map((place) => ({ name: place.name, scope: place.scope, target: targetAt(place, cellsAt) }));
    }
    places = placesNow;
  }
  throw new WorkbookError(
    "failed",
    "The input ranges kept moving while CapBud read them. Wait a moment and try again.",
  );
}

async function locate(context: Excel.RequestContext, prefix: string): Promise<Place[]> {
  const workbook = await survey(context);
  const usedOn = new Map(workbook.sheets.map(({ name, used }) => [name, used]));
  return (await locateInputs(context, workbook, prefix)).map((input) => {
    const areas = input.reference.kind === "areas" ? input.reference.areas : [];
    return { ...input, parts: areas.map((area) => partToRead(area, usedOn.get(area.sheet) ?? null)) };
  });
}

function targetAt({ reference, parts }: Place, cellsAt: Map<Area, Cell[][]>): NameTarget {
  if (reference.kind !== "areas") return reference;
  if (!cellsAt.has(parts[0])) return { kind: "too large", area: reference.areas[0] };
  const read = reference.areas.map((area, k) => ({ area, cells: cellsAt.get(parts[k]) ?? [] }));
  return read.length === 1 ? { kind: "range", ...read[0] } : { kind: "areas", parts: read };
}

/** Leaves out the largest names first, since those are the ones to mend. */
function withinLimits(places: Place[]): Place[] {
  const size = ({ parts }: Place) => parts.reduce((count, part) => count + cellCount(part), 0);
  let total = 0;
  return [...places]
    .sort((a, b) => size(a) - size(b))
    .filter((place) => {
      total += size(place);
      return size(place) <= LIMITS.cellsPerName && total <= LIMITS.cellsPerWorkbook;
    });
}
