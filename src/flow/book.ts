import { fingerprint } from "../reading/fingerprint";
import { namedPlans } from "../reading/locate/planNames";
import type { Area, CellBlock, DefinedName, Markup, Outline, Tab, Tabs, Workbook } from "../sheet/port";

/** A workbook at one moment. However many plans are read from it, Excel is asked for each thing only once. */
export interface Book extends Tabs {
  workbook: Workbook;
  names: DefinedName[];
  /** What has been read since, and how many reads are under way or have failed. */
  seen: {
    outline?: Promise<Outline>;
    blocks: Map<string, CellBlock>;
    markup: Map<string, Promise<Markup>>;
    unanswered: number;
  };
}

export async function openBook(source: Workbook): Promise<Book> {
  const names = await source.readNames();
  const { tabs, front } = await source.readTabs();
  const blocks = new Map<string, CellBlock>();
  const seen: Book["seen"] = { blocks, markup: new Map(), unanswered: 0 };
  async function counted<T>(read: Promise<T>): Promise<T> {
    seen.unanswered++;
    const answer = await read;
    seen.unanswered--;
    return answer;
  }
  const view: Partial<Workbook> = {
    readNames: () => Promise.resolve(names),
    readOutline: () => (seen.outline ??= counted(source.readOutline())),
    readMarkup(...asked) {
      const key = JSON.stringify(asked);
      if (!seen.markup.has(key)) seen.markup.set(key, counted(source.readMarkup(...asked)));
      return seen.markup.get(key)!;
    },
    async readBlocks(areas: Area[]) {
      const unread = areas.filter((area) => !blocks.has(JSON.stringify(area)));
      const read = unread.length > 0 ? await counted(source.readBlocks(unread)) : [];
      unread.forEach((area, k) => blocks.set(JSON.stringify(area), read[k]));
      return areas.map((area) => blocks.get(JSON.stringify(area))!);
    },
  };
  return { workbook: Object.assign(Object.create(source) as Workbook, view), names, tabs, front, seen };
}

/** Whether all that was read of an earlier book is the same in this one. That costs far less than reading a plan. */
export async function isAsItWas(book: Book, earlier: Book): Promise<boolean> {
  const { seen } = earlier;
  const [{ outline }, blocks] = [seen, [...seen.blocks.values()]];
  const markup = [...seen.markup];
  const readAgain = (key: string) => book.workbook.readMarkup(...(JSON.parse(key) as [Area[], string[]]));
  const isSame = (now: unknown, then: unknown) => fingerprint(now) === fingerprint(then);
  const anyInFront = (read: Outline) => ({ ...read, activeSheet: "" });
  return (
    seen.unanswered === 0 &&
    isSame([book.names, book.tabs], [earlier.names, earlier.tabs]) &&
    (!outline || isSame(anyInFront(await book.workbook.readOutline()), anyInFront(await outline))) &&
    isSame(await book.workbook.readBlocks(blocks.map(({ area }) => area)), blocks) &&
    isSame(
      await Promise.all(markup.map(([key]) => readAgain(key))),
      await Promise.all(markup.map(([, read]) => read)),
    ) &&
    // A slow reader of the earlier book may have read more in the meantime.
    seen.unanswered === 0 &&
    seen.outline === outline &&
    seen.markup.size === markup.length &&
    seen.blocks.size === blocks.length
  );
}

export function tabNamed({ tabs }: Tabs, sheet: string | null | undefined): Tab | undefined {
  return tabs.find(({ name }) => name.toLowerCase() === sheet?.toLowerCase());
}

/** The sheet of the plan with this id. Where two have it, one came from a copy of the workbook. */
export function homeOf({ tabs }: Tabs, planId: string | null): Tab | undefined {
  return tabs.find((tab) => !tab.isResult && planId !== null && tab.planId === planId);
}

/** Whether the analyst has made a plan of this sheet, by answering or by solving. */
export function isTakenUp({ isResult, kept, planId }: Tab): boolean {
  return !isResult && (kept !== null || planId !== null);
}

/** The sheets that are known to hold plans without a look at their cells. */
export function knownPlans({ tabs, names }: Book): Tab[] {
  const named = namedPlans(names);
  return tabs.filter((tab) => isTakenUp(tab) || named.some(({ sheet }) => sheet === tab.name));
}

/** The plan whose names have workbook scope comes first, and without one, any may. */
export function isFirstPlan({ names }: Book, sheet: string): boolean {
  return namedPlans(names).every((plan) => plan.scope !== null || plan.sheet === sheet);
}

/** The result sheets that the plan's next solve would write over. */
export function resultsOf(book: Book, plan: Tab): Tab[] {
  return book.tabs.filter(
    ({ written, planId }) => written && (planId ? homeOf(book, planId) === plan : isFirstPlan(book, plan.name)),
  );
}
