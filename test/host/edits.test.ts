import { StandInExcel } from "./standInExcel";

const f = (formula) => ({ formula });

function open() {
  const excel = new StandInExcel({
    sheets: {
      Plan: [
        ["Project", "Cost", "Gain", "NPV"],
        ["Mill", 5, 9, f("=C2-B2")],
        ["dam", 7, 8, f("=C3-B3")],
        ["Port", 2, 8, f("=C4-B4")],
        ["Total", f("=SUM(B2:B4)"), f("=SUM(Works[Gain])"), f("=SUM(Values)")],
      ],
      Notes: [[f("=Plan!B3"), f("=SUM(Plan!$B$2:$B$4)"), f('="Plan!B3"&D1'), "!"]],
    },
    names: { Values: "=Plan!$D$2:$D$4", Costs: "=Plan!$B:$B", "Plan!First": "=Plan!$A$2", Rate: "=0.08" },
    tables: { Works: "Plan!A1:D4" },
  });
  const formulas = (...addresses) => addresses.map((address) => excel.cell(address).formula);
  const tables = () => Object.fromEntries(excel.book.tables.map(({ name, address }) => [name, address]));
  return { excel, formulas, tables };
}

test("a row inserted inside a range widens it, and one under it does not", async () => {
  const { excel, formulas, tables } = open();
  excel.hide("Plan", { rows: [4] });
  await excel.insertRows("Plan", 5);
  await excel.insertRows("Plan", 3, 2);
  expect(formulas("Plan!D3", "Plan!D4", "Plan!D5", "Plan!B8")).toEqual(["=C3-B3", "=C4-B4", "=C5-B5", "=SUM(B2:B6)"]);
  expect(formulas("Notes!A1", "Notes!B1", "Notes!C1")).toEqual(["=Plan!B5", "=SUM(Plan!$B$2:$B$6)", '="Plan!B3"&D1']);
  expect(excel.names()).toMatchObject({ Values: "=Plan!$D$2:$D$6", Costs: "=Plan!$B:$B" });
  expect([tables(), excel.sheet("Plan").foldedRows]).toEqual([{ Works: "Plan!A1:D6" }, [5]]);
});

test("deleted rows shrink a range, and break a reference to them alone", async () => {
  const { excel, formulas, tables } = open();
  await excel.deleteRows("Plan", 2, 2);
  expect(excel.rows("Plan").slice(1)).toEqual([["Port", 2, 8, 6], ["Total", 2, 8, 6]]); // prettier-ignore
  expect(excel.values("Notes!A1:B1")).toEqual([[{ error: "#REF!" }, 2]]);
  expect([formulas("Plan!D2"), tables()]).toEqual([["=C2-B2"], { Works: "Plan!A1:D2" }]);
  expect(excel.names()["Plan!First"]).toBe("=#REF!");
});

test("columns are inserted and deleted, in a table too", async () => {
  const { excel, formulas, tables } = open();
  await excel.insertColumns("Plan", "B");
  expect(excel.rows("Plan")[0]).toEqual(["Project", "Column1", "Cost", "Gain", "NPV"]);
  expect(excel.names()).toMatchObject({ Values: "=Plan!$E$2:$E$4", Costs: "=Plan!$C:$C" });
  expect([formulas("Plan!E2"), tables()]).toEqual([["=D2-C2"], { Works: "Plan!A1:E4" }]);
  await excel.edit("Notes!E1", f("=SUM(Works[Gain])+SUM(Works[Cost])"));
  await excel.deleteColumns("Plan", "D");
  expect(formulas("Plan!D2", "Notes!E1")).toEqual(["=#REF!-C2", "=SUM(#REF!)+SUM(Works[Cost])"]);
});

test("a sort moves whole rows with their formulas, and nothing outside follows", async () => {
  const { excel } = open();
  await excel.sortRows("Plan!A2:D4", "A");
  expect(excel.values("Plan!A2:D3")).toEqual([["dam", 7, 8, 1], ["Mill", 5, 9, 4]]); // prettier-ignore
  expect([excel.values("First"), excel.values("Notes!A1")]).toEqual([[["dam"]], [[5]]]);
  excel.filterOut("Plan", [3]);
  await excel.sortRows("Works", "D", { descending: true });
  expect(excel.values("Plan!A2:A4").flat()).toEqual(["Port", "Mill", "dam"]);
});

test("a renamed sheet keeps its references and its properties", async () => {
  const { excel, formulas, tables } = open();
  excel.sheet("Plan").properties.set("key", "value");
  await excel.renameSheet("Plan", "Bob's plan");
  expect(formulas("Notes!A1", "Notes!C1")).toEqual(["='Bob''s plan'!B3", '="Plan!B3"&D1']);
  expect([excel.values("Values").flat(), tables()]).toEqual([[4, 1, 6], { Works: "'Bob''s plan'!A1:D4" }]);
  expect([excel.book.activeSheet.name, excel.sheet("Bob's plan").properties.size]).toEqual(["Bob's plan", 1]);
  expect(() => excel.renameSheet("Notes", "BOB'S PLAN")).toThrow("ItemAlreadyExists");
});

test("a copy has names and tables of its own, and no properties", async () => {
  const { excel, formulas, tables } = open();
  excel.sheet("Plan").properties.set("key", "value");
  await excel.copySheet("Plan");
  await excel.edit("'Plan (2)'!C2", 19);
  expect([excel.rows("Plan")[4], excel.rows("Plan (2)")[4]]).toEqual([["Total", 14, 25, 11], ["Total", 14, 35, 21]]); // prettier-ignore
  expect(excel.names()).toEqual({
    ...open().excel.names(),
    "Plan (2)!First": "='Plan (2)'!$A$2",
    "Plan (2)!Values": "='Plan (2)'!$D$2:$D$4",
    "Plan (2)!Costs": "='Plan (2)'!$B:$B",
  });
  expect([tables().Works2, formulas("'Plan (2)'!C5")]).toEqual(["'Plan (2)'!A1:D4", ["=SUM(Works2[Gain])"]]);
  expect([excel.book.activeSheet.name, excel.sheet("Plan (2)").properties.size]).toEqual(["Plan (2)", 0]);
});

test("a deleted sheet takes its own names and tables, and breaks the rest", async () => {
  const { excel, formulas, tables } = open();
  await excel.deleteSheet("Plan");
  expect(excel.names()).toEqual({ Values: "=#REF!", Costs: "=#REF!", Rate: "=0.08" });
  expect([formulas("Notes!B1"), tables()]).toEqual([["=SUM(#REF!)"], {}]);
});

test("in manual mode a formula waits for F9, and in automatic mode any edit redraws RAND", async () => {
  const { excel } = open();
  await excel.edit("Notes!A2", f("=RAND()"));
  const drawn = excel.values("Notes!A2");
  expect(excel.values("Notes!A2")).toEqual(drawn);
  await excel.edit("Notes!A3", 1);
  expect(excel.values("Notes!A2")).not.toEqual(drawn);

  excel.setCalculation("Manual");
  await excel.edit("Plan!C2", 19);
  expect(excel.values("Plan!D2")).toEqual([[4]]);
  await excel.recalculate();
  expect(excel.values("Plan!D2")).toEqual([[14]]);
});
