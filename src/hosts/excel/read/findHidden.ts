import type { Area, CellBlock } from "../../../sheet/port";
import { askOfEach, cutUp } from "./askOfEach";

const LINES = {
  rows: { property: "rowHidden", start: "row", count: "rowCount" },
  columns: { property: "columnHidden", start: "column", count: "columnCount" },
} as const;

/** A part of a block, with Excel's answers: whether all of its rows or columns are hidden, or null if only some are. */
export type HiddenAnswer = { area: Area } & Record<"rowHidden" | "columnHidden", boolean | null>;

/** Asks nothing more of parts that are all hidden or all shown. The parts lie one under another. */
export async function findHidden(context: Excel.RequestContext, parts: HiddenAnswer[]): Promise<CellBlock["hidden"]> {
  return {
    rows: await hiddenLines(context, parts, "rows"),
    columns: await hiddenLines(context, parts.slice(0, 1), "columns"),
  };
}

async function hiddenLines(context: Excel.RequestContext, parts: HiddenAnswer[], kind: keyof typeof LINES) {
  const { property, start, count } = LINES[kind];
  const lines: number[] = [];
  for (let open = parts.map((part) => ({ area: part.area, isHidden: part[property] })); open.length > 0;) {
    for (const { area } of open.filter(({ isHidden }) => isHidden)) {
      for (let k = 0; k < area[count]; k++) lines.push(area[start] + k);
    }
    const mixed = open.filter(({ area, isHidden }) => isHidden === null && area[count] > 1);
    const areas = mixed.flatMap(({ area }) => cutUp(area, start));
    const answers = await askOfEach(context, areas, (range) => range.load(property));
    open = areas.map((area, k) => ({ area, isHidden: answers[k][property] }));
  }
  return lines.sort((a, b) => a - b);
}
