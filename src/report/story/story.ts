import type { Load } from "../../model/limitStatus";
import type { NotUsed } from "../../reading/mapping";
import type { Problem } from "../../sheet/port";

/** All that is said of a result, as plain data. The pane, the summary sheet and the terminal only lay it out. */
export interface Story {
  title: string;
  /** What stands under the title, such as the sheet's note of its units. */
  subtitle: string;
  /** The decision, its proof, and what it does not speak for. */
  verdict: Part[];
  sections: Section[];
  /** How far the answer is proved, for those who ask. */
  proof: Part[];
}

export interface Section {
  title: string;
  parts: Part[];
  /** The pane folds it away at first. */
  isFolded?: boolean;
  /** It lists projects one by one, so a paper may move it to an appendix. */
  isRoll?: boolean;
  /** The paper leaves it to this sheet, and says so. */
  leftTo?: string;
  /** It tells how two plans differ. The result sheet has every such table whole. */
  isDifference?: boolean;
}

export type Part =
  | { kind: "text"; text: string; tone?: "lead" | "note" | "good" | "warning" | "error" }
  | { kind: "list"; label: string; items: string[] }
  /** `isAtCells` where the cells are what the reader must go and change. */
  | { kind: "problems"; label: string; problems: Problem[]; isAtCells?: boolean }
  | { kind: "notUsed"; notUsed: NotUsed[] }
  | Table
  | Histogram
  | Timeline
  | { kind: "loads"; label: string; description: string; loads: Load[] };

export interface Table {
  kind: "table";
  label: string;
  /** One is the `name`, and only a `ref` comes before it. */
  columns: TableColumn[];
  /** So many of the last rows sum up the others. */
  footRows?: number;
  /** For each row, how much of a limit it takes, and how much more is kept back. */
  bars?: ({ share: number; extraShare: number } | null)[];
}

export interface TableColumn {
  header: string;
  /** Where room is short, a `figure` stays beside the name, and an `aside` or `prose` goes under it. */
  role: "ref" | "name" | "figure" | "aside" | "prose";
  cells: TableCell[];
}

export type TableCell = string | Amount | null;

/** A number, with its format for a cell and its text for everywhere else. */
export interface Amount {
  value: number;
  format: string;
  text: string;
}

export interface Histogram {
  kind: "histogram";
  /** What is counted, such as "NPV". */
  name: string;
  /** That of the user's own cells. */
  format: string | null;
  /** In ascending order. */
  bars: { from: number; to: number; chance: number; isLoss: boolean }[];
}

export interface Timeline {
  kind: "timeline";
  periods: string[];
  /** In order of start. `words` say when, and why not sooner. */
  runs: { name: string; start: number; end: number; isDelayed: boolean; words: string }[];
}

export function isAmount(cell: TableCell): cell is Amount {
  return cell !== null && typeof cell === "object";
}

export function textOf(cell: TableCell): string {
  return typeof cell === "string" ? cell : (cell?.text ?? "");
}

export function rowCountOf({ columns }: Table): number {
  return columns[0].cells.length;
}
