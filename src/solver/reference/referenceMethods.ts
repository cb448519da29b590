import { feasibilityCut } from "../cuts/feasibilityCut";
import { paperCut } from "../cuts/paperCut";
import { ModelTooLargeError } from "../errors";
import type { Engine, MilpOutcome, Program, SparseRow } from "../highs";
import { largestMagnitude, totalMagnitude } from "../linearAlgebra";
import type { Expansion } from "../formulation/objective";
import { marginAt } from "../search/margins";
import type { SearchRequest } from "../search/request";
import { cutRow, linearisable, linearisedProgram, loosened, scaledRows } from "./milp";

const MOST_PRODUCTS = { paper: 1_000_000, linearised: 250_000 };
/** If the largest coefficient is more than this many times a typical one, HiGHS's tolerances could hide a better portfolio. */
const WIDEST_RANGE = 1e6;
/** The same holds if the answer is made of coefficients below this many units. */
const FAINT = 0.01;

/**
 * `paper` solves a 0-1 master again after each of Klevorick's cuts; `linearised` solves equation 10 whole.
 * True if the search finished.
 */
export function solveByReference(engine: Engine, method: keyof typeof MOST_PRODUCTS, request: SearchRequest): boolean {
  const { formulation, incumbents, clock, history } = request;
  const { n, constant, label } = formulation.objective;
  const expansion = linearisable(formulation, MOST_PRODUCTS[method], `The method "${method}"`);
  const unit = unitOf(expansion, method);
  const margin = (value: number) => marginAt(formulation.objective, value, request.gap);
  // HiGHS takes its gap as a share of the whole objective, which is at most this large.
  const largest = totalMagnitude(expansion.linear) + totalMagnitude(expansion.products.map(({ value }) => value));
  const gap = largest > 0 ? margin(Math.sign(constant || 1) * largest + constant) / largest : 0;
  const rows = scaledRows(formulation.rows.map(loosened));
  const program: Program =
    method === "linearised"
      ? linearisedProgram(rows, expansion, unit)
      : {
          objective: [...new Array<number>(n).fill(0), 1],
          binaryCount: n,
          otherRange: [-Infinity, Infinity],
          rows,
        };

  const cutAlready = new Set<string>();
  function addPaperCut(candidate: Uint8Array): boolean {
    if (method !== "paper" || cutAlready.has(candidate.join(""))) return false;
    cutAlready.add(candidate.join(""));
    const cut = paperCut(expansion, candidate);
    const { columns, values, limit } = cutRow({ ...cut, constant: cut.constant - constant }, unit);
    program.rows.push({ columns: [...columns, n], values: [...values, 1], limit });
    history.addCut(cut, label, candidate);
    return true;
  }
  let best: Uint8Array = new Uint8Array(n);
  function offer(values: ArrayLike<number>): Uint8Array {
    const candidate = Uint8Array.from({ length: n }, (_, i) => Math.round(values[i]));
    if (incumbents.offer(formulation.assess(candidate)) && incumbents.best) {
      best = candidate;
      history.improve(incumbents.best);
    }
    return candidate;
  }
  function tighten(bound: number): void {
    history.tighten(constant + bound * unit);
    history.reportIfDue();
  }

  addPaperCut(offer(new Uint8Array(n)));
  while (!clock.expired) {
    const outcome: MilpOutcome = engine.solveMilp(program, {
      gap: gap / 2,
      seconds: clock.secondsLeft,
      onSolution: (values) => {
        offer(values);
        if (method === "linearised") history.endIteration();
      },
      onBound: (bound) => Number.isFinite(bound) && tighten(bound),
    });
    history.nodes += outcome.nodes;
    const candidate = outcome.values && offer(outcome.values);
    const bound = constant + outcome.upperBound * unit;
    if (outcome.status !== "stopped" || Number.isFinite(bound)) tighten(outcome.upperBound);
    history.endIteration();
    if (
      outcome.status === "infeasible" ||
      (incumbents.best && bound - incumbents.best.value <= margin(incumbents.best.value))
    ) {
      if (incumbents.best && isFaint(expansion, best, unit)) throw tooWide(method);
      return true;
    }
    if (outcome.status === "stopped" || !candidate) return false;

    const overspent = feasibilityCut(formulation.rows, candidate);
    if (overspent) {
      history.addCut(overspent, "0", candidate);
      program.rows.push(cutRow(overspent));
    } else if (!addPaperCut(candidate)) {
      // Only tolerances keep the gap open here. The candidate has been valued, so the search can go on without it.
      program.rows.push(anyBut(candidate));
    }
  }
  return false;
}

function anyBut(portfolio: Uint8Array): SparseRow {
  const values = Array.from(portfolio, (y) => (y ? 1 : -1));
  return { columns: [...portfolio.keys()], values, limit: portfolio.reduce((count, y) => count + y, 0) - 1 };
}

/** Each column's own coefficient, or its largest if it has none. */
function sizesOf({ linear, products }: Expansion): Float64Array {
  const sizes = linear.map(Math.abs);
  for (const { columns, value } of products)
    for (const i of columns) if (linear[i] === 0) sizes[i] = Math.max(sizes[i], Math.abs(value));
  return sizes;
}

/** A tenth of the median size. Where some columns are far smaller it is lowered toward them, as far as the range allows. */
function unitOf(expansion: Expansion, method: string): number {
  const { linear, products } = expansion;
  const largest = products.reduce((most, { value }) => Math.max(most, Math.abs(value)), largestMagnitude(linear));
  const sizes = sizesOf(expansion)
    .filter((size) => size > 0)
    .sort();
  if (sizes.length === 0) return 0.1;
  const median = sizes[(sizes.length - 1) >> 1];
  if (largest > WIDEST_RANGE * median) throw tooWide(method);
  return Math.max(Math.min(median / 10, 10 * sizes[0]), largest / WIDEST_RANGE / 10);
}

/** Whether the answer turns on figures so small that HiGHS's tolerances could have hidden a better one. */
function isFaint(expansion: Expansion, best: Uint8Array, unit: number): boolean {
  const sizes = sizesOf(expansion);
  const isSmall = (size: number) => size > 0 && size < FAINT * unit;
  const largestChosen = largestMagnitude(sizes.filter((_, i) => best[i]));
  if (largestChosen > 0) return isSmall(largestChosen);
  return (
    expansion.linear.some(isSmall) ||
    expansion.products.some(({ columns }) => columns.every((i) => sizes[i] < FAINT * unit))
  );
}

function tooWide(method: string): Error {
  return new ModelTooLargeError(
    `The projects' values differ too widely in size for the method "${method}" to prove its answer. Use the method "auto".`,
  );
}
