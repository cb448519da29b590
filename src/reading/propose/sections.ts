import { labelKey } from "../../sheet/labels";
import { groupBy, sumOf } from "../../sheet/sequence";
import { isWithin } from "../cells/areas";
import { glimpseOf } from "../cells/table";
import type { Draft, Frame } from "./frame";
import { isPageMark } from "./sentences";

/** More blank rows than these part two lists, without a heading and with one. */
const [WIDEST_GAP, WIDEST_HEADED_GAP] = [2, 8];

const isCandidate = ({ role, doubt }: Draft) => role === "project" || (role === "unsure" && doubt !== "total");

/** Tells the sections of one list from rows that stand apart from it, and may be a list of something else. */
export function markSections(frame: Frame, drafts: Draft[]): void {
  const places = drafts.flatMap((draft, k) => (isCandidate(draft) ? [k] : []));
  const isHeading = ({ role, adds }: Draft, k: number) =>
    role === "heading" || (role === "total" && adds !== undefined && adds.first > k);
  // Where each heading has the headers under it again, the first stands over the table's own.
  const isTitled = drafts.some(({ role }, k) => role === "heading" && drafts.at(k + 1)?.role === "header");
  const title = isTitled
    ? frame.indices.map((index) => frame.sheet.text(frame.headerRows[0] - 1, index)).find(Boolean)
    : undefined;
  const isHeaded = title !== undefined || drafts.slice(0, places.at(0) ?? 0).some(isHeading);
  const sums = drafts.flatMap(({ role, adds }) => (role === "total" && adds ? [adds] : []));
  const isInRange = ({ row }: Draft) => frame.ranges?.every((spans) => spans.some((span) => isWithin(row, span)));
  const labels = new Set<string>();

  function isApart(from: number, to: number): boolean {
    const between = drafts.slice(from + 1, to);
    const [gap, isInside] = [sumOf([...between, drafts[to]].map((each) => each.gap)), isInRange(drafts[to])];
    const startsRange = frame.ranges?.[0].some(({ first }) => first > drafts[from].row && first <= drafts[to].row);
    if (between.length + gap === 0 || (isInside && (frame.areRangesFresh || startsRange))) return false;
    if (sums.some(({ first, last }) => Math.min(first, last) <= from && (last > to || first > to))) return false;
    const hasHeading = between.some((each, k) => isHeading(each, from + 1 + k));
    const totals = between.filter((each, k) => each.role === "total" && !isHeading(each, from + 1 + k));
    const isClosed =
      totals.length > 0 &&
      (totals.length > 1 || !drafts.slice(to).some(({ role, doubt }) => role === "total" || doubt === "total"));
    const isLone =
      to === places.at(-1) &&
      !hasHeading &&
      places[2] === places[0] + 2 &&
      drafts[places[2]].row === drafts[places[0]].row + 2 &&
      totals.length === 0;
    const isNewPage = between.some(({ label }) => isPageMark(label));
    return (
      gap > (hasHeading || isNewPage ? WIDEST_HEADED_GAP : WIDEST_GAP + totals.length) ||
      between.some(({ role, hasFigures, label }) => role === "foot" && hasFigures && label !== "") ||
      (between.some(({ role }) => role === "header") && labels.has(labelKey(drafts[to].label))) ||
      (!isInside && ((hasHeading && !isHeaded) || isClosed || (isLone && !isNewPage)))
    );
  }

  let [section, list, previous]: [string | undefined, string | undefined, number] = [title, undefined, -1];
  drafts.forEach((draft, k) => {
    if (draft.role === "heading" && k > (places.at(-1) ?? -1)) draft.role = "foot";
    if (isHeading(draft, k)) section = draft.label;
    if (!isCandidate(draft)) return;
    const isOutside = isInRange(draft) === false;
    const crosses = previous >= 0 && isOutside !== (isInRange(drafts[previous]) === false);
    if (crosses && !isOutside) list = undefined;
    else if (
      (isOutside && crosses) ||
      (previous < 0 ? isOutside || frame.isAtTheSide : false) ||
      (previous >= 0 && isApart(previous, k))
    )
      list = `from ${draft.label || glimpseOf(draft.cells)}`;
    Object.assign(draft, { section }, list && { list, role: "unsure", doubt: isOutside ? "outside" : "apart" });
    if (!list && frame.ranges) draft.basis = "range";
    labels.add(labelKey(draft.label));
    previous = k;
  });
  setAsideCopies(drafts);
  setAsidePortfolios(drafts);
}

/** A ranking under the table may repeat its projects and their figures, and then says nothing new. */
function setAsideCopies(drafts: Draft[]): void {
  const factsOf = ({ label, numbers }: Draft) => `${labelKey(label)} ${String(numbers)}`;
  const known = new Set(drafts.filter(({ role }) => role === "project").map(factsOf));
  for (const [list, rows] of groupBy(drafts, (draft) => draft.list)) {
    if (list && rows.every((row) => known.has(factsOf(row)))) for (const row of rows) row.role = "aside";
  }
}

/** A grid of 0 and 1 apart from the list tries portfolios out, unless the projects' own figures look like that too. */
function setAsidePortfolios(drafts: Draft[]): void {
  const holdsMarks = ({ numbers }: Draft) => numbers.every((value) => !value || value === 1);
  const projects = drafts.filter(({ role }) => role === "project");
  if (projects.filter(holdsMarks).length >= projects.length / 4) return;
  let run = 0;
  for (const rows of groupBy(drafts, ({ gap, hasFigures }) => (gap > 0 || !hasFigures ? ++run : run)).values()) {
    const grid = rows.filter(({ hasFigures }) => hasFigures);
    const isApart = grid.some(({ list }) => list) && grid.every(({ role }) => role !== "project");
    if (isApart && grid.length > 2 && grid.every(holdsMarks))
      for (const row of grid) Object.assign(row, { role: "aside", list: grid.find(({ list }) => list)!.list });
  }
}
