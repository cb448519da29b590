// Takes one measurement in a process of its own, so that the peak memory is that measurement's.
import { analyse } from "../../src/analysis/analyse";
import { loadEngine } from "../../src/solver/highs";
import { PortfolioSolver } from "../../src/solver/portfolioSolver";
import { range } from "../support/random";
import { CONTENDERS } from "./contenders";
import { countOnlyTimeOnACore } from "./coreClock";
import { generateModel } from "./generator";

const MEGABYTE = 2 ** 20;

function timed(action) {
  const started = performance.now();
  return { ...action(), seconds: (performance.now() - started) / 1000 };
}

function median(runs) {
  return runs.toSorted((a, b) => a.seconds - b.seconds)[runs.length >> 1];
}

function solveWithRule(engine, { model, options, rule }) {
  const { seconds, expectedUtility } = new PortfolioSolver(engine, { ...model, rules: [...model.rules, rule] }).solve(
    options,
  );
  return { seconds, expectedUtility };
}

const MEASUREMENTS = {
  /** A first run, which pays for compiling the JavaScript and the WebAssembly. Null where the method does not apply. */
  solve(engine, { model, method, options }) {
    const started = performance.now();
    const found = CONTENDERS[method](engine, model, options);
    if (!found) return null;
    const { compare, ...result } = found;
    const measured = {
      seconds: (performance.now() - started) / 1000,
      megabytes: process.resourceUsage().maxRSS / 1024,
    };
    return { ...measured, ...result, comparison: compare && timed(compare) };
  },

  /** All flips just after the solve, as a user gets them; then, with the code warm, beside a new solver for each. */
  flips(engine, { model, options }) {
    const solver = new PortfolioSolver(engine, model);
    const { portfolio: chosen } = solver.solve(options);
    const together = () => timed(() => analyse(solver, chosen, { kind: "flips" }, options));
    const first = together();
    const rules = model.projects.map((_, i) => ({
      kind: chosen[i] ? "exclude" : "include",
      count: null,
      projects: [i],
    }));
    const apart = () => timed(() => void rules.forEach((rule) => solveWithRule(engine, { model, options, rule })));
    const runs = range(3).map(() => ({ together: together(), apart: apart() }));
    const warm = Object.fromEntries(
      ["together", "apart"].map((way) => [way, median(runs.map((run) => run[way])).seconds]),
    );
    return { seconds: first.seconds, values: first.flips.map((flip) => flip.expectedUtility), rules, warm };
  },

  solveWithRule,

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
  countOnlyTimeOnACore();
  const engine = await loadEngine();
  await new Promise((sent) => process.send({ hasStarted: true }, sent));
  let result;
  try {
    result = MEASUREMENTS[job.kind](engine, job);
  } catch (error) {
    result = { error: error.name === "ModelTooLargeError" ? "refused as too large" : error.message };
  }
  process.send({ result }, () => process.exit());
});
