import { commonStep } from "../formulation/commonStep";
import { FREE, isIdle, slack, useOf } from "../formulation/rows";
import type { Decisions, Row } from "../formulation/rows";
import { bestPacking } from "../knapsack/bestPacking";

/** Filling one fund may take this many states. */
const MOST_WORK = 50_000;
const MOST_SHARINGS = 12;

/** A project that takes the same amount from whichever fund pays for it. */
interface Claim {
  amount: number;
  /** Its column in each fund that can pay for it. */
  columns: Map<Row, number>;
}

/** Rows that share no free column, and between which some projects can move without changing their amount or value. */
export class Funds {
  private constructor(
    readonly rows: Row[],
    private readonly claims: Claim[],
  ) {}

  /** Null if the rows have no such shape. */
  static of(allRows: Row[], values: Float64Array, settled: Decisions): Funds | null {
    const live = allRows.filter((row) => !isIdle(row, settled));
    const rows = live.filter(({ shape }) => shape === "general");
    const freeIn = ({ members }: Row) => members.filter((j) => settled[j] === FREE);
    const unclaimed = new Map<number, Row>();
    for (const row of rows) {
      for (const j of freeIn(row)) {
        if (unclaimed.has(j) || useOf(row, j) < 0) return null;
        unclaimed.set(j, row);
      }
    }

    const claims: Claim[] = [];
    for (const rivals of live.filter(({ shape }) => shape === "at most one").map(freeIn)) {
      const columns = new Map<Row, number>();
      for (const j of rivals) {
        const fund = unclaimed.get(j);
        if (fund) columns.set(fund, j);
      }
      if (columns.size < Math.max(2, rivals.length)) continue;
      const [[firstFund, first], ...others] = columns;
      const amount = useOf(firstFund, first);
      if (others.some(([fund, j]) => useOf(fund, j) !== amount || values[j] !== values[first])) return null;
      claims.push({ amount, columns });
      for (const j of rivals) unclaimed.delete(j);
    }
    if (claims.length === 0) return null;
    for (const [j, fund] of unclaimed) claims.push({ amount: useOf(fund, j), columns: new Map([[fund, j]]) });
    return new Funds(rows, claims);
  }

  /** Tries to pay for the projects that y chooses, one fund at a time. What does not fit is left out. */
  *sharings(y: Float64Array): Generator<Float64Array> {
    const chosen = this.claims.filter(({ columns }) => [...columns.values()].some((j) => y[j]));
    const bare = y.slice();
    for (const { columns } of chosen) for (const j of columns.values()) bare[j] = 0;
    // Small funds are the hardest to fill, and small projects fill the later funds best.
    const funds = this.rows.slice().sort((a, b) => slack(a, bare) - slack(b, bare));
    chosen.sort((a, b) => b.amount - a.amount);
    for (let turn = 0; turn < Math.min(MOST_SHARINGS, chosen.length); turn++) {
      yield sharedOut(bare.slice(), rotated(funds, turn % funds.length), rotated(chosen, turn));
    }
  }
}

function rotated<T>(list: T[], places: number): T[] {
  return [...list.slice(places), ...list.slice(0, places)];
}

function sharedOut(y: Float64Array, funds: Row[], claims: Claim[]): Float64Array {
  const unpaid = new Set(claims);
  funds.forEach((fund, place) => {
    const later = funds.slice(place + 1);
    const eligible = [...unpaid].filter(({ columns }) => columns.has(fund));
    const isLastChance = ({ columns }: Claim) => !later.some((other) => columns.has(other));
    for (const offered of [eligible.filter(isLastChance), eligible.filter((claim) => !isLastChance(claim))]) {
      for (const claim of fullest(offered, slack(fund, y))) {
        y[claim.columns.get(fund) ?? 0] = 1;
        unpaid.delete(claim);
      }
    }
  });
  return y;
}

function fullest(claims: Claim[], room: number): Claim[] {
  const amounts = Float64Array.from(claims, ({ amount }) => amount);
  // In whole steps, the search knows when it has filled the room.
  const step = commonStep(amounts)?.step;
  const units = step ? amounts.map((amount) => Math.round(amount / step)) : amounts;
  const { chosen } = bestPacking(units, units, step ? Math.floor(room / step + 1e-6) : room, 0, MOST_WORK);
  return claims.filter((_, k) => chosen?.[k]);
}
