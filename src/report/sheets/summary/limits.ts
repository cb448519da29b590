import { limitStatuses } from "../../../model/limitStatus";
import type { LimitStatus } from "../../../model/limitStatus";
import type { Limit, Portfolio } from "../../../model/model";
import { ruleWords } from "../../../reading/solverModel/rules";
import { moneyFormats } from "../../../sheet/moneyFormats";
import { countOf } from "../../../sheet/phrases";
import { RESULT_SHEET } from "../../../sheet/resultSheetNames";
import type { Column } from "../../../sheet/sheetBuilder";
import { limitName } from "../../story/limits";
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
  const statuses = limitStatuses(model, portfolio);
  const [budgets, resources] = [true, false].map((wanted) => statuses.filter(({ isBudget }) => isBudget === wanted));
  const { limits, rules } = bindingOf(model, portfolio);
  const shown = [tightest(budgets, limits, MOST_BUDGETS), tightest(resources, limits, MOST_RESOURCES)];
  [budgetColumns, resourceColumns].forEach((columnsOf, k) => {
    if (shown[k].length === 0) return;
    const verdicts = shown[k].map(({ source }) => (limits.has(source) ? "Yes" : "No"));
    page.row++;
    page.table([...columnsOf(voice, shown[k]), { header: "Binds", cells: verdicts }]);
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
    hidden > 0 && `${RESULT_SHEET} lists ${countOf(hidden, "more limit")}.`,
  ].filter(Boolean);
  if (notes.length > 0) page.paragraph(notes.join(" "), "note");
}

/** Where there are too many, those that bind are kept, in the model's order. */
function tightest(statuses: LimitStatus[], binding: Set<Limit>, most: number): LimitStatus[] {
  const rank = ({ source }: LimitStatus) => Number(!binding.has(source));
  const kept = new Set([...statuses].sort((a, b) => rank(a) - rank(b)).slice(0, most));
  return statuses.filter((status) => kept.has(status));
}

function budgetColumns({ model, formats }: Voice, budgets: LimitStatus[]): Column[] {
  const keys = ["limit", "carriedIn", "spend", "left", "carriedOut", "contingency"] as const;
  const peers = budgets.flatMap((status) => keys.map((key) => status[key]));
  const money = (header: string, key: (typeof keys)[number]): Column[] => {
    const cells = budgets.map((status) => status[key]);
    const format = moneyFormats(formats.outlay, cells, peers);
    return cells.some((cell) => cell !== null) ? [{ header, cells, format }] : [];
  };
  const chances = budgets.map(({ chanceOfHolding }) => chanceOfHolding);
  return [
    { header: "Spend against budget", cells: budgets.map(({ source }) => capitalised(limitName(model, source))) },
    ...money("Budget", "limit"),
    ...money("Carried in", "carriedIn"),
    ...money("Spend", "spend"),
    ...money("Left", "left"),
    ...money("Carried on", "carriedOut"),
    ...money("Contingency", "contingency"),
    ...(model.overruns ? [{ header: "Chance of holding", cells: chances, format: CHANCE_FORMAT }] : []),
  ];
}

function resourceColumns(voice: Voice, resources: LimitStatus[]): Column[] {
  const format = resources.map(({ source, spend }) => resourceFormat(voice, source, spend));
  return [
    { header: "Other limits", cells: resources.map(({ source }) => `${source.label}, ${directionWords(source)}`) },
    { header: "Limit", cells: resources.map(({ limit }) => limit), format },
    { header: "Planned", cells: resources.map(({ spend }) => spend), format },
    { header: "Room", cells: resources.map(roomLeft), format },
  ];
}
