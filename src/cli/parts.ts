import { describeLoad } from "../report/story/loads";
import { isAmount, textOf } from "../report/story/story";
import type { Part, Table } from "../report/story/story";
import { capitalised } from "../report/story/voice";
import { periodName } from "../sheet/periods";
import { quote } from "../sheet/phrases";
import { aligned } from "./columns";
import { problemLines } from "./terminal";

/** One part of a story, as lines for a terminal. */
export function partLines(part: Part, indent: string): string[] {
  switch (part.kind) {
    case "text":
      return [indent + part.text];
    case "list":
      return part.items.map((item) => `  - ${item}`);
    case "problems":
      return problemLines(`${part.label}:`, part.problems).slice(indent || part.isAtCells ? 1 : 0);
    case "notUsed":
      return [`Not used: ${part.notUsed.map(({ label }) => quote(label)).join(", ")}.`];
    case "table":
      return tableLines(part);
    case "histogram":
      return [];
    case "timeline": {
      const strip = (start: number, end: number) => part.periods.map((_, t) => (start <= t && t <= end ? "#" : "."));
      const rows = part.runs.map(({ name, start, end, words }) => [name, strip(start, end).join(""), words]);
      return aligned("lll", [["", "", ""], ...rows]);
    }
    case "loads": {
      const rows = part.loads.map((load) => [capitalised(periodName(load.label)), describeLoad(load)]);
      return aligned("lr", [["", ""], ...rows]);
    }
  }
}

function tableLines({ columns }: Table): string[] {
  const isRight = ({ role, cells }: Table["columns"][number]) => role === "figure" || cells.some(isAmount);
  const rows = columns[0].cells.map((_, row) => columns.map(({ cells }) => textOf(cells[row])));
  const sides = columns.map((column) => (isRight(column) ? "r" : "l")).join("");
  return aligned(sides, [columns.map(({ header }) => header), ...rows]);
}
