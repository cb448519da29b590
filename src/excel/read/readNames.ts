import { LIMITS } from "../../workbook/limits";
import { WorkbookError } from "../../workbook/port";
import type { Area, Cell, DefinedName, NameTarget } from "../../workbook/port";
import { NAME_PREFIX } from "../../workbook/read/inputs";
import { listNames, sameName } from "../names";
import { cellCount, loadArea, loadUsedRegion } from "../ranges";
import { officeCode } from "../refusals";
import { partToRead, readCells } from "./readCells";

const ATTEMPTS = 3;
const CONSTANT_TYPES = ["String", "Integer", "Double", "Boolean"];
/** How `getRange` fails for a name that is not one range of this workbook. */
const NOT_ONE_RANGE = ["InvalidOperation", "InvalidArgument", "InvalidReference", "ItemNotFound"];

interface Place {
  area: Area;
  /** What is worth reading of it. */
  part: Area;
}

export async function readNames(context: Excel.RequestContext): Promise<DefinedName[]> {
  const names = (await listNames(context)).filter(({ name }) =>
    sameName(name.slice(0, NAME_PREFIX.length), NAME_PREFIX),
  );
  const items = names.map(({ item }) => item.load("type,formula,value"));
  await context.sync();

  // Finding a range and reading it take separate batches, and a row inserted between them would shift the cells.
  let places = await locateAll(context, items);
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const toRead = withinLimits(places);
    const grids = await readCells(
      context,
      toRead.map(({ part }) => part),
    );
    const placesNow = await locateAll(context, items);
    if (JSON.stringify(placesNow) === JSON.stringify(places)) {
      const cellsAt = new Map(toRead.map((place, k) => [place, grids[k]]));
      return names.map(({ name, scope, item }, k) => ({ name, scope, target: targetOf(item, places[k], cellsAt) }));
    }
    places = placesNow;
  }
  throw new WorkbookError(
    "failed",
    "The input ranges kept moving while CapBud read them. Wait a moment and try again.",
  );
}

function targetOf(item: Excel.NamedItem, place: Place | null, cellsAt: Map<Place, Cell[][]>): NameTarget {
  if (place) {
    const cells = cellsAt.get(place);
    return cells ? { kind: "range", area: place.area, cells } : { kind: "too large", area: place.area };
  }
  if (!CONSTANT_TYPES.includes(item.type)) return { kind: "unreadable", formula: String(item.formula) };
  return { kind: "constant", value: item.value === "" ? null : (item.value as Cell) };
}

/** Leaves out the largest ranges first, since those are the ones to mend. */
function withinLimits(places: (Place | null)[]): Place[] {
  let total = 0;
  return places
    .filter((place) => place !== null)
    .sort((a, b) => cellCount(a.part) - cellCount(b.part))
    .filter(
      ({ part }) => cellCount(part) <= LIMITS.cellsPerName && (total += cellCount(part)) <= LIMITS.cellsPerWorkbook,
    );
}

/** One name that is not a range fails the whole batch, so after a failure each is tried alone. */
async function locateAll(context: Excel.RequestContext, items: Excel.NamedItem[]): Promise<(Place | null)[]> {
  const answers = items.map((item) => (item.type === "Range" && !isUnion(item) ? loadPlace(item.getRange()) : null));
  try {
    await context.sync();
    return answers.map((answer) => answer?.() ?? null);
  } catch (error) {
    if (!NOT_ONE_RANGE.includes(officeCode(error) ?? "")) throw error;
    if (items.length === 1) return [null];
    const places = [];
    for (const item of items) places.push(...(await locateAll(context, [item])));
    return places;
  }
}

function loadPlace(range: Excel.Range): () => Place {
  const area = loadArea(range);
  const used = loadUsedRegion(range.worksheet);
  return () => ({ area: area(), part: partToRead(area(), used()) });
}

/** A range name's value is its address. Several areas must never be read as the first alone. */
function isUnion({ value }: Excel.NamedItem): boolean {
  return /[,;]/.test(String(value).replace(/'[^']*'|\[.*\]/g, ""));
}
