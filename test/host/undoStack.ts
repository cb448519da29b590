import { deserialize, serialize } from "node:v8";
import { Sheet } from "./sheet";

/** A batch carries the number of its undo group in its flags, as a multiple of this. */
export const UNDO_GROUP_FLAG = 2 ** 16;

/** The office.js that the tests run is older than `mergeUndoGroup`, so this adds it. */
export function addUndoGroups(Excel) {
  const { run } = Excel;
  let groupCount = 0;
  Excel.run = (options, work) => {
    if (!options.mergeUndoGroup) return work ? run(options, work) : run(options);
    return run(options, (context) => {
      context._requestFlagModifier |= ++groupCount * UNDO_GROUP_FLAG;
      return work(context);
    });
  };
}

/** Each batch that writes is a step, and so are the successive batches of one group. */
export class UndoStack {
  readonly steps = [];

  constructor(private readonly book) {}

  /** Call before a change. Group 0 is none. */
  note(group = 0) {
    if (group > 0 && this.steps.at(-1)?.group === group) return;
    const { sheets, names, tables, settings } = this.book;
    this.steps.push({ group, saved: serialize({ sheets, names, tables, settings }) });
  }

  undo() {
    const { sheets, names, tables, settings } = deserialize(this.steps.pop().saved);
    const revive = (old) =>
      Object.assign(this.book.findSheet(old.id) ?? new Sheet(old.name), old, {
        cells: new Map(old.cells),
        properties: new Map(old.properties),
      });
    const revived = new Map(sheets.map((old) => [old, revive(old)]));
    Object.assign(this.book, {
      sheets: [...revived.values()],
      names: names.map((item) => ({ ...item, scope: revived.get(item.scope) ?? null })),
      tables,
      settings: new Map(settings),
    });
  }
}
