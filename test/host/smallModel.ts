const PROJECTS = ["Dam", "=SUM(A1:A9)", "007", "Mill", "Port", "<b>"];
const OUTLAYS = [[6, 2], [4, 3], [3, 1], [5, 4], [2, 2], [1, 3]]; // prettier-ignore
const BUDGETS = [12, 8];
/** For each project, its two periods' returns in each of three equally likely scenarios. */
const RETURNS = [
  [[22, 20], [9, 8], [-6, -4]],
  [[4, 5], [5, 5], [5, 4]],
  [[1, 2], [3, 3], [6, 5]],
  [[9, 8], [6, 7], [2, 3]],
  [[3, 2], [2, 3], [2, 2]],
  [[0, 1], [2, 1], [3, 4]],
]; // prettier-ignore
const UTILITY = [1, -0.03, 0.0003];

const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);

/** A workbook for the stand-in, whose answers `answers` works out from first principles. */
export function smallModel() {
  const Plan = [
    ["Project", "Chosen", "2031", "2032"],
    ...PROJECTS.map((project, i) => [project, null, ...OUTLAYS[i]]),
    ["Budget", null, ...BUDGETS],
    ["Utility", ...UTILITY],
  ];
  return {
    sheets: { Plan, Returns: [0, 1, 2].map((s) => RETURNS.flatMap((project) => project[s])) },
    names: {
      CapBud_Projects: "=Plan!$A$2:$A$7",
      CapBud_Selection: "=Plan!$B$2:$B$7",
      CapBud_Periods: "=Plan!$C$1:$D$1",
      CapBud_Outlays: "=Plan!$C$2:$D$7",
      CapBud_Budgets: "=Plan!$C$8:$D$8",
      CapBud_Utility: "=Plan!$B$9:$D$9",
      CapBud_Scenarios: "=Returns!$A$1:$L$3",
    },
  };
}

/** By enumeration, with none of the product's code. */
export function answers(coefficients = UTILITY) {
  const utility = (w: number) => sum(coefficients.map((coefficient, k) => coefficient * w ** (k + 1)));
  const outcomes = (y: number[], t: number) => [0, 1, 2].map((s) => sum(y.map((on, i) => on * RETURNS[i][s][t])));
  const expectedUtility = (y: number[]) => sum([0, 1].flatMap((t) => outcomes(y, t).map(utility))) / 3;
  const feasible = Array.from({ length: 64 }, (_, bits) => PROJECTS.map((_, i) => (bits >> i) & 1)).filter((y) =>
    BUDGETS.every((budget, t) => sum(y.map((on, i) => on * OUTLAYS[i][t])) <= budget),
  );
  const [best] = feasible.toSorted((a, b) => expectedUtility(b) - expectedUtility(a));
  return { projects: PROJECTS, utility, outcomes, expectedUtility, feasible, best };
}
