import { breachesOf, isFeasible } from "../../model/feasibility";
import type { Model, Portfolio } from "../../model/model";
import { isAllowed } from "../../model/trialCheck";
import { countOf, listOf } from "../../sheet/phrases";
import { fundsName, isShownIn } from "./funding";
import { limitName } from "./limits";
import { isWindow } from "./schedule";

/** "breaks the budget for 2027 and 1 rule", to follow a subject. */
export function describeBreaches(model: Model, portfolio: Portfolio): string {
  const { limits, rules, lateStarts, floor } = breachesOf(model, portfolio);
  const atRisk =
    model.overruns && limits.some((limit) => model.budgets.includes(limit)) ? " once overruns are allowed for" : "";
  const isShown = isShownIn(model);
  const windows = rules.filter(isWindow).flatMap(({ projects }) => projects.map((i) => model.projects[i]));
  const broken = [
    ...limits.map((limit) =>
      isShown(limit)
        ? `the ${limitName(model, limit)}`
        : `the limit of the ${fundsName(model, model.budgets.indexOf(limit))}`,
    ),
    ...(!rules.every(isWindow) ? [countOf(rules.filter((rule) => !isWindow(rule)).length, "rule")] : []),
    ...(windows.length > 0
      ? [windows.length > 1 ? countOf(windows.length, "start window") : `the start window of ${windows[0]}`]
      : []),
    ...(lateStarts.length > 0 ? ["the limit on delays"] : []),
    ...(floor || (isFeasible(model, portfolio) && !isAllowed(model, portfolio)) ? ["the downside floor"] : []),
  ];
  return `breaks ${listOf(broken, 4) || "a limit"}${atRisk}`;
}
