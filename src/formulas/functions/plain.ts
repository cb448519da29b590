import type { Cell } from "../../sheet/port";
import { toShownDigits, toText } from "../coercion";
import { each } from "../grid";
import type { FunctionTable, SheetFunction } from "../grid";
import { liftNumbers, sum } from "../linear";
import { DIVISION_BY_ZERO, WRONG_TYPE, isErrorCell, lift } from "../scalar";
import type { ErrorCell, Scalar } from "../scalar";

const LONGEST_TEXT = 32_767;

function liftTexts(name: string, args: Scalar[], apply: (...texts: string[]) => Cell): Scalar {
  return lift(
    name,
    args,
    (cells) => cells.find(isErrorCell) ?? apply(...(cells as Exclude<Cell, ErrorCell>[]).map(toText)),
  );
}

export function joinText(parts: Scalar[]): Scalar {
  return liftTexts("&", parts, (...texts) => (texts.join("").length > LONGEST_TEXT ? WRONG_TYPE : texts.join("")));
}

export function power(base: Scalar, exponent: Scalar): Scalar {
  if (exponent === 1) return sum([base]);
  return liftNumbers("a power", [base, exponent], (a, b) => (a === 0 && b === 0 ? NaN : a ** b));
}

function ofNumbers(name: string, fewest: number, apply: (...numbers: number[]) => Cell): FunctionTable {
  return { [name]: [fewest, (args, scope) => each(scope, args, (values) => liftNumbers(name, values, apply))] };
}

function ofTexts(name: string, fewest: number, apply: (...texts: string[]) => Cell): FunctionTable {
  return { [name]: [fewest, (args, scope) => each(scope, args, (values) => liftTexts(name, values, apply))] };
}

/** Excel rounds sizes, so a half goes away from zero. */
function rounding(round: (size: number) => number) {
  return (value: number, digits = 0) => {
    const scale = 10 ** Math.trunc(digits);
    return toShownDigits((Math.sign(value) * round(toShownDigits(Math.abs(value) * scale))) / scale);
  };
}

const concatenate: SheetFunction = (args, scope) => each(scope, args, joinText);

/** Functions of single values. They stay linear as long as their arguments depend on one decision at most. */
export const PLAIN: FunctionTable = {
  ...ofNumbers("ABS", 1, Math.abs),
  ...ofNumbers("SIGN", 1, Math.sign),
  ...ofNumbers("SQRT", 1, Math.sqrt),
  ...ofNumbers("EXP", 1, Math.exp),
  ...ofNumbers("LN", 1, Math.log),
  ...ofNumbers("LOG10", 1, Math.log10),
  ...ofNumbers("LOG", 1, (value, base = 10) => Math.log(value) / Math.log(base)),
  ...ofNumbers("INT", 1, (value) => Math.floor(toShownDigits(value))),
  ...ofNumbers("MOD", 2, (a, b) => (b === 0 ? DIVISION_BY_ZERO : a - b * Math.floor(a / b))),
  ...ofNumbers("ROUND", 2, rounding(Math.round)),
  ...ofNumbers("ROUNDUP", 2, rounding(Math.ceil)),
  ...ofNumbers("ROUNDDOWN", 2, rounding(Math.floor)),
  ...ofNumbers("TRUNC", 1, rounding(Math.floor)),
  ...ofNumbers("VALUE", 1, (value) => value),
  ...ofTexts("LEN", 1, (text) => text.length),
  ...ofTexts("UPPER", 1, (text) => text.toUpperCase()),
  ...ofTexts("LOWER", 1, (text) => text.toLowerCase()),
  ...ofTexts("TRIM", 1, (text) => text.replace(/ +/g, " ").replace(/^ | $/g, "")),
  ...ofTexts("EXACT", 2, (a, b) => a === b),
  ...ofTexts("LEFT", 1, (text, count = "1") => (+count >= 0 ? text.slice(0, +count) : WRONG_TYPE)),
  ...ofTexts("RIGHT", 1, (text, count = "1") =>
    +count >= 0 ? text.slice(Math.max(text.length - Math.trunc(+count), 0)) : WRONG_TYPE,
  ),
  POWER: [2, (args, scope) => each(scope, args, ([base, exponent]) => power(base, exponent))],
  CONCATENATE: [1, concatenate],
};
