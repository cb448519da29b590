import { isFinanced, limitsOf } from "../model/limits";
import type { Model } from "../model/model";
import { columnsOf } from "./formulation/columns";
import { assemble, objectiveOf, requirementsOf } from "./formulation/formulate";
import type { Requirement, Source } from "./formulation/formulate";
import type { Formulation } from "./formulation/formulation";
import { financingProgram } from "./mpsFinancing";
import { linearisable, linearisedProgram } from "./reference/milp";

/** That many make about 80 MB of text. */
const MOST_PRODUCTS = 500_000;

/**
 * Equation 10 with triples, as free-format MPS in the user's units.
 * It minimises −E(U), because solvers disagree on how a file asks for a maximum.
 */
export function toMps(model: Model): string {
  const { requirements, formulation } = withoutPaying(model);
  const expansion = linearisable(formulation, MOST_PRODUCTS, "An MPS file");
  const limits = formulation.rows.map(({ amounts, limit, statedLimit, members }) => ({
    columns: members,
    values: Array.from(amounts),
    limit: statedLimit ?? limit,
  }));
  const { objective, rows } = linearisedProgram(limits, expansion, 1);
  const rowNames = [
    ...requirements.flatMap(({ source, rows }) => rows.map((_, part) => nameOf(model, source, part))),
    ...formulation.sets.flatMap((set, project) => (set.length > 1 ? `once${project + 1}` : [])),
  ];
  const rowName = (k: number) => rowNames.at(k) ?? `link${k - rowNames.length + 1}`;
  const numbers = columnsOf(model).map(({ project, delay }) => `${project + 1}${delay > 0 ? `d${delay}` : ""}`);
  const columnNames = [
    ...numbers.map((number) => `y${number}`),
    ...expansion.products.map(({ columns }) => `x${columns.map((j) => numbers[j]).join("_")}`),
  ];

  const entries = objective.map((value, column) => [` ${columnNames[column]} minusEU ${-value}`]);
  rows.forEach(({ columns, values }, k) => {
    columns.forEach((column, entry) => entries[column].push(` ${columnNames[column]} ${rowName(k)} ${values[entry]}`));
  });
  const paying = model.financing ? financingProgram(model, columnNames) : { columns: [], rows: [] };
  for (const { name, cost } of paying.columns) entries.push([` ${name} minusEU ${cost}`]);
  const places = new Map([...columnNames, ...paying.columns.map(({ name }) => name)].map((name, k) => [name, k]));
  for (const row of paying.rows)
    for (const [name, amount] of row.entries) entries[places.get(name)!].push(` ${name} ${row.name} ${amount}`);
  const allRows = [...rows.map(({ limit }, k) => ({ name: rowName(k), limit })), ...paying.rows];
  const columnLines = entries.map((lines) => lines.join("\n"));
  // Solvers also disagree on the sign of an objective's constant, so a fixed column carries it.
  const hasConstant = expansion.constant !== 0;
  return [
    ["* CapBud: the optimum is minus the expected utility. y1, y2, ... are the projects:"],
    model.projects.map((label, i) => `* y${i + 1} ${JSON.stringify(label.slice(0, 60))}`),
    model.delays ? ["* y1d2 is project 1, started 2 periods late."] : [],
    model.financing
      ? ["* pay1_2_3 is what fund 1 pays in period 2 for the third set of projects that the funds treat alike."]
      : [],
    ["NAME CapBud FREE", "ROWS", " N minusEU"],
    allRows.map(({ name }) => ` L ${name}`),
    ["COLUMNS", " MARKER 'MARKER' 'INTORG'"],
    columnLines.slice(0, numbers.length),
    [" MARKER 'MARKER' 'INTEND'"],
    columnLines.slice(numbers.length),
    hasConstant ? [` constant minusEU ${-expansion.constant}`] : [],
    ["RHS"],
    allRows.flatMap(({ name, limit }) => (limit === 0 ? [] : [` RHS ${name} ${limit}`])),
    ["BOUNDS"],
    columnNames.map((name) => ` UP BOUND ${name} 1`),
    paying.columns.flatMap(({ name, most }) => (most < Infinity ? ` UP BOUND ${name} ${most}` : [])),
    hasConstant ? [" FX BOUND constant 1"] : [],
    ["ENDATA", ""],
  ]
    .flat()
    .join("\n");
}

/** All of the model but who pays, which gets columns and rows of its own in place of cuts. */
export function withoutPaying(model: Model): { requirements: Requirement[]; formulation: Formulation } {
  const isPaidFor = ({ source }: Requirement) =>
    source.list === "limits" && isFinanced(model, limitsOf(model)[source.index]);
  const requirements = requirementsOf(model).filter((requirement) => !isPaidFor(requirement));
  const formulation = assemble(model, objectiveOf({ ...model, financing: undefined }), requirements, () => null);
  return { requirements, formulation };
}

function nameOf({ budgets }: Model, { list, index }: Source, part: number): string {
  const limit = index < budgets.length ? `budget${index + 1}` : `resource${index + 1 - budgets.length}`;
  const name = list === "limits" ? limit : `rule${index + 1}`;
  return list === "rules" || part > 0 ? `${name}_${part + 1}` : name;
}
