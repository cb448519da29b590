import type { Model, Portfolio } from "../model/model";
import type { Reversal } from "./results";

/** For each project, a case in which a best portfolio decides it otherwise than the chosen one does. */
export class Reversals {
  readonly list: (Reversal | null)[];

  constructor(private readonly chosen: Portfolio) {
    this.list = Array.from(chosen, () => null);
  }

  get areAllKnown(): boolean {
    return !this.list.includes(null);
  }

  /** Of two cases, the one that is nearer to today's is kept. */
  note(best: Portfolio, reversal: Reversal): void {
    this.list.forEach((known, i) => {
      if (!best[i] !== !this.chosen[i] && (!known || distance(reversal) < distance(known))) this.list[i] = reversal;
    });
  }

  /** The model in which some decision must be reversed that has held so far. */
  demandingAnother(model: Model): Model {
    const use = Float64Array.from(this.list, (known, i) => (known ? 0 : this.chosen[i] ? 1 : -1));
    const limit = use.filter((sign) => sign > 0).length - 1;
    return { ...model, resources: [...model.resources, { label: "Decisions kept", use, limit }] };
  }
}

function distance({ budgetFactor, toleranceFactor }: Reversal): number {
  return Math.abs(Math.log(budgetFactor * toleranceFactor));
}
