import type { NotUsed } from "../../reading/mapping";
import { quote } from "../../sheet/phrases";
import { RESULT_SHEET } from "../../sheet/resultSheetNames";

/** What the verdict does not speak for. Past `most` names, it points to the sheet that has them all. */
export function describeNotUsed(notUsed: NotUsed[], most = Infinity): string[] {
  if (notUsed.length === 0) return [];
  const names = notUsed.slice(0, most).map(({ label }) => quote(label));
  const rest = notUsed.length > most ? ` ${RESULT_SHEET} lists ${notUsed.length - most} more.` : "";
  return [`Not used: ${names.join(", ")}.${rest}`];
}
