import { fork } from "node:child_process";
import { cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { GENERATED_CASES, casesIn } from "./cases";
import { hasScip } from "./scip";
import { ResultTable, figure } from "./table";

const USAGE = `npm run bench -- [FOLDER...] [--only REGEX] [--methods auto,highs,scip,risk-blind,paper,linearised,enumeration]
                 [--gap 1e-6] [--time-limit 10] [--flips] [--heap]
Without a folder of workbooks it runs the seeded generator's models.`;
/** HiGHS can overrun a time limit by minutes. */
const OVERRUN_SECONDS = 5;
/** On a busy machine, a run may take this many times as long as it counts. */
const WAITING = 6;

const { values: flags, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string", default: "" },
    methods: { type: "string", default: `auto,highs,${hasScip() ? "scip," : ""}risk-blind` },
    gap: { type: "string" },
    "time-limit": { type: "string" },
    flips: { type: "boolean" },
    heap: { type: "boolean" },
    help: { type: "boolean" },
  },
});

function measure(job) {
  return new Promise((resolve) => {
    const child = fork(join(__dirname, "measure.ts"), {
      serialization: "advanced",
      execArgv: [...process.execArgv, "--expose-gc"],
    });
    child.on("message", ({ hasStarted, result }) => {
      if (!hasStarted) return resolve(result);
      if (job.kind !== "solve" || job.method === "scip") return;
      // After its solve, auto has as long again for the comparison.
      const seconds = (job.method === "auto" ? 2 : 1) * WAITING * job.options.timeLimitSeconds + OVERRUN_SECONDS;
      setTimeout(() => child.kill(), 1000 * seconds).unref();
    });
    child.once("exit", (code) =>
      resolve(child.killed ? { error: "cut off", overran: true } : { error: `crashed (${code})` }),
    );
    child.send(job);
  });
}

const optionsFor = ({ gap = 1e-6, seconds = 10 } = {}) => ({
  method: "auto",
  gap: Number(flags.gap ?? gap),
  timeLimitSeconds: Number(flags["time-limit"] ?? seconds),
});

async function compareMethods(cases) {
  const methods = flags.methods.split(",");
  const table = new ResultTable(methods);
  for (const { name, load, ...settings } of cases) {
    const model = await Promise.resolve(load()).catch((error) => void console.error(`${name}: ${error.message}`));
    if (!model) continue;
    const [options, results] = [optionsFor(settings), {}];
    for (const method of methods.filter((method) => method !== "risk-blind" || model.returns))
      results[method] = await measure({ kind: "solve", model, method, options });
    table.add(name, results, options.timeLimitSeconds);
    checkAgreement(name, results, options.gap);
  }
  table.summarise();
}

/** A time means nothing if a method has called a portfolio best that another has beaten. */
function checkAgreement(name, results, gap) {
  const valued = Object.entries(results).filter(([, result]) => typeof result?.value === "number");
  const best = Math.max(...valued.map(([, { value }]) => value));
  for (const [method, { proved, value }] of valued) {
    if (!proved || best - value <= 2 * gap * Math.abs(best) + 1e-9) continue;
    console.error(`${name}: ${method} proved ${value}, but another method found ${best}.`);
    process.exitCode = 1;
  }
}

async function compareFlips(cases) {
  const compare = (together, apart) =>
    `${figure(together)} s together, ${figure(apart)} s one by one, ratio ${figure(together / apart, 2)}`;
  for (const { name, load, ...settings } of cases) {
    const job = { model: await load(), options: optionsFor(settings) };
    const { error, seconds, values, rules, warm } = await measure({ kind: "flips", ...job });
    if (error) throw new Error(`${name}: ${error}`);
    let [coldSeconds, largestDifference] = [0, 0];
    for (const [i, rule] of rules.entries()) {
      const cold = await measure({ kind: "solveWithRule", rule, ...job });
      coldSeconds += cold.seconds;
      largestDifference = Math.max(largestDifference, Math.abs(cold.expectedUtility - values[i]));
    }
    console.log(`${name}, from cold in new processes: ${compare(seconds, coldSeconds)}`);
    console.log(`${name}, in one warm process: ${compare(warm.together, warm.apart)}`);
    console.log(`${name}: E(U) differs by at most ${figure(largestDifference, 2)}`);
  }
}

async function watchHeap() {
  const { before, after } = await measure({ kind: "heap", options: optionsFor() });
  for (const heap of ["javascript", "wasm"])
    console.log(`${heap}: ${figure(before[heap])} MB, and ${figure(after[heap])} MB fifty solves later`);
}

async function main() {
  if (flags.help) return console.log(USAGE);
  console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0].model}\n`);
  const cases = (folders.length > 0 ? folders.flatMap(casesIn) : GENERATED_CASES).filter(({ name }) =>
    name.match(flags.only),
  );
  await (flags.heap ? watchHeap() : flags.flips ? compareFlips(cases) : compareMethods(cases));
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
