import { ExcelWorkbook } from "../../../src/hosts/excel/excelWorkbook";
import { parseArea } from "../../../src/sheet/address";
import { readWorkbook } from "../../../src/reading/readWorkbook";
import { named, withSolverModel } from "../../flow/projectTable";
import { bootExcel } from "../../host/bootInNode";
import { NOTATIONS } from "../../host/notation";
import { PLATFORMS, refuse } from "../../host/platforms";

const LOCAL = Object.keys(NOTATIONS).filter((name) => name !== "English");
const withNames = (spec, names) => ({ ...spec, names: { ...spec.names, ...names } });
const solver = (names) =>
  withNames(
    withSolverModel,
    Object.fromEntries(Object.entries(names).map(([part, formula]) => [`Plan!solver_${part}`, formula])),
  );

async function boot(spec, notation, platform = "windows") {
  const excel = await bootExcel({ ...spec, platform });
  excel.notation = NOTATIONS[notation];
  return excel;
}

describe.each(LOCAL)("where Excel gives names in the %s notation", (notation) => {
  test("a Solver model keeps its areas and its decimal limit", async () => {
    const areas = "=Plan!$D$2:$D$5,Plan!$D$6:$D$9";
    await boot(solver({ adj: areas, lhs2: areas, rhs1: "=2750.5" }), notation);
    const { model, problems } = await readWorkbook(new ExcelWorkbook());
    expect(problems).toEqual([]);
    expect([model.projects.length, model.budgets.map(({ limit }) => limit)]).toEqual([8, [2750.5]]);
  });

  test("a Solver model whose decisions were deleted gives way to the table", async () => {
    await boot(solver({ adj: "=Plan!#REF!" }), notation);
    expect((await readWorkbook(new ExcelWorkbook())).origin).toBe("table");
  });

  test("every name comes back as a file holds it", async () => {
    const names = {
      One: "={2750.5}",
      Whole: "={20700,25100}",
      Grid: "={1.5,2;3,-4}",
      Rate: "=-0.08",
      Share: "=Plan!$B$2*0.5",
      Call: "=ROUND(Plan!$B$2*1.5,Plan!$C$2)",
      Columns: "=Plan!$B:$C",
      Odd: "='a,1;b.2 R1C1'!$A$1,'a,1;b.2 R1C1'!$A$3",
      Text: '="1,5; #x!"',
    };
    await boot({ ...named, sheets: { ...named.sheets, "a,1;b.2 R1C1": [] }, names }, notation);
    const outline = await new ExcelWorkbook().readOutline();
    expect(Object.fromEntries(outline.names.map(({ name, formula }) => [name, formula]))).toEqual(names);
  });

  test.each(PLATFORMS)("on %s, a name is stored as it was meant, new or not", async (platform) => {
    const excel = await boot(named, notation, platform);
    const workbook = new ExcelWorkbook();
    for (const [binding, formula] of [
      [{ formula: "={20700,25100}" }, "={20700,25100}"],
      [{ formula: "={1.5,2,3}" }, "={1.5,2,3}"],
      [{ constant: 0.08 }, "=0.08"],
      [[parseArea("Plan!B2"), parseArea("Plan!B4")], "=Plan!$B$2,Plan!$B$4"],
    ]) {
      for (const name of ["CapBud_Budgets", "CapBud_New"]) {
        await workbook.bindName(name, binding);
        expect(excel.names()[name]).toBe(formula);
      }
      await workbook.bindName("CapBud_New", null);
    }
  });
});

test("a whole column in R1C1 style is not taken for a cell", async () => {
  await boot({ ...named, names: { CapBud_Outlays: "=Plan!$B:$B" } }, "R1C1");
  const [{ target }] = await new ExcelWorkbook().readNames();
  expect(target.area).toEqual(parseArea("Plan!B:B"));
});

test("a list that Excel will not evaluate is refused, not guessed", async () => {
  const excel = await boot(withNames(named, { CapBud_Budgets: "={2750.5}" }), "German");
  excel.twists["NamedItem.ArrayValues"] = refuse("InvalidOperation");
  const { model, problems } = await readWorkbook(new ExcelWorkbook());
  expect(model).toBeNull();
  expect(problems.map(({ message }) => message)).toContainEqual(
    expect.stringMatching(/^CapBud_Budgets .* cannot read/),
  );
});

test.each(["CapBud_Budgets", "CapBud_New"])("%s is as it was if Excel misreads every spelling", async (name) => {
  const excel = await boot(named, "English");
  const before = excel.names();
  const garble = (formula) => formula.replace(/\{.*\}/, "{1,2}");
  excel.twists["NamedItem.Formula="] = garble;
  excel.twists["NamedItemCollection.Add"] = (add) => (added, formula) => add(added, garble(formula));
  await expect(new ExcelWorkbook().bindName(name, { formula: "={10,20}" })).rejects.toThrow(/in cells/);
  expect(excel.names()).toEqual(before);
});

test.each([
  ["a function's local name", "=SUMME(Plan!$B$2;Plan!$B$3)"],
  ["a list inside a formula", "=MAX({2750,5})"],
])("a Solver limit with %s is refused, not misread", async (_, local) => {
  const excel = await boot(solver({ rhs1: "=1234", pre: "=0.000001" }), "German");
  excel.twists["NamedItem.Formula"] = (formula) => (formula === "=1234" ? local : formula);
  const { model, problems } = await readWorkbook(new ExcelWorkbook());
  expect([model, problems.length]).toEqual([null, 1]);
});
