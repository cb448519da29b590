import fc from "fast-check";
import { checkAxioms, isRiskNeutral } from "../../src/model/axioms";
import { utilityAt } from "../../src/model/expectedUtility";

const SOUND = { failures: [], jointFailure: null };
const span = (low, high) => ({ low, high, typical: (low + high) / 2 });
const cubic = (t, ...coefficients) =>
  coefficients.map((coefficient, power) => ({ periods: Array(power + 1).fill(t), coefficient }));

/** The axioms that fail at one point for one period's return, by finite differences. */
function failingAt(utility, returns, t) {
  const step = 0.01;
  const [a, b, c, d, e] = [-2, -1, 0, 1, 2].map((k) => utilityAt(utility, returns.with(t, returns[t] + k * step)));
  const slope = (a - 8 * b + 8 * d - e) / (12 * step);
  const bend = (b - 2 * c + d) / step ** 2;
  const twist = (e - 2 * d + 2 * b - a) / (2 * step ** 3);
  const margins = {
    rising: slope,
    concave: -bend,
    "decreasing risk aversion": slope > 0 && bend < 0 ? twist / slope - (bend / slope) ** 2 : 1,
  };
  return Object.keys(margins).filter((axiom) => margins[axiom] < 0);
}

const reportedAt = ({ failures }, t, outcome) =>
  failures.filter(({ period, from, to }) => period === t && from <= outcome && outcome <= to).map(({ axiom }) => axiom);

const coefficient = (size) => fc.integer({ min: -999, max: 999 }).map((k) => (size * (k + 0.37)) / 1000);
const outcomes = Array.from({ length: 30 }, (_, k) => -0.987 + k / 10);

test("for any cubic, the stretches reported are just those where finite differences find a fault", () => {
  fc.assert(
    fc.property(coefficient(2), coefficient(1), coefficient(0.4), (...coefficients) => {
      const utility = cubic(0, ...coefficients);
      const check = checkAxioms(utility, [span(-1, 2)]);
      for (const outcome of outcomes) expect(reportedAt(check, 0, outcome)).toEqual(failingAt(utility, [outcome], 0));
    }),
    { seed: 3, numRuns: 200 },
  );
});

test("with cross-period terms, it finds a fall or a convexity just when a search of the whole reach does", () => {
  const products = [[0, 1], [0, 0, 1], [0, 1, 1]]; // prettier-ignore
  const verdicts = new Set();
  fc.assert(
    fc.property(fc.array(coefficient(0.12), { minLength: 3, maxLength: 3 }), (coefficients) => {
      const cross = products.map((periods, k) => ({ periods, coefficient: coefficients[k] }));
      const utility = [...cubic(0, 1.5, -0.3, 0.01), ...cubic(1, 1.5, -0.3, 0.01), ...cross];
      const { failures, jointFailure } = checkAxioms(utility, [span(-1, 2), span(-1, 2)]);
      const levels = Array.from({ length: 13 }, (_, k) => -1 + k / 4);
      const points = levels.flatMap((x) => levels.map((y) => [x, y]));
      const falls = points.some((point) => [0, 1].some((t) => failingAt(utility, point, t).includes("rising")));
      const likesGamble = points.some(([x, y]) =>
        Array.from({ length: 90 }, (_, k) => (Math.PI * k) / 90).some((angle) => {
          const at = (sign) => utilityAt(utility, [x + sign * Math.cos(angle), y + sign * Math.sin(angle)]);
          return at(1) + at(-1) > 2 * at(0);
        }),
      );
      expect(failures.some(({ axiom }) => axiom === "rising")).toBe(falls);
      expect(jointFailure !== null || failures.some(({ axiom }) => axiom === "concave")).toBe(likesGamble);
      verdicts.add(`${falls} ${likesGamble}`);
    }),
    { seed: 5, numRuns: 80 },
  );
  expect(verdicts.size).toBeGreaterThanOrEqual(3);
});

test("a quadratic stops rising at its peak, and has growing risk aversion below it", () => {
  expect(checkAxioms(cubic(0, 1, -0.01), [span(0, 80)]).failures).toEqual([
    { axiom: "rising", period: 0, from: 50, to: 80 },
    { axiom: "decreasing risk aversion", period: 0, from: 0, to: 50 },
  ]);
});

test("a fault beyond the outcomes within reach is none", () => {
  const utility = cubic(0, 1, -0.5, 1 / 6);
  expect(checkAxioms(utility, [span(0, 1)])).toEqual(SOUND);
  expect(checkAxioms(utility, [span(0, 1.5)]).failures).toEqual([{ axiom: "concave", period: 0, from: 1, to: 1.5 }]);
});

test("a linear utility is risk-neutral and sound, unless it ignores a period with returns", () => {
  const utility = [...cubic(0, 1, 0, 0), ...cubic(1, 0, 0, 0)];
  expect(isRiskNeutral(utility)).toBe(true);
  expect(isRiskNeutral(cubic(0, 1, -1e-20))).toBe(false);
  expect(checkAxioms(utility, [span(0, 5), span(0, 0)])).toEqual(SOUND);
  expect(checkAxioms(utility, [span(0, 5), span(0, 5)]).failures).toEqual([
    { axiom: "rising", period: 1, from: 0, to: 5 },
  ]);
});

test("a cross term that outweighs the periods' own curvature is traced to its periods", () => {
  const reach = [0, 1, 2].map(() => span(0, 1));
  const withCross = (coefficient) => [
    ...reach.flatMap((_, t) => cubic(t, 10, -1)),
    { periods: [0, 1], coefficient: 0 },
    { periods: [0, 2], coefficient },
  ];
  expect(checkAxioms(withCross(2), reach).jointFailure).toBeNull();
  expect(checkAxioms(withCross(2.1), reach).jointFailure?.periods).toEqual([0, 2]);
});
