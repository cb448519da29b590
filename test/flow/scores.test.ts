import { registerFunctions } from "../../src/functions/register";
import { OF_MONEY } from "../support/moneyWords";
import { randomSource, range } from "../support/random";
import { openSession } from "./openSession";

const ONE_IN_TEN = 1.2815515655446004;
const [COUNT, RATE, TOLERANCE, BUDGETS, HOMES] = [6, 0.1, 300, [130, 90], 45];
const HEADERS = [
  "Project",
  "Cost 2027 (£)",
  "Cost 2028 (£)",
  "Tonnes",
  "Low",
  "High",
  "Homes",
  "Max delay",
  "Requires",
];
const near = (value) => expect.closeTo(value, 5);
const sum = (numbers) => numbers.reduce((total, each) => total + each, 0);

/** Normal, independent amounts, so that the risk-adjusted total is the mean less or plus variance / (2 · tolerance). */
function draw(seed) {
  const { integer } = randomSource(seed);
  const projects = range(COUNT).map((i) => ({
    name: `Site ${"ABCDEF"[i]}`,
    cost: integer(20, 59),
    mean: integer(400, 899),
    reach: integer(10, 289),
    homes: integer(12, 29),
  }));
  const rows = projects.map(({ name, cost, mean, reach, homes }, i) => [
    ...[name, cost, 0, mean, mean - reach, mean + reach, homes, 1],
    i === 1 ? "Site A" : null,
  ]);
  const foot = [["Budget", ...BUDGETS], [], ["Minimum homes", HOMES], ["Discount rate", RATE]];
  return { projects, Plan: [HEADERS, ...rows, ...foot, ["Risk tolerance", TOLERANCE]] };
}

/** Every allowed schedule, the best first. `sign` is 1 for a score, and −1 for what is minimised. */
function enumerate(projects, sign, factor = 1) {
  return range(3 ** COUNT)
    .map((code) => projects.map((_, i) => Math.floor(code / 3 ** i) % 3))
    .filter(
      (starts) =>
        BUDGETS.every((most, t) => sum(projects.map((p, i) => (starts[i] === t + 1 ? p.cost : 0))) <= most * factor) &&
        sum(projects.map((p, i) => (starts[i] ? p.homes : 0))) >= HOMES &&
        (starts[1] === 0 || (starts[0] > 0 && starts[0] <= starts[1])),
    )
    .map((starts) => {
      const weights = starts.map((start) => (start ? (1 + RATE) ** (1 - start) : 0));
      const mean = sum(projects.map((p, i) => weights[i] * p.mean));
      const variance = sum(projects.map((p, i) => ((weights[i] * p.reach) / ONE_IN_TEN) ** 2));
      return { starts, mean, deviation: Math.sqrt(variance), sure: mean - (sign * variance) / (2 * TOLERANCE) };
    })
    .sort((a, b) => sign * (b.sure - a.sure));
}

async function solved(Plan, input) {
  const opened = await openSession({ sheets: { Plan } });
  await opened.session.choose({ set: { [input]: "Tonnes" } });
  expect(await opened.session.solve()).toEqual({ status: "done", problems: [] });
  return opened;
}

const forced = (project, funded) => ({ kind: "whatIf", change: { forced: [{ project, funded }], budgets: [] } });

describe.each([
  ["Score", 1],
  ["Minimise", -1],
])("%s, with risk, a rule, a target and delays", (input, sign) => {
  test.each([1, 2, 3])("plan %i, its what-if and its analyses match enumeration", async (seed) => {
    const { projects, Plan } = draw(seed);
    const ranking = enumerate(projects, sign);
    const [best] = ranking;
    const { session, figure, text } = await solved(Plan, input);
    expect([...session.state.result.solution.portfolio]).toEqual(best.starts);
    for (const label of ["Risk-adjusted total of Tonnes", "Lower bound", "Upper bound"])
      expect(Math.abs(figure(label) / best.sure - 1)).toBeLessThan(1e-5);
    expect(figure("Allowance for risk")).toEqual(near(Math.abs(best.mean - best.sure)));

    const reversed = (i) => ranking.find(({ starts }) => !starts[i] !== !best.starts[i]);
    const worseBy = (other) => sign * (best.sure - other.sure);
    await session.analyse({ kind: "flips" });
    await session.analyse({ kind: "frontier", factors: [0.8, 1.3] });
    await session.analyse(forced(2, !best.starts[2]), { writes: false });
    await session.writeAnalysis("whatIf");
    const { analyses } = session.state.result;
    expect(analyses.flips.flips.map(({ moneyCost }) => moneyCost)).toEqual(
      range(COUNT).map((i) => near(worseBy(reversed(i)))),
    );
    for (const { factor, expectedUtility } of analyses.frontier.points)
      expect(sign * expectedUtility).toEqual(near(enumerate(projects, sign, factor)[0].sure));
    expect(analyses.whatIf.best.moneyCost).toEqual(near(worseBy(reversed(2))));
    expect(text("CapBud What If")).toMatch(/is [\d,.]+ worse, in risk-adjusted total of Tonnes/);
  });

  test("no sheet or chart speaks of money, puts £ on the tonnes, or shows them below 0", async () => {
    const { session, excel } = await solved(draw(1).Plan, input);
    for (const request of [
      { kind: "alternatives", count: 3 },
      { kind: "flips" },
      { kind: "frontier", factors: [0.5, 1, 1.3] },
      { kind: "risk", marked: null },
      { kind: "outcomes" },
    ])
      await session.analyse(request);
    for (const request of [forced(2, true), { kind: "robustness" }]) {
      await session.analyse(request, { writes: false });
      await session.writeAnalysis(request.kind);
    }
    const sheets = excel.sheetNames().filter((name) => name !== "Plan");
    expect(sheets).toHaveLength(13);
    let poundCount = 0;
    for (const name of sheets) {
      const cells = excel.rows(name).flat();
      const words = [...cells, JSON.stringify(excel.sheet(name).charts)].join("\n");
      expect([name, words.match(OF_MONEY)]).toEqual([name, null]);
      // All the projects together cost under 360, and each has more tonnes than that.
      const inPounds = [...excel.sheet(name).cells.values()].filter(({ format }) => format.numberFormat?.includes("£"));
      expect([name, inPounds.filter(({ value }) => value > 360)]).toEqual([name, []]);
      poundCount += inPounds.length;
      expect([name, words.match(/£(?:[\d,]{4}|[4-9]\d\d).*/g)]).toEqual([name, null]);
      if (name !== "CapBud Cuts" && name !== "CapBud Frontier")
        expect([name, cells.filter((cell) => cell < -1e-6), words.match(/\s-\d.*/g)]).toEqual([name, [], null]);
    }
    expect(poundCount).toBeGreaterThan(COUNT);
  });

  test("the cell functions give the column's own figures", async () => {
    const { projects, Plan } = draw(2);
    const { mean, deviation, sure } = enumerate(projects, sign, 9).find(({ starts }) => starts.join("") === "101100");
    const { excel } = await solved(Plan, input);
    registerFunctions();
    const call = (name) => excel.callFunction(`CAPBUD.${name}`, [[1, 0, 1, 1, 0, 0]]);
    const figures = await Promise.all(["EU", "EXPECTEDVALUE", "CERTAINTYEQUIVALENT", "RISKPREMIUM"].map(call));
    expect(figures).toEqual([sign * sure, mean, sure, Math.abs(mean - sure)].map(near));
    expect((await call("MOMENTS"))[1]).toEqual(["Tonnes", near(mean), near(deviation), ""]);
    const outcomes = (await call("OUTCOMES")).slice(1).map(([, value]) => (value - mean) / deviation);
    // The worst tenth of a normal distribution lies 1.755 deviations out, on average.
    expect(outcomes).toEqual([-ONE_IN_TEN, 0, ONE_IN_TEN, -sign * 1.755].map((z) => expect.closeTo(z, 1)));
  });
});
