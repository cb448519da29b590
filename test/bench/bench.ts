import { fork } from "node:child_process";
import { cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { GENERATED_CASES, casesIn } from "./cases";

const USAGE = `npm run bench -- [FOLDER...] [--only REGEX] [--methods auto,paper,linearised,risk-blind,enumeration]
                 [--gap 1e-6] [--time-limit 20] [--flips] [--heap]
Without a folder of workbooks it runs the seeded generator's models.`;
/** HiGHS can overrun a time limit by minutes. This much leaves room for the repeats of a quick solve. */
const OVERRUN_SECONDS = 20;

const { values: flags, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string", default: "" },
    methods: { type: "string", default: "auto,paper,linearised,risk-blind" },
    gap: { type: "string" },
    "time-limit": { type: "string", default: "20" },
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
      timeout: job.kind === "solve" ? 1000 * Math.ceil(job.options.timeLimitSeconds + OVERRUN_SECONDS) : undefined,
    });
    child.once("message", resolve);
    child.once("exit", (code) => resolve({ error: child.killed ? "ended for overrunning" : `crashed (${code})` }));
    child.send(job);
  });
}

const figure = (value, digits = 3) => (typeof value === "number" ? String(Number(value.toPrecision(digits))) : "");
const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const optionsFor = (gap = 1e-6) => ({
  method: "auto",
  gap: Number(flags.gap ?? gap),
  timeLimitSeconds: Number(flags["time-limit"]),
});

async function compareMethods(cases) {
  const headings = [
    "Case",
    "Method",
    "Seconds",
    "First run",
    "Status",
    "E(U)",
    "Gap",
    "Cuts",
    "Nodes",
    "Within 0.1% at",
    "Peak MB",
  ];
  printRow(...headings);
  printRow(...headings.map(() => "---"));
  const ratios = new Map();
  for (const { name, load, gap } of cases) {
    const model = await load();
    const results = {};
    for (const method of flags.methods.split(",")) {
      const result = (results[method] = await measure({ kind: "solve", model, method, options: optionsFor(gap) }));
      const { seconds, firstSeconds, error, proved, value, cuts, nodes, nearAt, megabytes } = result;
      const status = error ?? (proved ? "proved" : "stopped");
      printRow(
        name,
        method,
        figure(seconds),
        figure(firstSeconds),
        status,
        figure(value, 10),
        result.gap?.toExponential(1),
        cuts,
        nodes,
        figure(nearAt, 2),
        figure(megabytes),
      );
    }
    for (const [method, { seconds }] of Object.entries(results)) {
      if (method === "auto" || !seconds || !results.auto?.proved) continue;
      ratios.set(method, [...(ratios.get(method) ?? []), results.auto.seconds / seconds]);
    }
  }
  console.log("\nWhere auto proved its answer, and counting a stopped rival at its time limit:");
  for (const [method, list] of ratios) {
    const mean = Math.exp(list.reduce((sum, ratio) => sum + Math.log(ratio), 0) / list.length);
    console.log(
      `auto over ${method}: geometric mean ${figure(mean, 2)}, worst ${figure(Math.max(...list), 2)}, of ${list.length} cases`,
    );
  }
}

async function compareFlips(cases) {
  const compare = (together, apart) =>
    `${figure(together)} s together, ${figure(apart)} s one by one, ratio ${figure(together / apart, 2)}`;
  for (const { name, load, gap } of cases) {
    const job = { model: await load(), options: optionsFor(gap) };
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
