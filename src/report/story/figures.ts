import { moneyFigures } from "../../model/figures";
import type { Figure, MoneyFigures, OutcomeFigures } from "../../model/figures";
import { isMinimised } from "../../model/model";
import type { Model, Portfolio } from "../../model/model";
import { restsOnTrials, sampledParts } from "../../model/risk/trials";
import type { Recheck } from "../../model/trialCheck";
import { formatNumber, formatPercent } from "../../sheet/numberFormats";
import { countOf } from "../../sheet/phrases";
import type { Problem } from "../../sheet/port";
import type { Solution } from "../../solver/solution";
import { formatChance } from "./limits";
import type { Histogram } from "./story";
import { canLose, capitalised, evenly, hasRisk, shownValue, totalName } from "./voice";
import type { Voice } from "./voice";

const VALUE_DOUBT =
  "At this risk tolerance the proof's trials miss some of the worst outcomes, so this list may not be the best. " +
  "Check that the tolerance is in the same unit as the projects' values, or give the correlations as one or two numbers, " +
  "which needs no trials.";
const FLOOR_DOUBT =
  "The best portfolios on the proof's trials miss the downside floor on fresh ones. Move the floor a little, and solve again.";

const known = new WeakMap<Model, Map<string, MoneyFigures>>();

/** Drawing trials is slow, and the pane and the sheets ask about the same portfolios. */
export function figuresOf(model: Model, portfolio: Portfolio): MoneyFigures {
  const ofModel = known.get(model) ?? new Map<string, MoneyFigures>();
  const key = portfolio.join();
  const figures = ofModel.get(key) ?? moneyFigures(model, portfolio);
  known.set(model, ofModel.set(key, figures));
  return figures;
}

/** One figure of what a portfolio is worth. */
export interface ValueLine extends Figure {
  key: "expected" | "sure" | "low" | "high" | "loss" | "worst" | "deviation";
  label: string;
  /** Every other figure is money. */
  isChance: boolean;
  /** With its error where it is sampled, such as "£1,210 ± £4". */
  text: string;
}

/** The figures that the inputs determine, in the order in which to show them. */
export function valueLines(voice: Voice, portfolio: Portfolio): ValueLine[] {
  const { model } = voice;
  const { expectedValue, certaintyEquivalent, deviation, outcomes, floor } = figuresOf(model, portfolio);
  const name = totalName(model);
  const exact = (value: number) => ({ value, error: null });
  const amount = (key: ValueLine["key"], label: string, figure: Figure): ValueLine => {
    const shown = key === "deviation" ? figure : { ...figure, value: shownValue(model, figure.value) };
    return { key, label: capitalised(label), ...shown, isChance: false, text: amountText(voice, shown) };
  };
  if (!hasRisk(model)) return [amount("expected", name, exact(expectedValue))];

  const lines = [amount("expected", `expected ${name}`, exact(expectedValue))];
  if (certaintyEquivalent !== null && (model.returns || model.riskTolerance !== undefined)) {
    lines.push(amount("sure", `risk-adjusted ${name}`, exact(certaintyEquivalent)));
  }
  if (!outcomes) return [...lines, amount("deviation", "standard deviation", exact(deviation))];

  const isCost = isMinimised(model);
  const { low, high, chanceOfLoss, meanOfWorst, worstShare } = outcomes;
  lines.push(
    amount("low", "one-in-ten low", isCost ? high : low),
    amount("high", "one-in-ten high", isCost ? low : high),
  );
  if (canLose(model)) {
    const text = chanceText(chanceOfLoss, outcomes.sampled?.count);
    lines.push({ key: "loss", label: "Chance of a loss", ...chanceOfLoss, isChance: true, text });
  }
  if (floor) lines.push(amount("worst", `mean of the worst ${formatPercent(worstShare)}`, meanOfWorst));
  return lines;
}

/** The chance of each range of outcomes, as the analyst's own objective has them, in ascending order. */
export function histogramBars(model: Model, { histogram }: OutcomeFigures): Histogram["bars"] {
  const bars = histogram.map(({ from, to, chance }) => {
    const edges = [shownValue(model, from), shownValue(model, to)];
    return { from: Math.min(...edges), to: Math.max(...edges), chance, isLoss: canLose(model) && to <= 0 };
  });
  return bars.sort((a, b) => a.from - b.from);
}

/** A sampled amount keeps no more digits than its error leaves meaningful. */
function amountText({ worth }: Voice, { value, error }: Figure): string {
  if (!error) return worth(value);
  const step = 10 ** (Math.floor(Math.log10(error)) - 1);
  const rounded = (amount: number) => worth(Number((Math.round(amount / step) * step).toPrecision(12)));
  return `${rounded(value)} ± ${rounded(error)}`;
}

function chanceText({ value, error }: Figure, trials: number | undefined): string {
  // That no trial was a loss does not show that none can happen.
  if (trials !== undefined && value === 0) return "none in the trials";
  if (!error || value < 0.001 || value > 0.999) return formatChance(value);
  const decimals = Math.max(-Math.floor(Math.log10(100 * error)), 0);
  return `${(100 * value).toFixed(decimals)}% ± ${(100 * error).toFixed(decimals)}%`;
}

/** What a reader must know to trust those figures: what they mean, which are sampled, and how the samples held up. */
export function valueNotes(voice: Voice, portfolio: Portfolio): string[] {
  const { model, worth } = voice;
  if (!hasRisk(model)) return [];
  const { outcomes, deviation, floor, trials } = figuresOf(model, portfolio);
  const adjusted = `risk-adjusted ${totalName(model)}`;
  const recheck = (what: string, { inProof, fresh, error }: Recheck) =>
    `The ${what} is ${worth(shownValue(model, inProof))} on the trials of the proof, and ` +
    `${amountText(voice, { value: shownValue(model, fresh), error })} on ${formatNumber(trials!.freshCount)} fresh ones.` +
    (error === 0 && worth(fresh) !== worth(inProof)
      ? " Those all agree, so the difference is the sampling error of the proof's."
      : "");
  const notes = [
    model.riskTolerance !== undefined &&
      `The ${adjusted} is the sure amount that is as good, at a risk tolerance of ${worth(model.riskTolerance)}.`,
    model.returns && `The ${adjusted} is the sure amount that is as good${evenly(model)}, by the model's utility.`,
    floor && `The worst ${formatPercent(floor.share)} of outcomes must average at least ${worth(floor.least)}.`,
    !outcomes && deviation > 0 && "Means and deviations alone do not determine a low, a high or the chance of a loss.",
    outcomes?.sampled &&
      `Figures with ± come from ${countOf(outcomes.sampled.count, "trial")}; ± is one standard error.`,
    trials?.certaintyEquivalent && recheck(adjusted, trials.certaintyEquivalent),
    floor && trials?.downside && recheck(`mean of the worst ${formatPercent(floor.share)}`, trials.downside),
    floor &&
      trials?.downside?.holds &&
      trials.downside.fresh < floor.least &&
      trials.downside.error > 0 &&
      "That is too close to the floor for trials to tell the two apart.",
  ];
  return notes.filter((note) => typeof note === "string");
}

/** Where fresh trials do not bear out those of the proof. */
function trialDoubts(model: Model, portfolio: Portfolio): string[] {
  if (!restsOnTrials(model)) return [];
  const { trials } = figuresOf(model, portfolio);
  const doubts = [
    trials?.certaintyEquivalent?.holds === false && VALUE_DOUBT,
    trials?.downside?.holds === false &&
      "On fresh trials this portfolio misses the downside floor. Raise the floor a little, and solve again.",
  ];
  return doubts.filter((doubt) => typeof doubt === "string");
}

/** What fresh trials leave in doubt about a solve, for its warnings. `model` is the `solvedModel`. */
export function trialWarnings(model: Model, { portfolio, isInDoubt }: Solution): Problem[] {
  const doubts = portfolio ? trialDoubts(model, portfolio) : [];
  if (isInDoubt && doubts.length === 0) doubts.push(sampledParts(model).value && portfolio ? VALUE_DOUBT : FLOOR_DOUBT);
  return doubts.map((message) => ({ message, address: null }));
}
