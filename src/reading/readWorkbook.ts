import { listOf, quote } from "../sheet/phrases";
import type { CellBlock, DefinedName, Outline, Workbook } from "../sheet/port";
import { inputNamed } from "./cells/names";
import { Sheets, partsOf } from "./cells/sheet";
import type { Choices } from "./choices";
import { captionsAround } from "./finding/captions";
import { addCautions } from "./finding/cautions";
import { findInputs } from "./finding/findInputs";
import { Findings } from "./finding/findings";
import { givenInputs, takeGiven } from "./finding/given";
import { areasAroundNames, areasToSearch, checkRead, loadGiven } from "./finding/loading";
import { tableOfNames } from "./finding/namedColumns";
import { findOtherColumns, warnOfUnnamedColumns } from "./finding/otherColumns";
import type { Reading } from "./reading";
import { readSolverModel } from "./solverModel/readSolverModel";
import { toReading } from "./toReading";
import type { Located } from "./toReading";

/** A file gives the very same names until a cell changes, and a large model takes a while to read. */
const readings = new WeakMap<DefinedName[], { choices: string; reading: Reading }>();
/** Excel gives new cells each time, so there the last search is kept for as long as they say the same. */
const searches = new WeakMap<Workbook, { contents: string; reading: Reading }>();

/** The one way from a workbook to a model: the solve, the pane and the cell functions all take it. */
export async function readWorkbook(workbook: Workbook, choices: Choices = {}): Promise<Reading> {
  const names = await workbook.readNames();
  const key = JSON.stringify(choices);
  const known = readings.get(names);
  if (known?.choices === key) return known.reading;
  const isNamed = names.some(({ name }) => inputNamed(name) === "Projects") && choices.set?.Projects !== "";
  const reading = await (isNamed ? readNamed : readUnnamed)(workbook, names, choices);
  readings.set(names, { choices: key, reading });
  return reading;
}

/** Only the cells around the names are read, so that no other sheet can slow the reading or spoil it. */
async function readNamed(workbook: Workbook, names: DefinedName[], choices: Choices): Promise<Reading> {
  const isRefused = names.some(({ target }) => target.kind === "too large");
  const blocks = await workbook.readBlocks(isRefused ? [] : areasAroundNames(names));
  const findings = findingsOf(names);
  const table = tableOfNames(findings.named, new Sheets(blocks, names));
  const outline = givenInputs(choices).length > 0 ? await workbook.readOutline() : null;
  const home = findings.named.get("Projects")?.at(0)?.sheet ?? null;
  takeGiven(choices, table, { all: outline?.sheets.map(({ name }) => name) ?? [], home }, findings);
  if (table) {
    // An output that was found is never stored, so it is found again each time.
    findOtherColumns(table, findings, findings.has("Delays") ? ["Selection", "Starts"] : ["Selection"]);
    warnOfUnnamedColumns(table, findings);
    addCautions(table, findings, captionsAround(table));
  }
  return finish(workbook, outline, { origin: "names", names, blocks, findings, table, solver: null, choices });
}

async function readUnnamed(workbook: Workbook, names: DefinedName[], given: Choices): Promise<Reading> {
  const outline = await workbook.readOutline();
  const all = outline.sheets.map(({ name }) => name);
  const choices = { ...given, sheet: all.find((name) => name.toLowerCase() === given.sheet?.toLowerCase()) };
  const findings = findingsOf(names);
  if (given.set?.Projects === "") findings.named.delete("Projects");
  const located: Located = { origin: "nothing", names, blocks: [], findings, table: null, solver: null, choices };
  const refuse = (message: string) => {
    findings.problems.push({ message, address: null });
    return toReading(located);
  };
  if (given.sheet !== undefined && choices.sheet === undefined) {
    return refuse(`There is no sheet ${quote(given.sheet)}. Choose among ${listOf(all.map(quote), 20)}.`);
  }

  const isTableWanted = choices.from === "table" || Boolean(choices.set?.Projects);
  const solver = isTableWanted ? null : await readSolverModel(workbook, outline, choices);
  if (solver) {
    takeGiven(choices, null, { all, home: solver.view?.sheet ?? choices.sheet ?? null }, findings);
    return finish(workbook, outline, { ...located, origin: "solver", solver });
  }
  if (choices.from === "solver") {
    const where = choices.sheet === undefined ? "No sheet holds a" : `Sheet ${quote(choices.sheet)} holds no`;
    return refuse(`${where} model saved by Excel's Solver. Set one up in Data > Solver, or solve a table instead.`);
  }
  const blocks = await workbook.readBlocks(areasToSearch(outline, choices.sheet));
  return search(workbook, outline, { ...located, blocks });
}

async function search(workbook: Workbook, outline: Outline, located: Located): Promise<Reading> {
  const { names, blocks, findings, choices } = located;
  const isWhole = names.length === 0 && givenInputs(choices).every(([, text]) => !text.includes("!"));
  const contents = isWhole ? contentsOf(outline, blocks, choices) : null;
  const known = searches.get(workbook);
  if (known?.contents === contents) return known.reading;

  const sheets = new Sheets(blocks, []);
  const table = findInputs(
    blocks.map(({ area }) => sheets.get(area.sheet)),
    outline,
    choices,
    findings,
  );
  if (table) findings.problems.push(...checkRead(table, blocks, outline));
  const origin = table || findings.has("Projects") || findings.questions.length > 0 ? "table" : "nothing";
  const reading = await finish(workbook, outline, { ...located, origin, table });
  if (contents !== null) searches.set(workbook, { contents, reading });
  return reading;
}

function contentsOf({ sheets, activeSheet, tables }: Outline, blocks: CellBlock[], choices: Choices): string {
  return JSON.stringify([sheets.map(({ name }) => name), activeSheet, tables, blocks, choices]);
}

async function finish(workbook: Workbook, outline: Outline | null, located: Located): Promise<Reading> {
  const given = outline ? await loadGiven(workbook, outline, located.findings) : [];
  return toReading({ ...located, blocks: [...located.blocks, ...given] });
}

function findingsOf(names: DefinedName[]): Findings {
  const named = names.flatMap((defined) => {
    const input = inputNamed(defined.name);
    return input ? [[input, partsOf(defined).map(({ area }) => area)] as const] : [];
  });
  return new Findings(new Map(named));
}
