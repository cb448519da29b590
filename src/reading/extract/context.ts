import type { BaseModel } from "../baseModel";
import type { Axis, ListedAxis } from "./ranges/axis";
import { Source } from "./source";

/** What every reader starts from. */
export interface Context {
  source: Source;
  projects: ListedAxis;
  /** As `CapBud_Periods` declares them. Reading a range settles its axis, so each reader takes a copy. */
  periods: Readonly<Axis>;
  base: BaseModel | null;
}

/** A reader that others lean on. It runs when it is first asked, and reports its problems only then. */
export function once<T>(read: (context: Context) => T): (context: Context) => T {
  const results = new WeakMap<Context, { result: T }>();
  return (context) => {
    const known = results.get(context) ?? { result: read(context) };
    results.set(context, known);
    return known.result;
  };
}
