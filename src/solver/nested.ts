// Koç, Morton, Popova, Hess, Kee and Richards (2009): one copy of the columns for each level, and
//
//   maximise Σ weight_k·objective_k(y_k), where y_k meets level k's rows and y_k ≤ y_(k+1).

import type { Model, Portfolio } from "../model/model";
import { columnsOf, encode } from "./formulation/columns";
import { formulate } from "./formulation/formulate";
import type { Formulation } from "./formulation/formulation";
import type { ConvexConstraint, Curve } from "./formulation/kinds";
import { Objective } from "./formulation/objective";
import { Polynomial } from "./formulation/polynomial";
import { countingRow, slack, sparseRow } from "./formulation/rows";
import { Engine } from "./highs";
import { Clock, History } from "./history";
import { addScaled } from "./linearAlgebra";
import { Incumbents } from "./search/incumbents";
import { Preparation } from "./search/preparation";
import { SHORT_CUTS, allowedShortCuts } from "./search/shortCuts";
import { search } from "./search/tree";

/** Past this many columns or products in all, the levels are not searched together. */
const LARGEST_STACK = 250_000;

/** The levels' models differ only in their budgets. */
export interface Nesting {
  levels: { model: Model; weight: number }[];
  /** What the lowest level must hold, and what the highest must lie within. */
  least?: Portfolio;
  most?: Portfolio;
}

/**
 * The best portfolios, one for each level, that only grow and keep their starts. No portfolios means that there are
 * none if it is proved. `starts` that do not fit are passed over.
 */
export function bestNested(
  engine: Engine,
  nesting: Nesting,
  { gap, clock, starts }: { gap: number; clock: Clock; starts: Portfolio[][] },
): { portfolios: Portfolio[] | null; proved: boolean } {
  const { levels } = nesting;
  const { model } = levels[0];
  const [columns, n] = [columnsOf(model), model.projects.length];
  const parts = levels.map((level) => formulate(level.model));
  const size = columns.length + (parts[0].objective.curve?.curvature ? parts[0].objective.productCount : 0);
  if (levels.length > 1 && size * levels.length > LARGEST_STACK)
    return { portfolios: starts.at(0) ?? null, proved: false };

  const formulation = stacked(parts, nesting);
  const incumbents = new Incumbents();
  for (const start of starts) incumbents.offer(formulation.assess(start.flatMap((each) => [...encode(columns, each)])));
  const [history, shortCuts] = [new History("auto", clock), allowedShortCuts(formulation, SHORT_CUTS)];
  const request = { formulation, incumbents, gap: 0, gapIfHard: gap, clock, history, shortCuts };
  const proved = !clock.expired && search(engine, new Preparation(engine, formulation), request);
  const { best } = incumbents;
  return { portfolios: best && levels.map((_, k) => best.portfolio.slice(k * n, (k + 1) * n)), proved };
}

function stacked(parts: Formulation[], { levels, least, most }: Nesting): Formulation {
  const columns = columnsOf(levels[0].model);
  const [width, total] = [columns.length, columns.length * parts.length];
  const where = (portfolio: Portfolio | undefined, isIn: boolean) =>
    [...columns.keys()].filter((j) => portfolio && (portfolio[columns[j].project] === 1 + columns[j].delay) === isIn);
  const [held, barred] = [where(least, true), where(most, false).map((j) => total - width + j)];
  const links = [
    ...Array.from({ length: total - width }, (_, j) => countingRow(total, [j], [j + width], 0)),
    ...(held.length > 0 ? [countingRow(total, [], held, -held.length)] : []),
    ...(barred.length > 0 ? [countingRow(total, barred, [], 0)] : []),
  ];
  const shifted = (members: number[], k: number) => members.map((j) => k * width + j);
  const weights = levels.map(({ weight }) => weight);
  return {
    objective: parts.length === 1 ? parts[0].objective : weightedSum(parts, weights),
    rows: [
      ...parts.flatMap(({ rows }, k) =>
        rows.map((row) => sparseRow(total, shifted(row.members, k), row.amounts, row.limit)),
      ),
      ...links,
    ],
    convexConstraints: parts.flatMap(({ convexConstraints }, k) =>
      convexConstraints.map((constraint) => onBlock(constraint, k * width, width, total)),
    ),
    sets: parts.flatMap(({ sets }, k) => sets.map((set) => shifted(set, k))),
    labels: parts.flatMap(({ labels }) => labels),
    assess(point) {
      if (links.some((row) => slack(row, point) < 0)) return null;
      const y = Float64Array.from(point);
      const found = parts.map((part, k) => part.assess(y.subarray(k * width, (k + 1) * width)));
      if (!found.every((each) => each !== null)) return null;
      const value = found.reduce((sum, each, k) => sum + (parts.length === 1 ? 1 : weights[k]) * each.value, 0);
      return { portfolio: Uint8Array.from(found.flatMap(({ portfolio }) => [...portfolio])), value };
    },
  };
}

/** A curve that is not concave as it stands is a polynomial, and is multiplied out. */
function weightedSum(parts: Formulation[], weights: number[]): Objective {
  const width = parts[0].objective.n;
  const pieces = parts.map(({ objective, sets }) =>
    objective.curve?.curvature
      ? { ...objective.expand(sets), curve: null }
      : {
          constant: objective.constant,
          linear: objective.polynomial.linear,
          products: objective.polynomial.products,
          curve: objective.curve,
        },
  );
  const linear = Float64Array.from(pieces.flatMap((piece, k) => [...piece.linear].map((value) => weights[k] * value)));
  const products = pieces.flatMap((piece, k) =>
    piece.products.map(({ columns, value }) => ({
      columns: columns.map((j) => k * width + j),
      value: weights[k] * value,
    })),
  );
  const slopes = new Float64Array(width);
  const curve: Curve | null = pieces[0].curve && {
    cost: pieces.length * pieces[0].curve.cost,
    interchangeable: () => false,
    evaluate: (y, gradient) =>
      pieces.reduce((sum, piece, k) => {
        const block = (all: Float64Array) => all.subarray(k * width, (k + 1) * width);
        const value = piece.curve!.evaluate(block(y), gradient && slopes.fill(0));
        if (gradient) addScaled(block(gradient), weights[k], slopes);
        return sum + weights[k] * value;
      }, 0),
  };
  const constant = pieces.reduce((sum, piece, k) => sum + weights[k] * piece.constant, 0);
  return new Objective(parts[0].objective.label, constant, new Polynomial(linear, products), curve);
}

function onBlock(constraint: ConvexConstraint, from: number, width: number, total: number): ConvexConstraint {
  const { label, cutKind, cost } = constraint;
  return {
    label,
    cutKind,
    cost,
    interchangeable: () => false,
    slack: (y) => constraint.slack(y.subarray(from, from + width)),
    cutAt(y) {
      const cut = constraint.cutAt(y.subarray(from, from + width));
      const figures = new Float64Array(total);
      figures.set(cut.figures, from);
      return { ...cut, figures };
    },
  };
}
