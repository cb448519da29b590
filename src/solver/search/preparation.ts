import type { PartCut } from "../cuts/cut";
import { decompose } from "../cuts/decomposition";
import type { Decomposition } from "../cuts/decomposition";
import { gatherSetProducts } from "../cuts/setProducts";
import type { Formulation } from "../formulation/formulation";
import type { Expansion } from "../formulation/objective";
import { propagate, undecided } from "../formulation/rows";
import type { Decisions } from "../formulation/rows";
import { Surrogate } from "../formulation/surrogate";
import type { Engine } from "../highs";
import { relaxLinear } from "./master";

/** A first look at a formulation, which takes one LP. */
interface Survey {
  /** Roughly how much each column moves the objective; always above 0. */
  sizes: Float64Array;
  surrogate: Surrogate;
  /** A point of the surrogate, near the best if the objective were linear. */
  start: Float64Array;
}

/** What is worked out once for a formulation. It serves every search with the same objective and no more freedom. */
export class Preparation {
  /** What the rows alone decide. */
  readonly settled: Decisions;
  /** The cuts that the first search's root needed. They hold at every feasible point. */
  cuts: PartCut[] = [];
  private surveyed?: Survey;
  private decomposed?: Decomposition;
  private expanded?: Expansion;

  constructor(
    private readonly engine: Engine,
    readonly formulation: Formulation,
  ) {
    this.settled = undecided(formulation.objective.n);
    propagate(formulation.rows, this.settled);
  }

  get survey(): Survey {
    return (this.surveyed ??= surveyOf(this.engine, this.formulation, this.settled));
  }

  /** This is the costly step, so it is left until a first answer has been reported. */
  get decomposition(): Decomposition {
    return (this.decomposed ??= decompose(this.formulation, this.survey.sizes, this.survey.surrogate));
  }

  /** For small polynomials only: it grows as n³. */
  get expansion(): Expansion {
    return (this.expanded ??= this.formulation.objective.expand(this.formulation.sets));
  }
}

function surveyOf(engine: Engine, { objective, rows, sets }: Formulation, settled: Decisions): Survey {
  const { n } = objective;
  const slopes = new Float64Array(n);
  objective.evaluate(new Float64Array(n), slopes);
  const effects = slopes.map(Math.abs);
  const { gathered, rest } = gatherSetProducts(objective.polynomial.products, sets);
  for (const { columns, value } of rest) for (const j of columns) effects[j] += Math.abs(value) / columns.length;
  for (const { factors, value } of gathered)
    for (const j of factors.flat()) effects[j] += Math.abs(value) / factors.length;
  const typical = effects.reduce((sum, effect) => sum + effect / n, 0) || 1;
  const sizes = effects.map((effect) => effect + 1e-3 * typical);

  // Packing in as much size as fits shows, by its prices, which rows hold the choice back.
  const heaviest = objective.isLinear ? null : relaxLinear(engine, rows, sizes, settled);
  return {
    sizes,
    surrogate: new Surrogate(rows, heaviest?.prices ?? rows.map(() => 0), settled),
    start: heaviest?.optimum.y ?? Float64Array.from(settled, (decision) => Math.max(decision, 0)),
  };
}
