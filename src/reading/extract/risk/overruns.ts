import type { Model } from "../../../model/model";
import type { Context } from "../context";
import { budgetsOf } from "../limits/budgets";
import { doubtInput, namesOf, refuseInput, warnAbout } from "../phrasing";
import { readColumnOrNumber, readNumber } from "../readDeclared";
import { acceptCommon } from "../returns/correlations";

export function readOverruns(context: Context): Pick<Model, "overruns"> {
  const { source, projects, base } = context;
  if (!source.has("CostSpread")) return {};
  const spreads = readColumnOrNumber(context, "CostSpread");
  source.require("BudgetConfidence", `${namesOf(source, ["CostSpread"])} needs it`);
  const confidence = readNumber(source, "BudgetConfidence");
  const correlation = readCostCorrelation(context);
  if (!spreads || confidence === null) return {};

  if (base && budgetsOf(context).budgets.length === 0) {
    refuseInput(
      source,
      "CostSpread",
      "needs a budget, and the model saved by Solver has none. Give CapBud_Outlays and CapBud_Budgets.",
    );
  }
  if (spreads.every((spread) => spread === 0)) {
    warnAbout(source, "CostSpread", "has no effect: it is 0 for every project.");
    return {};
  }
  const isOutsize = spreads.every((spread) => spread === 0 || spread > 1);
  const inPercent = { role: "percent", label: "No, 15 means 15%" };
  const divisor =
    isOutsize && doubtInput(source, "CostSpread", "is a share of the cost. Is it really above 100%?", inPercent)
      ? 100
      : 1;
  source.notes.assumptions.push(
    source.say("Overruns are normally distributed. They count against the budgets, and leave NPV as it is."),
  );
  if (!source.has("CostCorrelation") && projects.count > 1) {
    source.notes.assumptions.push("The overruns of different projects are uncorrelated.");
  }
  const address = source.names.get("BudgetConfidence")?.address ?? undefined;
  return {
    overruns: { spreads: Float64Array.from(spreads, (spread) => spread / divisor), correlation, confidence, address },
  };
}

function readCostCorrelation({ source, projects }: Context): number {
  const [grid, value] = [source.grid("CostCorrelation"), readNumber(source, "CostCorrelation")];
  if (!grid || value === null || Number.isNaN(value)) return 0;
  return acceptCommon(source, grid, value, projects.count, "project") ?? 0;
}
