import { range } from "../../support/random";
import { areaOf, f, planWith, readBook, solverNames, sourceOf } from "./solverBooks";
import { readSolverModel } from "../../../src/reading/solverModel/readSolverModel";

const TABLE = {
  name: "Items",
  area: areaOf("A1:E5"),
  columns: ["Project", "Cost", "NPV", "Pick", "Region"],
  hasHeaders: true,
  hasTotals: true,
};
const NAMES = { Pick: "=Plan!$D$2:$D$4", Worth: "=Plan!$C$2:$C$4", Rate: "=0.25", "Plan!Own": "=2", Own: "=3" };
const OTHERS = { "Data!A1:B2": ["North", 2, "South", 3], "More!A1": 7, "More!B1": f("=Plan!D3*5") };

/** The objective in H9 of a sheet that chooses only the first project. */
const withObjective = (formula, saved, { cells = {}, names = {}, ...rest } = {}) =>
  readBook(
    planWith({
      cells: { ...OTHERS, H9: f(formula, saved), ...cells },
      solver: { opt: "H9" },
      names: { ...NAMES, ...names },
      tables: [TABLE],
      ...rest,
    }),
  );

async function expectObjective(formula, values, constant = 0, extra = {}) {
  const { base, problems } = await withObjective(formula, constant + values[0], extra);
  expect(problems).toEqual([]);
  expect([...base.values, base.objectiveCell.constant]).toEqual([...values, constant].map((x) => expect.closeTo(x, 9)));
}

async function expectRefusal(formula, words, address, extra = {}) {
  const { base, problems } = await withObjective(formula, 10, extra);
  expect(base).toBeNull();
  expect(problems[0]).toEqual({ message: expect.stringContaining(words), address });
}

describe("a linear formula", () => {
  test.each([
    ["=SUMPRODUCT(C2:C4*D2:D4)", [10, 20, 30]],
    ["=SUMPRODUCT(C:C,D:D)", [10, 20, 30]],
    ['=SUMPRODUCT(--(E2:E4="north"),Worth,Pick)', [10, 0, 30]],
    ["=SUMPRODUCT((D2:D4=1)*(C2:C4-B2:B4))", [6, 15, 24]],
    ["=SUMPRODUCT(B2:C4*D2:D4)", [14, 25, 36]],
    ["=SUMPRODUCT(Items[NPV],Items[Pick])/Own", [5, 10, 15]],
    ["=Items[[#Totals],[NPV]]-Items[[#Totals],[Cost]]", [6, 15, 24]],
    ["=-2^2*D2+2^3^2*D3+50%*D4-1", [4, 64, 0.5], -1],
    ["=-D2^2+(1-D3)*7-D4/4*2", [1, -7, -0.5], 7],
    ["=SUM(D2:D3,(D4,D4),2)+SUM(D1:D4 A3:E3)", [1, 2, 2], 2],
    ["=SUM(Data:More!B1)", [0, 5, 0], 2],
    ["=SUM(D2:INDEX(D2:D4,2))", [1, 1, 0]],
    ['=SUMIF(D2:D4,">0",C2)', [10, 20, 30]],
    ['=SUMIF(D2:D4,"<>1",C2:C4)', [-10, -20, -30], 60],
    ['=SUMIFS(C:C,E:E,"N*",D:D,1)', [10, 0, 30]],
    ['=SUMIF(B2:B4,">="&B3,D2:D4)', [0, 1, 1]],
    ['=SUM(SUMIFS(D2:D4,A2:A4,{"Dam","P?rt"}))', [1, 0, 1]],
    ['=COUNTIFS(D2:D4,0,E2:E4,"<>South")', [-1, 0, -1], 2],
    ['=COUNTIF(D:D,"<>1")', [-1, -1, -1], 2 ** 20],
    ['=IF(D2=1,C2,0)+IF(B3>4,D3,D3*D4)+IF(AND(D4,E4="North"),3,1)', [10, 1, 2], 1],
    ["=IF(D2,D3+5,D3)+IFERROR(4/D4,1)", [5, 1, 3], 1],
    ['=CHOOSE(D2+1,2,9)+SWITCH(E3,"North",0,"South",D3)+IFS(D4=0,0,TRUE,6)', [7, 1, 6], 2],
    ['=VLOOKUP("Mill",A2:D4,4,FALSE)*VLOOKUP(E3,Data!A1:B2,2,0)', [0, 3, 0]],
    ['=INDEX(Pick,MATCH("Port",A2:A4,0))+XLOOKUP("Dam",A2:A4,Pick)+LOOKUP(5.5,B2:B4,Pick)', [1, 1, 1]],
    ["=HLOOKUP(D2,{0,1;3,8},2)", [5, 0, 0], 3],
    ["=MMULT(TRANSPOSE(Worth),Pick)", [10, 20, 30]],
    ["=NPV(Rate,D1:D4)", [0.8, 0.64, 0.512]],
    ["=-PV(Rate,2,C5)", [14.4, 28.8, 43.2]],
    ["=XNPV(Rate,Pick,{1;366;731})", [1, 0.8, 0.64]],
    ["=AVERAGE(D1:D4)*3+PRODUCT(D2,B2,2)", [9, 1, 1]],
    ["=ROUND(D2*2.5,0)+MAX(D3*C3-5,0)+ABS(D4-1)", [3, 15, -1], 1],
    ['=SUM(OFFSET(D1,1,0,2))+INDIRECT("D"&4)*2', [1, 1, 2]],
    ["=LET(net,Worth-B2:B4,SUMPRODUCT(net,Pick))", [6, 15, 24]],
    ["=C5+(D2+D3)*(B2-4)*D4", [10, 20, 30]],
  ])("%s", (formula, values, constant = 0) => expectObjective(formula, values, constant));

  test("a helper column may give text that is counted later", () => {
    const marks = [2, 3, 4].map((row) => f(`=IF(D${row}=1,"Yes","")`, row === 2 ? "Yes" : null));
    return expectObjective('=SUMIF(F2:F4,"yes",C2:C4)', [10, 20, 30], 0, { cells: { "F2:F4": marks } });
  });

  test("a range where one value is wanted gives its cell in the same row", () => {
    const cells = {
      "F2:F4": [f("=IF(Pick=1,Worth,0)"), f("=Items[@NPV]*Items[[#This Row],[Pick]]"), f("=@Worth*@Pick")],
    };
    return expectObjective("=SUM(F2:F4)", [10, 20, 30], 0, { cells });
  });

  test("an array formula fills its cells, and a spill can be named by its first", () => {
    const extra = { cells: { "F2:F4": [10, 0, 0] }, arrays: { "F2:F4": "=Worth*Pick" } };
    return expectObjective("=F3+F4+SUM(F2#)+SUM(ANCHORARRAY(F2))", [20, 60, 90], 0, extra);
  });

  test("in Excel, a formula that is not marked as an array is still worked out as one", async () => {
    const cells = { F3: f("=SUM(Worth*Pick)", 10) };
    await expectObjective("=F3", [10, 20, 30], 0, { cells, active: "Plan" });
    await expectObjective("=F3", [0, 20, 0], 0, { cells });
  });

  test("SUBTOTAL passes over other subtotals", async () => {
    const cells = { "F2:F4": [f("=D2*2"), f("=SUBTOTAL(9,F2)"), f("=D4")] };
    const { base } = await withObjective("=SUBTOTAL(109,F2:F4)", 2, { cells });
    expect([...base.values]).toEqual([2, 0, 1]);
  });
});

describe("a cell that does not depend on the decisions", () => {
  const weighted = (formula, extra = {}) => ({ cells: { G1: f(formula, 3), ...extra } });

  test.each([
    "=IRR(B2:B4)+NORM.S.INV(0.3)",
    "=[1]Rates!$B$2+[1]!Growth",
    "=IFERROR(Plan!#REF!,MEDIAN(B2:B4))",
    '=MEDIAN(OFFSET(D2,0,-2,3),INDIRECT("Data!B1"))+ROW(D3)',
    "=G1*0.5+MEDIAN(G2)",
    "=MEDIAN(LET(x,B2,x+1))",
  ])("is its saved value: %s", (formula) => expectObjective("=G1*C5", [30, 60, 90], 0, weighted(formula)));

  test.each([
    ["=MEDIAN(OFFSET(B2,0,2,3))", "MEDIAN"],
    ['=MEDIAN(INDIRECT("D"&3))', "MEDIAN"],
    ["=MEDIAN(B2:INDEX(E2:E4,2))", "MEDIAN"],
    ["=MEDIAN(SUMIF(B2:C4,5,C2))", "MEDIAN"],
    ['=INDIRECT("R3C4",FALSE)', "INDIRECT"],
    ['=INDIRECT(TEXT(B2,"\\D0"))', "TEXT"],
    ["=SUMPRODUCT(SUBTOTAL(9,OFFSET(D1,ROW(A1:A4)-1,0)))", "SUBTOTAL"],
    ["=ChosenCost()", "macro"],
    ["=TABLE(B2,)", "what-if table"],
    ["=Beside", "moves with the cell"],
    ["=Twice(2)", "TWICE"],
    ["=Loop", "refers to itself"],
    ["=G1+D2", "circular"],
    ["=SUM(", "not one that CapBud can read"],
  ])("is never assumed of %s", (formula, words) => {
    const names = { Beside: "=Plan!D1", Twice: "=LAMBDA(x,x*Plan!$D$3)", Loop: "=Loop+Plan!$D$2" };
    return expectRefusal("=G1+C5", words, "Plan!G1", { ...weighted(formula), names });
  });
});

describe("a formula that is refused", () => {
  test.each([
    ["=D2*D3+C5", "multiplies one decision by another"],
    ["=C5/B5", "divides by"],
    ["=MAX(C5,10)", "applies MAX"],
    ["=IF(B5>10,0,C5)", "not linear"],
    ["=IF(D2=1,C5,0)", "makes IF choose"],
    ["=SUM(IF(D3=1,B2:B9,5))", "choose a range"],
    ["=IFERROR(C5*B5,0)", "not linear"],
    ["=VLOOKUP(1,D2:E4,1,FALSE)", "search cells that the decisions change"],
    ["=OFFSET(C2,D3,0)", "OFFSET"],
    ["=10/D2", "gives #DIV/0! when one of the decisions is 0"],
    ['=C5*"1,5"', "regions read differently"],
    ["=C5*[1]Rates!A1", "another workbook"],
    ["=LOOKUP(5,{6,4,5},Pick)", "unsorted"],
    ["=C5+NA()", "gives #N/A"],
    ["=C5*1E+60", "too large"],
    ["=B2+6", "does not depend on the decisions"],
    [`=${"ABS(".repeat(300)}C5${")".repeat(300)}`, "nested too deeply"],
  ])("%#: %s", (formula, words) => expectRefusal(formula, words, "Plan!H9"));

  test("is the one where linearity ends, with the cell of the model that needs it", async () => {
    const { problems } = await withObjective("=C5+F2", 10, { cells: { F2: f("=D3*D4") } });
    expect(problems).toEqual([{ message: expect.stringMatching(/Plan!F2, on which Plan!H9/), address: "Plan!F2" }]);
  });

  test("does no harm where the model does not use it", () =>
    expectObjective("=INDEX(F2:F3,2)", [10, 20, 30], 0, { cells: { "F2:F3": [f("=D3*D4"), f("=C5")] } }));
});

describe("size", () => {
  test("a running total and a sum of single cells may each be a thousand long", async () => {
    const rows = range(1000).map((k) => k + 2);
    const cells = {
      "B2:B1001": rows.map((row) => f(`=B${row - 1}+A${row}*${row}`)),
      C1: f(`=${rows.map((row) => `A${row}`).join("+")}`),
    };
    const constraints = [
      ["A2:A1001", "bin"],
      ["C1", "<=", 5],
    ];
    const { base } = await readBook({ cells, names: solverNames({ adj: "A2:A1001", opt: "B1001", constraints }) });
    expect([...base.values]).toEqual(rows);
    expect(base.rules).toMatchObject([{ kind: "at most", count: 5, projects: range(1000) }]);
  });

  test("of a large sheet, only the parts in use are read, in a few round trips", async () => {
    const cells = { ZZ90000: "far", "Data!A1": f("=2", 2), C5: f("=SUMPRODUCT(C2:C4,D2:D4)*Data!A1", 20) };
    const source = sourceOf(planWith({ cells }));
    const { base } = await readSolverModel(source, source.outline, {});
    expect(base.projects).toEqual(["Dam", "Mill", "Port"]);
    expect(source.requests.length).toBeLessThanOrEqual(3);
    expect(source.requests.flat().reduce((sum, area) => sum + area.rowCount * area.columnCount, 0)).toBeLessThan(
      20_000,
    );
  });

  test("a formula that reaches millions of cells is refused before they are read", async () => {
    const source = sourceOf(planWith({ cells: { "Data!A1": 1, "Data!ZZ90000": 1, C5: f("=D2+SUM(Data!A:ZZ)") } }));
    const { problems } = await readSolverModel(source, source.outline, {});
    expect(problems[0].message).toContain("more than CapBud follows");
    expect(source.requests).toHaveLength(1);
  });
});
