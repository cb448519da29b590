import type { Result } from "../flow/state";
import { INPUTS } from "../reading/inputs/inputs";
import { describeProof } from "../report/story/decision";
import { describeRobustness, isFinished } from "../report/story/sweep";
import { voiceOf } from "../report/story/voice";
import type { Problem } from "../sheet/port";
import { parseSolveArguments, wantsHelp } from "./arguments";
import { CHOICE_HELP } from "./choices";
import { openBook, problemOf } from "./files";
import { toJson } from "./json";
import { writeOutput } from "./output";
import type { SolveRun } from "./solveRun";
import { summarise } from "./summary";
import { EXIT, UsageError, isInputError, problemLines, wrapped } from "./terminal";
import type { Host } from "./terminal";
import { changeOf } from "./whatIf";

const HELP = `Usage: capbud solve BOOK.xlsx|TABLE.csv [options]

Solves the model in the CapBud_ names, or else the one that Excel's Solver saved, or else a table of projects.
The input is never changed.

What to read
${CHOICE_HELP}

What to give
  --json                   Print one JSON object instead of a summary
  --out RESULT.xlsx        Write the summary and the result sheets to a new workbook
  --force                  Let --out replace a file that CapBud did not write

How to solve
  --method METHOD          auto (the default), paper or linearised
  --gap FRACTION           Relative gap that counts as proved (default 1e-6)
  --time-limit SECONDS     Stop with the best so far (default 60, or give none); for the solve and each further question

Further questions
  --compare                Set the answer against ranking, the sheet's own selection, ignoring risk and no delays
  --if-in PROJECT          What if this project must be funded?
  --if-out PROJECT         What if it must not?
  --if-budget [PERIOD=]X   What if this budget or fund were X, such as 9000, 90%, -10% or +500? The three combine and repeat
  --sweep                  Which projects stay in at every budget from 80% to 120%, and at four other risk tolerances?
  --alternatives K         Find the K best portfolios
  --flips                  Find the best portfolio with each project's decision reversed
  --frontier 0.8,0.9,1.1   Solve with every budget multiplied by each factor
  --priority               Find one order in which to cut or add projects as the budgets fall or rise
  --changes                Find the best plan for each number of changes to the approved one
  --margins                What would a round step more of each budget, fund and limit add?

Inputs for --set
${wrapped(INPUTS.map(({ name }) => name).join(", "), "  ")}
  Measure_X is what projects use or yield, under any name X, and Most_X and Least_X limit it:
  --set "Measure_Crew=Crew 2027,Crew 2028" --set Most_Crew=30

Answers and settings saved in the workbook apply unless they are given here; --ignore "saved answers" drops the answers.
Ctrl+C stops with the best so far, as the time limit does.
Exit status: 0 with a portfolio, 2 for a problem in the input, 3 when no portfolio is possible,
1 when none was found in time or something else failed.`;
const TOO_SOON = "The work was stopped before it had anything to show. Allow it more time.";

export async function solve(args: string[], host: Host): Promise<number> {
  if (wantsHelp(args)) {
    host.out(HELP);
    return EXIT.done;
  }
  const run: SolveRun = {
    exitStatus: EXIT.failed,
    reading: null,
    result: null,
    compares: false,
    problems: [],
    warnings: [],
    written: null,
  };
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

/** The summary says these in their own places. A script looks for them among the warnings. */
function unfinishedParts({ model, formats, solution, options, analyses: { robustness } }: Result): Problem[] {
  const messages = [
    ...(solution.status === "stopped" ? [describeProof(voiceOf(model, formats), solution, options)] : []),
    ...(robustness && !isFinished(robustness) ? [describeRobustness(robustness).join(" ")] : []),
  ];
  return messages.map((message) => ({ message, address: null }));
}

/** Fills in `run` as it goes, so that a late failure loses nothing. */
async function perform(args: string[], host: Host, run: SolveRun): Promise<void> {
  const { book, out, decimal, options, choices, analyses, compare, whatIf, sweep } = parseSolveArguments(args);
  const { workbook, session } = openBook(book, out, host.openSolver, decimal);
  session.overrule(choices);
  const reading = await session.refresh();
  run.reading = reading;
  run.compares = compare;
  if (whatIf && reading.model) analyses.push({ kind: "whatIf", change: changeOf(reading.model, whatIf) });
  if (sweep) analyses.push({ kind: "robustness" });
  if (reading.model && !reading.model.approved && analyses.some(({ kind }) => kind === "changes"))
    throw new UsageError(
      '--changes needs an approved plan. Mark it under the header "Approved", or give --set Approved=COLUMN.',
    );
  const { settingsWarnings } = session.state;
  await session.setOptions(options);

  let isInterrupted = false;
  host.onInterrupt(() => {
    isInterrupted = true;
    session.stop();
  });
  // A script that asks only for the answer does not wait for the comparison, which a summary always shows.
  const outcomes = [await session.solve({ compare: compare || out !== undefined || !args.includes("--json") })];
  const canGoOn = () => Boolean(session.state.result?.solution.portfolio) && !isInterrupted;
  const writes = out !== undefined;
  for (const request of analyses) if (canGoOn()) outcomes.push(await session.analyse(request, { writes }));
  const { result } = session.state;
  const hasStatus = (wanted: string) => outcomes.some(({ status }) => status === wanted);
  const isInfeasible = result?.solution.status === "infeasible";
  const told = (isProblem: boolean) =>
    outcomes.flatMap(({ status, problems }) => ((status !== "done" || isInfeasible) === isProblem ? problems : []));
  run.result = result;
  run.problems = hasStatus("cancelled") ? [...told(true), { message: TOO_SOON, address: null }] : told(true);
  run.warnings = [...new Set([...settingsWarnings, ...(result ?? reading).warnings, ...told(false)])];
  if (result && args.includes("--json")) run.warnings.push(...unfinishedParts(result));
  if (hasStatus("invalid")) run.exitStatus = EXIT.invalid;
  else if (isInfeasible) run.exitStatus = EXIT.infeasible;
  else if (result?.solution.portfolio && !hasStatus("failed")) run.exitStatus = EXIT.done;

  if (out === undefined || (await workbook.writtenResults()).length === 0) return;
  writeOutput(out, workbook.resultBytes());
  run.written = out.path;
}
