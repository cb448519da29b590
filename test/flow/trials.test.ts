import * as trialCheck from "../../src/model/trialCheck";
import { openSession } from "./openSession";

/** At this tolerance only the lower slopes count, so that a portfolio is worth its medians less variance / 2R. */
const spec = {
  sheets: {
    Plan: [
      ["A", 100, 9000, 8700, 9500, 1, 0.8, 0.3],
      ["B", 100, 9000, 8700, 9500, 0.8, 1, 0.5],
      ["C", 100, 9000, 8700, 9500, 0.3, 0.5, 1],
      [null, 300, 5],
    ],
  },
  names: {
    CapBud_Projects: "=Plan!$A$1:$A$3",
    CapBud_Outlays: "=Plan!$B$1:$B$3",
    CapBud_NPV: "=Plan!$C$1:$C$3",
    CapBud_NPVLow: "=Plan!$D$1:$D$3",
    CapBud_NPVHigh: "=Plan!$E$1:$E$3",
    CapBud_Correlation: "=Plan!$F$1:$H$3",
    CapBud_Budgets: "=Plan!$B$4",
    CapBud_RiskTolerance: "=Plan!$C$4",
  },
};

afterEach(() => jest.restoreAllMocks());

test("a result rests on the trials on which its solve ended", async () => {
  const { session, figure } = await openSession(spec);
  await session.solve();
  const { solution, warnings } = session.state.result;
  expect([solution.portfolio, warnings, figure("Status")]).toEqual([Uint8Array.of(1, 0, 1), [], "Proved best"]);
  const exact = 18_000 - (2.6 * (300 / 1.2815515655446004) ** 2) / 10;
  expect(Math.abs(figure("Risk-adjusted NPV") - exact)).toBeLessThan(10);
});

test("a doubt that remains reaches the warnings and the sheets", async () => {
  jest.spyOn(trialCheck, "withTrialsFor").mockReturnValue(null);
  const { session, text } = await openSession(spec);
  await session.solve();
  const { solution, warnings } = session.state.result;
  expect([solution.status, warnings.length]).toEqual(["stopped", 1]);
  for (const sheet of ["CapBud Summary", "CapBud Result"]) {
    expect(text(sheet)).toMatch(/Not proved: fresh trials .* miss some of the worst outcomes/s);
  }
});
