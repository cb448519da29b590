import { plainWords } from "../../sheet/plainWords";
import type { Item, Note } from "../cells/survey";
import type { List } from "./fields";
import { projectsIn } from "./mentions";
import { amountsIn, clausesOf } from "./sentences";
import { inputsForHeader, saysBudget } from "./suggest";

/** In words. A number in a shorter one, as in "Priority 1", is part of its name. */
const LONGEST_HEADING = 4;

/** Words that may state a condition. `project` is the one in whose row they stand. */
export interface Remark extends Note {
  project?: number;
  /** Its cell states other things too. */
  isClause?: boolean;
  /** The projects that it is about, where they are several. */
  subjects?: number[];
  /** It is no cell's text, but a comment or a look. `name` is for flags. One that `isTelling` is asked about whatever it says. */
  markup?: { kind: "comment" | "look"; name: string; isTelling: boolean };
}

/** A note that holds a figure or names a project is weighed clause by clause. */
export function inClauses(table: List, note: Note): Remark[] {
  const clauses = clausesOf(note.text);
  const mayState = clauses.length > 1 && amountsIn(note.text).length + projectsIn(table, note.text).projects.length > 0;
  return mayState ? clauses.map((text) => ({ text, area: note.area, isClause: true })) : [note];
}

/** A heading such as "North (at most £2m)" and a caption such as "Budget (£1m is held back)" hold notes too. */
export function notesWithin({ sheet, rows, label, headerRows, columns }: List, items: Item[]): Remark[] {
  const headings = rows
    .filter(({ role, basis, isComplete }) => role === "heading" || (role === "aside" && !basis && !isComplete))
    .map((row) => ({ text: row.label, area: sheet.area(row.row, label.index + row.shift) }));
  const brackets = items.flatMap(({ captions, trimmings }) =>
    captions.flatMap((caption, k) => {
      const text = saysBudget(caption) && /\((.+)\)/.exec(caption)?.[1];
      return text ? [{ text, area: trimmings[k], isClause: true }] : [];
    }),
  );
  // A line directly over the headers may pass for a part of them.
  const overHeaders = headerRows
    .slice(0, -1)
    .flatMap((row) => columns.map(({ index }) => ({ text: sheet.text(row, index), area: sheet.area(row, index) })))
    .filter(
      ({ text }) => plainWords(text).includes(" ") && inputsForHeader(text).length === 0 && amountsIn(text).length > 0,
    );
  const isSentence = (text: string) => text.split(" ").length > LONGEST_HEADING;
  const holdsAmount = ({ text }: Note) => amountsIn(text).some(({ kind }) => kind !== "number" || isSentence(text));
  return [...overHeaders, ...[...headings, ...brackets].filter(holdsAmount)];
}

/** A remark that several projects share is told apart by its project, and a comment from any cell with its words. */
export function nameOfRemark({ projects }: List, { text, project, markup }: Remark): string {
  if (markup?.kind === "comment")
    return `comment${project === undefined ? "" : ` on ${projects[project].label}`}: ${text}`;
  return project === undefined ? text : `${projects[project].label}: ${text}`;
}
