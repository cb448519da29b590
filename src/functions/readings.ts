import { homeOf, isAsItWas, openBook, tabNamed } from "../flow/book";
import type { Book } from "../flow/book";
import { findPlan, isTab } from "../flow/findPlan";
import { readPlan } from "../flow/readPlan";
import { areInputsOf, lookBehind } from "../flow/redraws";
import { planInNotice } from "../hosts/excel/write/changeNotice";
import { isOlderFingerprint } from "../reading/fingerprint";
import type { Reading } from "../reading/reading";
import { WorkbookError } from "../sheet/port";
import type { Tab, Workbook } from "../sheet/port";

/** What a portfolio is worth does not depend on the budget, so this one stands in for any that is missing. */
const AMPLE = { set: { TotalBudget: "1000000000000000" } };

/**
 * What a workbook says in one recalculation. A formula must not depend on the sheet in front, so it reads the plan
 * that its own sheet holds or serves.
 */
export class Readings {
  private readonly readings = new Map<string, Promise<Reading>>();
  private readonly plans = new Map<string | undefined, Promise<Tab | Reading>>();
  private readonly changes = new Map<string, Promise<boolean>>();

  constructor(readonly book: Book) {}

  async from(sheet: string | undefined, { needsBudget = true } = {}): Promise<Reading> {
    const plan = await once(this.plans, sheet, () => findPlan(this.book, { from: tabNamed(this.book, sheet) }));
    if (!isTab(plan)) return plan;
    const reading = await this.of(plan);
    if (needsBudget || !lacksBudget(reading)) return reading;
    const ample = await once(this.readings, `ample:${plan.name}`, () => readPlan(this.book, plan, AMPLE));
    return lacksBudget(ample) ? reading : ample;
  }

  /** `tag` is a result's fingerprint, with the id of its plan. Only that plan is read, and once for all its sheets. */
  haveChanged(tag: string, sheet: string | undefined): Promise<boolean> {
    const planId = planInNotice(tag);
    return once(this.changes, planId ? tag : `${tag}:${sheet}`, async () => {
      const [fingerprint] = tag.split("@");
      if (isOlderFingerprint(fingerprint)) throw new Error("An earlier version of CapBud wrote this. Solve again.");
      const home = homeOf(this.book, planId);
      const reading = await (home ? this.of(home) : this.from(sheet));
      // A result sheet that was copied to another workbook has nothing to be compared with.
      if (!home && reading.origin === "nothing" && reading.inputs.every(({ state }) => state === "missing")) {
        throw new Error("This workbook has no CapBud inputs.");
      }
      if (planId && !home) return true;
      await lookBehind(this.book.workbook, reading, fingerprint);
      return !areInputsOf(fingerprint, reading);
    });
  }

  private of(plan: Tab): Promise<Reading> {
    return once(this.readings, plan.name, () => readPlan(this.book, plan));
  }
}

function once<Key, T>(known: Map<Key, T>, key: Key, make: () => T): T {
  if (!known.has(key)) known.set(key, make());
  return known.get(key)!;
}

function lacksBudget({ missing, questions }: Reading): boolean {
  const wanted = [...missing, ...questions.flatMap(({ typed }) => typed.map(({ input }) => input))];
  return wanted.some((input) => input === "Budgets" || input === "TotalBudget" || input === "PeriodBudget");
}

/** Gives a function that reads the workbook afresh. */
export function readerOf(workbook: Workbook): () => Promise<Readings> {
  let last: Readings | null = null;
  return async () => {
    try {
      const book = await openBook(workbook);
      return last && (await isAsItWas(book, last.book)) ? last : (last = new Readings(book));
    } catch (error) {
      // Editing another workbook recalculates this one, whose inputs nobody can be editing.
      if (last && error instanceof WorkbookError && error.code === "behind") return last;
      throw error;
    }
  };
}
