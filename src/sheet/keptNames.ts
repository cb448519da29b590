import type { Kept, Outline } from "./port";
import { resolveName } from "./references/resolveName";
import type { NameContext } from "./references/resolveName";

/**
 * What a sheet keeps lies in names of its own scope, since Excel copies, renames and deletes those with the sheet, and
 * moves their ranges with the cells. Each save is a new edition, so that one which fails leaves the last one whole.
 */
const KEPT_NAME = /^CapBud(Plan|Cells)_(\d+)_(\d+)$/i;
/** A text in a formula holds at most 255 characters. Here every one may be a quotation mark, or take two places. */
const PIECE = /.{1,120}/gsu;

type Named = Outline["names"][number];

export function isKeptName({ name }: { name: string }): boolean {
  return KEPT_NAME.test(name);
}

function partsOf(names: Named[], sheet: string) {
  return names.flatMap((named) => {
    const [, kind, edition, place] = (named.scope === sheet && KEPT_NAME.exec(named.name)) || [];
    return kind ? [{ named, isText: /plan/i.test(kind), edition: Number(edition), place: Number(place) }] : [];
  });
}

/** The latest edition that was finished. */
export function keptOn(sheet: string, context: NameContext): Kept | null {
  const parts = partsOf(context.names, sheet).sort((a, b) => b.edition - a.edition || a.place - b.place);
  const first = parts.find(({ isText, place }) => isText && place === 0);
  if (!first) return null;
  const kept: Kept = { text: "", cells: [] };
  for (const { named, isText, place } of parts.filter(({ edition }) => edition === first.edition)) {
    const target = resolveName(named, context);
    if (isText) kept.text += target.kind === "constant" && typeof target.value === "string" ? target.value : "";
    else kept.cells[place] = target.kind === "areas" ? target.areas[0] : null;
  }
  return kept;
}

/** The names of the next edition, in the order in which to define them: the first piece of text marks it finished. */
export function namesToKeep({ text, cells }: Kept, sheet: string, names: Named[]) {
  const edition = 1 + Math.max(0, ...partsOf(names, sheet).map((part) => part.edition));
  return {
    ranges: cells.flatMap((area, k) => (area ? [{ name: `CapBudCells_${edition}_${k}`, area }] : [])),
    texts: (text.match(PIECE) ?? [])
      .map((piece, k) => ({ name: `CapBudPlan_${edition}_${k}`, formula: `="${piece.replaceAll('"', '""')}"` }))
      .reverse(),
  };
}
