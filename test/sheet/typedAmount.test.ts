import fc from "fast-check";
import { typedChange } from "../../src/sheet/changeText";
import { moneyText } from "../../src/sheet/money";
import { echoOf, typedAmount } from "../../src/sheet/typedAmount";

const SHOWN_IN_MILLIONS = '"£"0.0,,"m"';
const IN_MILLIONS = '"£"0.0"m"';
const IN_THOUSANDS = '"£"#,##0"k"';
const THOUSANDS_IN_MILLIONS = '"£"0.0,"m"';
const IN_POUNDS = '"£"#,##0';

test.each([
  ["14.8", SHOWN_IN_MILLIONS, 14_800_000],
  ["£14.8m", SHOWN_IN_MILLIONS, 14_800_000],
  ["£2,700k", SHOWN_IN_MILLIONS, 2_700_000],
  ["14.8", IN_MILLIONS, 14.8],
  ["£2,700k", IN_MILLIONS, 2.7],
  ["1.2 bn", IN_MILLIONS, 1200],
  ["2,700", IN_THOUSANDS, 2700],
  ["£2,700k", IN_THOUSANDS, 2700],
  ["2.7M", IN_THOUSANDS, 2700],
  ["(£2.7m)", IN_THOUSANDS, -2700],
  ["14.8", THOUSANDS_IN_MILLIONS, 14_800],
  ["500k", THOUSANDS_IN_MILLIONS, 500],
  ["2.7 million", IN_POUNDS, 2_700_000],
  ["GBP 2,700k", IN_POUNDS, 2_700_000],
  ["4.35m", null, 4_350_000],
  ["2,700", "#,##0,", 2_700_000],
  ["2.7m", "#,##0,", 2_700_000],
  ["500 kr", '#,##0" kr"', 500],
  ["500 pts", '0" pts"', 500],
  ["500 T€", '#,##0" T€"', 500],
  ["2 Mio. €", '#,##0" T€"', 2000],
  ["€1.5m", "[$€-407]#,##0", 1_500_000],
  ["3 cr", '"₹"0" lakh"', 300],
  ["12", "0%", 12],
])("%j beside the format %s is %p in the cells", (text, format, value) => {
  expect(typedAmount(text, { format })).toEqual({ value, problem: null });
});

test.each([
  ["2.500", ",", 2500],
  ["2,5", ",", 2.5],
  ["1.234,50 €", ",", 1234.5],
  ["2,7m", ",", 2_700_000],
  ["14.8", ",", 14.8],
  ["1,250,000", ",", 1_250_000],
  ["2.500", ".", 2.5],
  ["2,500", ".", 2500],
  ["2,500", undefined, 2500],
  ["2.125", undefined, 2.125],
])("%j in a file whose decimal mark is %p is %p", (text, decimalMark, value) => {
  expect(typedAmount(text, { format: null, decimalMark }).value).toBe(value);
});

test.each([
  ["2,500", { decimalMark: "," }, "That has two readings. Type 2500 or 2,5."],
  ["2.500", {}, "That has two readings. Type 2500 or 2.5."],
  ["8,5", { decimalMark: "." }, "Type it with a point for decimals."],
  ["2,700,000", { format: IN_THOUSANDS, size: 5100 }, "That has two readings. Type £2,700k or £2,700,000k."],
  ["14800000", { format: SHOWN_IN_MILLIONS, size: 3e7 }, "That has two readings. Type £14.8m or £14800000.0m."],
  ["£500,000", { format: IN_THOUSANDS }, "That has two readings. Type £500k or £500,000k."],
  ["$500", { format: IN_POUNDS }, "Type it in £, as the sheet has it. CapBud converts no currency."],
  ...["", "m", "10%", "2km", "1m 2k", "1e999", "lots"].map((text) => [text, {}, null]),
])("%j is refused beside %j", (text, style, problem) => {
  expect(typedAmount(text, { format: null, ...style })).toEqual({ value: null, problem });
});

test("the echo hides no digit that was typed", () => {
  expect(echoOf(14_850_000, { format: SHOWN_IN_MILLIONS })).toBe("£14.85m");
  expect(echoOf(2500.5, { format: IN_THOUSANDS, decimalMark: "," })).toBe("£2\u00A0500,5k");
});

test("an echo, typed again, is the same amount, and so is what the pane shows of a round one", () => {
  const formats = [
    null,
    SHOWN_IN_MILLIONS,
    IN_MILLIONS,
    IN_THOUSANDS,
    THOUSANDS_IN_MILLIONS,
    '#,##0.00\\ "€"',
    "#,##0,",
  ];
  const styles = fc.record({ format: fc.constantFrom(...formats), decimalMark: fc.constantFrom(".", ",", undefined) });
  const check = (units, power, style) => {
    const amount = Number(`${units}e${power}`);
    expect(typedAmount(echoOf(amount, style), style).value).toBe(amount);
    const round = units * 1e6;
    expect(typedAmount(moneyText(style.format)(round), { format: style.format }).value).toBe(round);
  };
  fc.assert(fc.property(fc.integer({ min: -99_999, max: 99_999 }), fc.nat(5), styles, check), {
    seed: 1,
    numRuns: 500,
  });
});

test("a change to a budget is read in the same way", () => {
  const style = { format: SHOWN_IN_MILLIONS, decimalMark: "," };
  const changed = ["+0,2", "-800k", "-2,5%", "15"].map((text) => typedChange(text, 14_800_000, style).value);
  expect(changed).toEqual([15_000_000, 14_000_000, 14_430_000, 15_000_000]);
  expect(typedChange("+1,500", 1, style).problem).toMatch(/two readings/);
});
