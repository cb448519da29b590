import { parseArea } from "../../../sheet/address";
import type { CellComment } from "../../../sheet/port";
import { groupBy } from "../../../sheet/sequence";
import type { Archive } from "./archive";
import { relatedParts } from "./parts";
import { cellText } from "./strings";
import { isTrue, readElements } from "./xml";

/** The type of a part, with the elements that start a comment in it and that hold its words. */
const KINDS = [
  ["comments", "comment", "t"],
  ["threadedComment", "threadedComment", "text"],
];

/** A sheet's notes and threads. Excel saves a note beside each thread for older versions, and the thread replaces it. */
export function readComments(archive: Archive, sheet: string, sheetPath: string): CellComment[] {
  const related = relatedParts(archive, sheetPath);
  const byCell = KINDS.flatMap(([kind, start, words]) => {
    const entries: { ref?: string; done?: string; text: string }[] = [];
    for (const { path } of related.filter(({ type }) => type === kind)) {
      for (const { name, parent, attributes, text } of readElements(archive, path, [start, words])) {
        if (name === start) entries.push({ ...attributes, text: "" });
        else if (entries.length > 0 && parent !== "rPh") entries[entries.length - 1].text += cellText(text);
      }
    }
    return [...groupBy(entries, ({ ref }) => ref)];
  });
  return [...new Map(byCell)].flatMap(([ref, thread]) => {
    const area = parseArea(`Sheet!${ref}`);
    const text = thread.map((entry) => entry.text).join("\n");
    return area
      ? { area: { ...area, sheet, rowCount: 1, columnCount: 1 }, text, isResolved: isTrue(thread[0].done) }
      : [];
  });
}
