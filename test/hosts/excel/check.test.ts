import { reportOf } from "../../../src/hosts/excel/check/report";
import { runChecks } from "../../../src/hosts/excel/check/runChecks";
import { SCRATCH_SHEET } from "../../../src/hosts/excel/check/scratch";
import metadata from "../../../src/functions/functions.json";
import { registerFunctions } from "../../../src/functions/register";
import { DEFAULT_OPTIONS } from "../../../src/solver/solution";
import { SolverService } from "../../../src/worker/service";
import { bootExcel } from "../../host/bootInNode";
import { NOTATIONS } from "../../host/notation";
import { PLATFORMS, refuse } from "../../host/platforms";
import { inProcess } from "../../support/inProcess";

const FUNCTIONS = metadata.functions.map(({ name }) => `CAPBUD.${name}`);
const secrets = { sheets: { Secret: [["Takeover", 987_654]] }, names: { CapBud_Budgets: "=Secret!$B$1" } };

const solver = new SolverService(inProcess);
const solve = async (model) => (await solver.solve(model, DEFAULT_OPTIONS)).value.portfolio;

async function check(misbehave = (excel, means): unknown => means, platform = "windows") {
  const excel = await bootExcel({ ...secrets, platform });
  registerFunctions();
  const means = { solve, pause: () => excel.calculated() };
  await misbehave(excel, means);
  const before = excel.snapshot();
  const results = await runChecks(means);
  const failed = results.filter(({ failure }) => failure).map(({ title }) => title);
  return { excel, before, results, failed };
}

afterEach(() => jest.restoreAllMocks());

test.each(PLATFORMS)("on %s all checks pass, and the workbook is left as it was", async (platform) => {
  const { excel, before, results } = await check(undefined, platform);
  expect(results.filter(({ failure }) => failure)).toEqual([]);
  expect(results.map(({ title }) => title)).toEqual(expect.arrayContaining(FUNCTIONS));
  expect(excel.snapshot()).toEqual(before);
});

test("they pass on a German Mac too, whose functions are busy in German", async () => {
  const { failed } = await check((excel) => {
    let looks = 0;
    excel.notation = NOTATIONS.German;
    const isBusy = ({ RowIndex, ColumnIndex }) => RowIndex === 19 && ColumnIndex === 0 && looks++ < 2;
    excel.twists["Range.Values"] = (grid, range) => (isBusy(range) ? [["#BELEGT!"]] : grid);
    excel.twists["Range.ValueTypes"] = (grid, range) => (isBusy(range) ? [["Error"]] : grid);
  }, "mac");
  expect(failed).toEqual([]);
});

const twist = (member, change) => (excel) => (excel.twists[member] = change);
const formulaOfName = (change) => twist("NamedItem.Formula", change);
const listedNames = (keep) => twist("NamedItemCollection.items", (items) => () => items().filter(keep));

/** By the title of the check that must find it. */
const FAULTS = {
  WebAssembly: () => jest.spyOn(WebAssembly, "instantiate").mockRejectedValueOnce(new Error("Not allowed.")),
  "The solver in its worker": (_, means) => (means.solve = () => Promise.reject(new Error("Its script is blocked."))),
  "Colours that mark projects": twist("RangeFill.Color", (colour) => colour ?? "#FFFFFF"),
  "Adding a sheet": (excel) => (excel.book.structureProtected = true),
  "A name for a range": twist("NamedItem.Formula=", () => "=#REF!"),
  "A name of one sheet": listedNames(({ Name, Scope }) => Scope === "Workbook" || Name.startsWith("solver")),
  "A name for a number": formulaOfName((formula) => formula.replace("1234.5", "12345")),
  "A name for several areas": formulaOfName((formula) => formula.replace(/^(='[^,]*),.*/, "$1")),
  "A name for a table's column": twist("Table.ShowHeaders", () => false),
  "A name that uses OFFSET": twist("Worksheet.GetRange", refuse("InvalidArgument")),
  "Solver's hidden names": listedNames(({ Visible }) => Visible),
  "Knowing its own sheets again": twist("WorksheetCustomPropertyCollection.items", () => () => []),
  "Text that looks like a formula": twist("Range.Values=", (grid) =>
    grid.map((row) => row.map((cell) => (cell === "'1-2" ? "1-2" : cell))),
  ),
  "Formulas in English": twist("Range.Formulas", (grid) =>
    grid.map((row) => row.map((cell) => cell.replace?.("SUMPRODUCT", "SUMMENPRODUKT") ?? cell)),
  ),
  "Formulas that spill": twist("Range.GetSpillParentOrNullObject", () => () => null),
  "Number formats": twist("Range.Text", () => [["1234,50000", "26%"]]),
  "Writing to filtered rows": twist("Range.Values=", (grid, { sheet, RowIndex }) =>
    sheet.hiddenRows.includes(RowIndex) ? [[null]] : grid,
  ),
  Charts: twist("ChartSeries.Delete", () => () => undefined),
  "Frozen panes": twist("WorksheetFreezePanes.FreezeAt", () => () => undefined),
  "Print settings": twist("PageLayout.Zoom=", () => ({ scale: 100 })),
  "CAPBUD.EU": (excel) => excel.unknownFunctions.push("CAPBUD.EU"),
  "Removing the sheet": twist("Worksheet.Delete", refuse("GeneralException")),
};

test.each(Object.keys(FAULTS))("%s fails alone, with a remedy, where Excel misbehaves so", async (title) => {
  const { results, failed } = await check((excel, means) => {
    // The functions are slow to wait for, and only the last of them is in question here.
    if (title !== "CAPBUD.EU") excel.unknownFunctions.push(...FUNCTIONS);
    FAULTS[title](excel, means);
  });
  expect(failed.filter((other) => title === "CAPBUD.EU" || !FUNCTIONS.includes(other))).toEqual([title]);
  const { failure } = results.find((result) => result.title === title);
  expect(failure).toEqual({ found: expect.stringMatching(/\w.*\.$/), remedy: expect.stringMatching(/\w.*\.$/) });
  expect(reportOf(results, "")).toContain(`FAIL ${title}: ${failure.found}`);
  expect(reportOf(results, "")).not.toMatch(/Secret|Takeover|987/);
});

test.each([
  ["are not registered", (excel) => excel.unknownFunctions.push(...FUNCTIONS), "#NAME?"],
  ["never answer", (excel) => (excel.hasDialog = true), "#BUSY!"],
])("every function fails where they %s, and no check is without a fault that shows it", async (_, misbehave, error) => {
  const { results, failed } = await check(misbehave);
  expect(failed).toEqual(FUNCTIONS);
  for (const { failure } of results) expect(failure?.found ?? error).toContain(error);
  expect(results.map(({ title }) => title).filter((title) => !(title in FAULTS) && !failed.includes(title))).toEqual(
    [],
  );
});

test("the report names the platform and the version", async () => {
  await bootExcel();
  const report = reportOf([{ title: "Charts", failure: null }], "Edge 120");
  expect(report).toMatch(/Excel: PC 16\.0\.0\.0, ExcelApi 1\.12\n.*en-US.*\nBrowser: Edge 120\n\npass Charts$/);
});

test("a sheet of the user's with the scratch sheet's name is left alone", async () => {
  const { excel, before, failed } = await check((excel) => excel.book.addSheet(SCRATCH_SHEET));
  expect(failed).toEqual(["Adding a sheet"]);
  expect(excel.snapshot()).toEqual(before);
});
