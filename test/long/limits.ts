// The built command line on a workbook at each stated limit. Too long for CI: npm run test:limits -- [REGEX] [SECONDS]
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { AT_THE_LIMITS } from "../support/atTheLimits";

const [only = "", seconds = "60"] = process.argv.slice(2);
const CLI = join(__dirname, "../../dist/cli/capbud.js");

/** What came of it. It throws unless a solve gives a portfolio and a bound, and the result is written. */
function check(
  folder,
  { file, extension = "xlsx", warns = null, isOnlyAccepted = false, command: [verb, ...flags] = ["solve"] },
) {
  const [book, out] = [join(folder, `book.${extension}`), join(folder, verb === "solve" ? "result.xlsx" : "model.mps")];
  writeFileSync(book, file());
  const args = [
    CLI,
    verb,
    book,
    "--out",
    out,
    ...flags,
    ...(verb === "solve" ? ["--json", "--time-limit", seconds] : []),
  ];
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", maxBuffer: 2 ** 30 });
  const inAll = `${((performance.now() - started) / 1000).toFixed(0)} s in all`;
  const answer = stdout.startsWith("{") ? JSON.parse(stdout) : null;
  const notes = [...(answer?.problems ?? []), ...(answer?.warnings ?? [])].map(({ message }) => message);
  const told = notes.filter((note) => !note.startsWith("Best so far: the time limit") && !warns?.test(note)).join(" ");
  if (status !== 0 || !existsSync(out) || told) throw new Error(`exit status ${status}, ${inAll}. ${told}${stderr}`);
  if (!answer || isOnlyAccepted) return inAll;
  if (answer.selected.length === 0 || answer.gap === null) throw new Error(`no portfolio or no bound, ${inAll}`);
  return `${answer.status}, gap ${(100 * answer.gap).toPrecision(2)}% after ${answer.seconds.toFixed(1)} s, ${inAll}`;
}

for (const entry of AT_THE_LIMITS.filter(({ name }) => name.match(only))) {
  const folder = mkdtempSync(join(tmpdir(), "capbud-"));
  try {
    console.log(`ok    ${entry.name}: ${check(folder, entry)}`);
  } catch (error) {
    console.log(`MISS  ${entry.name}: ${error.message}`);
    process.exitCode = 1;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
