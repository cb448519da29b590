import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeXlsx } from "../../src/hosts/xlsx/write/writeXlsx";
import { SheetBuilder } from "../../src/sheet/sheetBuilder";
import { xlsxFile } from "../hosts/xlsx/rawFiles";
import { formula } from "../reading/tables/sheets";
import { solveJson } from "./terminal";

const folder = mkdtempSync(join(tmpdir(), "capbud-draws-"));
afterAll(() => rmSync(folder, { recursive: true }));

const cells = (row, column, rowCount = 1) => ({ row, column, rowCount, columnCount: 1 });
const NAMES = Object.entries({
  Projects: cells(1, 0, 2),
  Outlays: cells(1, 1, 2),
  NPV: cells(1, 2, 2),
  Budgets: cells(3, 1),
}).map(([name, region]) => ({ name: `CapBud_${name}`, region }));

/** The Dam's NPV is twice a cell on another sheet. */
function book(formula, names) {
  const [plan, prices] = ["Plan", "Prices"].map((name) => new SheetBuilder(name, [10]));
  plan.table([
    { header: "Project", cells: ["Dam", "Mill", "Budget"] },
    { header: "Cost", cells: [6, 5, 10] },
    { header: "NPV", cells: [{ formula: "=2*Prices!A1", value: 8 }, 7, null] },
  ]);
  prices.rows([{ cells: [{ formula, value: 4 }] }]);
  const path = join(folder, "plan.xlsx");
  writeFileSync(path, writeXlsx([{ ...plan.finish(), names }, prices.finish()]));
  return path;
}

describe.each([
  ["a plain table", []],
  ["named ranges", NAMES],
])("behind %s", (_, names) => {
  test.each([
    ["=RANDBETWEEN(1,9)", "random numbers"],
    ["=_xll.RiskNormal(4,1)", "distributions"],
  ])("%s is asked about, and then stated as an assumption", async (formula, what) => {
    const path = book(formula, names);
    const flag = expect.stringContaining(`--apply "${what}=as it stands"`);
    expect(await solveJson(path)).toMatchObject({ exit: 2, problems: [{ message: flag, address: "Prices!A1" }] });
    for (const flags of [
      ["--apply", `${what}=as it stands`],
      ["--ignore", "rest"],
    ]) {
      const { status, selected, assumptions } = await solveJson(path, ...flags);
      expect([status, selected, assumptions[0]]).toEqual([
        "optimal",
        ["Dam"],
        expect.stringMatching(/A1 are taken as sure/),
      ]);
    }
  });

  test("any other formula is not", async () => {
    expect(await solveJson(book("=2+2", names))).toMatchObject({ exit: 0, problems: [], selected: ["Dam"] });
  });
});

test("formulas that lead to more cells than are followed are asked about", async () => {
  const rows = [
    ["Project", "Cost", "NPV"],
    ["Dam", 6, formula("SUM(Prices!A1:Z5000)", 8)],
    ["Mill", 5, 7],
    ["Budget", 10],
  ];
  const prices = Array.from({ length: 5000 }, (_, r) => (r % 4999 ? [] : [4, ...Array(24).fill(null), 0]));
  const path = join(folder, "far.xlsx");
  writeFileSync(path, xlsxFile({ Plan: rows, Prices: prices }, []));
  const flag = expect.stringContaining('--apply "formulas not followed=as it stands"');
  expect(await solveJson(path)).toMatchObject({ exit: 2, problems: [{ message: flag }] });
  expect(await solveJson(path, "--apply", "formulas not followed=as it stands")).toMatchObject({
    status: "optimal",
    assumptions: expect.arrayContaining([expect.stringMatching(/^The formulas behind the inputs are taken as sure/)]),
  });
});

test("a draw in the last of 6,000 projects is found", async () => {
  const projects = Array.from({ length: 6000 }, (_, i) => [`Site ${i}`, 5, i < 5999 ? 7 : formula("RAND()", 0.5)]);
  const path = join(folder, "long.xlsx");
  writeFileSync(path, xlsxFile({ Plan: [["Project", "Cost", "NPV"], ...projects, [], ["Budget", 10]] }, []));
  expect(await solveJson(path)).toMatchObject({ exit: 2, problems: [{ address: "Plan!C6001" }] });
});
