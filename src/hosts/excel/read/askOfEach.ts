import type { Area } from "../../../sheet/port";
import { rangeAt } from "../ranges";

const QUESTIONS_PER_BATCH = 500;
const PARTS_PER_CUT = 16;

export async function askOfEach(
  context: Excel.RequestContext,
  areas: Area[],
  load: (range: Excel.Range) => Excel.Range,
): Promise<Excel.Range[]> {
  const answers: Excel.Range[] = [];
  for (let start = 0; start < areas.length; start += QUESTIONS_PER_BATCH) {
    answers.push(...areas.slice(start, start + QUESTIONS_PER_BATCH).map((area) => load(rangeAt(context, area))));
    await context.sync();
  }
  return answers;
}

/** Bands of rows or of columns, for where Excel says only that some of an area's cells are of a kind. */
export function cutUp(area: Area, start: "row" | "column"): Area[] {
  const count = `${start}Count` as const;
  const size = Math.ceil(area[count] / PARTS_PER_CUT);
  return Array.from({ length: Math.ceil(area[count] / size) }, (_, k) => ({
    ...area,
    [start]: area[start] + k * size,
    [count]: Math.min(size, area[count] - k * size),
  }));
}
