import { tokenize } from "@borgar/fx";
import { parseArea } from "../../sheet/address";
import type { Area } from "../../sheet/port";
import { sequence, sumOf } from "../../sheet/sequence";
import { isWithin } from "../cells/areas";
import type { Span } from "../cells/areas";
import { Sheet } from "../cells/sheet";

const SUMMARY = /^(SUM|SUMPRODUCT|SUBTOTAL|AGGREGATE|SUMIFS?|AVERAGE|MEDIAN|MIN|MAX|COUNTA?|STDEV.*|MMULT)$/i;
const OF_WHOLE_COLUMNS = /^(SUMPRODUCT|SUBTOTAL)$/i;
/** Values that agree by this many binary digits do not agree by chance. */
const TELLING_BITS = 16;
/** How many of the latest blocks, and of the latest rows, a row is compared with. */
const REACH = 30;
/** Every subset of so many rows is tried. */
const MOST_PICKED_FROM = 14;
/** A total that was not kept up misses by no more than this share. */
const STALE = 0.2;

/** A row that has figures. */
export interface Line {
  /** NaN where it has none. */
  numbers: number[];
  /** No such row stands directly before it, and after it. */
  isFirst: boolean;
  isLast: boolean;
  /** Whether other rows may add it in, and whether it may add up others. */
  mayBePart: boolean;
  mayBeSum: boolean;
  /** Whether each of the table's columns of marks picks it. */
  picks: boolean[];
}

/**
 * `sure` cannot be chance, whatever the row is called. `fair` needs something more, as does `single`, which equals
 * a block of one row. `near` only raises the doubt.
 */
export interface Match {
  strength: "sure" | "fair" | "near" | "single";
  /** The first of the lines that it adds up. It is past the line itself for a total that stands over them. */
  from: number;
  count: number;
  bits: number;
}

/** For each line, how well it matches a sum of the lines before it or after it. */
export function matchSums(lines: Line[]): (Match | null)[] {
  const forwards = sequence(lines.length);
  const below = pass(lines, forwards, new Set());
  const above = pass(
    lines,
    [...forwards].reverse(),
    new Set([...below].flatMap(([k, { strength }]) => (strength === "near" ? [] : [k]))),
  );
  // A total at the foot may only show once the subtotals over the blocks are out of it.
  const again = above.size > 0 ? pass(lines, forwards, new Set(above.keys())) : below;
  return lines.map((_, k) => above.get(k) ?? again.get(k) ?? null);
}

function pass(lines: Line[], order: number[], known: Set<number>): Map<number, Match> {
  const isForwards = order[0] <= order[order.length - 1];
  const matches = new Map<number, Match>();
  const parts: number[] = [];
  const sums: number[][] = [lines.at(0)?.numbers.map(() => 0) ?? []];
  const picked = lines.at(0)?.picks.map(() => ({ sums: sums[0], count: 0 })) ?? [];
  // A sum of uneven figures may come out round, and is no likelier to match by chance for that.
  const usual = sums[0].map(
    (_, c) => statisticsOf(lines.slice(0, REACH).map(({ numbers }) => significantBits(numbers[c] || 0)))[1],
  );
  const starts = [0];
  const mark = () => starts.at(-1) !== parts.length && starts.push(parts.length);
  const plus = (sum: number[], { numbers }: Line) => sum.map((each, c) => each + (numbers[c] || 0));

  function matchOf(line: Line): Match | null {
    const closes = isForwards ? line.isLast : line.isFirst;
    const since = (start: number) => sums[parts.length].map((sum, c) => sum - sums[start][c]);
    const match = (strength: Match["strength"], start: number, bits: number) => ({
      strength,
      from: parts[start],
      count: parts.length - start,
      bits,
    });
    const blocks = [...new Set([...starts.slice(-REACH).reverse(), 0])].filter((start) => start < parts.length);
    for (const start of blocks) {
      const count = parts.length - start;
      const bits = agreement(line.numbers, since(start), count, usual);
      if (bits === null || (count === 1 && matches.size + known.size === 0 && !closes)) continue;
      if (count > 2 && bits >= TELLING_BITS) return match("sure", start, bits);
      if (closes || bits >= TELLING_BITS / (count > 2 ? 4 : 2))
        return match(count > 1 ? "fair" : "single", start, bits);
    }
    const needed = 0.75 * TELLING_BITS + Math.log2(REACH * lines.length);
    for (let start = parts.length - 2; start >= Math.max(0, parts.length - REACH); start--) {
      const bits = agreement(line.numbers, since(start), parts.length - start, usual);
      if (bits !== null && bits >= needed) return match("fair", start, 0);
    }
    if (!closes) return null;
    const selection = picked.find(
      ({ sums, count }) => count > 1 && agreement(line.numbers, sums, count, usual) !== null,
    );
    if (selection && isForwards) return match("fair", 0, 0);
    const isNear = (start: number) =>
      parts.length - start > 3 &&
      since(start).every(
        (sum, c) => Number.isNaN(line.numbers[c]) || Math.abs(sum - line.numbers[c]) <= STALE * Math.abs(sum),
      );
    const near = isForwards ? blocks.find(isNear) : undefined;
    return near === undefined ? null : match("near", near, 0);
  }

  for (const k of order) {
    const line = lines[k];
    if ((isForwards ? line.isFirst : line.isLast) || known.has(k)) mark();
    if (known.has(k)) continue;
    const match = line.mayBeSum && line.numbers.some(Boolean) ? matchOf(line) : null;
    if (match) matches.set(k, match);
    if (line.mayBePart && (!match || (match.strength === "single" && matches.size === 1))) {
      parts.push(k);
      sums.push(plus(sums[sums.length - 1], line));
      picked.forEach(
        (each, m) => line.picks[m] && Object.assign(each, { sums: plus(each.sums, line), count: each.count + 1 }),
      );
    } else mark();
  }
  // Several blocks that each have their sum bear each other out.
  const fair = [...matches.values()].filter(({ count, bits }) => count > 1 && bits > 0);
  if (fair.length > 1 && sumOf(fair.map(({ bits }) => bits)) >= TELLING_BITS)
    for (const each of fair) each.strength = "sure";
  return matches;
}

/** Whether a row is the sum of some of these, by so many digits that no subset would match it by chance. */
export function sumsSome(numbers: number[], parts: number[][]): boolean {
  if (parts.length > MOST_PICKED_FROM || sumOf(numbers.map(significantBits)) < TELLING_BITS + parts.length)
    return false;
  const reaches = (rest: number[], from: number, count: number): boolean =>
    (count > 1 && rest.every((value) => Math.abs(value) < 1e-6)) ||
    parts.some(
      (part, k) =>
        k >= from &&
        reaches(
          rest.map((value, c) => value - (part[c] || 0)),
          k + 1,
          count + 1,
        ),
    );
  return reaches(numbers, 0, 0);
}

/** By how many binary digits some numbers agree with sums of `count` rows, allowing for rounding. Null if any differs. */
function agreement(numbers: number[], sums: number[], count: number, usual: number[]): number | null {
  const bits = new Map<number, number>();
  for (let c = 0; c < numbers.length; c++) {
    const [value, miss] = [numbers[c], Math.abs(numbers[c] - sums[c])];
    if (Number.isNaN(value)) continue;
    if (miss > 0.01 * Math.abs(value) + 1e-9) return null;
    const isExact = miss <= 1e-9 * Math.max(1, Math.abs(value));
    // Figures that were pasted as shown may miss their total by half a unit each.
    const unit = 10 ** -(String(value).split(".")[1]?.length ?? 0);
    if (!isExact && (count < 2 || miss > ((count + 1) / 2) * unit)) return null;
    bits.set(
      value,
      Math.max(0, (value && Math.max(significantBits(value), usual[c])) - (isExact ? 0 : Math.log2(count + 1))),
    );
  }
  return sumOf([...bits.values()]);
}

/** 37,649 has five significant digits, and 40,000 has one. */
function significantBits(value: number): number {
  const digits = Math.abs(value)
    .toPrecision(9)
    .replace(/e.*|\./g, "")
    .replace(/^0+|0+$/g, "");
  return Math.log2(Number(digits) + 1);
}

/** The mean, median, least, most, count and standard deviation of some numbers. */
export function statisticsOf(numbers: number[]): number[] {
  const sorted = numbers.filter((number) => !Number.isNaN(number)).sort((a, b) => a - b);
  const count = sorted.length;
  const mean = sumOf(sorted) / count;
  const median = (sorted[Math.floor(count / 2)] + sorted[Math.ceil(count / 2) - 1]) / 2;
  const deviation = Math.sqrt(sumOf(sorted.map((number) => (number - mean) ** 2)) / (count - 1));
  return [mean, median, sorted[0], sorted[count - 1], count, deviation];
}

/** Whether a figure is another as it would be shown, rounded to its own decimals. */
export function showsAs(shown: number, exact: number): boolean {
  return Math.abs(shown - exact) <= 0.5 * 10 ** -(String(shown).split(".")[1]?.length ?? 0) + 1e-9 * Math.abs(exact);
}

/** The ranges that a formula spells out, on any sheet. */
export function referencesIn(formula: string, sheet: string): Area[] {
  return tokenize(formula).flatMap(({ type, value }) => {
    if (!type.startsWith("range") || type === "range_named") return [];
    const area = parseArea(value.includes("!") ? value : `here!${value}`);
    return area ? [value.includes("!") ? area : { ...area, sheet }] : [];
  });
}

/** Whether a cell's formula sums up other rows of a table, or works only on rows that are totals already. */
export function sumsUp(
  sheet: Sheet,
  row: number,
  column: number,
  table: { firstRow: number; columns: number[]; isTotal: (row: number) => boolean },
): boolean {
  const formula = sheet.formula(row, column);
  if (formula === null) return false;
  const tokens = tokenize(formula);
  const calls = (pattern: RegExp) => tokens.some(({ type, value }) => type === "func" && pattern.test(value));
  const references = referencesIn(formula, sheet.name);
  if (references.length === 0) {
    const isOfThisRow = /\[@|#This Row/i.test(formula);
    return calls(OF_WHOLE_COLUMNS) && !isOfThisRow && tokens.some(({ type }) => /structured|named/.test(type));
  }
  const onTable = references
    .filter((area) => area.sheet === sheet.name && table.columns.some((c) => isWithin(c, sheet.columnsOf(area))))
    .map((area) => sheet.rowsOf(area));
  const isOtherRows = ({ first, last }: Span) =>
    (first >= table.firstRow - 1 && last < row) || (first > row && first <= row + 2 && last > first);
  if (calls(SUMMARY) && onTable.some(isOtherRows)) return true;
  return onTable.length > 0 && onTable.every(({ first, last }) => first === last && table.isTotal(first));
}
