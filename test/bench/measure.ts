// Takes one measurement in a process of its own, so that the peak memory is that measurement's.
import { analyse } from "../../src/analysis/analyse";
import { loadEngine } from "../../src/solver/highs";
import { PortfolioSolver } from "../../src/solver/portfolioSolver";
import { range } from "../support/random";
import { CONTENDERS } from "./contenders";
import { generateModel } from "./generator";

const REPEAT_UNDER_SECONDS = 2;
const MEGABYTE = 2 ** 20;

function timed(action) {
  const started = performance.now();
  return { ...action(), seconds: (performance.now() - started) / 1000 };
}

function median(runs) {
  return runs.toSorted((a, b) => a.seconds - b.seconds)[runs.length >> 1];
}

const MEASUREMENTS = {
  /** The first run pays for compiling the JavaScript and the WebAssembly; quick solves are run three times more. */
  solve(engine, { model, method, options }) {
    const run = () => timed(() => CONTENDERS[method](engine, model, options));
    const first = run();
    const megabytes = process.resourceUsage().maxRSS / 1024;
    return {
      ...(first.seconds < REPEAT_UNDER_SECONDS ? median(range(3).map(run)) : first),
      firstSeconds: first.seconds,
      megabytes,
    };
  },

  flips(engine, { model, options }) {
    const solver = new PortfolioSolver(engine, model);
    const { portfolio: chosen } = solver.solve(options);
    const reversed = (i) => ({ kind: chosen[i] ? "exclude" : "include", count: null, projects: [i] });
    const fromCold = (_, i) =>
      new PortfolioSolver(engine, { ...model, rules: [...model.rules, reversed(i)] }).solve(options);
    const runs = range(3).map(() => ({
      cold: timed(() => ({ flips: model.projects.map(fromCold) })),
      together: timed(() => analyse(solver, chosen, { kind: "flips" }, options)),
    }));
    const [cold, together] = ["cold", "together"].map((way) => median(runs.map((run) => run[way])));
    const differences = cold.flips.map((flip, i) => Math.abs(flip.expectedUtility - together.flips[i].expectedUtility));
    return { cold: cold.seconds, together: together.seconds, largestDifference: Math.max(...differences) };
  },

  heap(engine, { options }) {
    const model = generateModel({ projects: 100 });
    const afterSolves = (count) => {
      range(count).forEach(() => new PortfolioSolver(engine, model).solve(options));
      globalThis.gc();
      const { heapUsed, arrayBuffers } = process.memoryUsage();
      return { javascript: (heapUsed + arrayBuffers) / MEGABYTE, wasm: engine.memoryBytes / MEGABYTE };
    };
    return { before: afterSolves(10), after: afterSolves(50) };
  },
};

process.once("message", async (job) => {
  const engine = await loadEngine();
  let result;
  try {
    result = MEASUREMENTS[job.kind](engine, job);
  } catch (error) {
    result = { error: error.name === "ModelTooLargeError" ? "refused as too large" : error.message };
  }
  process.send(result, () => process.exit());
});
