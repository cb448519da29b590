import { referencesIn } from "../reading/account/sums";
import type { Choices } from "../reading/choices";
import { cornerOf } from "../reading/locate/loading";
import { namedPlans, planServedBy } from "../reading/locate/planNames";
import { Search, whichSheet } from "../reading/locate/search";
import { readModel } from "../reading/readModel";
import type { Reading } from "../reading/reading";
import { parseArea } from "../sheet/address";
import { labelKey } from "../sheet/labels";
import type { Tab } from "../sheet/port";
import { homeOf, isTakenUp, knownPlans, tabNamed } from "./book";
import type { Book } from "./book";
import { readPlan, readWith } from "./readPlan";
import { inputAreas } from "./redraws";

/** A column's formulas show in its first rows which sheets it draws on. */
const SAMPLED = { rowCount: 30, columnCount: 30 };

export interface Looking {
  /** The sheet in front, or that of a formula. */
  from?: Tab;
  /** The plan that was shown last. */
  last?: Tab;
  /** Answers that no plan keeps yet, or flags. */
  given?: Choices;
  /** A table of other projects is a plan even before it is known which columns hold what. */
  mayAsk?: boolean;
}

/** The sheet of the plan that is meant. Where there is none, the reading says why, or asks which. */
export async function findPlan(book: Book, looking: Looking): Promise<Tab | Reading> {
  const { from, last, given = { areStanding: true } } = looking;
  const known = knownPlans(book);
  const sheet = given.sheet ?? parseArea(given.set?.Projects ?? "")?.sheet;
  if (sheet !== undefined) {
    const chosen = tabNamed(book, sheet);
    return chosen && known.includes(chosen) ? chosen : discover(book, { ...given, sheet });
  }
  const own = from && (from.isResult ? homeOf(book, from.planId) : await planFrom(book, from, looking));
  if (own) return own;
  if (last) return last;
  if (known.length > 1) return ask(known);
  const [only] = known as (Tab | undefined)[];
  if (only && (book.front !== null || !isTakenUp(only))) return only;

  const found = await discover(book, given, from?.isResult ? undefined : from?.name);
  if (!only || found === only) return found;
  // A file does not say which sheet is meant, so a table that nobody has answered for counts too.
  const rivals = isTab(found)
    ? [found]
    : found.questions.flatMap(({ answers }) => answers.map(({ choices }) => tabNamed(book, choices.sheet)));
  const others = [];
  for (const tab of rivals) if (tab && tab !== only && !(await serves(book, tab, only))) others.push(tab);
  return others.length > 0 ? ask([only, ...others]) : only;
}

/** Every sheet that holds a plan. Where there is none, the reading says why. */
export async function plansIn(book: Book, given?: Choices): Promise<Tab[] | Reading> {
  const plans = new Set(given?.sheet === undefined ? knownPlans(book) : []);
  for (const from of given?.sheet === undefined ? book.tabs : []) {
    const plan =
      !from.isResult && !from.isHidden && (await planFrom(book, from, { last: [...plans].at(0), mayAsk: true }));
    if (plan) plans.add(plan);
  }
  if (plans.size > 0) return book.tabs.filter((tab) => plans.has(tab));
  const found = await findPlan(book, { given });
  return isTab(found) ? [found] : found;
}

export function isTab(found: Tab | Reading): found is Tab {
  return "kept" in found;
}

async function discover(book: Book, given: Choices, front = ""): Promise<Tab | Reading> {
  const reading = await readWith(book, given, front);
  return tabNamed(book, reading.sheet ?? given.sheet) ?? reading;
}

function ask(plans: Tab[]): Reading {
  return readModel([], { questions: [whichSheet(plans.map(({ name }) => ({ sheet: name })))] });
}

/** The plan that a sheet holds, or gives inputs to. Of a sheet that holds none, only a corner is read. */
async function planFrom(book: Book, from: Tab, { last, mayAsk }: Looking): Promise<Tab | undefined> {
  const known = knownPlans(book);
  if (known.includes(from)) return from;
  const scoped = namedPlans(book.names).find(({ scope }) => scope === from.name);
  const isKnown = (sheet: string) => known.some(({ name }) => name === sheet);
  const named = tabNamed(book, (scoped ?? planServedBy(book.names, from.name, isKnown))?.sheet);
  const isScope = book.names.some(({ scope }) => scope === from.name);
  if (named && (scoped || (known.length === 1 && !isScope))) return named;

  const search = new Search(book.workbook, await book.workbook.readOutline(), {});
  const used = search.usedOn(from.name);
  if (!used) return named;
  await search.load([cornerOf(used)]);
  const holdsPlan = search.holdsPlan(from.name);
  if (holdsPlan && (!named || isScope)) {
    const other = known.find((tab) => tab.kept?.cells.some((area) => area?.sheet === from.name));
    return other ?? from;
  }
  const list = mayAsk && cornerOf(used) === used ? search.tablesOn(from.name).at(0)?.list : undefined;
  const plans = [...new Set([...(last && last !== from ? [last] : []), ...known])];
  if (plans.length < (list ? 1 : 2)) return named;
  for (const plan of plans) if (await serves(book, from, plan)) return plan;
  if (named || !list) return named;
  const labels = list.projects.map(({ label }) => labelKey(label));
  for (const plan of plans) {
    const projects = new Set((await readPlan(book, plan)).model?.projects.map(labelKey));
    // A list of a plan's own projects is a working beside it.
    if (labels.filter((label) => projects.has(label)).length > labels.length / 2) return plan;
  }
  return from;
}

/** Whether a plan reads a sheet, itself or through its inputs' formulas. */
async function serves(book: Book, { name }: Tab, plan: Tab): Promise<boolean> {
  const reading = await readPlan(book, plan);
  const areas = inputAreas(reading);
  if (areas.some(({ sheet }) => sheet === name)) return true;
  const blocks = await book.workbook.readBlocks(
    areas.map((area) => ({
      ...area,
      rowCount: Math.min(area.rowCount, SAMPLED.rowCount),
      columnCount: Math.min(area.columnCount, SAMPLED.columnCount),
    })),
  );
  return blocks.some(({ area, formulas }) =>
    formulas.flat().some((formula) => formula && referencesIn(formula, area.sheet).some(({ sheet }) => sheet === name)),
  );
}
