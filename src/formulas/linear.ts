import type { Cell } from "../sheet/port";
import { finite, toNumber } from "./coercion";
import {
  DIVISION_BY_ZERO,
  isErrorCell,
  isFixed,
  isLinear,
  isSwitch,
  isUnreadable,
  lift,
  notLinear,
  switchOf,
  unreadable,
} from "./scalar";
import type { ErrorCell, Linear, Scalar, Unreadable } from "./scalar";

/** Where two amounts nearly cancel, what lies past their 15th digit is binary noise: 0.1 + 0.2 − 0.3 is 0. */
export function tidySum(a: number, b: number): number {
  const [sum, size] = [a + b, Math.max(Math.abs(a), Math.abs(b))];
  if (sum === 0 || !(Math.abs(sum) < size / 100) || (Number.isInteger(a) && Number.isInteger(b))) return sum;
  const digits = 15 - Math.floor(Math.log10(size)) + Math.floor(Math.log10(Math.abs(sum)));
  return digits < 1 ? 0 : Number(sum.toPrecision(digits));
}

/** A value as a sum over any number of decisions, with text and truth values turned to numbers as arithmetic does. */
export function toLinear(value: Scalar): Linear | ErrorCell | Unreadable {
  if (isLinear(value) || isUnreadable(value)) return value;
  const number = lift("a number", [value], ([cell]) => toNumber(cell));
  if (typeof number === "number") return { kind: "linear", constant: number, coefficients: new Map() };
  if (!isSwitch(number)) return number as ErrorCell | Unreadable;
  const { decision, off, on } = number;
  if (typeof off === "number" && typeof on === "number") {
    const slope = tidySum(on, -off);
    return { kind: "linear", constant: off, coefficients: new Map(slope === 0 ? [] : [[decision, slope]]) };
  }
  const [error, side] = isErrorCell(off) ? [off.error, 0] : [(on as ErrorCell).error, 1];
  return unreadable(`gives ${error} when one of the decisions is ${side}. Make it give a number for both 0 and 1.`);
}

function simplest(linear: Linear): Scalar {
  const { constant, coefficients } = linear;
  if (coefficients.size > 1) return linear;
  for (const [decision, slope] of coefficients) {
    return switchOf(decision, finite(constant), finite(tidySum(constant, slope)));
  }
  return finite(constant);
}

/** Applies a function of numbers to values that depend on one decision at most. */
export function liftNumbers(name: string, args: Scalar[], apply: (...numbers: number[]) => Cell): Scalar {
  return lift(name, args, (cells) => {
    const numbers = cells.map(toNumber);
    const fault = numbers.find((number) => typeof number !== "number");
    const result = fault ?? apply(...(numbers as number[]));
    return typeof result === "number" ? finite(result) : result;
  });
}

function shareOneDecision(values: Scalar[]): boolean {
  const decision = values.find(isSwitch)?.decision;
  return values.every((value) => isFixed(value) || (isSwitch(value) && value.decision === decision));
}

export function sum(values: Scalar[]): Scalar {
  if (values.length <= 2 && shareOneDecision(values)) return liftNumbers("+", values, (a = 0, b = 0) => tidySum(a, b));
  const total: Linear = { kind: "linear", constant: 0, coefficients: new Map() };
  for (const value of values) {
    const part = value === 0 || value === null ? null : toLinear(value);
    if (part === null) continue;
    if (!isLinear(part)) return part;
    total.constant = tidySum(total.constant, part.constant);
    for (const [decision, slope] of part.coefficients) {
      const together = tidySum(total.coefficients.get(decision) ?? 0, slope);
      if (together === 0) total.coefficients.delete(decision);
      else total.coefficients.set(decision, together);
    }
  }
  return simplest(total);
}

function scaled({ constant, coefficients }: Linear, scale: (amount: number) => number): Scalar {
  const slopes = new Map<number, number>();
  for (const [decision, slope] of coefficients) if (scale(slope) !== 0) slopes.set(decision, scale(slope));
  return simplest({ kind: "linear", constant: scale(constant), coefficients: slopes });
}

export function multiply(left: Scalar, right: Scalar): Scalar {
  if (shareOneDecision([left, right])) return liftNumbers("*", [left, right], (a, b) => a * b);
  const [a, b] = [toLinear(left), toLinear(right)];
  if (!isLinear(a)) return a;
  if (!isLinear(b)) return b;
  if (a.coefficients.size === 0) return scaled(b, (amount) => a.constant * amount);
  if (b.coefficients.size === 0) return scaled(a, (amount) => amount * b.constant);
  return notLinear("multiplies one decision by another");
}

export function subtract(left: Scalar, right: Scalar): Scalar {
  return sum([left, multiply(-1, right)]);
}

export function divide(left: Scalar, right: Scalar): Scalar {
  if (shareOneDecision([left, right])) {
    return liftNumbers("/", [left, right], (a, b) => (b === 0 ? DIVISION_BY_ZERO : a / b));
  }
  const [a, b] = [toLinear(left), toLinear(right)];
  if (!isLinear(a)) return a;
  if (!isLinear(b)) return b;
  if (b.coefficients.size === 0) return b.constant === 0 ? DIVISION_BY_ZERO : scaled(a, (x) => x / b.constant);
  return unreadable(
    "is not linear: it divides by an amount that depends on the decisions. " +
      "Maximise a total in place of a ratio, and write a limit A/B ≤ k as A ≤ k*B.",
  );
}

/** The value once one decision is known. */
function given(value: Scalar, decision: number, side: "off" | "on"): Scalar {
  if (isSwitch(value)) return value.decision === decision ? value[side] : value;
  if (!isLinear(value) || !value.coefficients.has(decision)) return value;
  const coefficients = new Map(value.coefficients);
  coefficients.delete(decision);
  const constant = tidySum(value.constant, side === "on" ? (value.coefficients.get(decision) ?? 0) : 0);
  return simplest({ kind: "linear", constant, coefficients });
}

export function isNumeric(value: Scalar): boolean {
  if (isSwitch(value)) return typeof value.off === "number" && typeof value.on === "number";
  return typeof value === "number" || isLinear(value);
}

/** Chooses by a key, as IF and the lookups do. Where the key is one decision, the outcomes may differ by a fixed amount. */
export function branch(name: string, key: Scalar, outcome: (key: Cell) => Scalar): Scalar {
  if (isFixed(key)) return outcome(key);
  if (isUnreadable(key)) return key;
  if (isSwitch(key)) {
    const [off, on] = (["off", "on"] as const).map((side) => given(outcome(key[side]), key.decision, side));
    if ((isFixed(off) && isFixed(on)) || isUnreadable(off)) return switchOf(key.decision, off, on);
    if (isUnreadable(on)) return on;
    const step = isNumeric(off) && isNumeric(on) ? subtract(on, off) : null;
    if (typeof step === "number") return sum([off, switchOf(key.decision, 0, step)]);
  }
  return notLinear(`makes ${name} choose by several decisions at once`);
}

/** The value at given decisions, which a saved sheet may hold as fractions, and the sum of the sizes of its terms. */
export function valueAt({ constant, coefficients }: Linear, decisions: ArrayLike<number>) {
  let [value, size] = [constant, Math.abs(constant)];
  for (const [decision, slope] of coefficients) {
    value += slope * (decisions[decision] ?? 0);
    // A term that is left out can still leave rounding behind, as in (a + b·x) − a.
    size += Math.abs(slope) * Math.max(Math.abs(decisions[decision] ?? 0), 1e-3);
  }
  return { value, size };
}
