import { expectedUtility } from "../../../src/model/expectedUtility";
import { checkedStatement } from "../../../src/model/financing/statement";
import { column, labelled, messages } from "../books";
import { expectRefusal, modelOf, modelsAfterQuestion, read } from "./npvBooks";

const LABELS = /headers and labels/;
const Funds = [
  ["Green grant", 30, 10],
  ["Bond", 50, 0],
];
const sharesOf = (model) => model.financing.funds.map(({ shares }) => [...shares]);
const moneyOf = (model) => model.budgets.map(({ label, limit }) => `${label}: ${limit}`);

describe("funds", () => {
  test("they stand beside the budgets or instead, and are matched to periods by their headers", () => {
    const Periods = [[2027, 2028]];
    const headed = [
      ["Source", 2029, 2028, 2027],
      ["Green grant", 99, 10, 30],
      ["Bond", 99, null, 50],
    ];
    const money = ["Green grant 2027: 30", "Green grant 2028: 10", "Bond 2027: 50", "Bond 2028: 0"];
    expect(moneyOf(modelOf({ Periods, Funds }))).toEqual(["2027: 75", "2028: 45", ...money]);
    expect(moneyOf(modelOf({ Periods, Funds: headed, Budgets: undefined }, /blanks were read/))).toEqual([
      "2027: 0",
      "2028: 0",
      ...money,
    ]);
  });

  test("eligibility is a list or a column of marks for each, and a share caps what a fund pays", () => {
    const expected = [
      [0.5, 0, 0.5, 0],
      [1, 1, 0, 0],
    ];
    const lists = column(["green grant and Bond", "Bond", "Green grant; budget", null]);
    const marks = [
      ["Bond eligible", "Green grant?"],
      ["Yes", "x"],
      ["Yes", "No"],
      [null, 1],
      ["No", "No"],
    ];
    for (const Eligible of [lists, marks])
      expect(sharesOf(modelOf({ Funds, Eligible, FundShares: column([0.5, null]) }))).toEqual(expected);
  });

  test("a fund with no column is a question", () => {
    const Eligible = column(["Bond", "Yes", "No", "No", "Yes"]);
    const models = modelsAfterQuestion({ Funds, Eligible }, /no column for "Green grant"/);
    expect(models.map(sharesOf)).toEqual([
      [
        [0, 0, 0, 0],
        [1, 0, 0, 1],
      ],
      [
        [1, 1, 1, 1],
        [1, 0, 0, 1],
      ],
    ]);
  });

  test.each([
    [{ Eligible: column(["Bond", "Bnod, Green grant", null, null]) }, /"Bnod" is not a fund/, "Eligible!A2"],
    [{ FundShares: [[1, 1.5]] }, /it is 1.5. Type a share from 0 to 1/, "FundShares!B1"],
    [{ Funds: [["Bond", 5, -1]] }, /it is -1/, "Funds!C1"],
    [
      {
        Funds: [
          ["Bond", 5],
          ["Levy", 6],
        ],
      },
      /1 amount for each fund, but there are 2 budget periods/,
      "Funds!A1:B2",
    ],
    [{ CostSpread: 0.1, BudgetConfidence: 0.9 }, /CostSpread cannot be combined with CapBud_Funds/, null],
    [{ Budgets: undefined, TotalBudget: [[90]] }, /TotalBudget has no periods/, "TotalBudget!A1"],
  ])("bad input names its cell: %#", (changes, cause, address) => expectRefusal({ Funds, ...changes }, cause, address));
});

describe("borrowing and reinvesting", () => {
  const DAM_AND_PORT = Uint8Array.of(1, 0, 1, 0);
  const LOAN = { Budgets: [[37, 45]], BorrowingRate: 0.2, DiscountRate: 0.1 };

  test("no more is borrowed than is needed, and only interest above the rate comes off an NPV", () => {
    const model = modelOf(LOAN);
    expect(checkedStatement(model, DAM_AND_PORT).budget).toMatchObject([
      { paid: 57, debt: 20, left: 0 },
      { repaid: 20, interest: 4, paid: 11, debt: 0, left: 10 },
    ]);
    expect(expectedUtility(model, DAM_AND_PORT)).toBeCloseTo(62 - 2 / 1.1, 12);
    expect(expectedUtility(modelOf({ ...LOAN, BorrowingRate: 0.05 }), DAM_AND_PORT)).toBe(62);
    const scored = { ...LOAN, NPV: undefined, DiscountRate: undefined, Score: column([50, 30, 12, 26]) };
    expect(expectedUtility(modelOf(scored), DAM_AND_PORT)).toBe(62);
  });

  test("inflows are reinvested in the period in which they fall", () => {
    const flows = [
      [60, 9],
      [0, 70],
      [20, 0],
      [0, 0],
    ];
    const reinvested = (changes, warning?) =>
      modelOf({ NPV: undefined, DiscountRate: 0.1, ...changes }, warning).financing.reinvested.map((each) => [...each]);
    expect(reinvested({ Inflows: flows, Reinvest: 0.5 })).toEqual([
      [0, 0, 0, 0],
      [30, 0, 10, 0],
    ]);
    const CashFlows = labelled(
      [
        [-40, 60],
        [-25, -32],
        [-17, 20],
        [5, -14],
      ],
      ["Year 0", "Year 1"],
    );
    expect(reinvested({ Outlays: undefined, CashFlows, Reinvest: [["Yes"]] }, LABELS)).toEqual([
      [0, 0, 0, 5],
      [60, 0, 20, 0],
    ]);
    expect(read({ Reinvest: [["No"]] }).model.financing).toBeUndefined();
  });

  test.each([
    [{ ...LOAN, CarryOver: 0.3 }, /BorrowingRate is 20%, which is below CapBud_CarryOver, 30%/],
    [{ BorrowingLimit: 50 }, /BorrowingRate is not defined/],
    [{ Reinvest: 1 }, /needs each project's inflows by period/],
    [{ ...LOAN, Budgets: undefined, TotalBudget: 90 }, /acts on each period's budget/],
  ])("what does not fit is refused: %#", (changes, cause) => expect(messages(read(changes).problems)).toMatch(cause));
});
