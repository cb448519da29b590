import { outlaysOf } from "../../model/model";
import type { Model } from "../../model/model";
import { formatNumber, formatPercent } from "../../sheet/numberFormats";
import { isInUtility } from "../sheets/columns";

/** The terms on which the model was solved, which a reader of the result cannot see from its figures. */
export function statedTerms(model: Model): string[] {
  const { npv, carryOver, overruns, budgets } = model;
  const estimates = npv?.kind === "estimates" ? npv : null;
  const interest = carryOver ? `${formatPercent(carryOver)} interest` : "no interest";
  const terms = [
    estimates &&
      typeof estimates.correlation === "number" &&
      estimates.correlation !== 0 &&
      `Any two projects${model.score ? "" : "' NPVs"} have a correlation of ${formatNumber(estimates.correlation)}.`,
    estimates?.groups && `Within a group, the correlation is ${formatNumber(estimates.groups.correlation)}.`,
    carryOver !== undefined && outlaysOf(model).length > 1 && `Unspent budget is carried on, with ${interest}.`,
    overruns &&
      budgets.length > 0 &&
      `Costs may overrun, and each budget must hold with a chance of ${formatPercent(overruns.confidence)}.`,
    isInUtility(model) && "Outlays count against the budgets only: they are not taken off the returns or the utility.",
  ];
  return terms.filter((term) => typeof term === "string");
}
