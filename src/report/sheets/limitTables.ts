import { limitStatuses } from "../../model/limitStatus";
import type { LimitStatus } from "../../model/limitStatus";
import type { Limit, Portfolio } from "../../model/model";
import { PERCENT_FORMAT } from "../../sheet/numberFormats";
import { readableLabel } from "../../sheet/periods";
import type { Column, SheetBuilder } from "../../sheet/sheetBuilder";
import { isShownIn } from "../story/funding";
import { availableIn } from "../story/limits";
import type { Voice } from "../story/voice";
import { moneyColumns } from "./columns";
import { CHANCE_FORMAT, directionWords, resourceFormat, roomLeft, typedLimit } from "./limitColumns";

/** Every budget and resource of the result sheet. A column that only some models need comes after those that all have. */
export function writeLimitTables(sheet: SheetBuilder, voice: Voice, portfolio: Portfolio | null): void {
  const { resources } = voice.model;
  const isShown = isShownIn(voice.model);
  const budgets = voice.model.budgets.filter(isShown);
  const statuses = portfolio ? limitStatuses(voice.model, portfolio).filter(({ source }) => isShown(source)) : null;
  if (budgets.length > 0) {
    sheet.heading("Budgets");
    sheet.table(budgetColumns(voice, budgets, figureReader(budgets, statuses?.slice(0, budgets.length))));
  }
  if (resources.length > 0) {
    sheet.heading("Resources");
    sheet.table(resourceColumns(voice, figureReader(resources, statuses?.slice(budgets.length))));
  }
}

type FigureReader = (figure: (status: LimitStatus) => number | null) => (number | null)[];

/** Without a portfolio, each figure is blank. */
function figureReader(limits: Limit[], statuses: LimitStatus[] | undefined): FigureReader {
  return (figure) => statuses?.map(figure) ?? limits.map(() => null);
}

function shareUsed(status: LimitStatus): number | null {
  const available = availableIn(status);
  return available > 0 && (status.spend !== 0 || status.left !== 0) ? status.spend / available : null;
}

function budgetColumns({ model, formats }: Voice, budgets: Limit[], of: FigureReader): Column[] {
  const { carryOver, overruns, financing } = model;
  const [budget, spend, slack, ...further] = moneyColumns(formats.outlay, {
    Budget: budgets.map(({ limit }) => limit),
    Spend: of(({ spend }) => spend),
    Slack: of(roomLeft),
    ...((carryOver !== undefined || financing?.borrowing) && {
      "Carried in": of(({ carriedIn }) => carriedIn),
      "Carried on": of(({ carriedOut }) => carriedOut),
    }),
    ...(financing?.reinvested && { Reinvested: of(({ reinvested }) => reinvested) }),
    ...(financing?.borrowing && { Borrowed: of(({ borrowed }) => borrowed) }),
    ...(overruns && { Contingency: of(({ contingency }) => contingency) }),
  });
  const chances = of(({ chanceOfHolding }) => chanceOfHolding);
  return [
    { header: "Period", cells: budgets.map(({ label }) => readableLabel(label)) },
    budget,
    spend,
    slack,
    { header: "Used", cells: of(shareUsed), format: PERCENT_FORMAT },
    ...further,
    ...(overruns ? [{ header: "Chance of holding", cells: chances, format: CHANCE_FORMAT }] : []),
  ];
}

function resourceColumns(voice: Voice, of: FigureReader): Column[] {
  const { resources } = voice.model;
  const uses = of(({ spend }) => spend);
  const format = resources.map((resource, k) => resourceFormat(voice, resource, uses[k]));
  const hasDirections = resources.some(({ direction }) => direction);
  return [
    { header: "Resource", cells: resources.map(({ label }) => label) },
    { header: "Limit", cells: resources.map(typedLimit), format },
    { header: "Use", cells: uses, format },
    { header: "Slack", cells: of(roomLeft), format },
    { header: "Used", cells: of(shareUsed), format: PERCENT_FORMAT },
    ...(hasDirections ? [{ header: "Use must be", cells: resources.map(directionWords) }] : []),
  ];
}
