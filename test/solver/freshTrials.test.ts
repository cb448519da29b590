import { expectedUtility } from "../../src/model/expectedUtility";
import { isFeasible } from "../../src/model/feasibility";
import { moneyFigures } from "../../src/model/figures";
import { freshCertaintyEquivalent } from "../../src/model/risk/freshTrials";
import * as trialCheck from "../../src/model/trialCheck";
import { Clock } from "../../src/solver/history";
import { ModelSearch } from "../../src/solver/modelSearch";
import { DEFAULT_OPTIONS, applyProgress, solvedModel } from "../../src/solver/solution";
import { estimatesFrom, everyPortfolio, plainModel, randomCorrelations } from "../model/risk/riskyModel";
import { useEngine } from "../support/engine";
import { expectClose, forSeeds } from "../support/enumerate";
import { judge } from "../support/independent";
import { randomSource, range } from "../support/random";

const { engine, solve, solverOf } = useEngine();
const NO_LIMIT = { timeLimitSeconds: null };

afterEach(() => jest.restoreAllMocks());

const atMost = (count, n) => ({ budgets: [{ label: "1", use: new Float64Array(n).fill(1), limit: count }] });

function bestOf(model, { isFeasible: isAllowed, value }) {
  const allowed = everyPortfolio(model).filter(isAllowed);
  return allowed.reduce((best, portfolio) => (value(portfolio) > value(best) ? portfolio : best));
}

describe("a failure too rare for the trials", () => {
  /** The same projects, with every way in which they can fail listed as a scenario. */
  function listed(model) {
    const { medians, successChances, failureValues } = model.npv;
    const ways = range(2 ** medians.length).map((way) => range(medians.length).map((i) => (way >> i) & 1));
    const chanceOf = (fails) => fails.reduce((p, fail, i) => p * (fail ? 1 - successChances[i] : successChances[i]), 1);
    const outcomes = ways.flatMap((fails) => fails.map((fail, i) => (fail ? failureValues[i] : medians[i])));
    const probabilities = Float64Array.from(ways, chanceOf);
    return { ...model, npv: { kind: "scenarios", outcomes: Float64Array.from(outcomes), probabilities } };
  }

  test("counts against the floor for no more and no less than it is worth", () => {
    forSeeds(25, (seed) => {
      const random = randomSource(seed);
      const n = random.integer(2, 5);
      const rows = range(n).map(() => {
        const chance = random.pick([3e-4, 5e-5, 1e-6, 1e-9]);
        return [random.integer(100, 300), 0, 0, 1 - chance, -random.uniform(2, 50) / chance];
      });
      const floor = { least: -random.uniform(0, 200), share: random.pick([0.05, 0.1, 0.25]) };
      const model = plainModel(n, { npv: estimatesFrom(rows, 0), floor, ...atMost(3, n) });
      const truth = judge(listed(model));
      const { status, portfolio } = solve(model, NO_LIMIT);
      expect([status, portfolio]).toEqual(["optimal", bestOf(model, truth)]);
    });
  });

  test("shows in the fresh mean of the worst, and not in the chance of a loss", () => {
    const npv = estimatesFrom([[200, 0, 0, 1 - 1e-7, -5e8]], 0);
    const { meanOfWorst, chanceOfLoss } = moneyFigures(plainModel(1, { npv }), Uint8Array.of(1)).outcomes;
    expectClose(meanOfWorst.value, 200 - (1e-7 * (5e8 + 200)) / 0.1, 1e-6);
    expect(chanceOfLoss.value).toBeLessThan(2e-5);
  });
});

describe("a floor that only the proof's trials meet", () => {
  /** The bold project's worst tenth averages 24.5. Few trials flatter it, and the floor lies between the two figures. */
  function flattered(rows = [[60, 10, 12]]) {
    const npv = estimatesFrom([[200, 100, 101], ...rows], 0);
    const models = range(50).map((seed) =>
      plainModel(1 + rows.length, {
        npv,
        floor: { least: 30, share: 0.1 },
        trials: { count: 100, seed },
        ...atMost(1, 1 + rows.length),
      }),
    );
    return models.find((model) => new ModelSearch(engine(), model).solve(DEFAULT_OPTIONS).portfolio?.[0]);
  }

  test("is not met, in a solve or in any further question", () => {
    const model = flattered();
    const safe = Uint8Array.of(0, 1);
    expect(solve(model, NO_LIMIT)).toMatchObject({ status: "optimal", portfolio: safe });
    const query = { gap: 0, clock: new Clock(null), warmStarts: [] };
    expect(solverOf(model).answer(query)).toMatchObject({ proved: true, portfolios: [{ portfolio: safe }] });
    const forced = solverOf(model).answer({ ...query, forced: { project: 0, value: 1 } });
    expect(forced).toEqual({ proved: false, portfolios: [] });
    const bold = Uint8Array.of(1, 0);
    expect([isFeasible(model, bold), trialCheck.isAllowed(model, bold)]).toEqual([true, false]);
  });

  test("is found impossible on more trials, where nothing else meets it", () => {
    const { status, trials, conflict } = solve(flattered([]), NO_LIMIT);
    expect([status, trials.count > 100, conflict.floor.highest < 30]).toEqual(["infeasible", true, true]);
  });
});

describe("a tolerance far below the ranges, with a matrix of correlations", () => {
  /** The ranges are uneven by a hair, which takes trials, but leaves the value at mean − variance / 2R. */
  function nearlyNormal(seed) {
    const random = randomSource(seed);
    const n = random.integer(3, 5);
    const riskTolerance = random.pick([2, 5, 20]);
    const slopes = range(n).map(() => random.uniform(100, 400));
    const means = slopes.map((slope) => (random.uniform(0.8, 2) * slope ** 2) / riskTolerance);
    const correlation = randomCorrelations(random, n).map((value, k) => (k % (n + 1) === 0 ? 1 : 0.9 * value));
    const rows = slopes.map((slope, i) => [means[i], slope, slope * (1 + 1e-9)]);
    const model = plainModel(n, { npv: estimatesFrom(rows, correlation), riskTolerance, ...atMost(3, n) });
    const covariance = correlation.map((value, k) => value * slopes[Math.floor(k / n)] * slopes[k % n]);
    return { model, truth: judge({ ...model, npv: { kind: "normal", means, covariance } }) };
  }

  test("gives the best portfolio at its true value, to a solve and to a what-if", () => {
    let redrawn = 0;
    forSeeds(8, (seed) => {
      const { model, truth } = nearlyNormal(seed);
      const best = bestOf(model, truth);
      let soFar = null;
      const solution = solve(model, NO_LIMIT, (progress) => (soFar = applyProgress(soFar, progress)));
      expect([solution.status, solution.portfolio]).toEqual(["optimal", best]);
      expectClose(solution.expectedUtility, truth.value(best), 0.005);
      expect(expectedUtility(solvedModel(model, solution), best)).toBe(solution.expectedUtility);
      expect(soFar.trials).toEqual(solution.trials);
      expect(solution.iterations.slice(0, soFar.iterations.length)).toEqual(soFar.iterations);
      const answer = solverOf(model).answer({ gap: 0, clock: new Clock(null), warmStarts: [] });
      expect(answer).toMatchObject({ proved: true, portfolios: [{ portfolio: best }] });
      redrawn += Number(solution.trials !== undefined);
    });
    expect(redrawn).toBeGreaterThan(3);
  });

  test("values a portfolio that no solve has checked", () => {
    const { model, truth } = nearlyNormal(1);
    const all = new Uint8Array(model.projects.length).fill(1);
    expect(trialCheck.doubtAbout(model, all)).toBe("value");
    expectClose(expectedUtility(trialCheck.withCheckedValue(model, all), all), truth.value(all), 0.005);
  });

  test("proves nothing where no better trials can be drawn", () => {
    jest.spyOn(trialCheck, "withTrialsFor").mockReturnValue(null);
    const { model: free } = nearlyNormal(1);
    const projects = range(free.projects.length);
    const model = { ...free, budgets: [], rules: [{ kind: "include", count: null, projects }] };
    expect(solve(model, NO_LIMIT)).toMatchObject({ status: "stopped", isInDoubt: true });
    expect(solverOf(model).answer({ gap: 0, clock: new Clock(null), warmStarts: [] }).proved).toBe(false);
  });
});

test("fresh trials find the worst outcomes whether a failure or a low score is the worse", () => {
  forSeeds(12, (seed) => {
    const random = randomSource(seed);
    const rows = range(4).map(() => {
      const slope = random.uniform(150, 400);
      return [random.uniform(0.5, 2) * (slope ** 2 / 40), slope, 1.5 * slope, 0.9, -random.uniform(0, 300)];
    });
    // One shared correlation has an exact value.
    const model = plainModel(4, { npv: estimatesFrom(rows, 0.6), riskTolerance: 40 });
    const { value } = freshCertaintyEquivalent(model, model.npv, new Float64Array(4).fill(1), 40);
    expect(Math.abs(value - expectedUtility(model, new Uint8Array(4).fill(1)))).toBeLessThan(40);
  });
});
