import { parseA1Ref, parseStructRef, stringifyA1Ref, stringifyStructRef, tokenize } from "@borgar/fx";

const DELETED = "#REF!";

/**
 * Rewrites a formula's references. `range` gets one as `{ context, range }` or `{ context, name }`, and `table` gets
 * `{ table, columns }`. Each changes it in place, and gives false if what it referred to is gone.
 */
export function mapReferences(formula: string, { range = null, table = null }): string {
  function rewrite(text: string, parse, change, stringify) {
    const reference = change && parse(text);
    if (!reference) return text;
    const before = JSON.stringify(reference);
    if (change(reference) === false) return DELETED;
    return JSON.stringify(reference) === before ? text : stringify(reference);
  }
  return tokenize(formula)
    .map(({ type, value }) => {
      if (type === "structured") return rewrite(value, parseStructRef, table, stringifyStructRef);
      return type.startsWith("range") ? rewrite(value, parseA1Ref, range, stringifyA1Ref) : value;
    })
    .join("");
}

/** Rewrites every formula of a workbook. `rewrite` also gets the sheet that unqualified references mean, if any. */
export function mapFormulas(book, rewrite: (formula: string, home) => string) {
  for (const item of book.names) item.formula = rewrite(item.formula, item.scope);
  for (const sheet of book.sheets) {
    for (const cell of sheet.cells.values()) if (cell.formula) cell.formula = rewrite(cell.formula, sheet);
  }
}

/** The name of the sheet that a reference is on, in lower case. */
export function sheetOf({ context }, home): string | undefined {
  return (context?.length ? context.join() : home?.name)?.toLowerCase();
}
