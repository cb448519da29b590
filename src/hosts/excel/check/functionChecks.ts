import { fingerprint } from "../../../reading/fingerprint";
import type { Cell } from "../../../sheet/port";
import { rangeAt } from "../ranges";
import { runInExcel } from "../run";
import { expectSame } from "./check";
import type { Check } from "./check";
import { at, INPUT_CELLS, MARKS } from "./sample";
import { SCRATCH_PREFIX, ScratchWorkbook } from "./scratch";

const LOOKS = 60;
/** Excel may translate `#BUSY!`, so any error but these is waited on. */
const FINAL_ERRORS = ["#NAME?", "#VALUE!", "#N/A", "#NUM!", "#SPILL!"];
const FIRST_ROW = 20;
const ROWS_EACH = 7;

const RESTART = "Close any dialog. If it still fails, close Excel, clear the Office cache and open the workbook again.";

/** The answers follow from the sample model by hand. `spilled` is where in its table the answer is, down and across. */
const CALLS: { name: string; answer: number | boolean; spilled?: [number, number]; argument?: string }[] = [
  { name: "EXPECTEDUTILITY", answer: 10.75 },
  { name: "EXPECTEDVALUE", answer: 12 },
  { name: "CERTAINTYEQUIVALENT", answer: 10.75 },
  { name: "RISKPREMIUM", answer: 1.25 },
  { name: "CHANCEOFLOSS", answer: 0.008198 },
  { name: "OUTCOMES", answer: 12, spilled: [2, 1] },
  { name: "MOMENTS", answer: 5, spilled: [1, 2] },
  { name: "SPEND", answer: 9, spilled: [1, 2] },
  { name: "INPUTSCHANGED", answer: true, argument: `"${fingerprint("other inputs")}"` },
  { name: "EU", answer: 10.75 },
];

const workbook = new ScratchWorkbook();

/** `pause` waits between two looks at a cell that is still calculating. */
export function functionChecks(pause: () => Promise<void>): Check[] {
  let named: Promise<void> | undefined;
  // All the functions share the looks, so that an Excel which never calculates is not waited for ten times.
  let looksLeft = LOOKS;
  return CALLS.map(({ name, answer, spilled: [down, across] = [0, 0], argument = MARKS }, k) => ({
    title: `CAPBUD.${name}`,
    remedy:
      name === "EU" ? "This Excel may refuse so short a name. Use CAPBUD.EXPECTEDUTILITY, which is the same." : RESTART,
    async run() {
      await (named ??= nameInputs());
      const cell = at(`A${FIRST_ROW + ROWS_EACH * k}`);
      await runInExcel(async (context) => {
        rangeAt(context, cell).formulas = [[`=CAPBUD.${name}(${argument})`]];
        await context.sync();
      });
      let table: Cell[][];
      do {
        await pause();
        table = await workbook.readArea({ ...cell, rowCount: down + 1, columnCount: across + 1 });
      } while (isWorking(table[0][0]) && looksLeft-- > 0);
      const found = typeof table[0][0] === "object" ? table[0][0] : table[down][across];
      expectSame("The answer", shown(found), answer);
    },
  }));
}

async function nameInputs(): Promise<void> {
  for (const [input, address] of Object.entries(INPUT_CELLS))
    await workbook.bindName(SCRATCH_PREFIX + input, at(address));
}

function isWorking(cell: Cell): boolean {
  return typeof cell === "object" && (cell === null || !FINAL_ERRORS.includes(cell.error));
}

function shown(cell: Cell): string | number | boolean | null {
  if (typeof cell === "number") return Number(cell.toFixed(6));
  return typeof cell === "object" ? (cell?.error ?? null) : cell;
}
