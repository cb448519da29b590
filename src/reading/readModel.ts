import { areaAddress, columnLetters, parseArea } from "../sheet/address";
import { listOf, quote } from "../sheet/phrases";
import type { Area, DefinedName, Outline, Problem } from "../sheet/port";
import { groupBy } from "../sheet/sequence";
import { formatWithUnit } from "../sheet/units";
import { account } from "./account/account";
import { referencesIn } from "./account/sums";
import type { BaseModel } from "./baseModel";
import { captionsOf } from "./captions";
import { addressOfAll, around, joinAreas, overlap, sizeOf } from "./cells/areas";
import { areaAround, areasOf, cellAt, columnsIn, headerOfAll } from "./cells/table";
import { ROLES, giving } from "./choices";
import { extract } from "./extract/extract";
import { fingerprint } from "./fingerprint";
import type { InputName } from "./inputs/inputs";
import { SCORES, VALUE_COLUMNS } from "./inputs/value";
import type { NotUsed } from "./mapping";
import type { InputState } from "./modelReading";
import type { List } from "./propose/fields";
import { areasRead } from "./propose/markup";
import { Proposal } from "./propose/proposal";
import { propose } from "./propose/propose";
import type { Located } from "./propose/propose";
import { unitOfColumn } from "./propose/units";
import { questionOf, roleFlag } from "./question";
import type { Question } from "./question";
import { partsOfPlan } from "./questions/parts";
import type { Part } from "./questions/parts";
import { settle } from "./questions/settle";
import type { Reading, TableView } from "./reading";
import type { SolverReading } from "./solverModel/solverReading";

const NOTHING_FOUND: Problem = {
  message:
    "No model was found: CapBud_Projects is not defined, and there is no Solver model and no table of projects. " +
    'List the projects under headers such as "Project", "Cost" and "NPV", with a "Budget" beside or below them.',
  address: null,
};
const NO_SHEETS = { all: [], home: null };
const SAMPLED_FORMATS = 8;

/** What is known of a workbook besides the plan's names. */
export interface Cells extends Partial<Omit<Located, "names">> {
  base?: BaseModel | null;
  solver?: SolverReading | null;
  outline?: Outline | null;
  /** What stood in the way of finding the plan. */
  questions?: Question[];
  problems?: Problem[];
}

export function proposeFrom(names: DefinedName[], cells: Cells): Proposal {
  const { blocks = [], choices = {}, sheetNames = NO_SHEETS, chosen = null, others = [], markup } = cells;
  return propose({ names, blocks, choices, sheetNames, chosen, others, markup });
}

/** Cells → model, in three steps: propose, account, extract. Whatever is wrong comes back as problems, all at once. */
export function readModel(names: DefinedName[], cells: Cells = {}, proposal = proposeFrom(names, cells)): Reading {
  const { sheetNames = NO_SHEETS, others = [], solver = null, outline } = cells;
  const { table } = proposal;
  const settled = table && settle(proposal, table, account(proposal, table, proposal.sheets, outline?.names ?? []));
  const read = extract(proposal, proposal.sheets, cells.base ?? solver?.base ?? null);

  const origin: Reading["origin"] =
    solver || cells.base
      ? "solver"
      : proposal.isNamed
        ? "names"
        : table || proposal.has("Projects") || cells.questions?.length
          ? "table"
          : "nothing";
  const unfound = [...(cells.problems ?? []), ...(solver?.problems ?? [])];
  const found = [...(cells.questions ?? []), ...(solver?.questions ?? [])];
  const isFound = unfound.length + found.length === 0 || table !== null;
  const stale = isFound ? staleRoles(proposal) : { questions: [], problems: [] };
  const own = [...unfound, ...(isFound ? [...proposal.problems, ...stale.problems] : [])];
  // Until an input is settled, most of what the others lack follows from it.
  const isWaiting =
    !isFound ||
    proposal.asked.size > 0 ||
    (own.length > 0 && !proposal.isNamed) ||
    (origin === "nothing" && names.length === 0);
  const questions = [
    ...found,
    ...(isFound ? [...proposal.questions, ...(settled?.questions ?? []), ...stale.questions] : []),
    ...(isWaiting ? [] : read.questions),
  ];
  const refusals = questions.map(({ refusal, address }) => ({ message: refusal, address }));
  const problems = [
    ...own,
    ...refusals.filter(({ message }) => !own.some((each) => each.message === message)),
    ...(isWaiting ? [] : read.problems.filter((problem) => !followsFromRows(table, problem))),
  ];
  if (problems.length === 0 && isWaiting) problems.push(NOTHING_FOUND);

  const isSettled = own.length + refusals.length === 0 && !isWaiting;
  const warnings = [...(solver?.warnings ?? []), ...proposal.warnings, ...(isWaiting ? [] : read.warnings)];
  let parts: Part[] | undefined;
  // The repair is computed on first use, so the reading is added to and not copied.
  return Object.assign(
    read,
    !isSettled && { model: null, draft: null, fingerprint: fingerprint([read.fingerprint, problems]) },
    {
      problems,
      questions,
      warnings,
      remarks: [...warnings.map(({ message }) => message), ...totalsOf(table)],
      captions: captionsOf(proposal, read.model?.projects.length),
      assumptions: [...(solver?.assumptions ?? []), ...proposal.assumptions, ...totalsOf(table), ...read.assumptions],
      inputs: read.inputs.map((state) => withOrigin(state, proposal)),
      origin,
      sheet: table?.sheet.name ?? solver?.view?.sheet ?? (isFound && origin !== "nothing" ? sheetNames.home : null),
      otherSheets: [...new Set(others.map(({ list }) => list.sheet.name))].filter((name) => name !== table?.sheet.name),
      notUsed: [...(settled?.notUsed ?? []), ...proposal.notUsed, ...sheetsNotUsed(proposal, cells)],
      table: table && settled && viewOf(proposal, table, () => (parts ??= partsOfPlan(proposal, table, settled))),
      solver: solver?.view ?? null,
      displaced: proposal.displaced,
      decimalMark: outline?.decimalMark,
      formats: {
        outlay: formatOf(proposal, ["Outlays", "CashFlows"]) ?? solver?.formats.outlay ?? null,
        value:
          formatOf(proposal, [...VALUE_COLUMNS, "Means", "CashFlows", "Inflows"]) ??
          (proposal.has(...SCORES) ? null : solver?.formats.value) ??
          null,
      },
    } satisfies Partial<Reading>,
  );
}

/** While it is not known how many projects there are, what is said of a range off the table may well be untrue. */
function followsFromRows(table: List | null, { address }: Problem): boolean {
  const area = parseArea(address ?? "");
  if (!area || !table?.rows.some(({ role }) => role === "unsure")) return false;
  return sizeOf(area) > 1 && !overlap(area, areaAround(table));
}

/** A role that finds nothing is a slip in a flag, or speaks of something that has since been renamed or deleted. */
function staleRoles({ roles, choices, table, asked }: Proposal): { questions: Question[]; problems: Problem[] } {
  const { unmatched } = roles;
  if (!choices.areStanding) {
    const problems = unmatched.map((given) => ({
      message: choices.roles?.some((other) => other.what === given.what && !unmatched.includes(other))
        ? `${roleFlag(given)} gives ${quote(given.what)} a second role, and it can have only one. Keep one.`
        : `${roleFlag(given)} names no header, label or range ${table ? "in or around the table" : "that can be given a role"}.`,
      address: null,
    }));
    return { questions: [], problems: asked.size > 0 ? [] : problems };
  }
  // What was only set aside or confirmed is asked about again under its new name, and a word may come back.
  const harmless: string[] = [ROLES.unused, ROLES.project, ROLES.asItStands, ROLES.asZero, ROLES.asFigures, ROLES.open];
  const lost =
    asked.size > 0
      ? []
      : unmatched.filter(
          ({ what, role }) =>
            !harmless.includes(role) && !table?.columns.some((field) => what.startsWith(`${field.what}=`)),
        );
  const questions = lost.map(({ what, role }) =>
    questionOf({
      text: `You gave ${quote(what)} the role ${quote(role)}, and the sheet no longer has it. If it was renamed, give it that role again.`,
      aside: { label: "Forget that answer", choices: giving(what, "") },
    }),
  );
  return { questions, problems: [] };
}

function totalsOf(table: List | null): string[] {
  const rows = table?.rows.filter(({ role, isComplete }) => role === "total" && isComplete) ?? [];
  if (!table || rows.length === 0) return [];
  const totals = listOf(rows.map(({ row }) => (table.sheet.turned ? columnLetters(row) : String(row + 1))));
  return [
    `The table's ${table.sheet.rowWord}${rows.length > 1 ? `s ${totals} are totals, not projects` : ` ${totals} is a total, not a project`}.`,
  ];
}

/** The sheets that were searched, hold no plan of their own, and gave nothing. */
function sheetsNotUsed(proposal: Proposal, { blocks = [], others = [], outline }: Cells): NotUsed[] {
  const { table, inputs, claims } = proposal;
  if (!table || inputs.get("Projects")?.basis === "name") return [];
  const areas = [...areasRead(proposal, table), ...claims.map(({ area }) => area)];
  const used = new Set([
    ...areas.map(({ sheet }) => sheet),
    ...others.flatMap(({ isWhole, list }) => (isWhole ? [list.sheet.name] : [])),
  ]);
  const formulas = table.columns.map(({ index }) => table.sheet.formula(table.projects[0].row, index) ?? "");
  for (const { sheet } of formulas.flatMap((formula) => referencesIn(formula, table.sheet.name))) used.add(sheet);
  const idle =
    outline?.sheets.filter(({ name }) => !used.has(name) && blocks.some(({ area }) => area.sheet === name)) ?? [];
  return idle.flatMap(({ name, used: area }) =>
    area ? [{ label: `The sheet ${name}`, address: areaAddress(area) }] : [],
  );
}

function withOrigin(state: InputState, { inputs, limits, marks, table }: Proposal): InputState {
  const placement = inputs.get(state.name);
  if (placement?.basis === "name") return state;
  if (placement) {
    const columns = columnsIn(placement.place);
    const address = table && columns.length > 0 ? addressOfAll(areasOf(table, columns)) : state.address;
    const header = placement.header ?? (columns.length > 0 ? headerOfAll(columns) : null);
    return { ...state, address, takenFrom: { how: placement.basis === "guess" ? "found" : "set", header } };
  }
  // Limits that stand by their own captions, and marks that words give, are told of as the inputs that they amount to.
  const resources = limits.flatMap(({ on, figure }) => ("column" in on ? [{ column: on.column, figure }] : []));
  const areas: Partial<Record<InputName, Area[]>> = {
    ResourceUse: table
      ? areasOf(
          table,
          resources.map(({ column }) => column),
        )
      : [],
    ResourceLimits: resources.map(({ figure }) => figure.area),
    GroupLimits: limits.filter(({ on }) => "members" in on).map(({ figure }) => figure.area),
  };
  const marked = marks.filter(({ input }) => input === state.name).map(({ area }) => area);
  const address = addressOfAll(
    joinAreas(
      areas[state.name] ?? [...groupBy(marked, ({ sheet, column }) => `${sheet} ${column}`).values()].map(around),
    ),
  );
  return address
    ? { ...state, state: "ok", address, takenFrom: { how: "found", header: null }, isDerived: true }
    : state;
}

function viewOf(proposal: Proposal, table: List, parts: () => Part[]): TableView {
  const { sheet, headerRows, label, columns, projects } = table;
  return {
    area: around([areaAround(table), sheet.area(headerRows.at(0) ?? projects[0].row, label.index)]),
    direction: sheet.turned ? "across" : "down",
    columns: columns.map((field) => ({
      header: field.header,
      value: field.what,
      area: areaAround(table, [field]),
      input: proposal.inputIn(field) ?? (proposal.isLimited(field) ? "ResourceUse" : null),
    })),
    projects: projects.map((_, project) => cellAt(table, project, label)),
    parts,
  };
}

/** The usual format among an input's first few numbers, since a header may be a number too. */
function formatOf(proposal: Proposal, inputs: InputName[]): string | null {
  const input = inputs.find((each) => proposal.inputs.get(each)?.areas.length);
  const area = input && proposal.inputs.get(input)!.areas[0];
  if (!area) return null;
  const [sheet, column] = [proposal.sheets.get(area.sheet), proposal.columnsOf(input).at(0)];
  const first = column ? cellAt(proposal.table!, 0, column) : area;
  const sample = {
    ...first,
    rowCount: Math.min(area.rowCount, SAMPLED_FORMATS),
    columnCount: Math.min(area.columnCount, SAMPLED_FORMATS),
  };
  const formats = sheet
    .cellsIn(sample)
    .flatMap((line, r) =>
      line.flatMap((cell, c) => (typeof cell === "number" ? [sheet.format(first.row + r, first.column + c)] : [])),
    );
  const usual =
    [...groupBy(formats, (format) => format).values()].sort((a, b) => b.length - a.length).at(0)?.[0] ?? null;
  if (!column) return usual;
  const decimals = column.numbers.reduce((most, value) => Math.max(most, String(value).split(".")[1]?.length ?? 0), 0);
  return formatWithUnit(usual, unitOfColumn(proposal, column), Math.min(decimals, 2));
}
