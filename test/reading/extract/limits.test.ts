import { isFeasible } from "../../../src/model/feasibility";
import { range } from "../../support/random";
import { OUTLAYS, PROJECTS, at, column, labelled, withCell } from "../books";
import { GROUPS, assumed, expectRefusal, limitsOf, modelOf, modelsAfterQuestion, read } from "./npvBooks";

const HEADERS = /headers and labels/;
const TOTALS = [51, 57, 17, 44];
const WITH_TOTALS = OUTLAYS.map((row, i) => [...row, TOTALS[i]]);
const ROOMY = { Budgets: [[999, 999]] };

/** Every portfolio that the inputs allow, by its projects' initials. */
function allowed(changes, warning?) {
  const model = modelOf({ ...ROOMY, ...changes }, warning);
  return range(16)
    .map((bits) => Uint8Array.from(PROJECTS, (_, i) => (bits >> i) & 1))
    .filter((portfolio) => isFeasible(model, portfolio))
    .map((portfolio) => PROJECTS.map((name, i) => (portfolio[i] ? name[0] : "")).join("") || "none")
    .join(" ");
}

describe("budgets", () => {
  test("one cap may hold in every period, and a total may stand beside it or alone", () => {
    const both = modelOf({ Budgets: undefined, PeriodBudget: 60, TotalBudget: [[100]] });
    expect(both.budgets.map(({ limit }) => limit)).toEqual([60, 60, 100]);
    expect(both.budgets[2]).toEqual({
      label: "All periods",
      use: Float64Array.from(TOTALS),
      limit: 100,
      isTotal: true,
      address: "TotalBudget!A1",
    });
    const alone = modelOf({ Budgets: undefined, TotalBudget: 100 });
    expect([alone.budgets.length, alone.outlays.map(({ use }) => use[1])]).toEqual([1, [25, 32]]);
  });

  test.each([
    [
      "both headed",
      labelled(WITH_TOTALS, ["Y1", "Y2", "Total"]),
      [
        ["Y1", "Y2", "Total"],
        [75, 45, 100],
      ],
    ],
    [
      "the budget headed",
      OUTLAYS,
      [
        ["Y1", "Y2", "Total"],
        [75, 45, 100],
      ],
    ],
    ["the outlays headed", labelled(WITH_TOTALS, ["Y1", "Y2", "Total"]), [[75, 45, 100]]],
    ["headed in other words", labelled(WITH_TOTALS, ["Y1", "Y2", "Total capex"]), [[75, 45, 100]]],
  ])("a budget for the totals caps all periods: %s", (_, Outlays, Budgets) => {
    const { budgets } = modelOf({ Outlays, Budgets }, HEADERS);
    expect(budgets.map(({ limit, isTotal }) => [limit, isTotal])).toEqual([
      [75, undefined],
      [45, undefined],
      [100, true],
    ]);
    expect([...budgets[2].use]).toEqual(TOTALS);
  });

  test("an unheaded column of sums is a total too, and a sum of the budgets is no cap", () => {
    expect(modelOf({ Outlays: WITH_TOTALS, Budgets: [[75, 45, 100]] }).budgets[2].isTotal).toBe(true);
    expect(
      modelOf(
        {
          Budgets: [
            ["Y1", "Y2", "Total"],
            [75, 45, 120],
          ],
          CarryOver: 0.1,
        },
        HEADERS,
      ).budgets,
    ).toHaveLength(2);
  });

  test("outlays typed all negative are spending, and one negative is a sale", () => {
    const Outlays = OUTLAYS.map((row) => row.map((amount) => -amount));
    expect(modelOf({ Outlays })).toEqual(modelOf());
    expect(assumed({ Outlays })).toMatch(/all typed as negative/);
    expect(modelOf({ Outlays: withCell(OUTLAYS, 2, 0, -17) }).budgets[0].use[2]).toBe(-17);
    const models = modelsAfterQuestion({ Outlays: withCell(Outlays, 2, 0, 17) }, /starts negative for most/);
    expect(models.map(({ budgets }) => budgets[0].use[0])).toEqual([40, -40]);
    expectRefusal({ Outlays, Budgets: [[-75, -45]] }, /the most to spend or the least to raise/, "Budgets!A1:B1");
  });

  test("a negative cap is asked about", () => {
    expect(modelsAfterQuestion({ TotalBudget: -5 }, /is negative/).map(({ budgets }) => budgets[2].limit)).toEqual([
      5, -5,
    ]);
  });

  test.each([
    [{ Budgets: [[75]] }, /one number, but CapBud_Outlays has 2 periods.*PeriodBudget.*TotalBudget/, "Budgets!A1"],
    [{ PeriodBudget: [[60]] }, /caps each period, and so does CapBud_Budgets/, "PeriodBudget!A1"],
    [{ Budgets: undefined }, /CapBud_Budgets is not defined/, null],
    [{ Budgets: undefined, TotalBudget: at("Plan!B2", []) }, /CapBud_TotalBudget is empty/, "Plan!B2"],
    [{ Budgets: [[75, 45, 30]] }, /CapBud_Outlays has 2 filled columns/, "Outlays!A1:B4"],
    [
      {
        Budgets: [
          ["<=", ">="],
          [75, 45],
        ],
      },
      /always the most that may be spent/,
      "Budgets!B1",
    ],
    [{ Budgets: undefined, TotalBudget: 100, Outlays: WITH_TOTALS }, /sum of the others/, "Outlays!A1:C4"],
    [
      {
        Budgets: [
          ["Y1", "Y2", "Total"],
          [75, 45, 100],
        ],
        TotalBudget: [[90]],
      },
      /is 90, but the total .* is 100/,
      "TotalBudget!A1",
    ],
  ])("%j is refused", expectRefusal);
});

describe("directions of limits", () => {
  const ResourceUse = OUTLAYS;
  const signsOf = ({ resources }) =>
    resources.map(({ direction = "<=", limit, address }) => `${direction}${limit} ${address.split("!")[1]}`);

  test.each([
    [
      [
        [">=", "="],
        [30, 14],
      ],
      [">=30 A2", "=14 B2"],
    ],
    [
      [
        [30, 14],
        ["≤", "≥"],
      ],
      ["<=30 A1", ">=14 B1"],
    ],
    [
      [
        ["at least", 30],
        [null, 14],
      ],
      [">=30 B1", "<=14 B2"],
    ],
    [[[">=", 30, "<=", 14]], [">=30 B1", "<=14 D1"]],
    [[["<=", 30, 14]], ["<=30 B1", "<=14 C1"]],
  ])("%j", (ResourceLimits, signs) => {
    expect(signsOf(modelOf({ ResourceUse, ResourceLimits }))).toEqual(signs);
  });

  test("a sign may share its limit's cell, and follows its limit into another order", () => {
    expect(signsOf(modelOf({ ResourceUse, ResourceLimits: [[">= 30", 14]] }, /text was read/))).toEqual([
      ">=30 A1",
      "<=14 B1",
    ]);
    const ResourceLimits = [
      ["Staff", ">=", 14],
      ["Land", "<=", 30],
    ];
    const { resources } = modelOf({ ResourceUse: labelled(OUTLAYS, ["Land", "Staff"]), ResourceLimits }, HEADERS);
    expect(resources.map(({ label, direction, use }) => [label, direction, use[0]])).toEqual([
      ["Staff", ">=", 11],
      ["Land", undefined, 40],
    ]);
  });

  test("a strict sign earns a warning, and a label that speaks of a minimum a question", () => {
    expect(
      modelOf(
        {
          ResourceUse,
          ResourceLimits: [
            [">", null],
            [30, 14],
          ],
        },
        /read as <= and >=/,
      ).resources[0].direction,
    ).toBe(">=");
    const ResourceLimits = [
      ["Min jobs", "Land"],
      [30, 14],
    ];
    const models = modelsAfterQuestion({ ResourceUse, ResourceLimits }, /"Min jobs" with no sign/);
    expect(models.map(({ resources }) => resources[0].direction)).toEqual([">=", undefined]);
  });

  test("decimals that meet a limit exactly hold", () => {
    expect(allowed({ ResourceUse: column([0.1, 0.2, 0.3, 5]), ResourceLimits: [["=", 0.3]] })).toBe("DM P");
  });

  test.each([
    [[[">=", 30, 14]], /not clear which limit ">="/, "ResourceLimits!A1"],
    [
      [
        [">=", null],
        [30, 14],
        ["<=", null],
      ],
      /not clear which limit "<="/,
      "ResourceLimits!A3",
    ],
    [[[">="]], /a sign but no limit/, "ResourceLimits!A1"],
  ])("%j is refused", (ResourceLimits, cause, address) =>
    expectRefusal({ ResourceUse, ResourceLimits }, cause, address),
  );
});

describe("limits by group", () => {
  const limited = (...GroupLimits) => ({ Groups: GroupLimits[0][0] ? GROUPS : undefined, GroupLimits });

  test.each([
    [["North", "projects", 2, null], "DP DMP DPR DMPR"],
    [[null, "projects", 1, 1], "D M P R"],
    [["north", "Spend", 51, 67], "D DM DR DMR"],
    [["North", 1, 18, 40], "D DM DR DMR"],
    [[null, 2, null, 11], "none D P DP"],
    [["South", "share", 0.55, null], "none M MP MR"],
  ])("%j allows %s", (row, portfolios) => expect(allowed(limited(row))).toBe(portfolios));

  test("a period is found by its label, and each bound keeps its own cell", () => {
    const { resources } = modelOf({ ...limited(["North", 2028, 1, 20]), Periods: [["FY27", "FY28"]] });
    expect(resources).toMatchObject([
      {
        label: "North: spend in FY28",
        direction: ">=",
        address: "GroupLimits!C1",
        group: { members: [0, 2], measure: "spend" },
        span: { of: "outlays", from: 1, to: 1 },
      },
      { use: Float64Array.of(1, 0, 1, 0), limit: 20, address: "GroupLimits!D1" },
    ]);
  });

  test("a header is set aside, any column of groups serves, and the whole portfolio needs none", () => {
    const Groups = [
      ["North", "Oil"],
      ["South", "Gas"],
      ["North", "Gas"],
      ["South", "Oil"],
    ];
    const GroupLimits = [
      ["Group", "Measure", "Least", "Most"],
      ["Gas", "projects", null, 1],
    ];
    expect(limitsOf(modelOf({ Groups, GroupLimits }, /header/).resources)).toEqual([
      ["Gas: projects", [0, 1, 1, 0], 1],
    ]);
    expect(allowed({ GroupLimits: [[null, "projects", 4, null]] })).toBe("DMPR");
  });

  test("groups with no use, and a row with no bound, earn a warning", () => {
    modelOf({ Groups: GROUPS }, /CapBud_Groups has no effect without CapBud_GroupLimits or/);
    modelOf(limited(["North", "spend", null, null]), /neither a least nor a most/);
  });

  test.each([
    [limited(["Nroth", "spend", 1, 2]), /no project is in the group "Nroth".*"North"/, "GroupLimits!A1"],
    [limited(["North", "staff", 1, 2]), /"staff" is not a measure/, "GroupLimits!B1"],
    [limited(["North", 3, 1, 2]), /"3" is not a measure.*1 and 2/, "GroupLimits!B1"],
    [limited(["North", "spend", 5, 2]), /the least, 5, is above the most, 2/, "GroupLimits!C1"],
    [limited(["North", "share", null, 25]), /it is 25. Type a share/, "GroupLimits!D1"],
    [limited(["North", "projects", 1.5, null]), /whole number of projects/, "GroupLimits!C1"],
    [limited([null, "share", null, 0.5]), /always 100%/, "GroupLimits!A1"],
    [{ GroupLimits: [["North", "spend", 1, 2]] }, /CapBud_Groups is not defined/, null],
    [
      { ...limited(["North", 1, 1, 2]), Periods: [["Year 0", "Year 1"]] },
      /could be "Year 0".* or "Year 1"/,
      "GroupLimits!B1",
    ],
    [
      {
        ...limited(["A", "spend", 1, 2]),
        Groups: [
          ["A", "B"],
          ["A", "A"],
          ["C", "A"],
          ["C", "B"],
        ],
      },
      /more than one column/,
      "GroupLimits!A1",
    ],
    [{ ...limited(["North", "spend", 1, 2]), Groups: withCell(GROUPS, 1, 0, { error: "#N/A" }) }, /#N\/A/, "Groups!A2"],
  ])("%j is refused", expectRefusal);
});

describe("options and mandatory projects", () => {
  const Options = column(["Site", "Site", null, null]);

  test.each([
    [{ Options }, "none D M P DP MP R DR MR PR DPR MPR"],
    [{ Mandatory: column(["Yes", true, "x", "No"]) }, "DMP DMPR"],
    [{ Options, Mandatory: column([1, 1, 1, null]) }, "DP MP DPR MPR"],
    [{ Options, Mandatory: column([0, 1, 1, 0]) }, "MP MPR"],
    [{ Options: column(["A", "A", "None", "None"]), Mandatory: column([0, 0, 1, 1]) }, "PR DPR MPR"],
  ])("%j allows %s", (changes, portfolios) => expect(allowed(changes)).toBe(portfolios));

  test("their rules name the set or the project, and its cell", () => {
    expect(modelOf({ Options, Mandatory: column([1, 1, 0, 1]) }).rules).toMatchObject([
      { kind: "exactly", label: 'Exactly one of the "Site" options', address: "Options!A1" },
      { kind: "include", label: '"Road" is mandatory', address: "Mandatory!A4" },
    ]);
  });

  test("a lone label, and rivals that are both mandatory, earn a warning", () => {
    expect(modelOf({ Options: column(["Site", "Stie", null, null]) }, /only one project has/).rules).toEqual([]);
    expect(
      allowed(
        { Options: column(["A", "A", "A", null]), Mandatory: column([1, 1, 0, 0]) },
        /"Dam" and "Mill" are mandatory/,
      ),
    ).toBe("");
  });

  test.each([
    ["a header", column(["Alternatives", "Site", "Site", null, null])],
    ["spare cells", at("Sets!A:A", Options)],
    ["a row", [["Site", "Site", null, null]]],
    [
      "project labels in another order",
      [
        ["Road", null],
        ["Mill", "Site"],
        ["Port", null],
        ["Dam", "Site"],
      ],
    ],
  ])("labels are read with %s", (_, given) => expect(modelOf({ Options: given }).rules[0].projects).toEqual([0, 1]));

  test.each([
    [{ Mandatory: column(["Yes", "Maybe", null, null]) }, /"Maybe" is neither yes nor no/, "Mandatory!A2"],
    [{ Mandatory: column([1, 0, 0]) }, /does not match CapBud_Projects/, "Mandatory!A1:A3"],
    [{ Mandatory: column([1, 0, 0, 0, 1]) }, /does not match CapBud_Projects/, "Mandatory!A1:A5"],
    [
      { Options: column(["Roof", "Site", "Site", null, null]) },
      /"Roof" could be a heading or a label/,
      "Options!A1:A5",
    ],
  ])("%j is refused", expectRefusal);
});

describe("rules", () => {
  test("a project may need any one of several, and a count with no projects counts them all", () => {
    expect(
      allowed({
        Rules: [
          ["requires any", null, "Dam", "Mill", "Port"],
          ["exactly", 2],
        ],
      }),
    ).toBe("DM DP MP MR PR");
    expect(modelOf({ Rules: [["at most", 1]] }).rules).toEqual([
      { kind: "at most", count: 1, projects: [0, 1, 2, 3], address: "Rules!A1:B1" },
    ]);
  });

  test.each([
    [{ Rules: [["requires any", null, "Dam"]] }, /names only one project/, "Rules!A1"],
    [{ Rules: [["exclusive", null, null]] }, /Name a project here/, "Rules!C1"],
  ])("%j is refused", expectRefusal);
});

describe("a limit that rounding has left beside 0", () => {
  const RESIDUE = 0.1 + 0.2 - 0.3;
  const staff = (direction, limit) => ({ ResourceUse: column([2, 0, -3, 0]), ResourceLimits: [[direction, limit]] });

  test.each([
    ["<=", -RESIDUE],
    [">=", RESIDUE],
    ["=", RESIDUE],
  ])("%s %d is kept as it stands, with a warning at its cell", (direction, limit) => {
    const { model, warnings } = read({ ...ROOMY, ...staff(direction, limit) });
    expect(isFeasible(model, new Uint8Array(4))).toBe(false);
    expect(warnings).toEqual([
      { message: expect.stringMatching(/5\.6E-17 and not 0.*ROUND/), address: "ResourceLimits!B1" },
    ]);
  });

  test.each([
    ["<=", RESIDUE],
    [">=", -RESIDUE],
    ["=", 0],
    [">=", 0.0001],
  ])("%s %d needs no warning", (direction, limit) => {
    expect(read({ ...ROOMY, ...staff(direction, limit) }).warnings).toEqual([]);
  });
});
