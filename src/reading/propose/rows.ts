import { isFigure, isNumber, isWord, labelKey, roughNumber } from "../../sheet/labels";
import { periodOf } from "../../sheet/periods";
import { sumOf } from "../../sheet/sequence";
import { matchSums, showsAs, statisticsOf, sumsSome, sumsUp } from "../account/sums";
import { isWithin } from "../cells/areas";
import { markOf } from "../cells/marks";
import { isSign, splitSign } from "../cells/signs";
import type { Row } from "../cells/table";
import { describeInput } from "../inputs/inputs";
import { draftRows, isMissingFigure } from "./frame";
import type { Draft, Frame } from "./frame";
import { isHeaderRow } from "./headers";
import { Roles } from "./roles";
import { KEEPING, applyRowRoles, labelCell } from "./rowRoles";
import { markSections } from "./sections";
import { isPageMark } from "./sentences";
import { headsLabels, inputsForCaption, isCaption, saysBudget, saysLimit, saysStatistic, totalWord } from "./suggest";

const SAYS_NO_PROJECT =
  /^\W*(?:of which|o\/w|thereof|incl(?:\.|uding)|davon|dont|waarvan|varav|w tym)(?!\p{L})|^(?:e\.g\.|example\b|(?:last|prior|previous) year|(?:current|existing) (?:plan|portfolio)|%)/iu;
/** A first or last row that is so many times smaller than any other may be a line of weights. */
const TINY = 50;
/** A total is seldom less than this many times the largest of its parts. */
const OUTSIZE = 1.2;

/** Gives each row of a table a role. Where only its words speak against a project, it is unsure and never left out. */
export function classifyRows(frame: Frame, roles: Roles, shift = 0): Row[] {
  const drafts = draftRows(frame, shift);
  const given = new Map(drafts.map((draft) => [draft, roles.ofRow([draft.label], labelCell(frame, draft))]));
  const isKept = (draft: Draft) => KEEPING.includes(given.get(draft) ?? "");
  const figured = sortOut(frame, drafts, (draft) => draft.hasFigures && isKept(draft));
  markTotals(frame, drafts, figured, isKept);
  markProjects(frame, drafts, figured);
  markSections(frame, drafts);
  markOddEnds(drafts);
  applyRowRoles(frame, drafts, roles);
  const last = drafts.findLastIndex(({ role, hasFigures }) => role !== "foot" || hasFigures);
  return drafts.slice(0, last + 1);
}

/** Marks the headers and headings, and gives the rows of figures that stand under the table's own headers. */
function sortOut(frame: Frame, drafts: Draft[], isKept: (draft: Draft) => boolean): Draft[] {
  const { sheet, headerRows, figures, isTaken } = frame;
  const key = figures.flat();
  let isBeyond = false;
  return drafts.filter((draft, k) => {
    const { row, shift, cells, label } = draft;
    const filled = cells.filter((cell) => cell !== null);
    const repeats = (header: number) =>
      key.every((index, c) => labelKey(cells[c]) === labelKey(sheet.cell(header, index)));
    const numbering = (k === 0 || drafts[k - 1].role === "header") && numberingOf(frame, draft, drafts.at(k + 1));
    const isPage = !draft.hasFigures && isPageMark(label);
    if ((filled.length > 0 && headerRows.some(repeats)) || isPage || (numbering === "sure" && !isKept(draft))) {
      [draft.role, isBeyond] = ["header", isBeyond && isPage];
      return false;
    }
    if (numbering) draft.doubt = "unlike";
    const follows = draft.gap === 0 && (k === 0 || drafts[k - 1].hasFigures);
    const isHeader =
      shift === 0 && filled.length > Number(draft.isUnnamed && key.length > 1) && isHeaderRow(sheet, row, frame);
    const isWordyProject = follows && !draft.isUnnamed && draft.isComplete && !headsLabels(label) && !isCaption(label);
    const opensBlock =
      !draft.hasFigures && inputsForCaption(label).some((input) => describeInput(input).form === "records");
    if ((isHeader && !isWordyProject && k > 0) || opensBlock) isBeyond = true;
    if (isKept(draft)) return true;
    const taken = key.filter((index, c) => cells[c] !== null && isTaken?.(row, index + shift)).length;
    if (isBeyond || (taken > 0 && (taken === filled.length || !draft.isComplete || isCaption(label)))) return false;
    if (draft.hasFigures || (isHeader && isWordyProject)) return true;
    const hasOthers = frame.indices.some(
      (index) =>
        index > frame.label && (isFigure(sheet.cell(row, index + shift)) || splitSign(sheet.cell(row, index + shift))),
    );
    const isInner = follows && k > 0 && drafts.at(k + 1)?.gap === 0 && drafts[k + 1].isComplete;
    if (frame.isBareProject?.(row, k > 0 && (drafts[k - 1].isComplete || drafts[k - 1].role === "project")))
      draft.role = "project";
    else if (draft.isDescribed || (hasOthers && isInner)) draft.role = "aside";
    else if (!hasOthers && label !== "") draft.role = "heading";
    return false;
  });
}

/** Whether a row numbers the columns, as 1, 2, 3. It is `sure` where its label could not be that of a project like the next. */
function numberingOf({ sheet, indices }: Frame, { row, shift, label }: Draft, next?: Draft): "sure" | "maybe" | null {
  const texts = indices.map((index) => sheet.text(row, index + shift)).filter((text) => !/^\W*\p{L}?\W*$/u.test(text));
  const numbers = texts.map((text) => Number(/^\W*(\d+)(?:\W*$|\W*[=(])/.exec(text)?.[1]));
  if (!next || numbers.length < 2 || numbers[0] > 2 || !numbers.every((each, k) => each === numbers[0] + k))
    return null;
  const [own, its] = [label, next.label].map(roughNumber);
  if (own !== undefined && (its === undefined || its === own)) return "sure";
  return label.length === next.label.length && label < next.label ? null : "maybe";
}

function markTotals(frame: Frame, drafts: Draft[], figured: Draft[], isKept: (draft: Draft) => boolean): void {
  const { sheet, indices, figures } = frame;
  const key = figures.flat();
  const totals = new Set<number>();
  for (const draft of figured) {
    const table = {
      firstRow: frame.rows.first,
      columns: key.map((index) => index + draft.shift),
      isTotal: (row: number) => totals.has(row),
    };
    const filled = table.columns.filter((_, c) => isNumber(draft.cells[c]));
    if (isKept(draft) || filled.length === 0 || !filled.every((column) => sumsUp(sheet, draft.row, column, table)))
      continue;
    // "Budget", as a share of what is asked for, sums the projects too.
    if (saysBudget(draft.label) && !draft.isComplete) continue;
    totals.add(draft.row);
    [draft.role, draft.basis] = ["total", "formula"];
  }

  const marksAt = ({ row, shift }: Draft, index: number) => markOf(sheet.cell(row, index + shift));
  const sample = figured.slice(0, Math.ceil(figured.length / 2));
  const marks = indices.filter((index) => sample.every((draft) => marksAt(draft, index) !== undefined));
  const isBeside = (a?: Draft, b?: Draft) =>
    a && b && b.row === a.row + 1 && a.isComplete && b.isComplete && !totalWord(b.label) && !isCaption(b.label);
  const isLimit = ({ label, isComplete }: Draft) => saysBudget(label) || (isCaption(label) && !isComplete);
  const matches = matchSums(
    figured.map((draft, k) => ({
      numbers: draft.numbers,
      isFirst: !isBeside(figured[k - 1], draft) && figured[k - 1]?.row !== draft.row - 1,
      isLast: !isBeside(draft, figured[k + 1]),
      mayBePart:
        isKept(draft) ||
        !(draft.basis || isLimit(draft) || totalWord(draft.label) === "alone" || SAYS_NO_PROJECT.test(draft.label)),
      mayBeSum: !isKept(draft) && !isLimit(draft),
      picks: marks.map((index) => marksAt(draft, index) === true),
    })),
  );

  const places = new Map(drafts.map((draft, k) => [draft, k]));
  const headings = new Set(drafts.filter(({ role }) => role === "heading").map(({ label }) => labelKey(label)));
  let statistics: number[][] | undefined;
  figured.forEach((draft, k) => {
    const [match, word] = [matches[k], totalWord(draft.label)];
    if (match) draft.adds = { first: places.get(figured[match.from])!, last: places.get(draft)! };
    if (draft.basis || isKept(draft) || isLimit(draft)) return;
    const isCompared = key.some((index) => isSign(sheet.cell(draft.row + 1, index + draft.shift)));
    const looksIt =
      word !== null ||
      isCompared ||
      draft.isUnnamed ||
      draft.isDescribed === false ||
      headings.has(labelKey(draft.label));
    let isShown =
      match?.strength === "sure" || (looksIt && (match?.strength === "fair" || match?.strength === "single"));
    if (!isShown && k > 1 && (saysStatistic(draft.label) || (k === figured.length - 1 && k > 2))) {
      const parts = figured
        .slice(0, k)
        .filter(
          ({ role, isComplete, label }) => role === "foot" && isComplete && !saysStatistic(label) && !isCaption(label),
        );
      statistics = key.map((_, c) => statisticsOf(parts.map(({ numbers }) => numbers[c])));
      const isStatistic = (s: number) =>
        draft.numbers.every((value, c) => Number.isNaN(value) || showsAs(value, statistics![c][s]));
      // A mean that has decimals in every column is no project, whatever it is called.
      const isMean =
        isStatistic(0) &&
        key.length > 1 &&
        draft.numbers.some((value) => value % 1 !== 0) &&
        draft.numbers.every((value) => Math.abs(value) > 100);
      isShown =
        draft.isComplete && (saysStatistic(draft.label) ? statistics[0].some((_, s) => isStatistic(s)) : isMean);
    }
    // The total of a selection may have been typed, with no marks to show the selection.
    if (!isShown && draft.isComplete && (draft.isUnnamed || word === "alone") && !isBeside(draft, figured[k + 1])) {
      const parts = figured.slice(0, k).filter(({ role, isComplete }) => role === "foot" && isComplete);
      isShown = sumsSome(
        draft.numbers,
        parts.map(({ numbers }) => numbers),
      );
    }
    const isAmongProjects = isBeside(draft, figured[k + 1]) && (k === 0 || figured[k - 1].row === draft.row - 1);
    const hasParts = !isAmongProjects || figured[k - 2]?.row === draft.row - 2 || figured[k + 2]?.row === draft.row + 2;
    if (isShown) [draft.role, draft.basis] = ["total", "arithmetic"];
    else if (!draft.isComplete || (draft.isUnnamed && draft.label === "" && !isAmongProjects)) return;
    else if (
      (match && match.strength !== "single") ||
      word === "alone" ||
      (word &&
        (isBeside(draft, figured[k + 1])
          ? hasParts && isLargest(draft, figured, k, 3)
          : draft.gap > 0 || isLargest(draft, figured, k)))
    ) {
      [draft.role, draft.doubt] = ["unsure", "total"];
    }
  });
  clearParts(figured);
}

/** A row that a proven total adds in with its neighbours is no total itself. */
function clearParts(figured: Draft[]): void {
  let block: Draft[] = [];
  for (const draft of figured) {
    if (draft.role !== "total") {
      block.push(draft);
      continue;
    }
    const isSum = (value: number, c: number) => showsAs(value, sumOf(block.map(({ numbers }) => numbers[c] || 0)));
    for (const part of draft.numbers.every(isSum) ? block : [])
      if (totalWord(part.label) !== "alone") Object.assign(part, { role: "foot", doubt: undefined, adds: undefined });
    block = [];
  }
}

/** Whether a row exceeds those just before it, and so many after it, as a total of them would. */
function isLargest({ numbers }: Draft, figured: Draft[], place: number, after = 0): boolean {
  const near = figured.slice(Math.max(0, place - 3), place + 1 + after);
  const before = near.filter((other) => other !== figured[place] && other.role === "foot");
  return before.every((other) =>
    numbers.every((value, c) => !(OUTSIZE * Math.abs(other.numbers[c]) > Math.abs(value))),
  );
}

/** Of the rows of figures that are no totals, tells the projects from lines such as the budget. */
function markProjects(frame: Frame, drafts: Draft[], figured: Draft[]): void {
  const open = new Set(figured.filter(({ role }) => role === "foot"));
  const isPlain = ({ isComplete, cells }: Draft) => isComplete && !cells.some((cell) => isWord(cell));
  const lastPlain = drafts.findLastIndex(
    (draft) => open.has(draft) && isPlain(draft) && !draft.isUnnamed && !isCaption(draft.label),
  );
  const lastSummed = drafts.findLastIndex(({ adds, basis }) => adds && basis);
  let hasFoot = false;
  drafts.forEach((draft, k) => {
    if (!open.has(draft)) return;
    const { label, isUnnamed, isComplete, isDescribed, gap } = draft;
    const follows = gap === 0 && (k === 0 || ["project", "unsure", "heading", "aside"].includes(drafts[k - 1].role));
    const leads =
      drafts.at(k + 1)?.gap === 0 &&
      open.has(drafts[k + 1]) &&
      isPlain(drafts[k + 1]) &&
      !isCaption(drafts[k + 1].label);
    const isLimit =
      isCaption(label) &&
      (!isDescribed || (saysBudget(label) && !isComplete)) &&
      (isComplete ? !leads && (saysBudget(label) || !follows || (saysLimit(label) && !saysStatistic(label))) : true);
    const lacksCost =
      frame.figures.length > 1 && draft.cells.slice(0, frame.figures[0].length).every((cell) => cell === null);
    const isInRange = frame.ranges?.every((spans) => spans.some((span) => isWithin(draft.row, span)));
    const isAmong =
      isDescribed ||
      leads ||
      (follows && !hasFoot && (k < lastPlain || k < lastSummed || isInRange || lacksCost || isComplete));
    hasFoot ||= isLimit;
    if (isLimit || (k === lastPlain && lacksValue(frame, draft, open))) return;
    if (!isPlain(draft) && (isUnnamed || !isAmong || totalWord(label))) return;
    if (isUnnamed && label === "" && !leads && !follows) return;
    draft.role = "project";
    if (SAYS_NO_PROJECT.test(label) || draft.doubt) [draft.role, draft.doubt] = ["unsure", "unlike"];
    else if ((lacksCost && !frame.allowsNoCost) || draft.cells.some(isMissingFigure))
      [draft.role, draft.doubt] = ["unsure", "incomplete"];
  });
}

/** Until the value is known, a last row that lacks a figure which all the others have may be the budget. */
function lacksValue({ sheet, indices, label, figures, headerRows, ranges }: Frame, draft: Draft, rows: Set<Draft>) {
  const others = [...rows].filter(({ row, isComplete }) => row < draft.row && isComplete);
  const isLacked = (index: number) =>
    sheet.cell(draft.row, index + draft.shift) === null &&
    headerRows.every((row) => !periodOf(sheet.text(row, index))) &&
    others.every(({ row, shift }) => isNumber(sheet.cell(row, index + shift)));
  const isOpen = figures.length === 1 && !ranges && !draft.isDescribed && others.length > 1;
  return isOpen && indices.some((index) => index > label && isLacked(index));
}

function markOddEnds(drafts: Draft[]): void {
  const projects = drafts.filter(({ role }) => role === "project");
  const sizeOf = ({ numbers }: Draft) => numbers.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);
  const least = projects.slice(1, -1).reduce((sofar, draft) => Math.min(sofar, sizeOf(draft)), Infinity);
  for (const draft of projects.length < 4 ? [] : [projects[0], projects[projects.length - 1]]) {
    if (sizeOf(draft) > 0 && sizeOf(draft) < least / TINY && !draft.isDescribed)
      [draft.role, draft.doubt] = ["unsure", "unlike"];
  }
}
