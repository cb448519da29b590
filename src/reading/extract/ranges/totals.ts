import { roughNumber } from "../../../sheet/labels";
import type { Cell } from "../../../sheet/port";

/** Whether the last line adds up the lines before it, of which there are enough to rule out chance. */
export function endsInTotal(lineCount: number, length: number, at: (line: number, k: number) => Cell): boolean {
  let telling = 0;
  for (let k = 0; k < length; k++) {
    const total = roughNumber(at(lineCount - 1, k));
    if (total === undefined) continue;
    let [sum, addends] = [0, 0];
    for (let line = 0; line < lineCount - 1; line++) {
      const value = roughNumber(at(line, k)) ?? 0;
      sum += value;
      if (value !== 0) addends++;
    }
    if (Math.abs(sum - total) > 1e-9 * Math.abs(total)) return false;
    if (addends > 1) telling += addends;
  }
  return telling >= 3;
}
