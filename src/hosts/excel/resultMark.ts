import type { Tab } from "../../sheet/port";
import { hasResultName } from "../../sheet/resultSheetNames";
import { sameName } from "./names";
import { rangeOn } from "./ranges";
import { NOTICE_START, planInNotice } from "./write/changeNotice";

/** A sheet's custom properties. They are saved with it, and Excel leaves them out of a copy. */
const KEYS = {
  /** The name that we gave a result sheet. A renamed one, which is how people keep a result, no longer counts as ours. */
  name: "CapBud.ResultSheet",
  /** Shared by a plan's sheet and its result sheets. */
  planId: "CapBud.Plan",
  fingerprint: "CapBud.Inputs",
  /** Tells the rows that we wrote from the analyst's notes. */
  rows: "CapBud.Rows",
};
/** Where the notice of changed inputs stands. */
const HEAD = { row: 0, column: 0, rowCount: 10, columnCount: 1 };

export type Marks = Record<keyof typeof KEYS, string | null>;

export function mark(sheet: Excel.Worksheet, marks: Partial<Marks>): void {
  for (const [key, value] of Object.entries(marks))
    if (value) sheet.customProperties.add(KEYS[key as keyof Marks], value);
}

/** Queues a load. office.js counts looking one property up as a change, so all of them are listed. */
export function loadMarks(sheet: Excel.Worksheet): () => Marks {
  const properties = sheet.customProperties.load("items/key,items/value");
  const valueOf = (wanted: string) => properties.items.find(({ key }) => sameName(key, wanted))?.value ?? null;
  return () => Object.fromEntries(Object.entries(KEYS).map(([field, key]) => [field, valueOf(key)])) as Marks;
}

/** Queues a load. A copy of a result has no marks, and is known by its name or by its notice. */
export function loadStanding(sheet: Excel.Worksheet): () => Pick<Tab, "isResult" | "planId" | "written"> {
  const [marks, head] = [loadMarks(sheet), rangeOn(sheet, HEAD).load("formulas")];
  return () => {
    const { name, planId, fingerprint } = marks();
    const notice = head.formulas.map(([formula]) => String(formula)).find((text) => text.startsWith(NOTICE_START));
    return {
      isResult: name !== null || hasResultName(sheet.name) || notice !== undefined,
      planId: planId ?? planInNotice(notice ?? ""),
      written: name === sheet.name ? { fingerprint } : null,
    };
  };
}
