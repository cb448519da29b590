import { typedValue } from "../../src/taskpane/reading/typedValue";
import { describeInput } from "../../src/reading/inputs/inputs";

const typed = (input, text, style = {}) => typedValue(text, describeInput(input), { format: null, ...style });

test.each([
  ["Budgets", "1,500", "1500"],
  ["Budgets", " £2,750.50 ", "2750.5"],
  ["Budgets", "1,500; 2m", "1500;2000000"],
  ["Budgets", "GBP500", "500"],
  ["Budgets", "'My data'!B12:D12", "'My data'!B12:D12"],
  ["BudgetConfidence", "90%", "0.9"],
  ["NPV", "D2:D10", "D2:D10"],
  ["Budgets", "  ", null],
])("%s typed as %j is passed on as %j", (input, text, value) => {
  expect(typed(input, text)).toMatchObject({ value, problem: null });
});

test.each([
  ["Budgets", "1,5", /point for decimals/],
  ["Budgets", "500, 600", /semicolon between/],
  ["Budgets", "10%", /an amount/],
  ["TotalBudget", "500; 600", /one number/],
  ["BudgetConfidence", "90", /such as 90%/],
  ["RiskTolerance", "0", /above 0/],
  ["NPV", "500", /a range/],
])("%s typed as %j is refused", (input, text, problem) => {
  expect(typed(input, text)).toEqual({ value: null, echo: null, problem: expect.stringMatching(problem) });
});

test.each([
  ["Budgets", "500; 1.2m", { format: '"£"#,##0"k"' }, "Read as £500k and £1,200k."],
  ["Budgets", "2.7m", { size: 5100 }, "Read as 2,700,000, which is more than all the projects cost."],
  ["DiscountRate", "8,5%", { decimalMark: "," }, "Read as 8.5%."],
])("%s typed as %j is echoed", (input, text, style, echo) => {
  expect(typed(input, text, style).echo).toBe(echo);
});
