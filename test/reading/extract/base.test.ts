import { readModel } from "../../../src/reading/readModel";
import { PROJECTS, at, column, definedNames, messages } from "../books";
import { NPVS, RANGES, limitsOf } from "./npvBooks";

const BASE = {
  projects: PROJECTS,
  values: Float64Array.from(NPVS),
  budgets: [{ label: "Capital", use: Float64Array.of(40, 25, 17, 30), limit: 75, address: "Plan!F7" }],
  resources: [{ label: "Jobs", use: Float64Array.of(1, 2, 3, 4), limit: 3, direction: ">=" as const }],
  rules: [{ kind: "exclusive" as const, count: null, projects: [0, 1] }],
  objectiveCell: { label: "Total NPV", address: "Plan!F6", minimises: false, constant: 5 },
  decisions: Uint8Array.of(1, 0, 1, 0),
};
const read = (inputs = {}, changes = {}) => readModel(definedNames(inputs), { base: { ...BASE, ...changes } });

test("a Solver model needs no names, and a solve leaves its decision cells alone", () => {
  const { model, warnings, assumptions, marked, placeOutputs } = read();
  const { projects, budgets, resources, rules, objectiveCell } = BASE;
  expect(model).toMatchObject({ projects, budgets, resources, rules, objectiveCell, npv: { values: BASE.values } });
  expect([warnings, assumptions, marked, placeOutputs(BASE.decisions)]).toEqual([[], [], BASE.decisions, []]);
  expect(read({}, { budgets: [] }).model.budgets).toEqual([]);
  expect(read({}, { decisions: null }).fingerprint).toBe(read().fingerprint);
});

test("names add rules, terms, risk and outputs to it", () => {
  const { model, placeOutputs } = read({
    ...RANGES,
    RiskTolerance: 80,
    SuccessChance: column([0.5, 1, 1, 1]),
    Rules: [["include", null, "Port"]],
    Terms: [["Dam", "Road", null, 4]],
    TotalBudget: 70,
    Selection: at("Out!A1:A4", []),
  });
  expect(model).toMatchObject({ riskTolerance: 80, objectiveCell: BASE.objectiveCell, terms: [{ value: 4 }] });
  expect([model.npv.failureValues[0], model.rules.length, model.budgets.length]).toEqual([-40, 2, 2]);
  expect(placeOutputs(BASE.decisions)).toHaveLength(1);
});

test("names replace its values, its budgets or its outlays", () => {
  const { model, assumptions } = read({ NPV: column([1, 5, 3, 9]), Budgets: 60 });
  expect([[...model.npv.values], model.objectiveCell]).toEqual([[1, 5, 3, 9], undefined]);
  expect(assumptions.join()).toMatch(/in place of the one saved by Solver/);
  expect(limitsOf(model.budgets)).toEqual([["Capital", [40, 25, 17, 30], 60]]);
  expect(limitsOf(read({ Outlays: column([9, 7, 8, 2]) }).model.budgets)).toEqual([["1", [9, 7, 8, 2], 75]]);
});

test.each([
  [{ Budgets: [[60, 40]] }, {}, /has 2 budgets, but the model saved by Solver has 1/],
  [{ Outlays: NPVS.map((value) => [value, 1.5]) }, {}, /CapBud_Budgets is not defined/],
  [{ TotalBudget: 60 }, { budgets: [] }, /CapBud_Outlays is not defined, and a budget needs it/],
  [{ SuccessChance: column([0.5, 1, 1, 1]) }, { budgets: [] }, /CapBud_Outlays is not defined/],
  [{ CostSpread: 0.1, BudgetConfidence: 0.9 }, { budgets: [] }, /needs a budget/],
  [{ Delays: 1, DiscountRate: 0.1 }, { budgets: [] }, /needs spending by period/],
  [{ GroupLimits: [[null, "spend", 1, 2]] }, { budgets: [] }, /CapBud_Outlays is not defined/],
])("%j is refused beside %j", (inputs, changes, cause) => {
  expect(messages(read(inputs, changes).problems)).toMatch(cause);
});
