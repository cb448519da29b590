// Small models of every kind against enumeration. Too long for CI: npm run test:long -- [COUNT] [FIRST_SEED]
import { loadEngine } from "../../src/solver/highs";
import { Clock } from "../../src/solver/history";
import { ModelSearch } from "../../src/solver/modelSearch";
import { Trees } from "../../src/solver/programme/trees";
import { SHORT_CUTS } from "../../src/solver/search/shortCuts";
import { DEFAULT_OPTIONS } from "../../src/solver/solution";
import { bestForEachChoice, independentRanking, judge } from "../support/independent";
import { mixedModel } from "../support/mixedModel";
import { randomSource } from "../support/random";
import { sureCase } from "../support/sureCase";

const [count = 100_000, first = 0] = process.argv.slice(2).map(Number);
/** A model this small that takes longer has hung. */
const MOST_SECONDS = 60;
const RUNNERS_UP = 3;
const { dive } = Trees.prototype;

const allowance = (value, share) => share * Math.abs(value) + 1e-9;
const isClose = (found, value, share) => Math.abs(found - value) <= allowance(value, share);

/** What is wrong with the solver's answers for this seed, if anything is. Half the seeds have every short cut. */
function check(engine, seed) {
  const random = randomSource(seed - 1e6);
  const model = random.chance(0.2)
    ? sureCase(seed, random.integer(3, 9))
    : mixedModel(seed, { financing: seed % 5 === 0, replan: seed % 7 === 0 });
  // A first dive finishes nearly every model this small. Without it, prices, annealing and passes are checked too.
  Trees.prototype.dive = seed % 3 === 0 ? () => false : dive;
  const solver = new ModelSearch(
    engine,
    model,
    random.chance(0.5) ? SHORT_CUTS : SHORT_CUTS.filter(() => random.chance(0.5)),
  );
  const ranking = independentRanking(model);
  const { status, portfolio, expectedUtility, iterations } = solver.solve({
    ...DEFAULT_OPTIONS,
    timeLimitSeconds: MOST_SECONDS,
  });
  const outcome = (fault) => ({ fault, isFeasible: ranking.length > 0 });
  if (status !== (ranking.length > 0 ? "optimal" : "infeasible")) return outcome(`it is called ${status}`);
  if (!portfolio) return outcome(null);

  const [{ isFeasible, value }, best] = [judge(model), ranking[0].value];
  if (!isFeasible(portfolio)) return outcome("its portfolio is not feasible");
  if (!isClose(expectedUtility, value(portfolio), 1e-9)) return outcome("its portfolio is valued wrongly");
  if (!isClose(expectedUtility, best, DEFAULT_OPTIONS.gap)) return outcome(`it finds ${expectedUtility}, not ${best}`);
  if (iterations.some(({ upperBound }) => (upperBound ?? Infinity) < best - allowance(best, 1e-9)))
    return outcome("a bound is too low");
  if (!random.chance(0.25)) return outcome(null);

  const keep = { count: 1 + RUNNERS_UP, extraTies: 0 };
  const { portfolios, proved } = solver.answer({
    gap: 0,
    clock: new Clock(MOST_SECONDS),
    warmStarts: [portfolio],
    keep,
  });
  const expected = bestForEachChoice(ranking).slice(0, keep.count);
  const agrees =
    portfolios.length === expected.length &&
    portfolios.every((found, k) => isClose(found.value, expected[k].value, 1e-8));
  return outcome(proved && agrees ? null : "its runners-up are wrong");
}

async function main() {
  const engine = await loadEngine();
  let [misses, feasible] = [0, 0];
  for (let done = 1; done <= count; done++) {
    const seed = first + done - 1;
    try {
      const { fault, isFeasible } = check(engine, seed);
      feasible += Number(isFeasible);
      if (fault) throw new Error(fault);
    } catch (error) {
      misses++;
      console.log(`Seed ${seed}: ${error.message}`);
    }
    if (done % 5000 === 0 || done === count)
      console.log(`${done} models, ${feasible} of them feasible: ${misses} missed`);
  }
  process.exitCode = misses > 0 ? 1 : 0;
}

void main();
