import { moneyText } from "../../src/sheet/money";

test.each([
  [null, 3370.25, "3,370.25"],
  ["General", 3370.25, "3,370.25"],
  ['"£"#,##0', 3370.25, "£3,370"],
  ['_("$"* #,##0.00_);_("$"* \\(#,##0.00\\);_("$"* "-"??_)', -1234.5, "-$1,234.50"],
  ['_("$"* #,##0.00_);_("$"* \\(#,##0.00\\);_("$"* "-"??_)', 0, "$0.00"],
  ["#,##0;[Red]#,##0", -1200, "-1,200"],
  ["#,##0.00\\ [$€-407]", 1234.5, "1,234.50\u00A0€"],
  ['"£"#,##0.0,,"m"', 12_340_000, "£12.3m"],
  ["#,###", 0, "0"],
])("the format %s shows %d as %s", (format, amount, text) => {
  expect(moneyText(format)(amount)).toBe(text);
});

test("a small gain keeps its unit and does not vanish", () => {
  expect(moneyText('"£"#,##0')(0.3)).toBe("£0.3");
  expect(moneyText('"£"#,##0.0,,"m"')(-4000)).toBe("-£0.004m");
  expect(moneyText("0")(1e-9)).toBe("1E-9");
});

test.each(["0%", "yyyy-mm-dd", "@", "# ?/?", '[>=1000]0,"k";0', ";;;", '0"unclosed'])(
  "%s is not taken for a format of money",
  (format) => expect(moneyText(format)(1234.5)).toBe("1,234.5"),
);
