import { basename, parse } from "node:path";
import { compareCases, readPlans } from "../flow/compareCases";
import type { PlanToCompare } from "../flow/compareCases";
import { writeXlsx } from "../hosts/xlsx/write/writeXlsx";
import { chosenProjects } from "../model/model";
import type { Choices } from "../reading/choices";
import { casesSheet } from "../report/sheets/casesSheet";
import { casesStory } from "../report/story/cases";
import type { ComparedCase } from "../report/story/cases";
import type { Problem } from "../sheet/port";
import { SolverService } from "../worker/service";
import { OPTION_FLAGS, parseFlags, parseOptions, wantsHelp } from "./arguments";
import { CHOICE_FLAGS, CHOICE_HELP, parseChoices } from "./choices";
import { openWorkbook, problemOf } from "./files";
import { startsJson } from "./json";
import { checkOutput, writeOutput } from "./output";
import { partLines } from "./parts";
import { EXIT, UsageError, isInputError, printable, problemLines } from "./terminal";
import type { Host } from "./terminal";

const HELP = `Usage: capbud compare FILE... [options]

Solves every plan in the files, and every case that was saved with one, and sets them side by side.
The files are never changed.

What to read, in every plan
${CHOICE_HELP}

What to give
  --json                   Print one JSON object instead of the tables
  --out CASES.xlsx         Write the tables to a new workbook
  --force                  Let --out replace a file that CapBud did not write

How to solve: --method, --gap and --time-limit, as for capbud solve. The limit is for each plan and case.

Exit status: 0 when each has a portfolio or is proved to have none, 2 for a problem in a file or a plan,
1 when one found none in time or something else failed. A saved case that no longer applies is only reported.`;

interface CompareRun {
  all: ComparedCase[];
  problems: Problem[];
  written: string | null;
}

export async function compare(args: string[], host: Host): Promise<number> {
  if (wantsHelp(args)) {
    host.out(HELP);
    return EXIT.done;
  }
  const run: CompareRun = { all: [], problems: [], written: null };
  let exitStatus: number;
  try {
    await perform(args, host, run);
    exitStatus = exitStatusOf(run.all);
  } catch (error) {
    run.problems.push(problemOf(error));
    exitStatus = isInputError(error) ? EXIT.invalid : EXIT.failed;
  }
  if (args.includes("--json")) host.out(JSON.stringify({ plans: run.all.map(planJson), problems: run.problems }));
  else if (run.all.length > 0) host.out(summarise(run).join("\n"));
  else host.error(problemLines("Nothing was compared:", run.problems).join("\n"));
  return exitStatus;
}

/** Fills in `run` as it goes, so that a failure to write loses nothing. */
async function perform(args: string[], host: Host, run: CompareRun): Promise<void> {
  const { values, positionals: files } = parseFlags(args, { ...CHOICE_FLAGS, ...OPTION_FLAGS });
  if (files.length === 0) throw new UsageError("Name one or more workbooks or CSV files.");
  const [flags, given, { out: path, force = false }] = [parseChoices(values), parseOptions(values), values];
  const outputs = path === undefined ? [] : files.map((book) => ({ path, book, kind: "results", force }) as const);
  outputs.forEach(checkOutput);

  const plans: PlanToCompare[] = [];
  for (const file of files) {
    const read = await plansOf(file, flags, values.decimal);
    plans.push(
      ...read.map((plan) => ({
        ...plan,
        name: nameOf(plan.name, file, files),
        options: { ...plan.options, ...given },
      })),
    );
  }
  const solver = new SolverService(host.openSolver);
  let isInterrupted = false;
  host.onInterrupt(() => {
    isInterrupted = true;
    solver.stop();
  });
  run.all = await compareCases(plans, (model, options, start) =>
    isInterrupted ? null : solver.solve(model, options, undefined, start),
  );
  if (outputs.length === 0) return;
  writeOutput(outputs[0], writeXlsx([casesSheet(run.all)]));
  run.written = outputs[0].path;
}

/** A refusal says which file it is about. */
async function plansOf(file: string, flags: Choices, decimal: string | undefined): Promise<PlanToCompare[]> {
  try {
    return await readPlans(openWorkbook(file, decimal), { flags });
  } catch (error) {
    throw isInputError(error) && !error.message.includes(file) ? new UsageError(`${file}: ${error.message}`) : error;
  }
}

/** Among several files, a plan is called by its file too. A CSV file's one sheet has that name already. */
function nameOf(sheet: string, file: string, files: string[]): string {
  if (files.length === 1) return sheet;
  const isUnique = files.filter((other) => basename(other) === basename(file)).length === 1;
  const name = isUnique ? basename(file) : file;
  return parse(file).name === sheet ? name : `${name}: ${sheet}`;
}

function exitStatusOf(all: ComparedCase[]): number {
  if (all.some(({ plan, model }) => !plan && !model)) return EXIT.invalid;
  const isOpen = ({ model, solution }: ComparedCase) =>
    model && !solution?.portfolio && solution?.status !== "infeasible";
  return all.some(isOpen) ? EXIT.failed : EXIT.done;
}

/** Scripts rely on these keys: add to them, and never change one. */
function planJson({ name, plan, model, solution, notUsed, problems }: ComparedCase) {
  return {
    name,
    status: solution?.status ?? (model ? "stopped" : "invalid"),
    selected: chosenProjects(solution?.portfolio ?? []).map((i) => model!.projects[i]),
    expectedUtility: solution?.expectedUtility ?? null,
    starts: model ? startsJson(model, solution?.portfolio ?? null) : undefined,
    caseOf: plan?.name,
    notUsed,
    problems,
  };
}

function summarise({ all, problems, written }: CompareRun): string[] {
  const { verdict, sections } = casesStory(all, { isNarrow: true });
  const blocks = [
    verdict.flatMap((part) => partLines(part, "")),
    ...sections.map(({ title, parts }) => [`${title}:`, ...parts.flatMap((part) => partLines(part, "  "))]),
    ...all.map(({ name, plan, problems }) => problemLines(`To solve ${name}:`, plan ? [] : problems)),
    problemLines("Problems:", problems),
    written === null ? [] : [`Wrote ${written}`],
  ];
  return blocks.flatMap((lines) => (lines.length > 0 ? ["", ...lines.map(printable)] : [])).slice(1);
}
