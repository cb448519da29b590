import type { LimitStatus } from "../../../model/limitStatus";
import type { Limit, Portfolio } from "../../../model/model";
import { ruleWords } from "../../../reading/solverModel/rules";
import { moneyFormats } from "../../../sheet/moneyFormats";
import { countOf } from "../../../sheet/phrases";
import { RESULT_SHEET } from "../../../sheet/resultSheetNames";
import { groupBy } from "../../../sheet/sequence";
import type { Column } from "../../../sheet/sheetBuilder";
import { limitName, statusesBesideFunds } from "../../story/limits";
import { capitalised } from "../../story/voice";
import type { Voice } from "../../story/voice";
import { CHANCE_FORMAT, directionWords, resourceFormat, roomLeft } from "../limitColumns";
import { bindingOf } from "./binding";
import type { Page } from "./page";

const [MOST_BUDGETS, MOST_RESOURCES, MOST_RULES] = [13, 8, 4];
const BINDS = "What binds is met exactly, or stands in the way of one more change that would add value.";

/** Spend against each budget, the use of the other limits, and which of them bind. */
export function writeLimits(page: Page, voice: Voice, portfolio: Portfolio): void {
  const { model } = voice;
  const statuses = statusesBesideFunds(model, portfolio);
  const [budgets, resources] = [true, false].map((wanted) => statuses.filter(({ isBudget }) => isBudget === wanted));
  const { limits, rules } = bindingOf(model, portfolio);
  const series = resources.length > MOST_RESOURCES ? byPeriod(resources) : resources.map((status) => [status]);
  const peers = new Map(series.map((statuses) => [closestOf(statuses, limits), statuses]));
  const shown = [tightest(budgets, limits, MOST_BUDGETS), tightest([...peers.keys()], limits, MOST_RESOURCES)];
  const verdictOn = (status: LimitStatus) => {
    const all = peers.get(status) ?? [status];
    const count = all.filter(({ source }) => limits.has(source)).length;
    return count === 0 ? "No" : all.length === 1 ? "Yes" : `In ${count} of ${all.length}`;
  };
  [budgetColumns, resourceColumns].forEach((columnsOf, k) => {
    if (shown[k].length === 0) return;
    page.row++;
    page.table([...columnsOf(voice, shown[k]), { header: "Binds", cells: shown[k].map(verdictOn) }]);
  });

  if (rules.length > 0) {
    const named = rules.slice(0, MOST_RULES).map((rule) => rule.label ?? ruleWords(rule, model.projects));
    const more = rules.length > MOST_RULES ? [`and ${rules.length - MOST_RULES} more`] : [];
    page.paragraph(`Rules that bind: ${[...named, ...more].join("; ")}.`);
  }
  const hidden = budgets.length + resources.length - shown.flat().length;
  const notes = [
    budgets.length + resources.length + rules.length > 0 && BINDS,
    model.overruns && "The contingency is the part of what is left that is kept for overruns.",
    series.length < resources.length && "A limit that holds period by period is shown in its tightest.",
    hidden > 0 && `${RESULT_SHEET} lists ${countOf(hidden, "more limit")}.`,
  ].filter(Boolean);
  if (notes.length > 0) page.paragraph(notes.join(" "), "note");
}

/** Limits on the same thing in one period after another stand together. */
function byPeriod(statuses: LimitStatus[]): LimitStatus[][] {
  const key = ({ source }: LimitStatus) => {
    const { use, span, direction } = source;
    return span && span.from === span.to ? [span.of, direction, use].join() : source;
  };
  return [...groupBy(statuses, key).values()];
}

/** The one with the least room, of those that bind if any does. */
function closestOf(statuses: LimitStatus[], binding: Set<Limit>): LimitStatus {
  const among = statuses.filter(({ source }) => binding.has(source));
  return (among.length > 0 ? among : statuses).reduce((a, b) => (roomLeft(b) < roomLeft(a) ? b : a));
}

/** Where there are too many, those that bind are kept, in the model's order. */
function tightest(statuses: LimitStatus[], binding: Set<Limit>, most: number): LimitStatus[] {
  const rank = ({ source }: LimitStatus) => Number(!binding.has(source));
  const kept = new Set([...statuses].sort((a, b) => rank(a) - rank(b)).slice(0, most));
  return statuses.filter((status) => kept.has(status));
}

function budgetColumns({ model, formats }: Voice, budgets: LimitStatus[]): Column[] {
  const keys = ["limit", "carriedIn", "reinvested", "borrowed", "spend", "left", "carriedOut", "contingency"] as const;
  const peers = budgets.flatMap((status) => keys.map((key) => status[key]));
  const money = (header: string, key: (typeof keys)[number]): Column[] => {
    const cells = budgets.map((status) => status[key]);
    const format = moneyFormats(formats.outlay, cells, peers);
    return cells.some((cell) => cell !== null) ? [{ header, cells, format }] : [];
  };
  const [borrows, carries] = [model.financing?.borrowing, model.carryOver !== undefined];
  const chances = budgets.map(({ chanceOfHolding }) => chanceOfHolding);
  return [
    { header: "Spend against budget", cells: budgets.map(({ source }) => capitalised(limitName(model, source))) },
    ...money("Budget", "limit"),
    ...money(borrows ? (carries ? "Carried in or repaid" : "Repaid") : "Carried in", "carriedIn"),
    ...(model.financing?.reinvested ? money("Reinvested", "reinvested") : []),
    ...(borrows ? money("Borrowed", "borrowed") : []),
    ...money("Spend", "spend"),
    ...money("Left", "left"),
    ...(model.financing ? [] : money("Carried on", "carriedOut")),
    ...money("Contingency", "contingency"),
    ...(model.overruns ? [{ header: "Chance of holding", cells: chances, format: CHANCE_FORMAT }] : []),
  ];
}

function resourceColumns(voice: Voice, resources: LimitStatus[]): Column[] {
  const labels = resources.map(({ source }) => `${source.label}, ${directionWords(source)}`);
  const format = resources.map(({ source, spend }) => resourceFormat(voice, source, spend));
  return [
    { header: "Other limits", cells: labels, style: "list" },
    { header: "Limit", cells: resources.map(({ limit }) => limit), format },
    { header: "Planned", cells: resources.map(({ spend }) => spend), format },
    { header: "Room", cells: resources.map(roomLeft), format },
  ];
}
