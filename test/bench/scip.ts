import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { relativeGap } from "../../src/solver/history";
import { range } from "../support/random";
import { plainMilp } from "./plainMilp";

export const hasScip = () => spawnSync("scip", ["--version"]).status === 0;

const term = (value, name) => `${value < 0 ? "-" : "+"} ${Math.abs(value)} ${name}`;
const sumOf = (values, columns = range(values.length)) => columns.map((j, k) => term(values[k], `x${j}`)).join("\n ");

/** CPLEX's LP format. A budget with overruns is a second-order cone. */
function lpText({ program: { objective, binaryCount, rows }, cones }) {
  const coneRows = cones.flatMap(({ weights, capacity, score, own }, k) => [
    `${sumOf(weights)} ${term(score, `t${k}`)} <= ${capacity}`,
    `[ ${Array.from(own, (variance, j) => term(variance, `x${j} ^2`)).join("\n ")} - t${k} ^2 ] <= 0`,
  ]);
  const linearRows = rows.map(({ columns, values, limit }) => `${sumOf(values, columns) || "0 x0"} <= ${limit}`);
  const constraints = [...linearRows, ...coneRows].map((row, k) => ` r${k}: ${row}`);
  const binaries = range(binaryCount).map((j) => ` x${j}`);
  return ["Maximize", ` value: ${sumOf(objective)}`, "Subject To", ...constraints, "Binary", ...binaries, "End\n"].join(
    "\n",
  );
}

/** SCIP's own solving time, which leaves out starting it and reading the file. Null for a model with no plain form. */
export function byScip(model, { gap, timeLimitSeconds }) {
  const plain = plainMilp(model);
  if (!plain) return null;
  const folder = mkdtempSync(join(tmpdir(), "capbud-bench-"));
  try {
    writeFileSync(join(folder, "model.lp"), lpText(plain));
    const commands = `set timing clocktype 1 set limits gap ${gap} set limits time ${timeLimitSeconds} read model.lp optimize quit`;
    const { stdout } = spawnSync("scip", ["-c", commands], { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 28 });
    const field = (name) => stdout.match(new RegExp(`^${name}[^:]*: (.*)$`, "m"))?.[1];
    if (!field("SCIP Status")) return { error: "no answer" };
    const [found, bound] = ["Primal Bound", "Dual Bound"].map((name) => plain.constant + parseFloat(field(name)));
    return {
      proved: /optimal|gap limit|infeasible/.test(field("SCIP Status")),
      value: Math.abs(found) < 1e19 ? found : null,
      gap: Math.abs(found) + Math.abs(bound) < 1e19 ? relativeGap(found, bound) : null,
      seconds: parseFloat(field("Solving Time")),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
