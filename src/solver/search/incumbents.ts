import { expectedUtility } from "../../model/expectedUtility";
import { isFeasible } from "../../model/feasibility";
import { samePortfolio } from "../../model/model";
import type { Model, Portfolio } from "../../model/model";
import type { Incumbent } from "../history";

/** Values this close, relative to their size, are ties. */
const TIE = 1e-9;

function isTie(a: number, b: number): boolean {
  return Math.abs(a - b) <= TIE * Math.abs(b);
}

/** The best portfolios found so far. Each has been rechecked, and valued, by the model in the user's units. */
export class Incumbents {
  /** Best first. */
  readonly list: Incumbent[] = [];

  /** Keeps the best `count`, and up to `extraTies` more that tie with the last of them. */
  constructor(
    private readonly model: Model,
    private readonly count = 1,
    private readonly extraTies = 0,
  ) {}

  get best(): Incumbent | null {
    return this.list.at(0) ?? null;
  }

  /** A portfolio is wanted only if it is worth more than this. */
  get threshold(): number {
    if (this.list.length < this.count) return -Infinity;
    const { value } = this.list[this.count - 1];
    if (this.list.length >= this.count + this.extraTies) return value;
    return value - Math.max(TIE * Math.abs(value), Number.MIN_VALUE);
  }

  /** Whether the candidate was kept. It is copied. */
  offer(candidate: ArrayLike<number>): boolean {
    const portfolio: Portfolio = new Uint8Array(candidate);
    if (!isFeasible(this.model, portfolio)) return false;
    const value = expectedUtility(this.model, portfolio);
    if (!(value > this.threshold)) return false;
    if (this.list.some((known) => known.value === value && samePortfolio(known.portfolio, portfolio))) return false;
    this.list.splice(this.list.findLastIndex((known) => known.value >= value) + 1, 0, { portfolio, value });
    const isSpare = (rank: number) =>
      rank >= this.count + this.extraTies || !isTie(this.list[rank].value, this.list[this.count - 1].value);
    while (this.list.length > this.count && isSpare(this.list.length - 1)) this.list.pop();
    return true;
  }
}
