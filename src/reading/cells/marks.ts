import type { Cell } from "../../sheet/port";
import { isBlankOrDash, labelKey } from "../../sheet/labels";

const YES = /^(1|true|yes|y|ja|oui|sim|s[íì]|x|[✓✔☑✅]\uFE0F?|must(?: do)?|mandatory|required|committed)$/u;
const NO = /^(0|false|no|n|nein|ne[ej]|non|não|n\/a|☐|optional|discretionary)$/;

/** What a cell says to a question of yes or no, where a blank is no. Undefined if it says neither. */
export function markOf(cell: Cell): boolean | undefined {
  if (isBlankOrDash(cell) || NO.test(labelKey(cell))) return false;
  return YES.test(labelKey(cell)) ? true : undefined;
}
