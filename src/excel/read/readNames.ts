import { LIMITS } from "../../workbook/limits";
import { WorkbookError } from "../../workbook/port";
import type { Area, Cell, DefinedName, NameTarget } from "../../workbook/port";
import { cellCount, loadArea, loadUsedRegion } from "../ranges";
import { officeCode } from "../refusals";
import { findInputs } from "./findInputs";
import type { Input } from "./findInputs";
import { partToRead, readCells } from "./readCells";

const ATTEMPTS = 3;
/** How `getRange` fails for a name that is not one range of this workbook. */
const NOT_ONE_RANGE = ["InvalidOperation", "InvalidArgument", "InvalidReference", "ItemNotFound"];

interface Place {
  area: Area;
  /** What is worth reading of it. */
  part: Area;
}

export async function readNames(context: Excel.RequestContext): Promise<DefinedName[]> {
  const inputs = await findInputs(context);

  // Finding a range and reading it take separate batches, and a row inserted between them would shift the cells.
  let places = await locateAll(context, inputs);
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const toRead = withinLimits(places);
    const parts = toRead.map(({ part }) => part);
    const grids = await readCells(context, parts);
    const placesNow = await locateAll(context, inputs);
    if (JSON.stringify(placesNow) === JSON.stringify(places)) {
      const cellsAt = new Map(toRead.map((place, k) => [place, grids[k]]));
      return inputs.map(({ name, scope, otherwise }, k) => {
        const place = places[k];
        return { name, scope, target: place ? targetAt(place, cellsAt.get(place)) : otherwise };
      });
    }
    places = placesNow;
  }
  throw new WorkbookError(
    "failed",
    "The input ranges kept moving while CapBud read them. Wait a moment and try again.",
  );
}

function targetAt({ area }: Place, cells: Cell[][] | undefined): NameTarget {
  return cells ? { kind: "range", area, cells } : { kind: "too large", area };
}

/** Leaves out the largest ranges first, since those are the ones to mend. */
function withinLimits(places: (Place | null)[]): Place[] {
  const smallestFirst = places.filter((place) => place !== null).sort((a, b) => cellCount(a.part) - cellCount(b.part));
  let total = 0;
  return smallestFirst.filter(({ part }) => {
    total += cellCount(part);
    return cellCount(part) <= LIMITS.cellsPerName && total <= LIMITS.cellsPerWorkbook;
  });
}

/** One name that is not a range fails the whole batch, so after a failure each is tried alone. */
async function locateAll(context: Excel.RequestContext, inputs: Input[]): Promise<(Place | null)[]> {
  const answers = inputs.map(({ getRange }) => getRange && loadPlace(getRange()));
  try {
    await context.sync();
    return answers.map((answer) => answer?.() ?? null);
  } catch (error) {
    if (!NOT_ONE_RANGE.includes(officeCode(error) ?? "")) throw error;
    if (inputs.length === 1) return [null];
    const places = [];
    for (const input of inputs) places.push(...(await locateAll(context, [input])));
    return places;
  }
}

function loadPlace(range: Excel.Range): () => Place {
  const area = loadArea(range);
  const used = loadUsedRegion(range.worksheet);
  return () => ({ area: area(), part: partToRead(area(), used()) });
}
