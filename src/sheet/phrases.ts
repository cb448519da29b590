const QUOTED_LENGTH = 80;

export function quote(text: string): string {
  return `"${text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text}"`;
}

/** "1 project", "2,000 projects". */
export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString("en-GB", { maximumFractionDigits: 6 })} ${noun}${count === 1 ? "" : "s"}`;
}

/** "A, B and C", or "A, B and 7 more" past the limit. */
export function listOf(items: string[], limit = 6): string {
  const shown = items.length > limit ? [...items.slice(0, limit - 1), `${items.length - limit + 1} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown.join("");
}

/** "A, B or C". */
export function eitherOf(items: string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} or ${items.at(-1)}` : items.join("");
}
