import type { Model } from "../../../model/model";
import { periodsSpentIn } from "../../../model/starts";
import { countOf } from "../../../sheet/phrases";
import { MOVING_INPUTS } from "../../inputs/time";
import type { Context } from "../context";
import { budgetsOf } from "../limits/budgets";
import { canMove } from "../limits/spending";
import { given, namesOf, percentText, refuseInput, warnAbout } from "../phrasing";
import { readColumnOrNumber, readNumber } from "../readDeclared";
import { returnsOf } from "../returns/returns";
import { rateOf, requireRate } from "../value/discounting";
import { windowsOf } from "./windows";

export function readDelays(context: Context): Pick<Model, "delays"> {
  const { source, projects } = context;
  const input = given(source, MOVING_INPUTS).at(0);
  if (!input) return {};
  const { outlays } = budgetsOf(context);
  const { first, last } = periodsSpentIn(outlays, projects.count);
  const typed = readColumnOrNumber(context, "Delays");
  if (!typed && input === "Delays") return {};
  const most = windowsOf(context).map(({ latest }, i) =>
    Math.max(Math.min(typed?.[i] ?? outlays.length - 1 - last[i], latest ? latest.period - first[i] : Infinity), 0),
  );
  const costs = readColumnOrNumber(context, "DelayCost");
  const refuse = (rest: string) => refuseInput(source, input, rest) ?? {};

  const byPeriod = returnsOf(context);
  if (byPeriod && byPeriod.periodCount > 1) {
    const returns = `${namesOf(source, [byPeriod.input])} gives returns for ${countOf(byPeriod.periodCount, "period")}`;
    return refuse(
      `needs an NPV for each project, but ${returns}. Give CapBud_NPV in their place, or remove the delays.`,
    );
  }
  if (typed?.every((delay) => delay === 0)) warnAbout(source, "Delays", "has no effect: it lets no project slip.");
  else if (outlays.length === 0 && context.base)
    return refuse("needs spending by period. Give CapBud_Outlays and CapBud_Budgets, or remove the delays.");
  if (most.every((delay) => delay === 0)) return {};

  const rate = source.has("DelayCost") ? (rateOf(context) ?? 0) : requireRate(context, input, "DelayCost");
  if (most.some((delay, i) => delay > 0 && last[i] < outlays.length - 1)) {
    const effects = [
      ...(rate !== 0 || !costs ? [`${source.say("discounts a project's NPV")} at ${percentText(rate)}`] : []),
      ...(costs ? [`${source.has("Minimise") ? "adds" : "takes off"} its cost of delay`] : []),
    ];
    source.notes.assumptions.push(
      `Each period of delay ${effects.join(" and ")}, and no spending may slip past the last budget period (${outlays.at(-1)?.label}).`,
    );
  } else if (outlays.length > 0) {
    warnAbout(
      source,
      input,
      "has no effect: any delay would push spending past the last budget period. Add a budget for a later period.",
    );
  }
  return { delays: { most, rate, ...(costs && { costs }) } };
}

export function readCarryOver(context: Context): Pick<Model, "carryOver"> {
  const { source } = context;
  const carryOver = readNumber(source, "CarryOver");
  const { budgets, outlays } = budgetsOf(context);
  const hasSeveral = outlays.length > 1 && budgets.some(({ isTotal }) => !isTotal);
  if (carryOver === null) {
    if (hasSeveral && canMove(source)) source.notes.assumptions.push("Budget that a period leaves unspent lapses.");
    return {};
  }
  if (hasSeveral) return { carryOver };
  if (outlays.length > 0 || context.base) {
    warnAbout(source, "CarryOver", "has no effect without a budget for each of two or more periods.");
  }
  return {};
}
