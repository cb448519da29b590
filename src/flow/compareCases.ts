import { withChange } from "../analysis/change";
import type { Model, Portfolio } from "../model/model";
import type { Choices } from "../reading/choices";
import type { Reading } from "../reading/reading";
import type { ComparedCase } from "../report/story/cases";
import type { Tab, Workbook } from "../sheet/port";
import { solvedModel } from "../solver/solution";
import type { Solution, SolveOptions } from "../solver/solution";
import type { Answer } from "../worker/service";
import { valued, withBestOf } from "./bestKnown";
import { openBook, tabNamed } from "./book";
import { plansIn } from "./findPlan";
import { fromKept } from "./planRecord";
import { readOverruled, readPlan } from "./readPlan";
import { areInputsOf, withDraws } from "./redraws";
import { changeIn } from "./savedCase";
import type { SavedCase } from "./savedCase";
import { loadSettings, readSettings } from "./settings";
import type { Result } from "./state";

/** A plan as it has just been read, with what it keeps. */
export interface PlanToCompare {
  name: string;
  reading: Reading;
  options: SolveOptions;
  cases: SavedCase[];
  /** A result in hand, which saves solving the plan again if its inputs are the same. */
  held?: Result | null;
}

/** Gives null once the comparison has been stopped. */
export type SolveOne = (model: Model, options: SolveOptions, start?: Portfolio) => Promise<Answer<Solution>> | null;

/** Every plan of a workbook in the order of its sheets, each under its own answers and settings. */
export async function readPlans(
  workbook: Workbook,
  { flags, tabs }: { flags?: Choices; tabs?: Tab[] } = {},
): Promise<PlanToCompare[]> {
  const opened = await openBook(workbook);
  const book = { ...opened, tabs: tabs ?? opened.tabs };
  const defaults = await loadSettings(workbook);
  const found = await plansIn(book, flags);
  if (!Array.isArray(found)) {
    const name = tabNamed(book, found.sheet)?.name ?? book.tabs.at(0)?.name ?? "";
    return [{ name, reading: found, options: defaults.options, cases: [] }];
  }
  const plans = [];
  for (const tab of found) {
    const { answers, settings, cases = [] } = fromKept(tab.kept);
    const read = await (flags ? readOverruled(book, tab, flags) : readPlan(book, tab));
    const reading = await withDraws(book.workbook, read, [...(answers.roles ?? []), ...(flags?.roles ?? [])]);
    const { options } = settings === undefined ? defaults : readSettings(settings);
    plans.push({ name: tab.name, reading, options, cases });
  }
  return plans;
}

/** Solves each plan, and then each of its cases from the plan's own answer. */
export async function compareCases(
  plans: PlanToCompare[],
  solve: SolveOne,
  onProgress?: (done: number, total: number) => void,
): Promise<ComparedCase[]> {
  const total = plans.reduce((sum, { cases }) => sum + 1 + cases.length, 0);
  const compared: ComparedCase[] = [];
  for (const { name, reading, options, cases, held } of plans) {
    const { model, formats, notUsed, problems } = reading;
    async function solved(asked: Model, start?: Portfolio | null): Promise<Partial<ComparedCase>> {
      onProgress?.(compared.length, total);
      const { value, crash } = (await solve(asked, options, start ?? undefined)) ?? {};
      const model = value ? solvedModel(asked, value) : asked;
      const solution = value && withBestOf(model, value, start ? [valued(model, start)] : []);
      return { model, solution, problems: crash ? [{ message: crash.message, address: null }] : [] };
    }
    const unsolved = { model: null, solution: null, formats, notUsed, problems };
    const isHeld = held && areInputsOf(held.fingerprint, reading);
    const own = model && (isHeld ? { model: held.model, solution: held.solution } : await solved(model));
    const plan: ComparedCase = { ...unsolved, name, ...own };
    compared.push(plan);
    for (const saved of cases) {
      const change = model ? changeIn(model, saved) : "Its plan cannot be solved as it stands.";
      const entry = { ...unsolved, name: plans.length > 1 ? `${name}: ${saved.name}` : saved.name, plan };
      compared.push(
        typeof change === "string"
          ? { ...entry, problems: [{ message: change, address: null }] }
          : { ...entry, change, ...(await solved(withChange(model!, change), plan.solution?.portfolio)) },
      );
    }
  }
  return compared;
}
