import { INPUTS } from "../../../src/reading/inputs/inputs";
import { inputsForCaption, inputsForHeader } from "../../../src/reading/propose/suggest";

test("every declared label suggests its own input", () => {
  for (const { name, label, headers, captions } of INPUTS) {
    if (headers) expect(inputsForHeader(label)).toContain(name);
    if (captions) expect(inputsForCaption(label)).toContain(name);
  }
});

test.each([
  ["Capex FY27 (£000)", ["Outlays"]],
  ["Capital requirement", ["Outlays"]],
  ["PV of costs", ["Outlays"]],
  ["Year_1_CF", ["CashFlows"]],
  ["NPV at 12%", ["NPV"]],
  ["NPV (P50)", ["NPV"]],
  ["NPV (P90)", ["NPVHigh"]],
  ["Worst-case NPV", ["NPVLow"]],
  ["PoS", ["SuccessChance"]],
  ["Option", ["Projects", "Options"]],
  ["IRR", []],
  ["Start", []],
])("the header %j suggests %j", (header, inputs) => expect(inputsForHeader(header)).toEqual(inputs));

test.each([
  ["Amount available", ["Budgets"]],
  ["Annual budget", ["PeriodBudget"]],
  ["WACC", ["DiscountRate"]],
  ["Total requested", []],
])("the caption %j suggests %j", (caption, inputs) => expect(inputsForCaption(caption)).toEqual(inputs));
