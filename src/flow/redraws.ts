import type { Traced } from "../formulas/dependents";
import { MOST_CELLS, VolatileCells } from "../formulas/volatile";
import type { Roots } from "../formulas/volatile";
import type { GivenRole } from "../reading/choices";
import { askAboutDraws, isAboutDraws } from "../reading/draws";
import { fingerprint } from "../reading/fingerprint";
import { Roles } from "../reading/propose/roles";
import type { Reading } from "../reading/reading";
import { areaAddress, parseArea } from "../sheet/address";
import { isKeptName } from "../sheet/keptNames";
import { countOf } from "../sheet/phrases";
import type { Area, Outline, Problem, SheetSource, Workbook } from "../sheet/port";

/** Joins a result's fingerprint to the digest of the cells behind its inputs, where those are drawn at random. */
const JOINT = "~";
/** A large input that is drawn at random shows so in its first cells. */
const CELLS_SAMPLED = 5000;

export interface Redraws {
  /** For the result's fingerprint. Empty where a new draw cannot be told from an edit. */
  suffix: string;
  warning: Problem;
}

/** The digest behind each reading that was compared with such a result. Null where none can be had. */
const digests = new WeakMap<Reading, string | null>();

/**
 * Inputs that draw on RAND change at each recalculation, ours included. A result then stands for the values that were
 * read, for as long as the formulas and typed cells behind them stay the same. Null where no input is volatile.
 */
export async function findRedraws(source: SheetSource, reading: Reading): Promise<Redraws | null> {
  const outline = await source.readOutline();
  const cells = new VolatileCells(source, outline);
  const roots = rootsOf(reading, outline);
  const found = await cells.first({ ...roots, areas: roots.areas.map((area) => head(area, CELLS_SAMPLED)) });
  if (!found) return null;
  // A fresh start reads just the cells that a later comparison will.
  const digest = await digestBehind(source, outline, reading);
  const message =
    `The inputs draw on ${found.functionName} in ${found.address}, so they change at every recalculation. This result is ` +
    "for the values that were read, and another solve may differ. To fix them, copy such cells and paste them as values.";
  return { suffix: digest ? JOINT + digest : "", warning: { message, address: found.address } };
}

/**
 * The reading with a question about any random draws behind its inputs, or with the answer as an assumption. Following
 * formulas is too slow for every edit, so it is left to a solve. A Solver model's have been followed in reading it.
 */
export async function withDraws(workbook: Workbook, reading: Reading, given: GivenRole[]): Promise<Reading> {
  if (!reading.model || reading.solver) return reading;
  // A utility that was fitted on the page for files lies on no sheet of the file.
  const sheets = new Set((await workbook.readTabs()).tabs.map(({ name }) => name));
  const inputs = inputAreas(reading).filter(({ sheet }) => sheets.has(sheet));
  const blocks = inputs.length > 0 ? await workbook.readBlocks(inputs.map((area) => head(area, MOST_CELLS))) : [];
  const areas = blocks
    .filter(({ formulas, arrays }) => arrays.length > 0 || formulas.some((row) => row.some(Boolean)))
    .map(({ area }) => area);
  const { questions, assumptions } =
    areas.length > 0
      ? askAboutDraws(await traceBehind(workbook, reading, areas), new Roles(given))
      : { questions: [], assumptions: [] as string[] };
  const cut = inputs.filter(
    ({ rowCount }, k) => blocks[k].cells.length === blocks[k].area.rowCount && rowCount > blocks[k].area.rowCount,
  );
  for (const area of cut)
    assumptions.push(
      `Past its first ${countOf(MOST_CELLS, "cell")}, ${areaAddress(area)} is taken to hold no random draw.`,
    );
  if (questions.length + assumptions.length === 0) return reading;
  const problems = questions.map(({ refusal, address }) => ({ message: refusal, address }));
  // A spread would work out the parts that wait for their first use.
  const copy = Object.defineProperties({}, Object.getOwnPropertyDescriptors(reading)) as Reading;
  return Object.assign(
    copy,
    { assumptions: [...assumptions, ...reading.assumptions] },
    questions.length > 0 && { model: null, draft: null, questions, problems },
  );
}

/** Null where the formulas cannot all be followed. */
async function traceBehind(workbook: Workbook, reading: Reading, areas: Area[]): Promise<Traced | null> {
  // A sheet of a file that cannot be read must not spoil a plan whose own cells can.
  const outline = await workbook
    .readOutline()
    .catch((error: Error) => (workbook.calculate ? Promise.reject(error) : null));
  return outline && new VolatileCells(workbook, outline).behind({ ...rootsOf(reading, outline), areas });
}

export function asksAboutDraws(reading: Reading | null): boolean {
  return reading?.questions.some(({ aside }) => aside?.roles?.some(isAboutDraws)) ?? false;
}

/** Prepares `areInputsOf` for a result that was drawn at random. For any other it costs nothing. */
export async function lookBehind(source: SheetSource, reading: Reading, solved: string | null): Promise<void> {
  if (!solved?.includes(JOINT)) return;
  let digest = null;
  try {
    digest = await digestBehind(source, await source.readOutline(), reading);
  } finally {
    digests.set(reading, digest);
  }
}

/** Whether a reading has the inputs that were solved, but for a new draw. It gets the benefit until `lookBehind` ends. */
export function areInputsOf(solved: string, reading: Reading): boolean {
  const [exact, digest] = solved.split(JOINT) as [string, string?];
  return (
    exact === reading.fingerprint ||
    (digest !== undefined && (!digests.has(reading) || digests.get(reading) === digest))
  );
}

/** Covers the whole of each sheet that holds an input, since its headers and captions have a say in the model too. */
async function digestBehind(source: SheetSource, outline: Outline, reading: Reading): Promise<string | null> {
  const { model, inputs, solver } = reading;
  if (!model) return null;
  const roots = rootsOf(reading, outline);
  const homes = outline.sheets.filter(({ name }) => roots.areas.some(({ sheet }) => sheet === name));
  const outputs = [...(solver?.saved ?? []), ...reading.placeOutputs(new Uint8Array(model.projects.length))];
  const cells = await new VolatileCells(source, outline).steadyContents(
    { ...roots, areas: homes.flatMap(({ used }) => used ?? []) },
    outputs.map(({ area }) => area),
  );
  const isOnResult = (scope: string | null) => outline.sheets.some(({ name, isResult }) => isResult && name === scope);
  const names = outline.names
    .filter((each) => !isOnResult(each.scope) && !isKeptName(each))
    .map(({ name, formula }) => name + formula);
  const typed = inputs.map(({ address, numbers, shape }) => [address, numbers, shape]);
  return cells && fingerprint([cells, names.sort(), typed, model.projects, model.rules]);
}

/** The cells from which the model is read, without those that a solve writes. */
export function inputAreas({ inputs, solver }: Reading): Area[] {
  const own = inputs.filter(({ name }) => name !== "Selection" && name !== "Starts");
  const places = [...own, ...(solver ? [solver.objective, ...solver.constraints] : [])];
  return places.flatMap(({ address }) => parseArea(address ?? "") ?? []);
}

function rootsOf(reading: Reading, { names }: Outline): Roots {
  const areas = inputAreas(reading);
  const sheet = reading.solver?.sheet ?? areas.at(0)?.sheet ?? "";
  const bounds = names.filter(({ name, scope }) => reading.solver?.sheet === scope && /^solver_rhs/i.test(name));
  return { areas, formulas: bounds.map(({ formula }) => formula), sheet };
}

function head(area: Area, cells: number): Area {
  return { ...area, rowCount: Math.min(area.rowCount, Math.ceil(cells / area.columnCount)) };
}
