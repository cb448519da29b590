import { isMinimised, outlaysOf } from "../../model/model";
import type { Estimates, Model, Portfolio } from "../../model/model";
import { startOf } from "../../model/starts";
import { totalOf } from "../../reading/inputs/wording";
import { moneyText } from "../../sheet/money";
import type { Money } from "../../sheet/money";
import { formatNumber } from "../../sheet/numberFormats";
import { periodName } from "../../sheet/periods";

/** A model with the ways to write its amounts. Every sentence of the story takes one. */
export interface Voice {
  model: Model;
  /** For NPVs, gains and all else that is measured like them. */
  worth: Money;
  /** For outlays and budgets. */
  cost: Money;
  /** The number formats of the user's own cells, for amounts that stand in cells. */
  formats: { outlay: string | null; value: string | null };
}

export function voiceOf(model: Model, formats: Voice["formats"]): Voice {
  return { model, worth: moneyText(formats.value), cost: moneyText(formats.outlay), formats };
}

/** Whether any NPV or return is uncertain. */
export function hasRisk({ npv, returns }: Model): boolean {
  return returns !== null || (npv !== undefined && npv.kind !== "sure");
}

export function uncertainProjects({ slopesBelow, slopesAbove, successChances }: Estimates): number[] {
  return [...successChances.keys()].filter((i) => successChances[i] < 1 || slopesBelow[i] > 0 || slopesAbove[i] > 0);
}

/** What a project's own value is called, inside a sentence: "NPV", or the user's word for their own objective. */
export function worthName({ objectiveCell, score, npv, returns }: Model): string {
  return (objectiveCell ?? score)?.label ?? (returns ? "return" : npv ? "NPV" : "value");
}

/** The same for a whole portfolio. */
export function totalName(model: Model): string {
  return model.score ? totalOf(worthName(model)) : worthName(model);
}

/** The heading over a portfolio's expected value, its low and its high. */
export function outlookHeading({ score }: Model): string {
  return score ? "What it comes to" : "What it is worth";
}

/** What the gap between the expected and the risk-adjusted value is called. */
export function premiumLabel({ score }: Model): string {
  return score ? "Allowance for risk" : "Risk premium";
}

/** Whether an outcome below 0 is a loss. It is none for a score, or for a cost. */
export function canLose(model: Model): boolean {
  return !model.score && !isMinimised(model);
}

/** What the solve maximises is called, inside a sentence. `capitalised` makes a label of it. */
export function valueName(model: Model): string {
  if (model.returns) return "expected utility";
  const name = totalName(model);
  if (!hasRisk(model)) return name;
  return `${model.riskTolerance === undefined ? "expected" : "risk-adjusted"} ${name}`;
}

/** A value as the analyst's own objective has it: one that is minimised is solved as its negative. */
export function shownValue(model: Model, value: number): number {
  return isMinimised(model) ? 0 - value : value;
}

/** An `expectedUtility` or a bound as text. Only the paper's is not money. */
export function valueText({ model, worth }: Voice, value: number): string {
  return (model.returns ? formatNumber : worth)(shownValue(model, value));
}

/** A `moneyCost` or a `gain` as text, without its sign. */
export function differenceText({ model, worth }: Voice, amount: number): string {
  // The cubic's amounts are roots of an equation, with more digits than mean anything.
  const size = model.returns ? Number(Math.abs(amount).toPrecision(4)) : Math.abs(amount);
  return worth(size) + (model.returns && model.periods.length > 1 ? " a period" : "");
}

/** Follows "a sure amount": the paper's utility cares when it comes. */
export function evenly({ returns, periods }: Model): string {
  return returns && periods.length > 1 ? " if it comes evenly over the periods" : "";
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** The label of the period in which a funded project starts. */
export function startLabel(model: Model, portfolio: Portfolio, project: number): string {
  return periodName(outlaysOf(model)[startOf(model, portfolio, project)].label);
}
