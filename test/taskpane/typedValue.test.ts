import { typedValue } from "../../src/taskpane/reading/typedValue";
import { describeInput } from "../../src/reading/inputs/inputs";

test.each([
  ["Budgets", "1,500", "1500"],
  ["Budgets", " £2,750.50 ", "2750.5"],
  ["Budgets", "1,500; 2,000", "1500;2000"],
  ["Budgets", "GBP500", "500"],
  ["Budgets", "'My data'!B12:D12", "'My data'!B12:D12"],
  ["BudgetConfidence", "90%", "0.9"],
  ["NPV", "D2:D10", "D2:D10"],
  ["Budgets", "  ", null],
])("%s typed as %j is passed on as %j", (input, text, value) => {
  expect(typedValue(text, describeInput(input))).toEqual({ value, problem: null });
});

test.each([
  ["Budgets", "1,5", /point for decimals and a semicolon/],
  ["Budgets", "500, 600", /semicolon between amounts/],
  ["Budgets", "2.5m", /an amount/],
  ["TotalBudget", "500; 600", /one number/],
  ["BudgetConfidence", "90", /such as 90%/],
  ["RiskTolerance", "0", /above 0/],
  ["NPV", "500", /a range/],
])("%s typed as %j is refused", (input, text, problem) => {
  expect(typedValue(text, describeInput(input))).toEqual({ value: null, problem: expect.stringMatching(problem) });
});
