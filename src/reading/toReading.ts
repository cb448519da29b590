import { areaAddress } from "../sheet/address";
import type { CellBlock, DefinedName, Problem } from "../sheet/port";
import { inputNamed } from "./cells/names";
import { Sheets, partsOf } from "./cells/sheet";
import type { Choices, TableView } from "./choices";
import { asNames, namesToStore, titleOf } from "./finding/asNames";
import { choiceOf } from "./finding/columns";
import type { ProjectTable } from "./finding/columns";
import { areaAround, areasOf } from "./finding/findings";
import type { Findings } from "./finding/findings";
import { rejoinThousands } from "./finding/given";
import { definedName } from "./inputs/inputs";
import type { InputName } from "./inputs/inputs";
import type { InputState } from "./modelReading";
import { readModel } from "./readModel";
import type { Reading } from "./reading";
import type { SolverReading } from "./solverModel/solverReading";
import { signsOutside } from "./structure/signs";

const NOTHING_FOUND: Problem = {
  message:
    "No model was found: CapBud_Projects is not defined, and there is no Solver model and no table of projects. " +
    'List the projects under headers such as "Project", "Cost" and "NPV", with a "Budget" beside or below them.',
  address: null,
};

/** Where a workbook's inputs are, before any of them is read. */
export interface Located {
  origin: Reading["origin"];
  names: DefinedName[];
  blocks: CellBlock[];
  choices: Choices;
  findings: Findings;
  table: ProjectTable | null;
  solver: SolverReading | null;
}

/** Reads the inputs, wherever they came from, and adds what the analyst is told of how they were found. */
export function toReading({ origin, names, blocks, choices, findings, table, solver }: Located): Reading {
  const sheets = new Sheets(blocks, names);
  rejoinThousands(
    choices,
    findings,
    table && findings.has("Outlays") ? findings.columnsOf("Outlays", table).length : 0,
  );
  const isReplaced = (input: InputName | undefined) =>
    input && (findings.found.has(input) || findings.absent.has(input));
  const all = [...names.filter(({ name }) => !isReplaced(inputNamed(name))), ...asNames(findings, table, sheets)];
  const titles = new Map([...findings.found].map(([input, finding]) => [input, titleOf(input, finding, table)]));
  const read = readModel(all, { base: solver?.base, context: { blocks, titles } });
  const signs = signsOutside(all, sheets, (input) => titles.get(input) ?? definedName(input));

  const questions = [...(solver?.questions ?? []), ...(findings.problems.length > 0 ? [] : findings.questions)];
  const asked = findings.questions.map(({ refusal, address }) => ({ message: refusal, address }));
  const own = [...(solver?.problems ?? []), ...(findings.problems.length > 0 ? findings.problems : asked)];
  // Until these are settled, most of what the inputs lack follows from them.
  const unsettled = own.length > 0 ? own : origin === "nothing" && names.length === 0 ? [NOTHING_FOUND] : null;
  // The repair is computed on first use, so the reading is added to and not copied.
  return Object.assign(read, unsettled && { model: null, draft: null, problems: unsettled }, {
    warnings: [...(solver?.warnings ?? []), ...findings.warnings, ...(unsettled ? [] : read.warnings), ...signs],
    assumptions: [...(solver?.assumptions ?? []), ...findings.assumptions, ...read.assumptions],
    inputs: read.inputs.map((state) => withOrigin(state, findings, table)),
    origin,
    questions,
    notUsed: [],
    table: table && viewOf(table, findings),
    solver: solver?.view ?? null,
    toStore: unsettled ? [] : namesToStore(findings, table, sheets),
    formats: {
      outlay: formatOf(all, sheets, ["Outlays", "CashFlows"]) ?? solver?.formats.outlay ?? null,
      value: formatOf(all, sheets, ["NPV", "Means", "CashFlows", "Inflows"]) ?? solver?.formats.value ?? null,
    },
  });
}

function withOrigin(state: InputState, findings: Findings, table: ProjectTable | null): InputState {
  const finding = findings.found.get(state.name);
  if (!finding) return state;
  const { place, how, header } = finding;
  const columns = table && "columns" in place ? areasOf(table, place.columns, table.projectRows[0], table.lastRow) : [];
  const address = columns.length === 1 ? areaAddress(columns[0]) : state.address;
  return { ...state, address, takenFrom: { how, header } };
}

function viewOf(table: ProjectTable, findings: Findings): TableView {
  const { sheet, headerRows, projectRows, lastRow, label } = table;
  const inputOf = (column: (typeof table.columns)[number]) => findings.inputIn(column, table);
  const columns = table.columns.filter((column) => column === label || column.header !== "" || column.isDense);
  const [first, top] = [columns[0].index, headerRows.at(0) ?? projectRows[0]];
  return {
    area: sheet.area(top, first, lastRow + 1 - top, columns[columns.length - 1].index + 1 - first),
    direction: sheet.turned ? "across" : "down",
    columns: columns.map((column) => ({
      header: column.header,
      value: choiceOf(table, [column]),
      area: areaAround(table, [column]),
      input: inputOf(column),
    })),
  };
}

/** The usual format among an input's first few numbers, since a header may be a number too. */
function formatOf(names: DefinedName[], sheets: Sheets, inputs: InputName[]): string | null {
  const defined = inputs.map((input) => names.find(({ name }) => inputNamed(name) === input)).find(Boolean);
  const part = defined && partsOf(defined).at(0);
  if (!part) return null;
  const { area, cells } = part;
  const sheet = sheets.get(area.sheet);
  const formats = cells
    .slice(0, 8)
    .flatMap((line, r) =>
      line
        .slice(0, 8)
        .flatMap((cell, c) => (typeof cell === "number" ? [sheet.format(area.row + r, area.column + c)] : [])),
    );
  const countOf = (format: string | null) => formats.filter((other) => other === format).length;
  return formats.reduce((usual, format) => (countOf(format) > countOf(usual) ? format : usual), formats.at(-1) ?? null);
}
