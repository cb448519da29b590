import loadHighs from "highs";
import type { Highs, Model as HighsModel } from "highs";

/** Σ values[k]·x[columns[k]] ≤ limit */
export interface SparseRow {
  columns: number[];
  values: number[];
  limit: number;
}

/** Maximise objective·x. The first `binaryCount` columns lie in [0, 1]; the others share `otherRange`. */
export interface Program {
  objective: number[];
  binaryCount: number;
  otherRange: [lower: number, upper: number];
  rows: SparseRow[];
}

type LpOutcome =
  /** `cut off`: stopped early with prices that put the optimum below the cutoff. */
  | { status: "optimal" | "cut off"; values: Float64Array; prices: Float64Array }
  /** The prices are a claimed proof of infeasibility. */
  | { status: "infeasible"; prices: Float64Array }
  | { status: "failed" };

export interface MilpOutcome {
  status: "optimal" | "infeasible" | "stopped";
  values: Float64Array | null;
  upperBound: number;
  nodes: number;
}

interface MilpSettings {
  gap: number;
  seconds: number;
  onSolution?: (values: Float64Array) => void;
  onBound?: (upperBound: number) => void;
  /** Stops the search when it holds. */
  isEnough?: (upperBound: number) => boolean;
}

export async function loadEngine(wasmUrl?: string): Promise<Engine> {
  return new Engine(await loadHighs(wasmUrl === undefined ? {} : { locateFile: () => wasmUrl }));
}

/** HiGHS minimises here: its dual simplex honours a cutoff only in that sense. */
export class Engine {
  constructor(private readonly highs: Highs) {}

  get memoryBytes(): number {
    return this.highs.memoryBytes;
  }

  /** The caller must dispose of it: the garbage collector does not free WebAssembly memory. */
  createLp(program: Program): PersistentLp {
    return new PersistentLp(this.highs, this.createModel(program, false));
  }

  solveMilp(program: Program, settings: MilpSettings): MilpOutcome {
    const started = performance.now();
    const outcome = this.runMilp(program, settings, "on");
    if (outcome.status !== "infeasible") return outcome;
    // Presolve has reported false infeasibility.
    return this.runMilp(
      program,
      { ...settings, seconds: settings.seconds - (performance.now() - started) / 1000 },
      "off",
    );
  }

  private runMilp(program: Program, settings: MilpSettings, presolve: "on" | "off"): MilpOutcome {
    const { callbackType, modelStatus, solutionStatus } = this.highs.constants;
    const model = this.createModel(program, true);
    try {
      model.options.set({ presolve, mip_rel_gap: settings.gap, mip_abs_gap: 0 });
      if (settings.seconds < Infinity) model.options.set("time_limit", Math.max(settings.seconds, 1e-3));
      const status = model.run({
        [callbackType.mipImprovingSolution]: ({ data }) => {
          if (data.mip_solution) settings.onSolution?.(data.mip_solution);
        },
        [callbackType.mipInterrupt]: (event) => {
          const upperBound = -(event.data.mip_dual_bound ?? NaN);
          if (!Number.isFinite(upperBound)) return;
          settings.onBound?.(upperBound);
          if (settings.isEnough?.(upperBound)) event.interrupt();
        },
      }).modelStatus;
      const nodes = Math.max(0, Number(model.info.get("mip_node_count")));
      if (status === modelStatus.infeasible)
        return { status: "infeasible", values: null, upperBound: -Infinity, nodes };
      if (status !== modelStatus.optimal && status !== modelStatus.timeLimit && status !== modelStatus.interrupted) {
        throw new Error(`HiGHS ended with model status ${status}. Use the method "auto".`);
      }
      const found = model.info.get("primal_solution_status") === solutionStatus.feasible;
      return {
        status: status === modelStatus.optimal ? "optimal" : "stopped",
        values: found ? model.getSolution().colValue : null,
        upperBound: -Number(model.info.get("mip_dual_bound")),
        nodes,
      };
    } finally {
      model.dispose();
    }
  }

  private createModel({ objective, binaryCount, otherRange, rows }: Program, integer: boolean): HighsModel {
    const model = this.highs.createModel();
    try {
      model.options.set("output_flag", false);
      const { lower, upper, matrix } = rowData(rows, objective.length);
      model.passModel({
        numCols: objective.length,
        numRows: rows.length,
        colCost: objective.map((value) => -value),
        colLower: objective.map((_, column) => (column < binaryCount ? 0 : otherRange[0])),
        colUpper: objective.map((_, column) => (column < binaryCount ? 1 : otherRange[1])),
        rowLower: lower,
        rowUpper: upper,
        matrix,
        integrality: integer ? objective.map((_, column) => (column < binaryCount ? 1 : 0)) : undefined,
      });
      return model;
    } catch (error) {
      model.dispose();
      throw error;
    }
  }
}

/** An LP that is changed and solved again from its last basis. Its answers are hints: callers prove their own bounds. */
export class PersistentLp {
  constructor(
    private readonly highs: Highs,
    private readonly model: HighsModel,
  ) {
    model.options.set({
      presolve: "off",
      solver: "simplex",
      // Rows arrive scaled, and most solves take a few pivots: set-up is what costs.
      simplex_scale_strategy: 0,
      simplex_dual_edge_weight_strategy: 1,
      dual_simplex_cost_perturbation_multiplier: 0,
      simplex_iteration_limit: 20_000,
    });
  }

  setRange(column: number, lower: number, upper: number): void {
    this.model.changeColBounds(column, lower, upper);
  }

  addRows(rows: SparseRow[]): void {
    this.model.addRows(rowData(rows, this.model.getDimensions().numCols));
  }

  /** `indices` ascend. */
  deleteRows(indices: number[]): void {
    this.model.deleteRows({ kind: "set", indices });
  }

  solve(cutoff = -Infinity, seconds = Infinity): LpOutcome {
    // HiGHS's clock runs on from one solve to the next.
    if (seconds < Infinity) this.model.options.set("time_limit", this.model.getRunTime() + Math.max(seconds, 1e-3));
    this.model.options.set("objective_bound", Math.min(-cutoff, Number.MAX_VALUE));
    const outcome = this.run();
    if (outcome.status !== "failed") return outcome;
    this.model.clearSolver();
    return this.run();
  }

  dispose(): void {
    this.model.dispose();
  }

  private run(): LpOutcome {
    const { modelStatus } = this.highs.constants;
    if (this.model.raw.run().status === this.highs.constants.status.error) return { status: "failed" };
    const status = this.model.getModelStatus();
    if (status === modelStatus.optimal || status === modelStatus.objectiveBound) {
      const { colValue, rowDual } = this.model.getSolution();
      return {
        status: status === modelStatus.optimal ? "optimal" : "cut off",
        values: colValue,
        prices: toPrices(rowDual),
      };
    }
    const ray = status === modelStatus.infeasible ? this.model.raw.getDualRay().value : undefined;
    return ray ? { status: "infeasible", prices: toPrices(ray.values) } : { status: "failed" };
  }
}

function toPrices(duals: Float64Array): Float64Array {
  for (let k = 0; k < duals.length; k++) duals[k] = duals[k] < 0 ? -duals[k] : 0;
  return duals;
}

function rowData(rows: SparseRow[], numCols: number) {
  const starts = new Int32Array(rows.length + 1);
  rows.forEach((row, k) => (starts[k + 1] = starts[k] + row.columns.length));
  const indices = new Int32Array(starts[rows.length]);
  const values = new Float64Array(starts[rows.length]);
  rows.forEach((row, k) => {
    indices.set(row.columns, starts[k]);
    values.set(row.values, starts[k]);
  });
  return {
    lower: new Float64Array(rows.length).fill(-Infinity),
    upper: Float64Array.from(rows, (row) => row.limit),
    matrix: { format: "csr", numRows: rows.length, numCols, starts, indices, values } as const,
  };
}
