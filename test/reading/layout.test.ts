import {
  DEVIATIONS,
  MEANS,
  OUTLAYS,
  PROJECTS,
  at,
  column,
  expectRefusal,
  expectSameModel,
  labelled,
  messages,
  read,
  turn,
  withCell,
} from "./books";

const YEARS = [2027, 2028, 2029];
const FISCAL = ["FY27", "FY28", "FY29"];
const PERIODS = { Periods: [YEARS] };
const SQUARE = MEANS.map((row, i) => [...row, i]);
const FOUR_PERIODS = { Means: SQUARE, StdDevs: undefined };

describe("headers and labels", () => {
  test.each([
    ["words", labelled(MEANS, FISCAL)],
    ["years", [YEARS, ...MEANS]],
    ["dates", [[46752, 47118, 47483], ...MEANS]],
    ["period numbers", [[1, 2, 3], ...MEANS]],
    ["a title and units", [["Returns"], [], FISCAL, ["£m", "£m", "£m"], ...MEANS]],
    ["a second column of words", labelled(MEANS, FISCAL).map(([label, ...row], k) => [label, `Owner ${k}`, ...row])],
    [
      "a total column",
      labelled(
        MEANS.map((row) => [...row, 99]),
        [...FISCAL, "Total"],
      ),
    ],
    ["a total row", [...labelled(MEANS, FISCAL), ["Total", 14, 63, 94]]],
  ])("%s are set aside", (_, Means) => expectSameModel({ Means }, /CapBud_Means: .*set aside/));

  test("years are not data just because the range is a row short", () => {
    expectRefusal({ Means: [YEARS, ...MEANS.slice(1)] }, /CapBud_Means has 3 filled rows besides its labels/);
  });

  test("a row of numbers too many is refused", () => {
    expectRefusal({ Means: [...MEANS, [14, 63, 94]] }, /5 filled rows, but CapBud_Projects has 4 projects/);
  });

  test("an unlabelled total is not a period, unless the periods say so", () => {
    const totalled = { Means: MEANS.map(([a, b, c]) => [a, b, c, a + b + c]), StdDevs: undefined };
    expectRefusal(totalled, /ambiguous: its last period is the sum/);
    expect(read({ ...totalled, Periods: [[1, 2, 3, 4]] }).model.periods).toHaveLength(4);
  });

  test("labels in another order decide the order", () => {
    expectSameModel({ Means: labelled(MEANS.toReversed(), FISCAL, PROJECTS.toReversed()) }, /another order/);
    const backwards = labelled(
      MEANS.map((row) => row.toReversed()),
      FISCAL.toReversed(),
    );
    expectSameModel({ Means: backwards }, /columns are in another order/, PERIODS);
  });

  test.each([[[2, 1]], [[1, 2]], [[3, 1, 2]]])(
    "a first column of %j, the few projects' numbers, is never taken for data",
    (ids) => {
      const few = { Projects: column(ids.toSorted()), Outlays: OUTLAYS.slice(0, ids.length), StdDevs: undefined };
      const Means = ids.map((id) => [id, ...MEANS[id - 1]]);
      expectRefusal({ ...few, Means }, /first column of CapBud_Means is ambiguous/);
      const clean = { ...few, Periods: [["Q1", "Q2", "Q3"]], Means: MEANS.slice(0, ids.length) };
      expectSameModel({ Means }, /set aside/, clean);
    },
  );

  test("an unlabelled range beside reordered labels is ambiguous", () => {
    const Means = at("Data!A1:D5", labelled(MEANS.toReversed(), FISCAL, PROJECTS.toReversed()));
    expectRefusal({ Means, StdDevs: at("Data!E2:G5", DEVIATIONS) }, /CapBud_StdDevs is ambiguous.*another order/);
  });

  test.each([
    ["a stranger", ["Dam", "Mil", "Port", "Road"], /"Mil" disagrees.*Did you mean "Mill"/, "Means!A3"],
    ["all strangers", ["North", "South", "East", "West"], /"North" disagrees/, "Means!A2"],
    ["one word throughout", ["soon", "soon", "soon", "soon"], /"soon" disagrees/, "Means!A2"],
    ["a repeat", ["Dam", "Mill", "Dam", "Road"], /"Dam" repeats/, "Means!A4"],
    ["a gap", ["Dam", null, "Port", "Road"], /has no label/, "Means!A3"],
  ])("row labels with %s are refused", (_, labels, cause, address) => {
    expectRefusal({ Means: labelled(MEANS, FISCAL, labels) }, cause, address);
    expectRefusal({ ...FOUR_PERIODS, Means: labelled(SQUARE, [], labels).slice(1) }, cause);
  });

  test("project numbers are labels, and must agree too", () => {
    const numbered = { Projects: column([101, 102, 103, 104]) };
    const withIds = (ids) => ({ ...numbered, Means: MEANS.map((row, i) => [ids[i], ...row]) });
    expectSameModel(withIds([101, 102, 103, 104]), /set aside/, numbered);
    expectRefusal(withIds([101, 102, 103, 999]), /"999" disagrees/, "Means!A4");
    expectRefusal(
      { ...withIds([1, 2, 3, 4]), Projects: column([1, 2, 3, 4]) },
      /first column of CapBud_Means is ambiguous/,
    );
  });

  test("headers must agree with the periods, and with each other", () => {
    expectRefusal(
      { ...PERIODS, Means: [[2028, 2029, 2030], ...MEANS] },
      /"2030" disagrees.*CapBud_Periods/,
      "Means!C1",
    );
    expectRefusal({ ...PERIODS, Outlays: [["FY28", "FY29"], ...OUTLAYS] }, /"FY29" disagrees/);
    expectRefusal(
      { Means: [FISCAL, ...MEANS], StdDevs: [[2026, 2027, 2028], ...DEVIATIONS] },
      /"2026" disagrees.*CapBud_Means/,
    );
    expectSameModel(
      { Means: [FISCAL, ...MEANS], StdDevs: [["SD 2027", "SD 2028", "SD 2029"], ...DEVIATIONS] },
      /set aside/,
    );
  });

  test("a first row of bad cells is not a header", () => {
    expectRefusal(
      { Outlays: [["ask Finance", "later"], ...OUTLAYS.slice(1)] },
      /"ask Finance" is not a number/,
      "Outlays!A1",
    );
  });
});

describe("blank lines", () => {
  const gapped = (rows) => rows.toSpliced(2, 0, []);

  test("whole columns of one table, with its header, a gap and a total", () => {
    const table = (header, rows, total) => [header, ...gapped(rows), total];
    expectSameModel(
      {
        Projects: at("Plan!A:A", table(["Vorhaben"], column(PROJECTS), ["Total"])),
        Outlays: at("Plan!B:C", table([2027, 2028], OUTLAYS, [112, 57])),
        Means: at("Plan!D:F", table(YEARS, MEANS, [14, 63, 94])),
        StdDevs: at("Plan!G:I", table(YEARS, DEVIATIONS, [])),
      },
      /^$/,
    );
  });

  test("whole columns under a title", () => {
    const table = (title, header, rows) => [[title], [], header, ...rows];
    const Projects = at("Plan!A:A", table("Capital plan", ["Scheme"], column(PROJECTS)));
    expectSameModel({ Projects, Outlays: at("Plan!B:C", table(null, ["FY27", "FY28"], OUTLAYS)) }, /^$/);
    expectRefusal(
      { Projects: at("Plan!A1:A4", column(PROJECTS)), Outlays: at("Plan!B2:C4", OUTLAYS.slice(1)) },
      /3 filled rows/,
    );
  });

  test("a project may be called Total or Name", () => {
    const names = ["Name", "Mill", "Port", "Total"];
    expect(read({ Projects: column(names) }).model.projects).toEqual(names);
  });

  test("a blank row is zeros where its place is beyond doubt, and the warning names the project", () => {
    const free = { Outlays: OUTLAYS.with(3, [0, 0]) };
    expectSameModel({ Outlays: OUTLAYS.with(3, []) }, /wholly blank for project "Road"/, free);
    const beside = { Projects: at("Plan!A1:A9", column(PROJECTS)), Outlays: at("Plan!B1:C9", OUTLAYS.slice(0, 3)) };
    expectSameModel(beside, /wholly blank for project "Road"/, free);
    expectRefusal({ Outlays: at("Plan!B1:C9", OUTLAYS.slice(0, 3)) }, /3 filled rows/);
  });

  test("a blank first or middle period keeps its place", () => {
    for (const t of [0, 1]) {
      const withPeriod = (cell) => ({ Means: MEANS.map((row) => row.with(t, cell)) });
      expectSameModel(withPeriod(null), /blanks were read as 0/, withPeriod(0));
    }
  });

  test("a range that has slipped a row is refused", () => {
    const Projects = at("Plan!A2:A5", column(PROJECTS));
    expectRefusal({ Projects, Outlays: at("Plan!B3:C6", OUTLAYS.slice(1)) }, /do not line up/);
    expectRefusal({ Projects, Outlays: at("Plan!B2:C6", gapped(OUTLAYS)) }, /Is it a project/);
  });
});

describe("turned ranges", () => {
  test("the shape shows that a range is turned", () => {
    expectSameModel(
      { Projects: [PROJECTS], Budgets: column([75, 45]), Means: turn(MEANS) },
      /CapBud_Means: it was read turned/,
    );
  });

  test("labels show that a square range is turned", () => {
    expectSameModel({ Means: [PROJECTS, ...turn(SQUARE)] }, /read turned/, FOUR_PERIODS);
    expectSameModel({ Means: turn([[...YEARS, 2030], ...SQUARE]) }, /read turned/, FOUR_PERIODS);
  });

  test("an unlabelled square is ambiguous among turned ranges", () => {
    expectRefusal({ ...FOUR_PERIODS, Outlays: turn(OUTLAYS) }, /CapBud_Means is ambiguous: it is square/);
    const under = { Projects: at("Plan!B1:E1", [PROJECTS]), Means: at("Plan!B2:E5", turn(SQUARE)), StdDevs: undefined };
    expectRefusal(under, /CapBud_Means is ambiguous: it is square/);
  });

  test("a square utility is turned by its labels, and doubted for its numbers", () => {
    const Utility = [1, 0.9, 0.8].map((weight) => [weight, -0.004 * weight, 0.00001 * weight]);
    expectSameModel({ Utility: turn([["Linear", "W²", "W^3"], ...Utility]) }, /read turned/, { Utility });
    expectRefusal({ Utility: turn(Utility) }, /CapBud_Utility is ambiguous/);
  });
});

describe("lists", () => {
  test("labels keep their text", () => {
    const labels = ["=SUM(A1:A9)", "007", "<b>", true];
    const { model } = read({ Projects: column(labels), Rules: [["together", null, 7, "true"]] });
    expect(model.projects).toEqual(["=SUM(A1:A9)", "007", "<b>", "TRUE"]);
    expect(model.rules[0].projects).toEqual([1, 3]);
  });

  test("labels that differ only in case or spacing are one project twice", () => {
    expectRefusal({ Projects: column(PROJECTS.with(2, " DAM")) }, /"DAM" is listed twice/, "Projects!A3");
    expectRefusal({ Projects: withCell(column(PROJECTS), 1, 0, { error: "#REF!" }) }, /#REF!/, "Projects!A2");
  });

  test("budgets take the first periods' labels, and may run on past them", () => {
    const labels = (changes) => read(changes).model.budgets.map(({ label }) => label);
    expect(labels({ Periods: [["Year", ...YEARS]] })).toEqual(["2027", "2028"]);
    const onePeriod = { Periods: [[2027]], Means: MEANS.map(([mean]) => [mean]), StdDevs: undefined };
    expect(labels({ ...onePeriod, Budgets: [YEARS.slice(0, 2), [75, 45]] })).toEqual(["2027", "2028"]);
  });

  test("resources take their labels from headers, and are matched by them", () => {
    const { model, warnings } = read({
      ResourceUse: [["Steel used", "Staff used"], ...OUTLAYS],
      ResourceLimits: [
        ["Staff", 9],
        ["Steel", -3],
      ],
    });
    expect(model.resources).toEqual([
      { label: "Staff", use: Float64Array.of(11, 32, 0, 14), limit: 9, address: "ResourceLimits!B1" },
      { label: "Steel", use: Float64Array.of(40, 25, 17, 30), limit: -3, address: "ResourceLimits!B2" },
    ]);
    expect(messages(warnings)).toMatch(/another order/);
  });
});
