import { format, isDateFormat } from "numfmt";
import type { Area, CellBlock } from "../../../sheet/port";
import { askOfEach } from "./askOfEach";

const DAYS_FROM_1900_TO_1904 = 1462;
const MOST_WITNESSES = 8;

/** A date whose text would differ between the two systems, with the figures that it would show in each. */
interface Witness {
  area: Area;
  from1900: string;
  from1904: string;
}

/**
 * No property says which system a workbook uses, and office.js counts a call of DATE as a change, which a read-only
 * workbook refuses. So the text that Excel shows for a few dates is compared with their serial numbers.
 */
export async function countsFrom1904(context: Excel.RequestContext, blocks: CellBlock[]): Promise<boolean> {
  const witnesses = blocks.flatMap(witnessesIn).slice(0, MOST_WITNESSES);
  const areas = witnesses.map(({ area }) => area);
  const shown = (await askOfEach(context, areas, (range) => range.load("text"))).map(({ text }) =>
    figuresOf(text[0][0]),
  );
  return (
    witnesses.some(({ from1904 }, k) => shown[k] === from1904) &&
    !witnesses.some(({ from1900 }, k) => shown[k] === from1900)
  );
}

/** The first date in each format. */
function witnessesIn({ area, cells, formats }: CellBlock): Witness[] {
  const witnesses: Witness[] = [];
  const seen = new Set<string>();
  formats.forEach((line, r) =>
    line.forEach((code, c) => {
      const serial = cells[r][c];
      if (code === null || typeof serial !== "number" || serial < DAYS_FROM_1900_TO_1904 || seen.has(code)) return;
      seen.add(code);
      if (!isDateFormat(code)) return;
      const [from1900, from1904] = [0, DAYS_FROM_1900_TO_1904].map((days) =>
        figuresOf(format(code, serial + days, { throws: false })),
      );
      const cell = { ...area, row: area.row + r, column: area.column + c, rowCount: 1, columnCount: 1 };
      if (from1900 !== from1904) witnesses.push({ area: cell, from1900, from1904 });
    }),
  );
  return witnesses;
}

/** The user's locale may reorder a date's parts, pad them, or leave out the century. */
function figuresOf(text: string): string {
  return (text.match(/\d+/g) ?? [])
    .map((digits) => Number(digits) % 100)
    .sort()
    .join();
}
