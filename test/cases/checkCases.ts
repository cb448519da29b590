import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { openFileWorkbook } from "../../src/hosts/xlsx/fileWorkbook";
import { findMisses, isCore } from "./expectations";

const USAGE = `Usage: npm run test:cases -- FOLDER [FILTER...] [--all] [--time-limit SECONDS]

Runs the built command line on the workbooks that FOLDER/expected.json lists. The core cases must be proved.
--all, or a FILTER that a name contains, adds others: each gets the time limit (default 60), and must then
have a valid bound and a portfolio within 1% of the expected value.`;

const cli = join(process.env.CAPBUD_DIST ?? join(__dirname, "../../dist"), "cli/capbud.js");
const { values, positionals } = parseArgs({
  options: { all: { type: "boolean" }, "time-limit": { type: "string", default: "60" } },
  allowPositionals: true,
});
const [folder, ...filters] = positionals;

function stop(message): never {
  console.error(message);
  process.exit(2);
}

async function firstRuleRow(book) {
  const names = await openFileWorkbook(readFileSync(book)).readNames();
  const target = names.find(({ name }) => name.toLowerCase() === "capbud_rules")?.target;
  return target?.kind === "range" ? target.area.row + 1 : null;
}

async function check(name, entry) {
  const book = join(folder, entry.file ?? `${name}.xlsx`);
  const expected = entry.conflict ? { ...entry, firstRuleRow: await firstRuleRow(book) } : entry;
  // A core case has no limit of its own, but must not hang the run either.
  const seconds = isCore(name) ? "600" : values["time-limit"];
  const args = [cli, "solve", book, "--json", "--time-limit", seconds, ...(entry.flags ?? [])];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    encoding: "utf8",
    maxBuffer: 2 ** 30,
    timeout: (2 * Number(seconds) + 60) * 1000,
  });
  if (!stdout.startsWith("{")) return { summary: "no JSON", misses: [`exit status ${status}: ${stderr.trim()}`] };
  const answer = JSON.parse(stdout);
  const figures =
    answer.expectedUtility === null
      ? ""
      : `${answer.expectedUtility}, gap ${answer.gap?.toExponential(1)}, ${answer.seconds.toFixed(2)} s`;
  return {
    summary: `${answer.status.padEnd(11)}${figures}`,
    misses: findMisses(expected, answer, status, isCore(name)),
  };
}

if (!folder || !existsSync(join(folder, "expected.json"))) stop(USAGE);
if (!existsSync(cli)) stop(`${cli} is missing. Run npm run build first.`);
const cases = Object.entries(JSON.parse(readFileSync(join(folder, "expected.json"), "utf8"))).filter(([name]) =>
  filters.length > 0 ? filters.some((filter) => name.includes(filter)) : values.all || isCore(name),
);
if (cases.length === 0) stop("No case matches.");

async function checkAll() {
  let missed = 0;
  for (const [name, expected] of cases) {
    const { summary, misses } = await check(name, expected);
    console.log(`${misses.length > 0 ? "MISS" : "ok  "}  ${name.padEnd(34)}${[summary, ...misses].join("; ")}`);
    if (misses.length > 0) missed++;
  }
  console.log(`${cases.length - missed} of ${cases.length} cases as expected.`);
  process.exitCode = missed > 0 ? 1 : 0;
}

void checkAll();
