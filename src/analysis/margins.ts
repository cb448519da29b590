import { limitStatuses } from "../model/limitStatus";
import { atShare, limitRow, limitsOf } from "../model/limits";
import type { Limit, Model } from "../model/model";
import { AnalysisContext, NOT_FOUND_YET } from "./context";
import type { Margin, Margins } from "./results";

/** A step is the largest round number that is no more than this share of its limit. */
const LARGEST_STEP = 0.1;
const STEP_IN_SHARE = 0.05;

/** What a round step more of each limit would add, by solving again. */
export function margins(context: AnalysisContext): Margins {
  const { model, chosen, clock } = context;
  const limits = limitsOf(model);
  const found = limits.map((limit, k): Margin => ({
    ...NOT_FOUND_YET,
    label: limit.label,
    limit: k,
    step: stepOf(model, limit),
    gain: null,
  }));
  const snapshot = (): Margins => ({
    kind: "margins",
    margins: [...found],
    done: found.filter(({ proved }) => proved).length,
    total: found.length,
    seconds: clock.seconds,
  });
  // The tightest are the likeliest to gain, so they go first.
  const room = limitStatuses(model, chosen).map(({ left }, k) => Math.abs(left / found[k].step));
  context.inTurn(
    [...limits.keys()].sort((a, b) => room[a] - room[b]),
    (k, clock) => {
      const { step, portfolio } = found[k];
      const finding = context.solve(withStep(model, limits[k], step), clock, portfolio ? [portfolio] : []);
      const { moneyCost } = context.costed(finding);
      const gain = moneyCost === null || (!finding.proved && moneyCost >= 0) ? null : 0 - moneyCost;
      found[k] = { ...found[k], ...finding, gain };
      context.report(snapshot);
      return finding.proved;
    },
  );
  return snapshot();
}

function stepOf(model: Model, limit: Limit): number {
  const sign = limit.direction === ">=" ? -1 : 1;
  if (limit.group?.measure === "share") return sign * STEP_IN_SHARE;
  const { amount } = limitRow(model, limit);
  const amounts = model.projects.map((_, i) => Math.abs(amount(i, 0))).filter((size) => size > 0);
  // A limit of 0 says nothing of the scale, so that of the other budgets does, or else the largest amount.
  const peers = model.budgets.includes(limit) ? model.budgets.map((budget) => Math.abs(budget.limit)) : [];
  const scale = Math.abs(limit.limit) || Math.max(0, ...peers) || Math.max(0, ...amounts) || 1;
  const step = roundedDown(LARGEST_STEP * scale);
  return sign * (Number.isInteger(limit.limit) && amounts.every(Number.isInteger) ? Math.max(step, 1) : step);
}

/** To 1, 2 or 5 times a power of ten. */
function roundedDown(amount: number): number {
  const [digits, power] = amount.toExponential(9).split("e").map(Number);
  return Number(`${digits >= 5 ? 5 : digits >= 2 ? 2 : 1}e${power}`);
}

function withStep(model: Model, limit: Limit, step: number): Model {
  const stepped =
    limit.group?.measure === "share"
      ? atShare(limit, limit.group.bound + step)
      : { ...limit, limit: limit.limit + step };
  const replaced = (limits: Limit[]) => limits.map((each) => (each === limit ? stepped : each));
  return { ...model, budgets: replaced(model.budgets), resources: replaced(model.resources) };
}
