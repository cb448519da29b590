import { areaAddress } from "../../../sheet/address";
import type { NameBinding, NameTarget } from "../../../sheet/port";
import { NAME_PREFIX } from "../../../reading/inputs/inputs";
import { rangeAt } from "../ranges";
import { runInExcel } from "../run";
import { expectSame } from "./check";
import type { Check } from "./check";
import { at } from "./sample";
import { SCRATCH_PREFIX, SCRATCH_SHEET, ScratchWorkbook } from "./scratch";

const NAME = `${SCRATCH_PREFIX}Trial`;
const PLAIN_CELLS = "Point such a name straight at one block of cells, in Formulas > Name Manager.";

const workbook = new ScratchWorkbook();
const absolute = (address: string) => areaAddress(at(address), true);

function contentsOf(target: NameTarget): unknown {
  if (target.kind === "areas") return target.parts.map(({ cells }) => cells.flat());
  if (target.kind === "range") return target.cells.flat();
  if (target.kind === "constant") return target.value;
  return target.kind === "unreadable" ? target.formula : target.kind;
}

/** Reads the name that `define` makes, and removes it, so that the sample model never sees it. */
async function expectName(define: () => Promise<void>, expected: unknown): Promise<void> {
  try {
    await define();
    const found = (await workbook.readNames()).filter(({ name }) => name === `${NAME_PREFIX}Trial`);
    expectSame(
      "The name",
      found.map(({ target }) => contentsOf(target)),
      [expected],
    );
  } finally {
    await workbook.bindName(NAME, null);
  }
}

const bound = (binding: NameBinding, expected: unknown) => expectName(() => workbook.bindName(NAME, binding), expected);

function addToSheet(name: string, formula: string, isVisible: boolean): Promise<void> {
  return runInExcel(async (context) => {
    context.workbook.worksheets.getItem(SCRATCH_SHEET).names.add(name, formula).visible = isVisible;
    await context.sync();
  });
}

export const NAME_CHECKS: Check[] = [
  {
    title: "A name for a range",
    remedy: "CapBud cannot read a model here. Update Excel, or open the saved file in a browser.",
    async run() {
      await workbook.bindName(NAME, at("A1"));
      await bound(at("B2:B4"), [6, 4, 3]);
    },
  },
  {
    title: "A name of one sheet",
    remedy: "Define CapBud's names for the whole workbook, in Formulas > Name Manager.",
    run: () => expectName(() => addToSheet(NAME, `=${absolute("B2:B3")}`, true), [6, 4]),
  },
  {
    title: "A name for a number",
    remedy: "Put a budget or a rate in a cell and select that, rather than typing it in the pane.",
    async run() {
      await bound({ constant: 1234.5 }, 1234.5);
      await bound({ formula: "={1.5,2}" }, "={1.5,2}");
    },
  },
  {
    title: "A name for several areas",
    remedy: PLAIN_CELLS,
    run: () => bound([at("B2:B3"), at("C4")], [[6, 4], [3]]),
  },
  {
    title: "A name for a table's column",
    remedy: PLAIN_CELLS,
    async run() {
      const table = await runInExcel(async (context) => {
        const added = context.workbook.worksheets
          .getItem(SCRATCH_SHEET)
          .tables.add(rangeAt(context, at("A12:A14")), true)
          .load("name");
        await context.sync();
        return added.name;
      });
      await bound({ formula: `=${table}[Amount]` }, [2, 3]);
    },
  },
  {
    title: "A name that uses OFFSET",
    remedy: `${PLAIN_CELLS} A table's column grows by itself too.`,
    run: () => bound({ formula: `=OFFSET(${absolute("B1")},1,0,2,1)` }, [6, 4]),
  },
  {
    title: "Solver's hidden names",
    remedy: "CapBud cannot find a Solver model here. Save the workbook, and open the file in a browser.",
    async run() {
      // Solver itself ignores this name, and it goes with the sheet.
      const [name, formula] = ["solver_check", `=${absolute("E2:E4")}`];
      await addToSheet(name, formula, false);
      const { names } = await workbook.readOutline();
      const found = names.filter(({ scope }) => scope === SCRATCH_SHEET).find((defined) => defined.name === name);
      expectSame("The name", found?.formula, formula);
    },
  },
];
