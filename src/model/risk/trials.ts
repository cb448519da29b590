import { chosenProjects } from "../model";
import type { Estimates, Model, NpvScenarios, Trials } from "../model";
import { drawOutcomes, drawSharedScores, uniformStream } from "./sampling";
import type { SharedScores } from "./sampling";
import { factorsOf } from "./scores";
import { TiltedTrials } from "./tiltedTrials";
import { isNormal } from "./variance";

/** Each use of a seed draws from a stream of its own. */
export const STREAMS = { scores: 0, outcomes: 1, freshOutcomes: 2, freshScores: 3 };

/** Trials times projects: every one is kept in memory. */
export const MOST_DRAWS = 20_000_000;

/** The trials that are drawn where the workbook does not say. Very long lists get fewer, to bound time and memory. */
export function defaultTrials(projectCount: number): Trials {
  return { count: projectCount <= 500 ? 10_000 : projectCount <= 1000 ? 5000 : 2000, seed: 1 };
}

export function trialsOf({ trials, projects }: Model): Trials {
  return trials ?? defaultTrials(projects.length);
}

/** Which of the figures that decide the answer rest on trials. */
export function sampledParts({ npv, returns, riskTolerance, floor }: Model): { value: boolean; floor: boolean } {
  if (npv?.kind !== "estimates" || isNormal(npv)) return { value: false, floor: false };
  return { value: !returns && riskTolerance !== undefined && !factorsOf(npv), floor: floor !== undefined };
}

export function restsOnTrials(model: Model): boolean {
  const { value, floor } = sampledParts(model);
  return value || floor;
}

/** Each project's NPV in each scenario or trial. The arrays are shared: do not change them. */
export interface OutcomeTable {
  /** None is 0. */
  probabilities: Float64Array;
  byProject: Float64Array[];
}

const knownScenarios = new WeakMap<NpvScenarios, { rows: number[]; probabilities: Float64Array }>();

function possibleScenarios(npv: NpvScenarios) {
  let possible = knownScenarios.get(npv);
  if (possible) return possible;
  const rows = [...npv.probabilities.keys()].filter((s) => npv.probabilities[s] > 0);
  possible = { rows, probabilities: Float64Array.from(rows, (s) => npv.probabilities[s]) };
  knownScenarios.set(npv, possible);
  return possible;
}

const knownTables = new WeakMap<NpvScenarios, OutcomeTable>();

export function outcomeTable(model: Model, npv: NpvScenarios | Estimates): OutcomeTable {
  if (npv.kind === "estimates") return drawnTrials(model, npv).outcomes();
  let table = knownTables.get(npv);
  if (table) return table;
  const n = model.projects.length;
  const { rows, probabilities } = possibleScenarios(npv);
  const byProject = model.projects.map(() => new Float64Array(rows.length));
  rows.forEach((row, s) => {
    for (let i = 0; i < n; i++) byProject[i][s] = npv.outcomes[row * n + i];
  });
  table = { probabilities, byProject };
  knownTables.set(npv, table);
  return table;
}

/** The trials of one model. Projects draw in the order of their names, so sorting the table changes nothing. */
class DrawnTrials {
  private readonly order: number[];
  private readonly scores: SharedScores[];
  private table?: OutcomeTable;
  private tilted?: TiltedTrials;

  constructor(
    private readonly estimates: Estimates,
    names: string[],
    readonly trials: Trials,
  ) {
    this.order = [...names.keys()].sort((i, j) => Number(names[i] > names[j]) - Number(names[i] < names[j]));
    this.scores = drawSharedScores(estimates, this.order, trials.count, uniformStream(trials.seed, STREAMS.scores));
  }

  outcomes(): OutcomeTable {
    if (this.table) return this.table;
    const uniform = uniformStream(this.trials.seed, STREAMS.outcomes);
    const byProject = new Array<Float64Array>(this.order.length);
    for (const i of this.order) byProject[i] = drawOutcomes(this.estimates, i, this.scores[i], uniform);
    const { count } = this.trials;
    return (this.table = { probabilities: new Float64Array(count).fill(1 / count), byProject });
  }

  tiltedFor(tolerance: number, aims?: Float64Array[]): TiltedTrials {
    if (this.tilted?.tolerance !== tolerance || this.tilted.aims !== aims) {
      this.tilted = new TiltedTrials(this.estimates, this.scores, tolerance, aims);
    }
    return this.tilted;
  }
}

const knownTrials = new WeakMap<Estimates, DrawnTrials>();

export function drawnTrials(model: Model, estimates: Estimates): DrawnTrials {
  const trials = trialsOf(model);
  let drawn = knownTrials.get(estimates);
  if (drawn?.trials.count !== trials.count || drawn.trials.seed !== trials.seed) {
    knownTrials.set(estimates, (drawn = new DrawnTrials(estimates, model.projects, trials)));
  }
  return drawn;
}

/** The NPV of the stakes in each scenario or trial that is possible. */
export function totalOutcomes(
  model: Model,
  npv: NpvScenarios | Estimates,
  stakes: Float64Array,
): { totals: Float64Array; probabilities: Float64Array } {
  const held = chosenProjects(stakes);
  if (npv.kind === "estimates") {
    const { probabilities, byProject } = outcomeTable(model, npv);
    const totals = new Float64Array(probabilities.length);
    for (const i of held) {
      const [stake, outcomes] = [stakes[i], byProject[i]];
      for (let s = 0; s < totals.length; s++) totals[s] += stake * outcomes[s];
    }
    return { totals, probabilities };
  }
  // Scenarios are summed where they lie, so that only the solver needs a second copy of them.
  const { rows, probabilities } = possibleScenarios(npv);
  const [{ outcomes }, n] = [npv, stakes.length];
  const totals = new Float64Array(rows.length);
  for (let s = 0; s < rows.length; s++) {
    const start = rows[s] * n;
    let total = 0;
    for (let k = 0; k < held.length; k++) total += stakes[held[k]] * outcomes[start + held[k]];
    totals[s] = total;
  }
  return { totals, probabilities };
}
