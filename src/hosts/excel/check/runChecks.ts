import type { ModelReading } from "../../../reading/modelReading";
import { readModel } from "../../../reading/readModel";
import { writeValues } from "../write/writeValues";
import { expectSame } from "./check";
import type { Check } from "./check";
import { functionChecks } from "./functionChecks";
import { NAME_CHECKS } from "./nameChecks";
import { BEST, sampleNames } from "./sample";
import { addScratchSheet, removeScratch, SCRATCH_PREFIX, SCRATCH_SHEET } from "./scratch";
import { onSample, SHEET_CHECKS } from "./sheetChecks";

const LOOK_EVERY_MS = 500;
/** A module with nothing in it: its signature and its version. */
const EMPTY_MODULE = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

export interface CheckResult {
  title: string;
  /** Null for a pass. */
  failure: { found: string; remedy: string } | null;
}

export interface CheckMeans {
  /** Solves in a worker, as a real solve does, and gives the portfolio. */
  solve: (model: NonNullable<ModelReading["model"]>) => Promise<ArrayLike<number> | null>;
  onResult?: (soFar: CheckResult[]) => void;
  pause?: () => Promise<void>;
}

const wait = () => new Promise<void>((resolve) => setTimeout(resolve, LOOK_EVERY_MS));

/** Tries, on a scratch sheet, what CapBud needs of Excel. It reports nothing of the user's and changes nothing. */
export async function runChecks({ solve, onResult, pause = wait }: CheckMeans): Promise<CheckResult[]> {
  const results: CheckResult[] = [];
  async function passes({ title, remedy, run }: Check): Promise<boolean> {
    const failure = await run().then(
      () => null,
      (error: Error) => ({ found: error.message, remedy }),
    );
    results.push({ title, failure });
    onResult?.([...results]);
    return failure === null;
  }

  for (const check of solverChecks(solve)) await passes(check);
  if (await passes(ADDING)) {
    for (const check of [...NAME_CHECKS, ...SHEET_CHECKS, ...functionChecks(pause)]) await passes(check);
    await passes(REMOVING);
  } else await removeScratch().catch(() => undefined);
  return results;
}

function solverChecks(solve: CheckMeans["solve"]): Check[] {
  return [
    {
      title: "WebAssembly",
      remedy: "Ask whoever manages this computer to allow WebAssembly. On a Mac, turn off Lockdown Mode.",
      run: async () => void (await WebAssembly.instantiate(new Uint8Array(EMPTY_MODULE))),
    },
    {
      title: "The solver in its worker",
      remedy: "Check that the add-in's host serves its scripts and its .wasm file, and that no proxy strips them.",
      async run() {
        const portfolio = await solve(readModel(sampleNames()).model!);
        expectSame("The best portfolio", portfolio && Array.from(portfolio), BEST);
      },
    },
  ];
}

const ADDING: Check = {
  title: "Adding a sheet",
  remedy: "The other checks need one, and were left out. Run the check in a new workbook.",
  async run() {
    await removeScratch();
    await addScratchSheet();
    await onSample(writeValues);
  },
};

const REMOVING: Check = {
  title: "Removing the sheet",
  remedy: `Delete the sheet "${SCRATCH_SHEET}", and any names that start with ${SCRATCH_PREFIX}.`,
  run: () => removeScratch({ isOurs: true }),
};
