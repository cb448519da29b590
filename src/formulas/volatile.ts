import type { Area, CellBlock, Outline, SheetSource } from "../sheet/port";
import { Book, TooMuch } from "./book";
import { savedValue, scopesFor } from "./calculation";
import { traceDependents } from "./dependents";
import type { Traced } from "./dependents";
import { cellCount, contains, placeAddress, placeKey, placesIn } from "./places";
import type { Place } from "./places";
import type { Precedents } from "./precedents";

const VOLATILE = ["RAND", "RANDBETWEEN", "RANDARRAY", "NOW"];
/** These cells are read at every solve, and at every edit of a model that has a volatile one. */
export const MOST_CELLS = 100_000;
/** Another workbook or the date can change a formula's value, and leave no trace in any cell of this one. */
const OUTSIDE = /\][^[\]]*!|\.xl\w+'?!|\bTODAY\(/i;

/** Cells, and formulas on one sheet, from which to follow formulas back. */
export interface Roots {
  areas: Area[];
  formulas: string[];
  sheet: string;
}

const volatileIn = ({ functions }: Precedents) => VOLATILE.find((name) => functions.has(name));
const callsCapBud = ({ functions }: Precedents) => [...functions].some((name) => /CAPBUD[._]/.test(name));

/** Finds the cells that change at every recalculation, and what stays the same behind them. */
export class VolatileCells {
  private readonly book: Book;
  private readonly blocks: CellBlock[] = [];

  constructor(source: SheetSource, outline: Outline) {
    let cellsLeft = MOST_CELLS;
    const readBlocks = async (areas: Area[]) => {
      cellsLeft -= areas.reduce((sum, area) => sum + cellCount(area), 0);
      if (cellsLeft < 0) throw new TooMuch();
      const blocks = await source.readBlocks(areas);
      this.blocks.push(...blocks);
      return blocks;
    };
    this.book = new Book({ readOutline: () => Promise.resolve(outline), readBlocks }, outline);
  }

  /** One volatile cell that the roots draw on. Null if there is none within the limit. */
  async first(roots: Roots): Promise<{ address: string; functionName: string } | null> {
    let found = null as Awaited<ReturnType<VolatileCells["first"]>>;
    await this.trace(roots, [], (precedents, home) => {
      const functionName = volatileIn(precedents);
      if (functionName) found ??= { address: placeAddress(home), functionName };
      return false;
    });
    return found;
  }

  /** The formulas that the roots lead to. Null past the limit. */
  behind(roots: Roots): Promise<Traced | null> {
    return this.trace(roots, [], () => false);
  }

  /**
   * The cells behind the roots, as data that any edit changes and that no new draw does: a formula stands in for each
   * value that a draw or one of the `outputs` can change. Null where that would not show every change.
   */
  async steadyContents(roots: Roots, outputs: Area[]): Promise<unknown[] | null> {
    const { book } = this;
    const traced = await this.trace(roots, outputs, (uses) => Boolean(volatileIn(uses)) || callsCapBud(uses));
    if (!traced) return null;
    const varying = new Set(traced.dependents);
    for (const { area, precedents } of varying) {
      const isFollowed = precedents.areComplete || callsCapBud(precedents);
      if (!isFollowed || OUTSIDE.test(book.formula(area)?.formula ?? "")) return null;
    }
    const contentOf = (place: Place) => {
      if (outputs.some((area) => area.sheet === place.sheet && contains(area, place))) return null;
      const own = book.formula(place);
      const followed = own && traced.formulas.get(placeKey(own.area));
      return !own || (followed && !varying.has(followed)) ? book.value(place) : own.formula;
    };
    // Blanks are left out, because writing the outputs may widen a sheet's used part.
    return this.blocks
      .flatMap(({ area }) => [...placesIn(area)].map((place) => [placeKey(place), contentOf(place)] as const))
      .filter(([, content]) => content !== null)
      .sort(([a], [b]) => (a < b ? -1 : 1));
  }

  private async trace(
    { areas, formulas, sheet }: Roots,
    outputs: Area[],
    varies: (precedents: Precedents, home: Place) => boolean,
  ): Promise<Traced | null> {
    const { book } = this;
    const savedAt = scopesFor(book, outputs, (place) => savedValue(book, place));
    const expressions = formulas.flatMap((formula) => book.parse(formula) ?? []);
    const scope = savedAt({ sheet, row: 0, column: 0 }, true);
    try {
      return await traceDependents(book, { areas, expressions, scope }, outputs, savedAt, varies);
    } catch (error) {
      if (error instanceof TooMuch) return null;
      throw error;
    }
  }
}
