import { CELL_FUNCTIONS } from "../../src/functions/cellFunctions";
import metadata from "../../src/functions/functions.json";
import { registerFunctions } from "../../src/functions/register";
import { bootExcel } from "../host/bootInNode";
import { answers, smallModel } from "../host/smallModel";

const { expectedUtility, outcomes, utility } = answers();
const y = [1, 0, 1, 1, 0, 0];
const near = (number: number) => expect.closeTo(number, 9);
const mean = (numbers: number[]) => numbers.reduce((total, number) => total + number) / numbers.length;

async function boot(change = (spec) => spec) {
  const spec = smallModel();
  change(spec);
  const excel = await bootExcel(spec);
  registerFunctions();
  return excel;
}

function dropUtility({ sheets, names }) {
  delete names.CapBud_Utility;
  sheets.Plan = sheets.Plan.map((row) => (row[0] === "Utility" ? [] : row));
}

test("the metadata lists exactly the functions that exist, all volatile, with ids that Excel accepts", () => {
  const ids = metadata.functions.map(({ id }) => id);
  expect(ids.toSorted()).toEqual([...Object.keys(CELL_FUNCTIONS), "INPUTSCHANGED"].sort());
  // An Excel that refuses so short a name may stop reading there.
  expect(metadata.functions.at(-1).name).toBe("EU");
  for (const entry of metadata.functions) {
    expect(entry).toMatchObject({ id: expect.stringMatching(/^[A-Z][A-Z\d.]{2,}$/), options: { volatile: true } });
  }
});

test("without office.js there is nothing to register", () => {
  expect(registerFunctions).not.toThrow();
});

describe("CAPBUD.EU", () => {
  test.each([
    ["a row", [y]],
    ["a column", y.map((on) => [on])],
    ["words and blanks", [[true, null, "Yes", " yes ", "", "No"]]],
  ])("evaluates %s, although it is over budget, and writes nothing", async (_, marks) => {
    const excel = await boot();
    expect(await excel.callFunction("CAPBUD.EU", marks)).toEqual(near(expectedUtility(y)));
    expect(await excel.callFunction("CAPBUD.EXPECTEDUTILITY", marks, "CapBud_Utility")).toEqual(
      near(expectedUtility(y)),
    );
    expect(excel.batches.filter(({ writes }) => writes)).toEqual([]);
  });

  test("a call made during another's read does not get that read's stale inputs", async () => {
    const excel = await boot();
    let later;
    excel.beforeBatch = () => {
      if (later || excel.reads.length === 0) return;
      excel.edit("Plan!C9", -0.05);
      later = excel.callFunction("CAPBUD.EU", [y]);
    };
    expect(await excel.callFunction("CAPBUD.EU", [y])).toEqual(near(expectedUtility(y)));
    expect(await later).toEqual(near(answers([1, -0.05, 0.0003]).expectedUtility(y)));
  });

  test("waits for a cell edit to end", async () => {
    const excel = await boot();
    excel.startEditing();
    excel.beforeBatch = () => void setImmediate(() => excel.stopEditing());
    expect(await excel.callFunction("CAPBUD.EU", [y])).toEqual(near(expectedUtility(y)));
  });

  test.each([
    ["too few marks", [[1, 0]], /2 cells/],
    ["a mark that is not one", [[1, 0, 2, 0, 0, 0]], /Cell 3/],
    ["an error among the marks", [[1, { error: "#DIV/0!" }, 0, 0, 0, 0]], /Cell 2.*#DIV\/0!/],
  ])("%s gives #VALUE! with a message", async (_, marks, message) => {
    const excel = await boot();
    const error = { error: "#VALUE!", message: expect.stringMatching(message) };
    expect(await excel.callFunction("CAPBUD.EU", marks)).toEqual(error);
  });

  test("a bad input names its cell, even when it is also given as a precedent", async () => {
    const excel = await boot();
    await excel.edit("Plan!D3", { error: "#N/A" });
    const error = { error: "#VALUE!", message: expect.stringMatching(/Plan!.*D3/) };
    expect(await excel.callFunction("CAPBUD.EU", [y], "CapBud_Outlays")).toEqual(error);
  });

  test("a refusal by Excel gives #N/A with its remedy, and the next recalculation recovers", async () => {
    const excel = await boot();
    excel.failAt({ member: "GetRangeByIndexes", code: "ActivityLimitReached" });
    expect(await excel.callFunction("CAPBUD.EU", [y])).toEqual({
      error: "#N/A",
      message: expect.stringMatching(/Wait/),
    });
    expect(await excel.callFunction("CAPBUD.EU", [y])).toEqual(near(expectedUtility(y)));
  });
});

test("CAPBUD.MOMENTS spills each period's moments, leaving skewness blank where nothing varies", async () => {
  const excel = await boot();
  const rows = ["2031", "2032"].map((period, t) => {
    const returns = outcomes(y, t);
    const central = (power) => mean(returns.map((w) => (w - mean(returns)) ** power));
    return [period, near(mean(returns)), near(Math.sqrt(central(2))), near(central(3) / central(2) ** 1.5)];
  });
  expect(await excel.callFunction("CAPBUD.MOMENTS", [y])).toEqual([
    ["Period", "Mean", "Standard deviation", "Skewness"],
    ...rows,
  ]);
  expect((await excel.callFunction("CAPBUD.MOMENTS", "CapBud_Selection"))[1]).toEqual(["2031", 0, 0, ""]);
});

test("CAPBUD.SPEND spills spend against budgets, and needs no utility", async () => {
  const excel = await boot(dropUtility);
  expect(await excel.callFunction("CAPBUD.SPEND", [y])).toEqual([
    ["Budget", "Limit", "Spend", "Slack", "Within limit"],
    ["2031", 12, 14, -2, false],
    ["2032", 8, 7, 1, true],
  ]);
  expect(await excel.callFunction("CAPBUD.EU", [y])).toMatchObject({
    message: expect.stringMatching(/CapBud_Utility/),
  });
});

test("CAPBUD.RISKPREMIUM, taken off every mean, leaves U equal to E(U)", async () => {
  const excel = await boot();
  const premium = await excel.callFunction("CAPBUD.RISKPREMIUM", [y]);
  const [first, second] = [0, 1].map((t) => utility(mean(outcomes(y, t)) - premium));
  expect(first + second).toBeCloseTo(expectedUtility(y), 6);
});

test.each(["CAPBUD.RISKPREMIUM", "CAPBUD.MOMENTS"])("%s of a model without returns is #N/A", async (name) => {
  const excel = await boot(({ sheets, names }) => {
    dropUtility({ sheets, names });
    delete names.CapBud_Scenarios;
    sheets.Terms = [["Dam", null, null, 5]];
    names.CapBud_Terms = "=Terms!$A$1:$D$1";
  });
  expect(await excel.callFunction(name, [y])).toEqual({ error: "#N/A", message: expect.stringMatching(/no returns/) });
});
