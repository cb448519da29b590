/** Lines of a table for a terminal. `sides` has an l or an r for each column; a column with no entry is left out. */
export function aligned(sides: string, [header, ...rows]: string[][]): string[] {
  const shown = [...header.keys()].filter((k) => rows.some((row) => row[k] !== ""));
  const all = [header, ...rows];
  const widths = header.map((_, k) => all.reduce((widest, row) => Math.max(widest, row[k].length), 0));
  const pad = (text: string, k: number) => (sides[k] === "l" ? text.padEnd(widths[k]) : text.padStart(widths[k]));
  return all.map((row) => `  ${shown.map((k) => pad(row[k], k)).join("   ")}`.trimEnd()).filter((line) => line !== "");
}
