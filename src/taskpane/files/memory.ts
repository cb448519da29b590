import type { PlanVersion } from "../../flow/planVersion";
import type { DecimalMark } from "../../sheet/numberText";
import type { Cell, Kept } from "../../sheet/port";
import type { SheetPlan } from "../../sheet/sheetPlan";

const PREFIX = "CapBud.file.1:";

/** What the browser keeps of one sheet's plan. Each `over` stands for what the file itself held, which wins once it changes. */
export interface PlanMemory {
  answers?: { kept: Kept | null; over: string; stamp: string };
  utility?: { sheet: SheetPlan; cells: Cell[][]; scope: string | null; over: string };
  now?: PlanVersion;
  before?: PlanVersion;
}

interface Contents {
  /** Tells one version of the file from the next. */
  stamp: string;
  decimal?: DecimalMark;
  shown?: string;
  plans: [sheet: string, PlanMemory][];
}

/** What this browser keeps of the file of one name. Where it keeps nothing, as in a private window, the page works on. */
export class FileMemory {
  private contents: Contents;

  /** An example has no key, and is not kept. */
  constructor(
    private readonly key: string | null,
    readonly stamp: string,
  ) {
    const stored = this.load() ?? { stamp, plans: [] };
    const aged = ({ now, before, ...rest }: PlanMemory) => ({ ...rest, before: now ?? before });
    const plans = stored.plans.map(([sheet, plan]): [string, PlanMemory] => [sheet, aged(plan)]);
    this.contents = stored.stamp === stamp ? stored : { ...stored, stamp, plans };
  }

  static of({ name, size, lastModified }: File, isKept: boolean): FileMemory {
    return new FileMemory(isKept ? PREFIX + name : null, `${size}:${lastModified}`);
  }

  get decimal(): DecimalMark | undefined {
    return this.contents.decimal;
  }

  get shown(): string | undefined {
    return this.contents.shown;
  }

  plan(sheet: string): PlanMemory {
    return this.contents.plans.find(([name]) => name === sheet)?.[1] ?? {};
  }

  note(change: Pick<Contents, "decimal" | "shown">): void {
    this.save({ ...this.contents, ...change });
  }

  notePlan(sheet: string, change: PlanMemory): void {
    const others = this.contents.plans.filter(([name]) => name !== sheet);
    this.save({ ...this.contents, plans: [...others, [sheet, { ...this.plan(sheet), ...change }]] });
  }

  forget(): void {
    this.contents = { stamp: this.stamp, plans: [] };
    this.inStorage((key) => localStorage.removeItem(key));
  }

  private load(): Contents | undefined {
    const stored = this.inStorage((key) => JSON.parse(localStorage.getItem(key) ?? "null") as Contents | null);
    return Array.isArray(stored?.plans) && stored.plans.every(Array.isArray) ? stored : undefined;
  }

  private save(contents: Contents): void {
    this.contents = contents;
    this.inStorage((key) => localStorage.setItem(key, JSON.stringify(contents)));
  }

  private inStorage<T>(work: (key: string) => T): T | undefined {
    try {
      return this.key === null ? undefined : work(this.key);
    } catch {
      return undefined;
    }
  }
}
