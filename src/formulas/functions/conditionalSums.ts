import type { Cell } from "../../sheet/port";
import { COMPARISONS, compareCells, matchesPattern, mayBeNumber, plainNumber, regionalText } from "../coercion";
import { areasOf, each, firstUnreadable, referenceTo, toGrid } from "../grid";
import type { FunctionTable, Grid, Scope, SheetFunction, Value } from "../grid";
import { branch, sum } from "../linear";
import { WRONG_TYPE, isErrorCell, isFixed, lift } from "../scalar";
import type { Scalar, Unreadable } from "../scalar";
import { numberOr } from "./sums";

/** Whether a cell meets a criterion such as 1, ">0", "<>North" or "N*". */
export function meets(criterion: Cell, cell: Cell): boolean | Unreadable {
  if (isErrorCell(criterion)) return isErrorCell(cell) && cell.error === criterion.error;
  if (typeof criterion !== "string") return isEqual(criterion ?? 0, cell);
  if (criterion === "") return cell === null || cell === "";
  const operator = /^(<>|<=|>=|<|>|=)?/.exec(criterion)?.[0] ?? "";
  const text = criterion.slice(operator.length);
  const truth = /^(true|false)$/i.test(text) ? text.toLowerCase() === "true" : null;
  const wanted = plainNumber(text) ?? truth ?? text;
  if (typeof wanted === "string" && typeof cell === "number" && mayBeNumber(text)) return regionalText(text);
  if (operator === "" || operator === "=") return text === "" ? cell === null : isEqual(wanted, cell);
  if (operator === "<>") {
    // Text that spells a number equals that number, and yet differs from it too.
    return text === ""
      ? cell !== null
      : typeof wanted === "number" && typeof cell === "string"
        ? true
        : !isEqual(wanted, cell);
  }
  if (cell === null || isErrorCell(cell) || typeof cell !== typeof wanted) return false;
  return COMPARISONS.get(operator)?.(compareCells(cell, wanted)) ?? false;
}

function isEqual(wanted: string | number | boolean, cell: Cell): boolean {
  if (isErrorCell(cell)) return typeof wanted === "string" && wanted.toUpperCase() === cell.error;
  if (typeof wanted === "string") return typeof cell === "string" && matchesPattern(wanted, cell);
  const value = typeof cell === "string" && typeof wanted === "number" ? plainNumber(cell) : cell;
  return typeof value === typeof wanted && compareCells(value, wanted) === 0;
}

/** Sums `amounts`, or counts where there are none. `tests` are ranges and their criteria in turn. */
function total(name: string, scope: Scope, amounts: Grid | null, tests: (Value | undefined)[]): Value {
  const given = tests.filter((_, k) => k % 2 === 0);
  const ranges = given.map(toGrid);
  const all = amounts ? [amounts, ...ranges] : ranges;
  const shapes = new Set(all.map(({ area }) => area && `${area.rowCount} ${area.columnCount}`));
  if (tests.length % 2 > 0 || shapes.size > 1 || shapes.has(undefined)) return firstUnreadable(given) ?? WRONG_TYPE;
  const [rowCount, columnCount] = (["rowCount", "columnCount"] as const).map((k) => Math.max(...all.map((g) => g[k])));
  const unseen = ranges[0].area!.rowCount * ranges[0].area!.columnCount - rowCount * columnCount;

  return each(
    scope,
    tests.filter((_, k) => k % 2 === 1),
    (criteria) => {
      const share = (cells: Scalar[], amount: () => Scalar): Scalar => {
        const results = cells.map((cell, k) => lift(name, [criteria[k], cell], ([a, b]) => meets(a, b)));
        if (results.includes(false)) return 0;
        const passes = results.every(isFixed) || lift(name, results, (truths) => !truths.includes(false));
        return branch(name, passes, (isCounted) => (isCounted ? amount() : 0));
      };
      // The blank cells past the end of a whole column can be counted too.
      const parts =
        amounts || unseen === 0
          ? []
          : [
              share(
                ranges.map(() => null),
                () => unseen,
              ),
            ];
      for (let r = 0; r < rowCount; r++) {
        for (let c = 0; c < columnCount; c++) {
          const amount = amounts ? numberOr(0, amounts.at(r, c)) : 1;
          if (amount !== 0)
            parts.push(
              share(
                ranges.map((range) => range.at(r, c)),
                () => amount,
              ),
            );
        }
      }
      return sum(parts);
    },
  );
}

/** SUMIF takes only the corner of its range of amounts, and gives it the shape of the range that it tests. */
export function amountsFor([tested, , amounts = tested]: (Value | undefined)[], scope: Scope): Grid | null {
  const [shape, corner] = [areasOf(tested)?.[0], areasOf(amounts)?.[0]];
  if (!shape || !corner) return null;
  return referenceTo(scope, { ...corner, rowCount: shape.rowCount, columnCount: shape.columnCount });
}

const sumIf: SheetFunction = (args, scope) => {
  const amounts = amountsFor(args, scope);
  return amounts ? total("SUMIF", scope, amounts, args.slice(0, 2)) : (firstUnreadable(args) ?? WRONG_TYPE);
};

export const CONDITIONAL_SUMS: FunctionTable = {
  SUMIF: [2, sumIf],
  SUMIFS: [3, ([sums, ...tests], scope) => firstUnreadable([sums]) ?? total("SUMIFS", scope, toGrid(sums), tests)],
  COUNTIF: [2, (args, scope) => total("COUNTIF", scope, null, args)],
  COUNTIFS: [2, (args, scope) => total("COUNTIFS", scope, null, args)],
  COUNTBLANK: [1, ([range], scope) => total("COUNTBLANK", scope, null, [range, ""])],
};
