const LONGEST_TEXT = 32_766;

/** Excel reads a value as if it were typed, so `007` or `=A1` stays text only behind an apostrophe, which it drops. */
export function asEntry<T>(value: T): T | string {
  return typeof value === "string" && value !== "" ? `'${value.slice(0, LONGEST_TEXT)}` : value;
}
