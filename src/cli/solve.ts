import type { Result } from "../flow/state";
import type { Problem } from "../workbook/port";
import { parseSolveArguments, wantsHelp } from "./arguments";
import { isInputError, openBook, problemOf, writeOutput } from "./files";
import { toJson } from "./json";
import { summarise } from "./summary";
import { EXIT, problemLines } from "./terminal";
import type { Host } from "./terminal";

const HELP = `Usage: capbud solve BOOK.xlsx [options]

Solves the model in the workbook's CapBud_ names. BOOK.xlsx is never changed.

  --json                   Print one JSON object instead of a summary
  --out RESULT.xlsx        Write the result sheets to a new workbook
  --method METHOD          auto (the default), paper or linearised
  --gap FRACTION           Relative gap that counts as proved (default 1e-6)
  --time-limit SECONDS     Stop with the best so far; applies to the solve and to each analysis
  --alternatives K         Also find the K best portfolios
  --flips                  Also find the best portfolio with each project's decision reversed
  --frontier 0.8,0.9,1.1   Also solve with every budget multiplied by each factor

A method, gap or time limit saved in the workbook applies unless it is given here.
Ctrl+C stops with the best so far, as the time limit does.
Exit status: 0 with a portfolio, 2 for a problem in the input, 3 when no portfolio satisfies the rules,
1 when none was found in time or something else failed.`;
const TOO_SOON = "The work was stopped before it had anything to show. Allow it more time.";

/** Whatever a run got to. */
export interface SolveRun {
  exitStatus: number;
  result: Result | null;
  problems: Problem[];
  warnings: Problem[];
  written: string | null;
}

export async function solve(args: string[], host: Host): Promise<number> {
  if (wantsHelp(args)) {
    host.out(HELP);
    return EXIT.done;
  }
  const run: SolveRun = { exitStatus: EXIT.failed, result: null, problems: [], warnings: [], written: null };
  try {
    await perform(args, host, run);
  } catch (error) {
    run.problems.push(problemOf(error));
    run.exitStatus = isInputError(error) ? EXIT.invalid : EXIT.failed;
  }

  if (args.includes("--json")) host.out(JSON.stringify(toJson(run)));
  else if (run.result) host.out(summarise(run.result, run).join("\n"));
  else
    host.error(
      [...problemLines("Nothing was solved:", run.problems), ...problemLines("Warnings:", run.warnings)].join("\n"),
    );
  return run.exitStatus;
}

/** Fills in `run` as it goes, so that a late failure loses nothing. */
async function perform(args: string[], host: Host, run: SolveRun): Promise<void> {
  const { book, out, options, analyses } = parseSolveArguments(args);
  const { workbook, session } = openBook(book, out, host.openSolver);
  const reading = await session.refresh();
  const { options: saved, settingsWarnings } = session.state;
  await session.setOptions({ ...saved, ...options });

  let isInterrupted = false;
  host.onInterrupt(() => {
    isInterrupted = true;
    session.stop();
  });
  const outcomes = [await session.solve()];
  for (const request of analyses) {
    if (session.state.result?.solution.portfolio && !isInterrupted) outcomes.push(await session.analyse(request));
  }
  const { result } = session.state;
  const hasStatus = (wanted: string) => outcomes.some(({ status }) => status === wanted);
  const isInfeasible = result?.solution.status === "infeasible";
  const told = (isProblem: boolean) =>
    outcomes.flatMap(({ status, problems }) => ((status !== "done" || isInfeasible) === isProblem ? problems : []));
  run.result = result;
  run.problems = hasStatus("cancelled") ? [...told(true), { message: TOO_SOON, address: null }] : told(true);
  run.warnings = [...new Set([...settingsWarnings, ...(result ?? reading).warnings, ...told(false)])];
  if (hasStatus("invalid")) run.exitStatus = EXIT.invalid;
  else if (isInfeasible) run.exitStatus = EXIT.infeasible;
  else if (result?.solution.portfolio && !hasStatus("failed")) run.exitStatus = EXIT.done;

  if (out === undefined || (await workbook.writtenResults()).length === 0) return;
  writeOutput(book, out, workbook.resultBytes());
  run.written = out;
}
