import { readerOf } from "../../src/functions/readings";
import { ExcelWorkbook } from "../../src/hosts/excel/excelWorkbook";
import { bootExcel } from "../host/bootInNode";

const Plan = [["Project", "Cost", "NPV"], ["Dam", 7, { formula: "=Data!B11" }], ["Mill", 5, 5], ["Port", 5, 6], [], ["Budget", 10]]; // prettier-ignore
const Data = Array.from({ length: 1500 }, (_, r) => Array.from({ length: 10 }, (_, c) => r * c));

test("a model is read again only when a cell that it was read from has changed", async () => {
  const excel = await bootExcel({ sheets: { Plan, Data } });
  const read = readerOf(new ExcelWorkbook());
  const reading = async () => (await read()).from("Plan");
  const first = await reading();
  await excel.edit("Data!C1400", 1);
  excel.select("Data!A1");
  expect(await reading()).toBe(first);
  await excel.edit("Plan!B6", 12);
  expect((await reading()).model.budgets[0].limit).toBe(12);
});

test("a read that failed is not kept", async () => {
  const excel = await bootExcel({ sheets: { Plan, Data } });
  const read = readerOf(new ExcelWorkbook());
  const readings = await read();
  excel.failAt({ thereafter: true });
  // For a result that was drawn at random, this follows the formula to cells that have not been read yet.
  await expect(readings.haveChanged("2-solved~drawn", "Plan")).rejects.toThrow();
  excel.mend();
  expect(await read()).not.toBe(readings);
});
