import { columnLetters } from "../../src/sheet/address";

const ADJECTIVES = ["Northern", "Coastal", "Central", "Upland", "Harbour", "Valley"];
const NOUNS = ["plant", "depot refit", "fleet renewal", "data centre and network upgrade", "pilot line"];
const CORRELATION = 0.3;

/**
 * A workbook for the stand-in: a row per project with two outlays, two means, two deviations and the selection,
 * then the budgets, the correlation and the utility. It knows its own answer, by arithmetic of its own.
 */
export function plan(projectCount = 10, labels: string[] = []) {
  let seed = 20_260;
  const draw = (from, to) =>
    Math.round(from + ((seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647) * (to - from));
  const projects = Array.from({ length: projectCount }, (_, i) => ({
    label: labels[i] ?? `${ADJECTIVES[i % 6]} ${NOUNS[i % 5]} ${i + 1}`,
    outlays: [draw(200, 900), draw(100, 700)],
    means: [draw(80, 400), draw(150, 600)],
    deviations: [draw(10, 260), draw(10, 380)],
  }));
  const budgets = [260 * projectCount, 190 * projectCount];
  const tolerance = 450 * projectCount;
  const utility = [1, -1 / (2 * tolerance), 1 / (7 * tolerance ** 2)];

  const last = projectCount + 1;
  const columns = (from, to) => `=Plan!$${columnLetters(from)}$2:$${columnLetters(to)}$${last}`;
  const rows = [
    ["Project", "Outlay 1", "Outlay 2", "Mean 1", "Mean 2", "Deviation 1", "Deviation 2", "Chosen"],
    ...projects.map(({ label, outlays, means, deviations }) => [label, ...outlays, ...means, ...deviations]),
    [],
    ["Budgets", ...budgets],
    ["Correlation", CORRELATION],
    ["Utility", ...utility],
  ];
  const names = {
    CapBud_Projects: columns(0, 0),
    CapBud_Outlays: columns(1, 2),
    CapBud_Budgets: `=Plan!$B$${last + 2}:$C$${last + 2}`,
    CapBud_Means: columns(3, 4),
    CapBud_StdDevs: columns(5, 6),
    CapBud_Correlation: `=Plan!$B$${last + 3}`,
    CapBud_Utility: `=Plan!$B$${last + 4}:$D$${last + 4}`,
    CapBud_Selection: columns(7, 7),
  };

  const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
  function value(funded, coefficients) {
    return sum(
      coefficients.map(([a, b, c], t) => {
        const mean = sum(funded.map(({ means }) => means[t]));
        const deviations = funded.map((project) => project.deviations[t]);
        const variance = CORRELATION * sum(deviations) ** 2 + (1 - CORRELATION) * sum(deviations.map((d) => d * d));
        return a * mean + b * (mean ** 2 + variance) + c * (mean ** 3 + 3 * mean * variance);
      }),
    );
  }

  /** Every portfolio within the budgets, best first, for a row of coefficients per period. */
  function ranking(coefficients = [utility, utility], budgetFactor = 1) {
    return Array.from({ length: 2 ** projectCount }, (_, bits) => projects.filter((_, i) => (bits >> i) & 1))
      .filter((funded) =>
        budgets.every((limit, t) => sum(funded.map(({ outlays }) => outlays[t])) <= limit * budgetFactor),
      )
      .map((funded) => ({
        labels: funded.map(({ label }) => label),
        selection: projects.map((project) => [funded.includes(project) ? 1 : 0]),
        expectedUtility: value(funded, coefficients),
      }))
      .sort((a, b) => b.expectedUtility - a.expectedUtility);
  }

  const withSheet = (sheet, cells, input) => ({
    sheets: { Plan: rows, [sheet]: cells },
    names: { ...names, [input]: `=${sheet}!$A$1:$${columnLetters(cells[0].length - 1)}$${cells.length}` },
  });
  const rules = ["include", "include", "exclude"].map((rule, k) => [rule, null, projects[k % 2].label]);
  const links = projects.map((_, i) => projects.map((_, j) => Number(i === j)));
  links[0][1] = links[1][0] = links[0][2] = links[2][0] = 0.9;
  links[1][2] = links[2][1] = -0.9;

  return {
    spec: { sheets: { Plan: rows }, names },
    /** The first and third rules contradict each other. */
    withConflict: withSheet("Rules", rules, "CapBud_Rules"),
    /** The first project moves with two others that move against each other. */
    withImpossibleCorrelations: withSheet("Links", links, "CapBud_Correlation"),
    projects,
    budgets,
    ranking,
  };
}

/** Formulas in people's workbooks point at these names. */
export const RESULT_SHEET_NAMES = ["CapBud Summary", "CapBud Result", "CapBud Bounds", "CapBud Cuts"];
