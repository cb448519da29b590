import { parseNumberText } from "../../src/sheet/numberText";
import { MEANS, OUTLAYS, PROJECTS, expectRefusal, expectSameModel, messages, read, withCell } from "./books";

const meanRead = (cell, changes = {}) =>
  read({ Means: withCell(MEANS, 0, 0, cell), ...changes }).model?.returns["means"][0];

test.each([
  [" 12 ", 12],
  ["+.5", 0.5],
  ["1,234.50", 1234.5],
  ["1.234,50", 1234.5],
  ["1,234,567", 1234567],
  ["1.234.567", 1234567],
  ["1\u202f234,567", 1234.567],
  ["1’234.50", 1234.5],
  ["CHF 1'200.–", 1200],
  ["12,34,567.5", 1234567.5],
  ["0,123", 0.123],
  ["1234.567", 1234.567],
  ["$1,234", 1234],
  ["-£1,234.5", -1234.5],
  ["$ (1,250.50)", -1250.5],
  ["(1.250,50 €)", -1250.5],
  ["250-", -250],
  ["\u22123.5", -3.5],
  ["15%", 0.15],
  ["12,345 %", 0.12345],
  ["(7.5%)", -0.075],
  ["1.234E+05", 123400],
  ["2,5e-3", 0.0025],
  ["１２．５", 12.5],
  ["'42", 42],
  ["$ -", 0],
])("the text %j is read as %d", (text, value) => {
  expect(meanRead(text)).toBe(value);
});

test.each([
  "12 kg",
  "5m",
  "1,23,4",
  "1 2",
  "1-2",
  "--5",
  "(-5)",
  "0x10",
  "1.2.3",
  "1$2",
  "10²",
  "1/2",
  "5%5",
  "NaN",
  "e5",
])("the text %j is no number", (text) => {
  expect(parseNumberText(text)).toBeNull();
  expectRefusal({ Means: withCell(MEANS, 2, 1, text) }, /CapBud_Means, cell B3: .* is not a number/, "Means!B3");
});

test.each(["1,234", "1.234", "1.234 €"])("%j alone is ambiguous", (text) => {
  expectRefusal({ Means: withCell(MEANS, 0, 0, text) }, /ambiguous.*decimal mark/, "Means!A1");
});

test("other text settles the decimal mark: first in the range, else anywhere", () => {
  expect(read({ Means: withCell(withCell(MEANS, 0, 0, "1,234"), 3, 2, "2,5") }).model.returns["means"][0]).toBe(1.234);
  expect(meanRead("1,234", { Utility: [["1.0", 0, 0]] })).toBe(1234);
  const means = withCell(withCell(MEANS, 0, 0, "1.234"), 3, 2, "2,5");
  expect(read({ Means: means, Budgets: [["75.0", 45]] }).model.returns["means"][0]).toBe(1234);
});

test("conflicting text and labels settle nothing", () => {
  expect(meanRead("1,234", { Budgets: [["75.0", "45,0"]] })).toBeUndefined();
  expect(meanRead("1,234", { Projects: PROJECTS.map((_, i) => [`1.${i}`]) })).toBeUndefined();
});

test("two currencies in one range are refused", () => {
  expectRefusal({ Budgets: [["$75", "€45"]] }, /one currency/, "Budgets!B1");
});

test("each kind of reinterpretation is one warning, with a count", () => {
  const outlays = OUTLAYS.map((row) => row.map((cell) => (cell === 0 ? null : String(cell))));
  expectSameModel({ Outlays: outlays }, /text was read as numbers \(7 cells\)/);
  expect(read({ Outlays: outlays }).warnings.map(({ address }) => address)).toEqual(["Outlays!A1", "Outlays!B3"]);
});

test.each([
  ["Budgets", [[75, null]], "Budgets!B1"],
  ["Budgets", [[null, 45]], "Budgets!A1"],
  ["Budgets", [[75, "-"]], "Budgets!B1"],
  ["Utility", [[null, -0.1, 0]], "Utility!A1"],
  ["Terms", [["Dam", null, null, null]], "Terms!D1"],
])("nothing in %s is not taken for zero", (input, rows, address) => {
  expectRefusal({ [input]: rows }, /Type the number, even if it is 0/, address);
});

test("errors, truth values and numbers that would overflow are refused together", () => {
  const { problems } = read({
    Means: [[{ error: "#DIV/0!" }, true, 1e120], ...MEANS.slice(1)],
    StdDevs: withCell(MEANS, 1, 0, -2),
  });
  expect(problems.map(({ address }) => address)).toEqual(["Means!A1", "Means!B1", "Means!C1", "StdDevs!A2"]);
  expect(messages(problems)).toMatch(/#DIV\/0![^]*TRUE[^]*too large[^]*cannot be negative/);
});

test("a flood of bad cells is cut short, and counted", () => {
  const { problems } = read({ Terms: Array.from({ length: 1000 }, () => ["Dam", null, null, "tbd"]) });
  expect(problems).toHaveLength(26);
  expect(problems[25]).toEqual({ message: expect.stringContaining("975 more problems"), address: "Terms!D26" });
});
