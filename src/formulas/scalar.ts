import type { Cell } from "../sheet/port";

/** What one cell holds, as a function of decisions that are each 0 or 1. */
export type Scalar = Cell | Switch | Linear | Unreadable;

/** Any function of one decision has only two values, so it is followed exactly, whatever their types. */
export interface Switch {
  kind: "switch";
  decision: number;
  off: Cell;
  on: Cell;
}

/** constant + Σ coefficient × decision. As a `Scalar` it has two decisions or more. No coefficient is 0. */
export interface Linear {
  kind: "linear";
  constant: number;
  coefficients: Map<number, number>;
}

/** It spreads as an error does, but IFERROR cannot catch it. It matters only if it reaches a cell of the model. */
export interface Unreadable {
  kind: "unreadable";
  /** Completes "The formula in B2 …", and ends with the remedy. */
  cause: string;
  /** The cell in which it arose. */
  address?: string;
}

export type ErrorCell = { error: string };

export const WRONG_TYPE: ErrorCell = { error: "#VALUE!" };
export const NOT_FOUND: ErrorCell = { error: "#N/A" };
export const BAD_REFERENCE: ErrorCell = { error: "#REF!" };
export const DIVISION_BY_ZERO: ErrorCell = { error: "#DIV/0!" };

export function unreadable(cause: string): Unreadable {
  return { kind: "unreadable", cause };
}

export function notLinear(how: string): Unreadable {
  return unreadable(
    `is not linear: it ${how}. Rewrite it as a sum of amounts times decisions, as SUMPRODUCT(amounts, decisions) is.`,
  );
}

export function isFixed(value: Scalar): value is Cell {
  return value === null || typeof value !== "object" || !("kind" in value);
}

export function isErrorCell(value: Scalar): value is ErrorCell {
  return typeof value === "object" && value !== null && "error" in value;
}

export function isUnreadable(value: Scalar): value is Unreadable {
  return !isFixed(value) && value.kind === "unreadable";
}

export function isLinear(value: Scalar): value is Linear {
  return !isFixed(value) && value.kind === "linear";
}

export function isSwitch(value: Scalar): value is Switch {
  return !isFixed(value) && value.kind === "switch";
}

export function switchOf(decision: number, off: Scalar, on: Scalar): Scalar {
  if (!isFixed(off)) return off;
  if (!isFixed(on)) return on;
  const isSame = off === on || (isErrorCell(off) && isErrorCell(on) && off.error === on.error);
  return isSame ? off : { kind: "switch", decision, off, on };
}

/** Applies a function of plain cells. That is exact as long as the arguments depend on one decision at most. */
export function lift(name: string, args: Scalar[], apply: (cells: Cell[]) => Cell | Unreadable): Scalar {
  if (args.every(isFixed)) return apply(args);
  const fault = args.find(isUnreadable);
  if (fault) return fault;
  const decision = args.find(isSwitch)?.decision;
  if (decision === undefined || !args.every((arg) => isFixed(arg) || (isSwitch(arg) && arg.decision === decision))) {
    return notLinear(`applies ${name} to several decisions at once`);
  }
  const at = (side: "off" | "on") => apply(args.map((arg) => (isSwitch(arg) ? arg[side] : (arg as Cell))));
  return switchOf(decision, at("off"), at("on"));
}

/** How much work it is to copy a value. */
export function weightOf(value: Scalar): number {
  return isLinear(value) ? value.coefficients.size : 1;
}
