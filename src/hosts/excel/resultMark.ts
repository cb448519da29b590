import { hasResultName } from "../../sheet/resultSheetNames";
import { sameName } from "./names";
import { rangeOn } from "./ranges";
import { NOTICE_START } from "./write/changeNotice";

/**
 * A custom property, saved with a result sheet, whose value is the name that we gave the sheet.
 * So a renamed sheet, which is how people keep a result, is known as a result but no longer counts as ours.
 */
const MARK = "CapBud.ResultSheet";
/** Where the notice of changed inputs stands. */
const HEAD = { row: 0, column: 0, rowCount: 10, columnCount: 1 };

export function markAsResult(sheet: Excel.Worksheet, name: string): void {
  sheet.customProperties.add(MARK, name);
}

/** Queues a load. office.js counts looking one property up as a change, so all of them are listed. */
export function loadMark(sheet: Excel.Worksheet): () => string | null {
  const properties = sheet.customProperties.load("items/key,items/value");
  return () => properties.items.find(({ key }) => sameName(key, MARK))?.value ?? null;
}

/** Queues a load. Excel copies a sheet without its properties, so a copy is known by its name or by its notice. */
export function loadIsResult(sheet: Excel.Worksheet): () => boolean {
  const [mark, head] = [loadMark(sheet), rangeOn(sheet, HEAD).load("formulas")];
  return () =>
    mark() !== null ||
    hasResultName(sheet.name) ||
    head.formulas.some(([formula]) => String(formula).startsWith(NOTICE_START));
}
