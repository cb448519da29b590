import { range } from "../support/random";
import { PROJECTS, at, column, expectRefusal, expectSameModel, labelled, messages, read, withCell } from "./books";

const Correlation = [
  [1, 0.5, 0.2, 0],
  [0.5, 1, 0.1, -0.3],
  [0.2, 0.1, 1, 0.4],
  [0, -0.3, 0.4, 1],
];
const IMPOSSIBLE = [
  [1, 0, 0, 0],
  [0, 1, 0.9, 0.9],
  [0, 0.9, 1, -0.9],
  [0, 0.9, -0.9, 1],
];
const keep = (rows, isKept) => rows.map((row, i) => row.map((cell, j) => (isKept(i, j) ? cell : null)));

test.each([
  ["the lower half", keep(Correlation, (i, j) => j <= i)],
  ["the upper half without its diagonal", keep(Correlation, (i, j) => j > i)],
  [
    "a labelled half",
    labelled(
      keep(Correlation, (i, j) => j < i),
      PROJECTS,
      PROJECTS,
      null,
    ),
  ],
  ["dashes in one half", Correlation.map((row, i) => row.map((cell, j) => (j >= i ? "-" : cell)))],
])("%s is completed", (_, half) =>
  expectSameModel({ Correlation: half }, /filled from the other half/, { Correlation }),
);

test("labels order both sides of a matrix", () => {
  const order = [2, 0, 3, 1];
  const names = order.map((i) => PROJECTS[i]);
  const shuffled = order.map((i) => order.map((j) => Correlation[i][j]));
  expectSameModel({ Correlation: labelled(shuffled, names, names) }, /another order/, { Correlation });
  expectSameModel({ Correlation: [names, ...shuffled] }, /another order/, { Correlation });
});

test("labels under the range's own name raise no warning, and alone are no matrix", () => {
  const framed = (rows) => read({ Correlation: labelled(rows, PROJECTS, PROJECTS, "CapBud_Correlation") });
  expect(framed(Correlation)).toMatchObject({ fingerprint: read({ Correlation }).fingerprint, warnings: [] });
  expect(framed(keep(Correlation, () => false))).toMatchObject({ fingerprint: read().fingerprint, warnings: [] });
});

test("one number may be a constant, a cell or a captioned cell", () => {
  for (const given of [0.3, [[0.3]], [["All pairs", "30%"]]]) {
    const { covariance } = read({ Correlation: given, PeriodCorrelation: given }).model.returns as never;
    expect(covariance).toMatchObject({
      correlation: 0.3,
      periodCorrelation: Float64Array.of(1, 0.3, 0.3, 0.3, 1, 0.3, 0.3, 0.3, 1),
    });
  }
});

test("one filled cell of a matrix is one pair", () => {
  const { covariance } = read({ Correlation: at("Risk!A1:D4", [[], [0.5]]) }).model.returns as never;
  expect([...(covariance["correlation"] as number[])]).toEqual([1, 0.5, 0, 0, 0.5, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]);
});

test.each([
  [withCell(Correlation, 0, 1, 0.6), /halves of the matrix disagree.*B1 is 0.6/, "Correlation!A2"],
  [withCell(Correlation, 2, 2, 0.9), /with itself is 1/, "Correlation!C3"],
  [withCell(Correlation, 3, 1, 30), /between -1 and 1/, "Correlation!B4"],
  [[[1.2]], /between -1 and 1/, "Correlation!A1"],
  [[[-0.5]], /4 projects cannot all move against each other.*-0.3333/, "Correlation!A1"],
  [Correlation.slice(1), /3 filled rows/, "Correlation!A1:D3"],
])("a bad correlation is refused: %#", (given, cause, address) =>
  expectRefusal({ Correlation: given }, cause, address),
);

test("a singular matrix passes, and rounding noise is kept as typed", () => {
  expect(read({ Correlation: range(4).map(() => [1, 1, 1, 1]) })).toMatchObject({ problems: [], warnings: [] });
  // Exactly, these are cos 30°, cos 60° and cos 30° apart in a plane.
  const rounded = [
    [1, 0.87, 0.5, 0],
    [0.87, 1, 0.87, 0],
    [0.5, 0.87, 1, 0],
    [0, 0, 0, 1],
  ];
  const { model, warnings } = read({ Correlation: rounded });
  expect([...model.returns["covariance"].correlation]).toEqual(rounded.flat());
  expect(messages(warnings)).toMatch(/rounding/);
});

test("impossible correlations name their projects, and the repair is accepted", () => {
  const half = labelled(
    keep(IMPOSSIBLE, (i, j) => j <= i),
    PROJECTS,
  );
  const { problems, repair, canRepair } = read({ Correlation: half });
  expect(problems).toEqual([
    { message: expect.stringMatching(/among "Mill", "Port" and "Road" are impossible/), address: "Correlation!D5" },
  ]);
  expect(repair).toMatchObject({
    input: "Correlation",
    involved: ["Mill", "Port", "Road"],
    area: { row: 1, column: 1, rowCount: 4, columnCount: 4 },
  });
  expect(repair.changes).toHaveLength(3);
  expect(repair.changes).toContainEqual({
    address: "Correlation!D5",
    labels: ["Port", "Road"],
    from: -0.9,
    to: expect.closeTo(-0.5, 3),
  });

  const mended = half.map((row, r) => row.map((cell, c) => repair.numbers[r - 1]?.[c - 1] ?? cell));
  expect(mended[1].slice(2)).toEqual([null, null, null]);
  const after = read({ Correlation: mended });
  expect([canRepair, after.canRepair, after.problems, after.repair]).toEqual([true, false, [], null]);
  expect(messages(after.warnings)).not.toMatch(/rounding/);
});

test("period correlations and covariances are checked too", () => {
  expectRefusal(
    { PeriodCorrelation: IMPOSSIBLE.slice(1).map((row) => row.slice(1)) },
    /among periods "1", "2" and "3"/,
  );
  const onePeriod = { Means: column([5, 6, 7, 8]), StdDevs: undefined };
  const Covariance = IMPOSSIBLE.map((row, i) => row.map((cell, j) => cell * 10 ** (i + j)));
  expectRefusal({ ...onePeriod, Covariance }, /covariances among "Mill", "Port" and "Road"/);
  expect(read({ ...onePeriod, Covariance }).repair.numbers[3][2] / 1e5).toBeCloseTo(-0.5, 3);
  expectRefusal(
    { ...onePeriod, Covariance: withCell(Covariance, 0, 0, -1) },
    /variance cannot be negative/,
    "Covariance!A1",
  );
  expectRefusal({ Covariance }, /CapBud_Covariance stands instead of CapBud_StdDevs/);
});

test("a matrix is repaired up to its stated size, and only refused past it", () => {
  const impossible = (size) =>
    range(size).map((i) => range(size).map((j) => IMPOSSIBLE[i]?.[j] ?? 0.5 ** Math.abs(i - j)));
  const readAt = (Correlation) => {
    const ones = column(Correlation.map(() => 1));
    const Projects = column(Correlation.map((_, i) => `Works ${i}`));
    return read({ Projects, Outlays: ones, Budgets: 9, Means: ones, StdDevs: ones, Correlation });
  };
  const typed = impossible(300);
  const { numbers } = readAt(typed).repair;
  expect(readAt(typed.map((row, r) => row.map((cell, c) => numbers[r][c] ?? cell))).problems).toEqual([]);
  expect(readAt(impossible(301))).toMatchObject({ canRepair: false, model: null });
});
