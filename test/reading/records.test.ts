import { DEVIATIONS, MEANS, expectRefusal, expectSameModel, messages, read, turn, withCell } from "./books";

const Rules = [
  ["at most", 1, "Dam", "Mill", "Port"],
  ["requires", null, "Road", "Dam", null],
];
const Terms = [
  ["Dam", null, null, 3],
  ["Port", "Mill", null, -1.5],
];

test("rules and terms name projects, and a rule knows its row", () => {
  const { model, warnings } = read({ Rules: [...Rules, []], Terms });
  expect(model.rules).toEqual([
    { kind: "at most", count: 1, projects: [0, 1, 2], address: "Rules!A1:E1" },
    { kind: "requires", count: null, projects: [3, 0], address: "Rules!A2:E2" },
  ]);
  expect(model.terms).toEqual([
    { projects: [0], value: 3 },
    { projects: [1, 2], value: -1.5 },
  ]);
  expect(warnings).toEqual([]);
});

test("records may have a header, lie turned, and be loosely typed", () => {
  const clean = { Rules, Terms };
  expectSameModel(
    { Rules: [["Board decisions"], ["Rule", "Count", "Projects"], ...Rules] },
    /header was set aside/,
    clean,
  );
  expectSameModel(
    { Rules: turn(Rules), Terms: turn(Terms) },
    /Terms: it was read turned[^]*Rules: it was read turned/,
    clean,
  );
  expectSameModel(
    {
      Rules: [
        [" At-Most ", "1", "dam ", "MILL", "Port"],
        ["Requires.", "-", "Road", "-", "Dam"],
      ],
    },
    /letter case/,
    clean,
  );
});

test.each([
  [["at mots", 1, "Dam"], /not a rule. Did you mean "at most"/, "Rules!A1"],
  [["prefer", null, "Dam"], /The rules are "include", .* and "together"/, "Rules!A1"],
  [["at least", null, "Dam"], /needs a count/, "Rules!B1"],
  [["exactly", 1.5, "Dam"], /whole number/, "Rules!B1"],
  [["include", "Dam", "Mill"], /takes no count/, "Rules!B1"],
  [["include", null, null], /Name a project/, "Rules!C1"],
  [["exclusive", null, "Dam, Mill"], /one project a cell/, "Rules!C1"],
  [["at most", 1, "Dam", "dam"], /names "Dam" twice/, "Rules!A1"],
])("the rule %j is refused", (rule, cause, address) => expectRefusal({ Rules: [rule, Rules[1]] }, cause, address));

test("a first row with a slip in it is not taken for a header", () => {
  expectRefusal({ Terms: withCell(Terms, 0, 0, "Dan") }, /Did you mean "Dam"/, "Terms!A1");
  expectRefusal({ Terms: [["Dan", null, null, "lots"], ...Terms] }, /Did you mean "Dam"/, "Terms!A1");
  expectRefusal({ Rules: [["exclde", "Mil"], ...Rules] }, /is not a rule/, "Rules!A1");
  expectRefusal({ Rules: [["inclde", null, "Dan"], ...Rules] }, /is not a rule/, "Rules!A1");
  expectRefusal({ Terms: Terms.map((row) => row.slice(0, 1).concat(row[3])) }, /2 columns, but needs 4/);
});

test("a period is its label, else its number", () => {
  const { model } = read({
    Periods: [[3, "Later", 2029]],
    UtilityCross: [
      [2029, 3, null, 0.5],
      ["later", 1, 2, 0.25],
    ],
  });
  expect(model.utility.slice(-2)).toEqual([
    { periods: [0, 2], coefficient: 0.5 },
    { periods: [0, 1, 1], coefficient: 0.25 },
  ]);
  expectRefusal({ UtilityCross: [[1, 4, null, 1]] }, /"4" is not a period/, "UtilityCross!B1");
});

test("each product of periods has one coefficient", () => {
  expectRefusal(
    {
      UtilityCross: [
        [1, 2, null, 1],
        [2, null, 1, 1],
      ],
    },
    /already has a coefficient in CapBud_UtilityCross, cell A1/,
  );
  expectRefusal({ UtilityCross: [[2, 2, null, 1]] }, /already has a coefficient in CapBud_Utility\./);
});

describe("third moments", () => {
  const Skewness = withCell(
    MEANS.map((row) => row.map(() => null)),
    1,
    2,
    -0.5,
  );
  const own = (value) => ["Mill", 3, "Mill", 3, "Mill", 3, value];
  const moment = -0.5 * DEVIATIONS[1][2] ** 3;

  test("skewness is scaled by the deviation cubed, and joins the co-moments", () => {
    const { model } = read({ Skewness, ThirdMoments: [["Road", 1, "Dam", 2, "Road", 1, 7]] });
    expect(model.returns["thirdMoments"]).toEqual([
      { returns: [5, 5, 5], value: moment },
      { returns: [1, 9, 9], value: 7 },
    ]);
  });

  test("a triple given twice counts once if it agrees, and is refused if not", () => {
    const agreed = read({ Skewness, ThirdMoments: [own(moment)] });
    expect(agreed.model.returns["thirdMoments"]).toHaveLength(1);
    expect(messages(agreed.warnings)).toMatch(/counted once/);
    expectRefusal({ Skewness, ThirdMoments: [own(1)] }, /CapBud_Skewness gives this moment/, "ThirdMoments!G1");
    const swapped = [
      ["Dam", 1, "Dam", 1, "Mill", 1, 2],
      ["Mill", 1, "Dam", 1, "Dam", 1, 3],
    ];
    expectRefusal({ ThirdMoments: swapped }, /cell G1 gives this moment as 2, not 3/, "ThirdMoments!G2");
  });
});
