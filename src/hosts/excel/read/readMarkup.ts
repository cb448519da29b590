import { hexOf } from "../../../sheet/colours";
import { PLAIN_LOOK } from "../../../sheet/port";
import type { Area, CellComment, Look, Markup } from "../../../sheet/port";
import { groupBy } from "../../../sheet/sequence";
import { REGION, cellCount, rangeAt, regionOf } from "../ranges";
import { askOfEach } from "./askOfEach";

const FONT = { color: true, strikethrough: true, bold: true, italic: true };
const PROPERTIES = ["format/fill/color", ...Object.keys(FONT).map((property) => `format/font/${property}`)];
/** A cell's look takes about 150 bytes, a batch may run over by one line, and Excel on the web answers with at most 5 MB. */
const CELLS_PER_BATCH = 15_000;
/** A note holds at most 32,767 characters. */
const COMMENTS_PER_BATCH = 100;

export async function readMarkup(context: Excel.RequestContext, lines: Area[], sheets: string[]): Promise<Markup> {
  const hasNotes = Office.context.requirements.isSetSupported("ExcelApi", "1.18");
  const comments: CellComment[][] = [];
  for (const name of sheets) {
    const sheet = () => context.workbook.worksheets.getItem(name);
    // On the web, loading a note's size or visibility fails (OfficeDev/office-js#6198).
    if (hasNotes) comments.push(await readComments(context, name, () => sheet().notes, "content"));
    comments.push(await readComments(context, name, () => sheet().comments, "content,resolved"));
  }
  return { looks: await readLooks(context, lines), comments: comments.flat(), hidesNotes: !hasNotes };
}

/** Only a line whose cells differ is read cell by cell. Neither way gives what a conditional format or a table style adds. */
async function readLooks(context: Excel.RequestContext, lines: Area[]): Promise<Markup["looks"]> {
  const wholes = await askOfEach(context, lines, (range) => range.load(PROPERTIES));
  const mixed = lines.filter((_, k) => {
    const { fill, font } = wholes[k].format;
    return (
      [font.strikethrough, font.bold, font.italic].some((flag) => typeof flag !== "boolean") ||
      !fill.color ||
      !font.color
    );
  });
  const looks = new Map<Area, Look[]>();
  let cells = 0;
  for (const some of groupBy(mixed, (line) => Math.floor((cells += cellCount(line)) / CELLS_PER_BATCH)).values()) {
    const answers = some.map((line) =>
      rangeAt(context, line).getCellProperties({ format: { fill: { color: true }, font: FONT } }),
    );
    await context.sync();
    some.forEach((line, k) => looks.set(line, answers[k].value.flat().map(lookOf)));
  }
  return lines.map((line) => looks.get(line) ?? null);
}

function lookOf({ format: { fill, font } = {} }: Excel.CellProperties): Look {
  return {
    fill: hexOf(fill?.color ?? "") ?? PLAIN_LOOK.fill,
    color: hexOf(font?.color ?? "") ?? PLAIN_LOOK.color,
    strikethrough: font?.strikethrough === true,
    bold: font?.bold === true,
    italic: font?.italic === true,
  };
}

async function readComments(
  context: Excel.RequestContext,
  sheet: string,
  collection: () => Excel.CommentCollection | Excel.NoteCollection,
  properties: string,
): Promise<CellComment[]> {
  const found: CellComment[] = [];
  for (;;) {
    const page = collection().load({ select: properties, top: COMMENTS_PER_BATCH, skip: found.length });
    await context.sync();
    const asked = page.items.map((item) => ({
      item,
      cell: item.getLocation().load(REGION),
      replies: "replies" in item ? item.replies.load("items/content") : null,
    }));
    if (asked.length > 0) await context.sync();
    for (const { item, cell, replies } of asked) {
      const text = [item, ...(replies?.items ?? [])].map(({ content }) => content).join("\n");
      const area = { sheet, ...regionOf(cell), rowCount: 1, columnCount: 1 };
      found.push({ area, text, isResolved: "resolved" in item && item.resolved });
    }
    if (asked.length < COMMENTS_PER_BATCH) return found;
  }
}
