import { loadEngine } from "../../src/solver/highs";
import { Clock } from "../../src/solver/history";
import { PortfolioSolver } from "../../src/solver/portfolioSolver";
import { DEFAULT_OPTIONS } from "../../src/solver/solution";

/** Loads HiGHS once for the test file that calls it. With `ModelSearch`, a model's trials are taken as the whole truth. */
export function useEngine(Solver = PortfolioSolver) {
  let engine;
  beforeAll(async () => {
    engine = await loadEngine();
  });
  return {
    engine: () => engine,
    solverOf: (model, shortCuts?) => new Solver(engine, model, shortCuts),
    solve: (model, options = {}, onProgress?) =>
      new Solver(engine, model).solve({ ...DEFAULT_OPTIONS, ...options }, onProgress),
  };
}

/** Makes time run out at a repeatable point of a search, in place of a real time limit. */
export function expireAfterChecks(checks) {
  jest.spyOn(Clock.prototype, "expired", "get").mockImplementation(() => checks-- <= 0);
}
