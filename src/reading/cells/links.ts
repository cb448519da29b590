import { Labels, isBlankOrDash, labelKey, labelText } from "../../sheet/labels";
import type { Cell } from "../../sheet/port";
import type { Table } from "./table";

const NO_LINK = /^(?:none|no|n\/a|0)$/;

interface Link {
  others: number[];
  /** They are joined by "or". */
  isAny: boolean;
}

/** The names by which one project may refer to another: its own, and any code or number beside that. */
export function namesOfProjects({ projects, codes }: Table): Labels[] {
  return [projects.map(({ label }) => label), ...codes.map(({ cells }) => cells.map(labelText))].map(
    (texts) => new Labels(texts),
  );
}

/** The other projects that a cell such as "Pump, Fleet" or "P3 or P5" names. Null where it says anything else. */
export function parseLink(cell: Cell, project: number, lists: Labels[]): Link | null {
  const find = (part: Cell) => {
    const found = new Set(lists.flatMap((list) => list.find(part) ?? []));
    return found.size === 1 ? [...found][0] : undefined;
  };
  const [whole, text] = [find(cell), labelText(cell)];
  if (isBlankOrDash(cell) || (whole === undefined && NO_LINK.test(labelKey(cell)))) return { others: [], isAny: false };
  const isAny = whole === undefined && / or /i.test(text);
  const others =
    whole === undefined ? text.split(isAny ? / or /i : /[,;&+\n]| and /i).map((part) => find(part.trim())) : [whole];
  const areOthers = others.every((other): other is number => other !== undefined && other !== project);
  return areOthers ? { others: [...new Set(others)], isAny } : null;
}
