import { limitsOf } from "../../model/limits";
import { outlaysOf } from "../../model/model";
import type { DownsideFloor, Limit, Model, Rule } from "../../model/model";
import type { Money } from "../../sheet/money";
import { shownAtMost } from "../../sheet/moneyFormats";
import { formatNumber, formatPercent } from "../../sheet/numberFormats";
import { countOf, listOf } from "../../sheet/phrases";
import type { Problem } from "../../sheet/port";
import { sumOf } from "../../sheet/sequence";
import type { Conflict, Solution } from "../../solver/solution";
import { fundsName, isShownIn, payerName } from "../story/funding";
import { limitName, unitOf } from "../story/limits";
import { isWindow } from "../story/schedule";
import { capitalised } from "../story/voice";
import type { Voice } from "../story/voice";
import { directionWords, typedLimit } from "./limitColumns";

type Nearest = NonNullable<Conflict["nearest"]>[number];

export function projectList(model: Model, projects: number[], limit?: number): string {
  const labels = projects.map((i) => model.projects[i]);
  return listOf(labels, limit);
}

/** The message with its cell, unless it names the cell itself. */
export function describeProblem({ message, address }: Problem): string {
  return address === null || message.includes(address) ? message : `${message} (${address})`;
}

/** The outcome of a solve in two or three words. */
export function statusLabel({ status, portfolio }: Solution): string {
  if (status === "stopped") return portfolio ? "Best so far" : "None found yet";
  return status === "optimal" ? "Proved best" : "Infeasible";
}

/** One entry for each rule, limit, confidence and floor of the conflict, at its cell. */
export function describeConflict(voice: Voice, conflict: Conflict): Problem[] {
  const { model } = voice;
  const at = ({ address }: { address?: string }, message: string) => ({ message, address: address ?? null });
  const limits = limitsOf(model);
  const part = (list: Nearest["list"], k: number, message: string, text: Money) => {
    const nearest = conflict.nearest?.find((one) => one.list === list && one.index === k);
    const one = { limits, rules: model.rules }[list][k];
    return at(
      one,
      nearest
        ? `${message} ${describeNearest(nearest, "kind" in one ? (one.count ?? 0) : typedLimit(one), text)}`
        : message,
    );
  };
  const { overruns, floor } = model;
  const isShown = isShownIn(model);
  const risky = (conflict.confidence ?? []).map((k) => `the ${limitName(model, model.budgets[k])}`);
  return [
    ...conflict.rules.map((k) =>
      part(
        "rules",
        k,
        `${isWindow(model.rules[k]) ? "Start window" : "Rule"}: ${model.rules[k].label ?? describeRule(model, model.rules[k])}.`,
        formatNumber,
      ),
    ),
    ...conflict.limits.map((k) =>
      !isShown(limits[k])
        ? describeFunds(voice, conflict, k)
        : model.budgets.includes(limits[k])
          ? part(
              "limits",
              k,
              describeBudget(voice, limits[k]) + describeShortage(voice, conflict, k),
              remedyText(voice),
            )
          : part("limits", k, describeResource(voice, limits[k]), textOf(voice, limits[k])),
    ),
    ...(overruns && risky.length > 0
      ? [
          at(
            overruns,
            `Budget confidence: ${listOf(risky)} must hold with a chance of ${formatPercent(overruns.confidence)}.`,
          ),
        ]
      : []),
    ...(floor && conflict.floor ? [at(floor, describeFloor(voice, floor, conflict.floor))] : []),
  ];
}

/** The sentence that introduces the entries of `describeConflict`. */
export function conflictHeadline({ limits, rules, confidence = [], floor, smallest }: Conflict): string {
  const count = limits.length + rules.length + Math.min(confidence.length, 1) + (floor ? 1 : 0);
  if (count === 1) return "No portfolio can meet this. Relax or remove it:";
  const caveat = smallest ? "" : " (time ran out before a smaller set could be ruled out)";
  return `These cannot all hold together${caveat}. Relax or remove at least one:`;
}

/** Where the cells have no format of their own, they show every digit, and so does this. */
function costText({ formats, cost }: Voice, amount: number): string {
  return formats.outlay === null ? formatNumber(amount, 12) : cost(amount);
}

/** An amount that was worked out has more digits than anyone would type, but none of its whole units may be lost. */
function remedyText({ formats, cost }: Voice): Money {
  return formats.outlay === null
    ? (amount) => formatNumber(amount, Math.max(Math.abs(amount).toFixed(0).length + 2, 4))
    : cost;
}

function describeBudget(voice: Voice, budget: Limit): string {
  const { carryOver, budgets, financing } = voice.model;
  const name = capitalised(limitName(voice.model, budget));
  const more = [
    carryOver !== undefined && budget !== budgets[0] && "what is carried in",
    financing?.reinvested && "what is reinvested",
    financing?.borrowing && budget !== budgets[outlaysOf(voice.model).length - 1] && "what may be borrowed",
  ].flatMap((words) => (words && !budget.isTotal ? words : []));
  const spent = budget === budgets[0] || budget.isTotal ? sumOf([...(voice.model.spent ?? [])]) : 0;
  const gone = spent > 0 ? `, with ${costText(voice, spent)} spent already` : "";
  return `${name}: at most ${costText(voice, budget.limit)}${more.length > 0 ? `, plus ${listOf(more)}` : ""}${gone}.`;
}

/** The funds that run out in a period, with what each is given for it, and the projects that rest on them. */
function shortageIn(voice: Voice, { shortages }: Conflict, period: number) {
  const { model } = voice;
  const { funds = [], projects = [] } = shortages?.find((one) => one.limit === period) ?? {};
  const amounts = funds.map((fund) => model.budgets.filter((each) => each.fund === fund)[period]);
  const names = funds.map((fund, k) => `${payerName(model, fund)} (${costText(voice, amounts[k].limit)})`);
  const hasOthers = funds.length < (model.financing?.funds.length ?? 0);
  return {
    funds: listOf(names, 12),
    projects: projectList(model, projects, 12),
    ending: hasOthers ? ", and no other fund may make up the rest." : ".",
    address: amounts.find(({ address }) => address)?.address ?? null,
  };
}

function describeShortage(voice: Voice, conflict: Conflict, period: number): string {
  const { funds, projects, ending } = shortageIn(voice, conflict, period);
  if (!projects) return "";
  return funds
    ? ` Even with all of ${funds}, that cannot pay for ${projects}${ending}`
    : ` That cannot pay for the part of ${projects} that no fund may pay.`;
}

/** Where the funds are all the money, it is they that fall short, and the budget's nearest value is what is missing. */
function describeFunds(voice: Voice, conflict: Conflict, period: number): Problem {
  const { model } = voice;
  const { funds, projects, ending, address } = shortageIn(voice, conflict, period);
  const carried = model.carryOver !== undefined && period > 0 ? ", with what is carried in," : "";
  const cause = !projects
    ? "they cannot pay for what the rest calls for."
    : funds
      ? `${funds}${carried} cannot pay for ${projects}${ending}`
      : `they may not pay for all of ${projects}, and there is no budget to pay the rest.`;
  const nearest = conflict.nearest?.find(({ list, index }) => list === "limits" && index === period);
  const remedy = nearest ? ` ${describeNearest(nearest, 0, remedyText(voice), " budget beside the funds")}` : "";
  return { message: `${capitalised(fundsName(model, period))}: ${cause}${remedy}`, address };
}

function textOf(voice: Voice, limit: Limit): Money {
  const unit = unitOf(voice.model, limit);
  if (unit === "share") return formatPercent;
  return (amount) => (unit === "number" ? formatNumber(amount, 12) : costText(voice, amount));
}

/** Rounded away from the present value, so that it does as it reads. */
function describeNearest({ value, proved, isEnough }: Nearest, present: number, text: Money, noun = ""): string {
  const isHigher = value > present;
  const amount = isHigher ? shownAtMost((negated) => text(0 - negated), -value) : shownAtMost(text, value);
  const effect = isEnough ? "would do" : "would end this conflict";
  const sentence = proved
    ? `The ${isHigher ? "least" : "most"}${noun} that ${effect} is ${amount}`
    : `${noun ? `A${noun} of` : "Changing it to"} ${amount} ${effect}`;
  return `${sentence}${isEnough ? "" : ", but another would remain"}.`;
}

function describeResource(voice: Voice, resource: Limit): string {
  const { group, span, label } = resource;
  const amount = textOf(voice, resource)(typedLimit(resource));
  if (resource.isOnChanges) return `Changes to the approved plan: at most ${amount}.`;
  if (group) return `Limit by group: ${label}, ${directionWords(resource)} ${amount}.`;
  return `${voice.model.objectiveCell || span ? "Limit on" : "Resource"} ${label}: ${directionWords(resource)} ${amount}.`;
}

function describeFloor({ worth }: Voice, floor: DownsideFloor, found: NonNullable<Conflict["floor"]>): string {
  const { highest, proved } = found;
  const demand = `Downside floor: the worst ${formatPercent(floor.share)} of outcomes must average at least ${worth(floor.least)}.`;
  if (highest === null) return proved ? demand : `${demand} Time ran out before a floor that can be met was found.`;
  const amount = shownAtMost(worth, highest);
  return proved
    ? `${demand} The highest floor that can be met is ${amount}.`
    : `${demand} A floor of ${amount} can be met, and time ran out before a higher one was ruled out.`;
}

function describeRule(model: Model, { kind, count, projects }: Rule): string {
  const listed = projectList(model, projects, 12);
  switch (kind) {
    case "include":
    case "exclude":
      return `${kind} ${listed}`;
    case "requires":
      return `${model.projects[projects[0]]} requires ${projectList(model, projects.slice(1), 12)}`;
    case "requires any":
      return `${model.projects[projects[0]]} requires any one of ${projectList(model, projects.slice(1), 12)}`;
    case "after":
      return `${model.projects[projects[0]]} starts after the end of ${projectList(model, projects.slice(1), 12)}`;
    case "exclusive":
      return `exclusive, so at most one of ${listed}`;
    case "together":
      return `together, so all or none of ${listed}`;
    default:
      return `${kind} ${count} of ${projects.length === model.projects.length ? `all ${countOf(projects.length, "project")}` : listed}`;
  }
}
