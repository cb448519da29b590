import type { Rule } from "../../model/model";
import { listOf } from "../../sheet/phrases";
import type { Direction } from "./savedModel";

/** Σ coefficient × decision against a bound. */
export interface Inequality {
  coefficients: Map<number, number>;
  direction: Direction;
  bound: number;
}

const OPPOSITE = { "<=": ">=", "=": "=", ">=": "<=" } as const;

export function opposite(direction: Direction): Direction {
  return OPPOSITE[direction];
}

export function negated({ coefficients, direction, bound }: Inequality): Inequality {
  const slopes = new Map([...coefficients].map(([i, slope]) => [i, -slope]));
  return { coefficients: slopes, direction: opposite(direction), bound: 0 - bound };
}

/** The rule that allows exactly the same portfolios, where the row is plainly one. */
export function asRule(row: Inequality): Rule | null {
  const { coefficients, direction, bound } = row.direction === ">=" ? negated(row) : row;
  const withSign = (sign: number) =>
    [...coefficients.keys()].filter((i) => sign * coefficients.get(i)! > 0).sort((a, b) => a - b);
  const [plus, minus] = [withSign(1), withSign(-1)];
  const areUnit = (projects: number[]) => projects.every((i) => Math.abs(coefficients.get(i)!) === 1);
  if (coefficients.size === 0 || !Number.isInteger(bound)) return null;
  if (minus.length === 0) return areUnit(plus) ? counting(plus, direction, bound) : null;
  if (plus.length === 0) return areUnit(minus) ? counting(minus, opposite(direction), 0 - bound) : null;

  if (bound !== 0 || plus.length > 1 || !areUnit(minus)) return null;
  const [weight, projects] = [coefficients.get(plus[0]), [...plus, ...minus]];
  if (direction === "=") return weight === minus.length ? { kind: "together", count: null, projects } : null;
  if (weight === minus.length) return { kind: "requires", count: null, projects };
  return weight === 1 ? { kind: "requires any", count: null, projects } : null;
}

function counting(projects: number[], direction: Direction, count: number): Rule | null {
  if (count < 0 || count > projects.length) return null;
  if (count === 0 && direction !== ">=") return { kind: "exclude", count: null, projects };
  if (count === projects.length && direction !== "<=") return { kind: "include", count: null, projects };
  return { kind: direction === "<=" ? "at most" : direction === ">=" ? "at least" : "exactly", count, projects };
}

export function ruleWords({ kind, count, projects }: Rule, labels: string[]): string {
  const names = projects.map((i) => labels[i]);
  const [all, others] = [listOf(names), listOf(names.slice(1))];
  if (kind === "include") return `${all} must be chosen`;
  if (kind === "exclude") return `${all} must not be chosen`;
  if (kind === "together") return `${all} go together`;
  if (kind === "requires") return `${names[0]} requires ${others}`;
  if (kind === "requires any") return `${names[0]} requires one of ${others}`;
  if (kind === "after") return `${names[0]} starts after the end of ${others}`;
  if (kind === "exclusive") return `At most 1 of ${all}`;
  const among = projects.length === labels.length ? `the ${labels.length} projects` : all;
  return `${kind[0].toUpperCase()}${kind.slice(1)} ${count} of ${among}`;
}
