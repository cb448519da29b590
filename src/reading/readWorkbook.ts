import { areaAddress } from "../sheet/address";
import { labelKey } from "../sheet/labels";
import { listOf, quote } from "../sheet/phrases";
import type { DefinedName, Outline, Workbook } from "../sheet/port";
import { linesToLookAt } from "./account/looks";
import { parseRanges } from "./cells/areas";
import { areaAround } from "./cells/table";
import { THE_REST } from "./choices";
import type { Choices, GivenRole } from "./choices";
import { isAboutDraws } from "./draws";
import { inputNamed } from "./inputs/inputs";
import { areasAroundNames, areasOfGiven, checkRead, cornerOf, cornersToSearch } from "./locate/loading";
import { borrowNames, namedPlans, namesOfPlan, planServedBy, sheetsOfOthers } from "./locate/planNames";
import { Search, chooseTable, explainNoTable, whichSheet } from "./locate/search";
import type { Ranked } from "./propose/chooseTable";
import { columnsHeaded, givenInputs } from "./propose/given";
import { NOTES_UNREAD, areasRead, remarksInMarkup } from "./propose/markup";
import { Proposal } from "./propose/proposal";
import { Roles } from "./propose/roles";
import { proposeFrom, readModel } from "./readModel";
import type { Cells } from "./readModel";
import type { Reading } from "./reading";
import { readSolverModel } from "./solverModel/readSolverModel";

/** What is known of the sheets besides their cells. */
export interface Setting {
  /** Stands in for the sheet in front. */
  front?: string;
  /** Sheets that hold plans, whatever their cells suggest. */
  plans?: string[];
}

/** A file gives the very same names until a cell changes, and a large model takes a while to read. */
const readings = new WeakMap<DefinedName[], { keys: string[]; reading: Reading }>();

/** The one way from a workbook to a model: the solve, the pane and the cell functions all take it. */
export async function readWorkbook(workbook: Workbook, choices: Choices = {}, setting: Setting = {}): Promise<Reading> {
  const names = await workbook.readNames();
  const keyOf = (sheet: string | null = null) =>
    JSON.stringify([{ ...choices, sheet: undefined }, sheet ?? [setting.front], setting.plans]);
  const known = readings.get(names);
  if (known?.keys.includes(keyOf(choices.sheet))) return known.reading;
  const reading = await readPlan(
    workbook,
    choices.set?.Projects === undefined ? names : withoutProjects(names, choices.sheet),
    choices,
    setting,
  );
  const isSameIfChosen = names.length === 0 || reading.origin === "names";
  readings.set(names, {
    keys: [keyOf(choices.sheet), keyOf((isSameIfChosen && reading.sheet) || choices.sheet)],
    reading,
  });
  return reading;
}

/** Projects that are given replace the plan's own name for them. */
function withoutProjects(names: DefinedName[], sheet: string | undefined): DefinedName[] {
  const own = sheet === undefined ? names : namesOfPlan(names, sheet, () => false);
  return names.filter((defined) => inputNamed(defined.name) !== "Projects" || !own.includes(defined));
}

/** Finds which plan is meant: that of the chosen sheet, of the one in front, or the only one. */
async function readPlan(workbook: Workbook, names: DefinedName[], given: Choices, setting: Setting): Promise<Reading> {
  const plans = namedPlans(names);
  const isOnly = plans.length === 1 && names.every(({ scope }) => scope === null || scope === plans[0].sheet);
  // A file's other sheets are left unread where they cannot matter, so that none can slow the reading or spoil it.
  const isMeant = isOnly && (given.sheet ?? plans[0].sheet) === plans[0].sheet;
  if (isMeant && givenInputs(given).length === 0 && !("bindName" in workbook)) {
    return readNamed(workbook, names, plans[0].sheet, null, given, () => false);
  }
  const read = await workbook.readOutline();
  const outline = { ...read, activeSheet: setting.front ?? read.activeSheet };
  const all = outline.sheets.map(({ name }) => name);
  const choices = { ...given, sheet: all.find((name) => name.toLowerCase() === given.sheet?.toLowerCase()) };
  if (given.sheet !== undefined && choices.sheet === undefined) {
    return refused(`There is no sheet ${quote(given.sheet)}. Choose among ${listOf(all.map(quote), 20)}.`);
  }
  const search = new Search(workbook, outline, choices);
  const front =
    choices.sheet ??
    outline.sheets.find(({ name, isResult }) => name === outline.activeSheet && !isResult)?.name ??
    null;
  const isHome = plans.some(({ sheet, scope }) => front !== null && (sheet === front || scope === front));
  const scopes = new Set(
    names.flatMap(({ scope }) => (scope === null || plans.some(({ sheet }) => sheet === scope) ? [] : [scope])),
  );
  const isKnown = (sheet: string | null) => setting.plans?.some((plan) => plan === sheet) ?? false;
  const isPlan = (sheet: string) => isKnown(sheet) || search.holdsPlan(sheet);
  const loadCorners = (sheets: string[]) =>
    search.load(sheets.flatMap((sheet) => search.usedOn(sheet) ?? []).map(cornerOf));
  await loadCorners([...scopes]);
  const served = front === null || (isKnown(front) && !isHome) ? undefined : planServedBy(names, front, isPlan);
  if (front !== null && !served) await loadCorners([front]);

  const hasOwn =
    front !== null &&
    !isHome &&
    !served &&
    (isPlan(front) || (choices.sheet !== undefined && search.tablesOn(front).length > 0));
  if (plans.length === 0 || hasOwn)
    return readUnnamed(workbook, names, search, outline, hasOwn ? { ...choices, sheet: front } : choices, isPlan);
  const plan = served ?? (plans.length === 1 ? plans[0] : null);
  if (plan) return readNamed(workbook, names, plan.sheet, outline, choices, isPlan);
  return readModel([], { questions: [whichSheet(plans.flatMap(({ sheet }) => (sheet === null ? [] : [{ sheet }])))] });
}

function refused(message: string): Reading {
  return readModel([], { problems: [{ message, address: null }] });
}

/** Only the cells around the names are read. */
async function readNamed(
  workbook: Workbook,
  all: DefinedName[],
  sheet: string | null,
  outline: Outline | null,
  choices: Choices,
  isPlan: (sheet: string) => boolean,
): Promise<Reading> {
  const roles = new Roles(choices.roles);
  const { names, questions } = borrowNames(all, namesOfPlan(all, sheet, isPlan), roles);
  const isRefused = names.some(({ target }) => target.kind === "too large");
  const blocks = await workbook.readBlocks(isRefused ? [] : areasAroundNames(names));
  const otherSheets = namedPlans(all).flatMap((plan) =>
    plan.sheet === null || plan.sheet === sheet ? [] : [plan.sheet],
  );
  return Object.assign(
    await finish(workbook, names, sheet, { blocks, outline, choices: withoutMatched(choices, roles), questions }),
    { otherSheets },
  );
}

/** The roles that have served in finding the plan name nothing on it. */
function withoutMatched(choices: Choices, roles: Roles, isSpent: (given: GivenRole) => boolean = () => true): Choices {
  return {
    ...choices,
    roles: choices.roles?.filter(
      (given) => given.what === THE_REST || roles.unmatched.includes(given) || !isSpent(given),
    ),
  };
}

async function readUnnamed(
  workbook: Workbook,
  names: DefinedName[],
  search: Search,
  outline: Outline,
  choices: Choices,
  isPlan: (sheet: string) => boolean,
): Promise<Reading> {
  const front = choices.sheet ?? (outline.activeSheet || null);
  const answered = new Roles(choices.roles);
  const solver =
    choices.from === "table" || choices.set?.Projects
      ? null
      : await readSolverModel(workbook, outline, choices, answered);
  if (solver) {
    const sheet = solver.view?.sheet ?? choices.sheet ?? null;
    return finish(workbook, namesOfPlan(names, sheet, isPlan), sheet, {
      outline,
      choices: withoutMatched(choices, answered),
      solver,
    });
  }
  if (choices.from === "solver") {
    const where = choices.sheet === undefined ? "No sheet holds a" : `Sheet ${quote(choices.sheet)} holds no`;
    return refused(`${where} model saved by Excel's Solver. Set one up in Data > Solver, or solve a table instead.`);
  }

  // A sheet on which another plan's names lie is that plan's.
  const claimed = front === null ? [] : sheetsOfOthers(names, namesOfPlan(names, front, isPlan));
  const corners = cornersToSearch(outline, front).filter(({ sheet }) => sheet === front || !claimed.includes(sheet));
  await search.survey(corners);
  const first = front ?? corners.at(0)?.sheet ?? null;
  if (
    first !== null &&
    !search.tables.some(({ isWhole, list }) => isWhole && (choices.sheet ?? list.sheet.name) === list.sheet.name)
  )
    await search.loadWhole([first]);
  const sheetNames = {
    all: outline.sheets.map(({ name }) => name),
    home: choices.sheet ?? [...search.tables].sort((a, b) => b.score - a.score).at(0)?.list.sheet.name ?? first,
  };
  const roles = new Roles(choices.roles, (text) => (text.includes(":") ? parseRanges(text, sheetNames) : null));
  const text = choices.set?.Projects ?? "";
  const given = search.tables.some(({ list }) => columnsHeaded(text, list))
    ? undefined
    : parseRanges(text, sheetNames)?.at(0);
  const likely = chooseTable(search.tables, roles, given, choices.sheet, front);
  if (likely && "refusal" in likely) return readModel([], { questions: [likely], others: search.tables });

  const sheet = likely?.list.sheet.name ?? given?.sheet ?? sheetNames.home;
  const siblings =
    likely && !likely.isWhole
      ? search.tables.filter(({ list }) => list.projects[0].label === likely.list.projects[0].label)
      : [];
  await search.loadWhole([
    ...new Set([...(sheet === null ? [] : [sheet]), ...siblings.map(({ list }) => list.sheet.name)]),
  ]);
  const chosen =
    likely && (chooseTable(search.tablesOn(likely.list.sheet.name), roles, given, sheet!, sheet) as Ranked | null);
  const read = search.blocks.find(({ area }) => area.sheet === sheet)?.area;
  const own = namesOfPlan(names, sheet, isPlan);
  const problems = chosen
    ? checkRead(chosen.list, read!, search.usedOn(sheet!)!)
    : given || own.length > 0
      ? []
      : explainNoTable(search.blocks.filter(({ area }) => (choices.sheet ?? area.sheet) === area.sheet));
  if (problems.length > 0) return readModel([], { problems });
  const isOfSheet = ({ what }: GivenRole) => sheetNames.all.some((name) => labelKey(name) === labelKey(what));
  const others = search.tables.filter((table) => table !== chosen);
  return finish(workbook, own, sheet, {
    blocks: search.blocks,
    outline,
    choices: withoutMatched(choices, roles, isOfSheet),
    chosen,
    others,
  });
}

async function finish(
  workbook: Workbook,
  names: DefinedName[],
  home: string | null,
  cells: Cells & { choices: Choices },
): Promise<Reading> {
  const { outline, choices, blocks = [] } = cells;
  const sheetNames = {
    all: outline?.sheets.map(({ name }) => name) ?? [...new Set(blocks.map(({ area }) => area.sheet))],
    home,
  };
  const areas = outline ? areasOfGiven(choices, outline, sheetNames, blocks) : [];
  if (!areas)
    return refused("The ranges that were given hold more than 1,000,000 cells. Give them CapBud_ names instead.");
  const given = areas.length > 0 ? await workbook.readBlocks(areas) : [];
  // Only a solve follows the inputs' formulas back, so an answer about what it finds there names nothing here.
  const roles = choices.roles?.filter((given) => !isAboutDraws(given));
  const all = { ...cells, choices: { ...choices, roles }, sheetNames, blocks: [...blocks, ...given] };
  return readModel(names, all, await proposeWithMarkup(workbook, names, all));
}

/** Only the table shows whose looks and comments to read. Where they say anything, it is proposed again with them. */
async function proposeWithMarkup(workbook: Workbook, names: DefinedName[], cells: Cells): Promise<Proposal> {
  const bare = proposeFrom(names, cells);
  const { table } = bare;
  if (!table) return bare;
  const sheets = new Set(areasRead(bare, table).map(({ sheet }) => sheet));
  const read = await workbook.readMarkup(
    linesToLookAt(table).map(({ area }) => area),
    [...sheets],
  );
  const markup = remarksInMarkup(bare, table, read);
  const proposal = markup.length > 0 ? proposeFrom(names, { ...cells, markup }) : bare;
  if (read.hidesNotes) proposal.notUsed.push({ label: NOTES_UNREAD, address: areaAddress(areaAround(table)) });
  return proposal;
}
