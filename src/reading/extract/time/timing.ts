import type { Model } from "../../../model/model";
import { countOf } from "../../../sheet/phrases";
import type { Context } from "../context";
import { budgetsOf } from "../limits/budgets";
import { namesOf, percentText, refuseInput, warnAbout } from "../phrasing";
import { readColumnOrNumber, readNumber } from "../readDeclared";
import { requireRate } from "../value/discounting";
import { returnsOf } from "../returns/returns";

export function readDelays(context: Context): Pick<Model, "delays"> {
  const { source } = context;
  const most = readColumnOrNumber(context, "Delays");
  if (!most) return {};
  const byPeriod = returnsOf(context);
  if (byPeriod && byPeriod.periodCount > 1) {
    const returns = `${namesOf(source, [byPeriod.input])} gives returns for ${countOf(byPeriod.periodCount, "period")}`;
    refuseInput(
      source,
      "Delays",
      `needs an NPV for each project, but ${returns}. Give CapBud_NPV in their place, or remove the delays.`,
    );
    return {};
  }
  if (most.every((delay) => delay === 0)) {
    warnAbout(source, "Delays", "has no effect: it lets no project slip.");
    return {};
  }
  const rate = requireRate(context, "Delays");
  const { outlays } = budgetsOf(context);
  const hasRoom = (i: number) => outlays.length > 1 && outlays[outlays.length - 1].use[i] === 0;
  if (outlays.length > 0 && !most.some((delay, i) => delay > 0 && hasRoom(i))) {
    warnAbout(
      source,
      "Delays",
      "has no effect: any delay would push spending past the last budget period. Add a budget for a later period.",
    );
  } else if (outlays.length > 0) {
    const last = outlays[outlays.length - 1].label;
    source.notes.assumptions.push(
      `${source.say("Each period of delay discounts a project's NPV")} at ${percentText(rate)}, and no spending may slip past the last budget period (${last}).`,
    );
  } else if (context.base) {
    refuseInput(
      source,
      "Delays",
      "needs spending by period. Give CapBud_Outlays and CapBud_Budgets, or remove the delays.",
    );
  }
  return { delays: { most, rate } };
}

export function readCarryOver(context: Context): Pick<Model, "carryOver"> {
  const { source } = context;
  const carryOver = readNumber(source, "CarryOver");
  const { budgets, outlays } = budgetsOf(context);
  const hasSeveral = budgets.filter(({ isTotal }) => !isTotal).length > 1;
  if (carryOver === null) {
    if (hasSeveral && source.has("Delays"))
      source.notes.assumptions.push("Budget that a period leaves unspent lapses.");
    return {};
  }
  if (hasSeveral) return { carryOver };
  if (outlays.length > 0 || context.base) {
    warnAbout(source, "CarryOver", "has no effect without a budget for each of two or more periods.");
  }
  return {};
}
