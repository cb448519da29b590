import { parse, tokenize } from "@borgar/fx";
import type { AstExpression, CallExpression } from "@borgar/fx";

export type Expression = AstExpression;

/** Twice Excel's own limit, since a file spells some functions and references more fully. */
const LONGEST_FORMULA = 16_384;

/** Text, or a reference that the parser does not know: to deleted cells, or to a name by its workbook's number. */
const SPECIAL = /("(?:[^"]|"")*")|(?:'(?:[^']|'')+'!|[\p{L}\d_.]{1,31}!)#REF!|#REF!(?:#REF!|[$A-Z\d:]+)|\[(\d+)\]!/gu;

/** Null where the text is no formula. It is only ever parsed, never run. */
export function parseFormula(formula: string): Expression | null {
  if (formula.length > LONGEST_FORMULA) return null;
  const plain = !/#REF!|\]!/.test(formula)
    ? formula
    : formula.replace(SPECIAL, (_, text?: string, book?: string) => {
        if (book !== undefined) return book === "0" ? "" : `[${book}]Other!`;
        return text ?? "#REF!";
      });
  try {
    return parse(tokenize(plain)) ?? null;
  } catch {
    return null;
  }
}

/** In capitals, without the prefixes that files put before newer functions. Empty where a result is called. */
export function functionName({ callee }: CallExpression): string {
  return callee.type === "Identifier" ? callee.name.toUpperCase().replace(/^(_XLFN\.|_XLWS\.)+/, "") : "";
}

/** An argument that was left out is null. */
export function argumentsOf(call: CallExpression): (Expression | null)[] {
  return call.arguments;
}
