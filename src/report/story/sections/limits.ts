import { limitStatuses } from "../../../model/limitStatus";
import type { LimitStatus } from "../../../model/limitStatus";
import type { Limit } from "../../../model/model";
import { formatNumber, formatPercent } from "../../../sheet/numberFormats";
import { RESULT_SHEET } from "../../../sheet/resultSheetNames";
import { groupBy } from "../../../sheet/sequence";
import { CHANCE_FORMAT, directionWords, resourceFormat, roomLeft } from "../../sheets/limitColumns";
import { isShownIn } from "../funding";
import { availableIn, formatChance, limitName, unitOf } from "../limits";
import { isOnLoad } from "../loads";
import type { Amount, Section, Table, TableColumn } from "../story";
import { amounts, column, section, table, text } from "../tables";
import type { Telling } from "../tables";
import { capitalised } from "../voice";
import type { Voice } from "../voice";

/** The paper leaves a longer table of other limits to the result sheet. */
const MOST_LIMITS = 30;
const AMOUNTS = ["limit", "carriedIn", "reinvested", "borrowed", "spend", "left", "contingency"] as const;

/** Spend against each budget, and the use of the other limits. The funds have a section of their own. */
export function limitSections(telling: Telling): Section[] {
  const { model, portfolio } = telling;
  const isShown = isShownIn(model);
  const statuses = limitStatuses(model, portfolio).filter(({ source }) => source.fund === undefined && isShown(source));
  const [budgets, others] = [true, false].map((wanted) => statuses.filter(({ isBudget }) => isBudget === wanted));
  const series = groupBy(others, ({ source }) =>
    isOnLoad(source) ? [source.span?.of, source.direction].join() : source,
  );
  const tightest = [...series.values()].map((all) => all.reduce((a, b) => (roomLeft(b) < roomLeft(a) ? b : a)));
  const overruns = "The contingency is the part of what is left that is kept for overruns.";
  const periodic = "A limit that holds period by period is shown in its tightest.";
  return [
    ...section("Spend against budget", [
      budgetTable(telling, budgets),
      text(model.overruns && budgets.length > 0 && overruns, "note"),
    ]),
    ...section(
      "Other limits",
      [resourceTable(telling, tightest), text(tightest.length < others.length && periodic, "note")],
      { leftTo: tightest.length > MOST_LIMITS ? RESULT_SHEET : undefined },
    ),
  ];
}

function barOf(status: LimitStatus): NonNullable<Table["bars"]>[number] {
  const available = availableIn(status);
  if (status.source.direction !== undefined || available <= 0) return null;
  return { share: status.spend / available, extraShare: (status.contingency ?? 0) / available };
}

function budgetTable(telling: Telling, budgets: LimitStatus[]): Table | null {
  const { model } = telling;
  const peers = budgets.flatMap((status) => AMOUNTS.map((key) => status[key]));
  const money = (role: TableColumn["role"], header: string, key: (typeof AMOUNTS)[number]) => {
    const values = budgets.map((status) => (role === "figure" || key === "limit" ? status[key] : status[key] || null));
    return column(role, header, amounts(telling, "cost", values, peers));
  };
  const [borrows, carries] = [model.financing?.borrowing, model.carryOver !== undefined];
  // A cost that may overrun never makes a budget certain to hold, though the arithmetic can round to that.
  const chances = budgets.map(({ chanceOfHolding: value, contingency }) =>
    value === null
      ? null
      : { value, format: CHANCE_FORMAT, text: formatChance(contingency ? Math.min(value, 0.9999) : value) },
  );
  const names = budgets.map(({ source }) => capitalised(limitName(model, source)));
  const columns = [
    column("name", "Limit", names),
    money("aside", "Budget", "limit"),
    money("aside", borrows ? (carries ? "Carried in or repaid" : "Repaid") : "Carried in", "carriedIn"),
    money("aside", "Reinvested", "reinvested"),
    money("aside", "Borrowed", "borrowed"),
    money("figure", "Spend", "spend"),
    money("figure", "Left", "left"),
    money("aside", "Contingency", "contingency"),
    column("aside", "Chance of holding", chances),
  ];
  return table("Spend against budget", columns, { bars: budgets.map(barOf) });
}

/** A figure in a limit's own unit, in a format that suits the limit and a `peer`. */
export function limitAmount(voice: Voice, limit: Limit, value: number, peer = value): Amount {
  const write = { share: formatPercent, number: formatNumber, money: voice.cost }[unitOf(voice.model, limit)];
  return { value, format: resourceFormat(voice, limit, peer), text: write(value) };
}

function resourceTable(telling: Telling, resources: LimitStatus[]): Table | null {
  const figures = (role: TableColumn["role"], header: string, figure: (status: LimitStatus) => number) => {
    const cells = resources.map((status) => limitAmount(telling, status.source, figure(status), status.spend));
    return column(role, header, cells);
  };
  const names = resources.map(({ source }) => `${source.label}, ${directionWords(source)}`);
  const columns = [
    column("name", "What is limited", names),
    figures("figure", "Limit", ({ limit }) => limit),
    figures("figure", "Planned", ({ spend }) => spend),
    figures("aside", "Room", roomLeft),
  ];
  return table("Other limits", columns, { bars: resources.map(barOf) });
}
