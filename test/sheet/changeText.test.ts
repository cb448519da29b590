import { changedAmount } from "../../src/sheet/changeText";
import { parseNumberText } from "../../src/sheet/numberText";

const changed = (text, present = 1100) =>
  changedAmount(text, present, (rest) => parseNumberText(rest)?.values["."] ?? null);

test.each([
  ["-10%", 990],
  ["− 10 %", 990],
  ["(10%)", 990],
  ["90%", 990],
  ["+5%", 1155],
  ["＋５％", 1155],
  ["0%", 0],
  ["+£1,500", 2600],
  ["-100", 1000],
  ["1,500", 1500],
  ["", null],
  ["%", null],
  ["+-5%", null],
  ["more", null],
])("%j makes 1,100 into %p", (text, amount) => {
  expect(changed(text)).toBe(amount);
});

test("a rise in a negative amount is still a rise", () => {
  expect(changed("+10%", -100)).toBe(-90);
});
