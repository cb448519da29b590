import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { strToU8, unzipSync, zipSync } from "fflate";
import { writeXlsx } from "../../src/hosts/xlsx/write/writeXlsx";
import { SheetBuilder } from "../../src/sheet/sheetBuilder";
import { capbud } from "./terminal";

let folder, table, out;
beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), "capbud-"));
  [table, out] = ["table.csv", "out"].map((name) => join(folder, name));
  fs.writeFileSync(table, "Project,Cost,NPV\nDam,7,10\nMill,5,5\nPort,5,6");
});
afterEach(() => {
  jest.restoreAllMocks();
  fs.rmSync(folder, { recursive: true });
});

const write = (command, budget, ...flags) =>
  capbud(command, table, "--set", `Budgets=${budget}`, "--out", out, ...flags);
const workbookOf = (...names) => writeXlsx(names.map((name) => new SheetBuilder(name, [10]).finish()));
const savedAgain = (bytes) => zipSync({ ...unzipSync(bytes), "docProps/app.xml": strToU8("<Properties/>") });

describe.each(["solve", "export"])("%s --out", (command) => {
  test.each([
    ["a note", strToU8("mine")],
    ["another program's model", strToU8("NAME mine\nROWS\nENDATA\n")],
    ["a workbook", workbookOf("Plan")],
    ["a workbook with result sheets beside its own", workbookOf("CapBud Summary", "CapBud Result", "Plan")],
    ["a result that was saved again in a spreadsheet program", savedAgain(workbookOf("CapBud Result"))],
  ])("replaces %s only with --force", async (_, bytes) => {
    fs.writeFileSync(out, bytes);
    expect(await write(command, 10)).toMatchObject({ status: 2, error: expect.stringContaining("--force") });
    expect(fs.readFileSync(out).equals(bytes)).toBe(true);
    expect((await write(command, 10, "--force")).status).toBe(0);
    expect(fs.readFileSync(out).equals(bytes)).toBe(false);
  });

  test("replaces its own file, through a link too, and keeps who may read it", async () => {
    await write(command, 10, ...(command === "solve" ? ["--sweep", "--flips", "--if-in", "Dam"] : []));
    const real = join(folder, "real");
    fs.renameSync(out, real);
    fs.symlinkSync(real, out);
    fs.chmodSync(real, 0o600);
    const [before, { mode }] = [fs.readFileSync(real), fs.statSync(real)];
    expect((await write(command, 12)).status).toBe(0);
    expect([fs.readFileSync(real).equals(before), fs.statSync(real).mode]).toEqual([false, mode]);
    expect(fs.lstatSync(out).isSymbolicLink()).toBe(true);
  });

  test("leaves the old file whole, and nothing else, when the disk fills half-way", async () => {
    await write(command, 10);
    const [before, { writeFileSync }] = [fs.readFileSync(out), fs];
    jest.spyOn(fs, "writeFileSync").mockImplementation((file, contents) => {
      writeFileSync(file, contents.slice(0, 20));
      throw Object.assign(new Error("full"), { code: "ENOSPC" });
    });
    const { status, out: said, error } = await write(command, 12);
    expect([status, said + error]).toEqual([2, expect.stringContaining("the disk is full")]);
    expect([fs.readFileSync(out), fs.readdirSync(folder).sort()]).toEqual([before, ["out", "table.csv"]]);
  });

  test("never replaces the input, even with --force", async () => {
    out = table;
    expect(await write(command, 10, "--force")).toMatchObject({ status: 2, error: expect.stringContaining("never") });
  });
});

test("the first release's result file, which has no mark but its sheets and parts, counts as CapBud's", async () => {
  const parts = [
    "[Content_Types].xml",
    "_rels/.rels",
    "xl/workbook.xml",
    "xl/_rels/workbook.xml.rels",
    "xl/styles.xml",
  ];
  const files = unzipSync(workbookOf("CapBud Summary"));
  fs.writeFileSync(
    out,
    zipSync(Object.fromEntries([...parts, "xl/worksheets/sheet1.xml"].map((path) => [path, files[path]]))),
  );
  expect((await write("solve", 10)).status).toBe(0);
});
