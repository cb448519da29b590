import fc from "fast-check";
import { checkAxioms } from "../../src/model/axioms";
import { utilityAt } from "../../src/model/expectedUtility";
import { curveAt, fitUtility, riskNeutralUtility, suggestedTolerance } from "../../src/model/fitUtility";

const SEEDED = { seed: 7, numRuns: 300 };

const reaches = fc
  .tuple(
    fc.array(fc.tuple(fc.integer({ min: 0, max: 100 }), fc.integer({ min: 1, max: 300 }), fc.nat(100)), {
      minLength: 1,
      maxLength: 4,
    }),
    fc.constantFrom(1e-5, 1, 1e9),
  )
  .map(([periods, unit]) =>
    periods.map(([loss, gain, share]) => ({
      low: -loss * unit,
      high: gain * unit,
      typical: (gain * unit * share) / 100,
    })),
  );

const fits = fc
  .tuple(reaches, fc.integer({ min: -20, max: 20 }), fc.integer({ min: -5, max: 30 }))
  .map(([reach, power, percent]) => {
    const attitude = { tolerance: reach[0].high * 10 ** (power / 10), discountRate: percent / 100 };
    return { reach, attitude, fit: fitUtility(reach, attitude) };
  });

/** −u″/u′ by finite differences. */
function aversionAt({ curve, low, high }, outcome) {
  const step = (high - low) / 1000;
  const [before, at, after] = [-1, 0, 1].map((k) => curveAt(curve, outcome + k * step));
  return (-2 * (after - 2 * at + before)) / (step * (after - before));
}

const grid = (from, to) => Array.from({ length: 41 }, (_, k) => from + ((to - from) * k) / 40);
const falls = (values) => values.slice(1).every((value, k) => value < values[k]);

test("the curve has the tolerance it reports, which is the one asked for unless it says otherwise", () => {
  fc.assert(
    fc.property(fits, ({ attitude, fit }) => {
      expect(aversionAt(fit, fit.centre) * fit.tolerance).toBeCloseTo(1, 3);
      if (fit.toleranceRaised) expect(fit.tolerance).toBeGreaterThan(attitude.tolerance);
      else expect(fit.tolerance).toBe(attitude.tolerance);
    }),
    SEEDED,
  );
});

test("whatever is asked, the curve rises and is concave over every outcome within reach", () => {
  fc.assert(
    fc.property(fits, ({ fit }) => {
      const values = grid(fit.low, fit.high).map((outcome) => curveAt(fit.curve, outcome));
      const gains = values.slice(1).map((value, k) => value - values[k]);
      expect(Math.min(...gains)).toBeGreaterThan(0);
      expect(falls(gains)).toBe(true);
    }),
    SEEDED,
  );
});

test("risk aversion falls exactly where the fit says that it does", () => {
  fc.assert(
    fc.property(fits, ({ fit }) => {
      const { low, high, aversionGrowsBelow } = fit;
      const [turn, margin] = [aversionGrowsBelow ?? low, (high - low) / 50];
      const aversions = (outcomes) => outcomes.map((outcome) => aversionAt(fit, outcome));
      if (turn < high - 2 * margin)
        expect(falls(aversions([turn + margin, (turn + high + margin) / 2, high]))).toBe(true);
      if (turn > low + 2 * margin) expect(falls(aversions([turn - margin, low]))).toBe(true);
    }),
    SEEDED,
  );
});

test("the bet is worth nothing under the fitted utility, and risks less than it can win", () => {
  fc.assert(
    fc.property(fits, ({ reach, fit: { utility, centre, bet } }) => {
      const worth = (outcome) => utilityAt(utility, [outcome, ...reach.slice(1).map(() => 0)]);
      const gain = worth(centre + bet.win) - worth(centre);
      expect((worth(centre) - worth(centre - bet.lose)) / gain).toBeCloseTo(1, 8);
      expect(bet.lose).toBeLessThan(bet.win);
    }),
    SEEDED,
  );
});

test("every period has the same curve, times its discount factor", () => {
  fc.assert(
    fc.property(fits, ({ reach, attitude, fit }) => {
      reach.forEach((_, t) => {
        const returns = reach.map((_, s) => (s === t ? fit.high : 0));
        const factor = utilityAt(fit.utility, returns) / curveAt(fit.curve, fit.high);
        expect(factor * (1 + attitude.discountRate) ** t).toBeCloseTo(1, 10);
      });
      expect(fit.curve[0]).toBe(1);
    }),
    SEEDED,
  );
});

test("the suggested tolerance and larger ones give nothing up, and a much smaller one does", () => {
  fc.assert(
    fc.property(reaches, fc.constantFrom(1, 1.5, 100), (reach, factor) => {
      const suggested = suggestedTolerance(reach);
      const fit = fitUtility(reach, { tolerance: factor * suggested, discountRate: 0.1 });
      expect(fit).toMatchObject({ toleranceRaised: false, aversionGrowsBelow: null });
      expect(checkAxioms(fit.utility, reach)).toEqual({ failures: [], jointFailure: null });
      expect(fitUtility(reach, { tolerance: suggested / 2, discountRate: 0.1 }).aversionGrowsBelow).not.toBeNull();
    }),
    SEEDED,
  );
});

test("risk-neutral is the present value, and so is an unlimited tolerance", () => {
  const reach = [0, 1].map(() => ({ low: -5, high: 20, typical: 10 }));
  expect(utilityAt(riskNeutralUtility(2, 0.25), [8, 10])).toBe(16);
  const fit = fitUtility(reach, { tolerance: Infinity, discountRate: 0.25 });
  expect(fit.utility).toEqual(riskNeutralUtility(2, 0.25));
  expect(fit).toMatchObject({ aversionGrowsBelow: null, bet: { win: 10, lose: expect.closeTo(10) } });
});

test("a model with nothing at stake still gets finite coefficients", () => {
  const reach = [{ low: 0, high: 0, typical: 0 }];
  const { curve } = fitUtility(reach, { tolerance: suggestedTolerance(reach), discountRate: 0 });
  expect(curve.every(Number.isFinite)).toBe(true);
});

test.each([
  [0, 0.1, /tolerance/],
  [NaN, 0.1, /tolerance/],
  [10, -1, /discount rate/],
  [10, NaN, /discount rate/],
])("a tolerance of %p with a rate of %p is refused", (tolerance, discountRate, message) => {
  expect(() => fitUtility([{ low: 0, high: 1, typical: 1 }], { tolerance, discountRate })).toThrow(message);
});
