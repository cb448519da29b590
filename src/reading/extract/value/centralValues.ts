import { labelKey } from "../../../sheet/labels";
import { periodLabel } from "../../../sheet/periods";
import { quote } from "../../../sheet/phrases";
import type { InputName } from "../../inputs/inputs";
import { SCORES, VALUE_COLUMNS } from "../../inputs/value";
import { once } from "../context";
import type { Context } from "../context";
import { budgetsOf } from "../limits/budgets";
import { doubtInput, given, namesOf, percentText, refuseInput } from "../phrasing";
import { readColumn } from "../readDeclared";
import { presentValue, rateOf, requireRate } from "./discounting";
import { cashFlowsOf, readFlows } from "./flows";
import type { Flows } from "./flows";

/** The inputs that give each project one value. */
export const NPV_INPUTS: InputName[] = [...VALUE_COLUMNS, "CashFlows", "Inflows"];

/** A typed NPV may be rounded, to a whole number or to three figures. */
const AGREEMENT = { amount: 0.5, share: 0.005 };

/** The column of NPVs or of scores. */
export const valueColumnOf = once((context) => readColumn(context, given(context.source, VALUE_COLUMNS)[0]));

/** Each project's NPV, typed or worked out. Null if none is given, or it has problems. */
export const centralValuesOf = once((context): Float64Array | null => {
  const { source, base } = context;
  const inputs = given(source, NPV_INPUTS);
  if (inputs.join() === "NPV,CashFlows" && !source.has("Outlays")) return readBesideFlows(context);
  const [score] = given(source, SCORES);
  // Beside a score, cash flows give the outlays alone.
  if (score && inputs.join() === `${score},CashFlows` && !source.has("Outlays")) return readTyped(context);
  // Beside a value of their own, flows may serve only to be reinvested.
  if (source.has("Reinvest") && inputs.length === 2 && given(source, VALUE_COLUMNS).length === 1)
    return readTyped(context);
  if (inputs.length > 1) {
    const rivals = namesOf(source, inputs.slice(1));
    return refuseInput(source, inputs[0], `gives each project's value, and so does ${rivals}. Keep only one of them.`);
  }
  if (score || inputs[0] === "NPV") return readTyped(context);
  return inputs[0] === "CashFlows" || inputs[0] === "Inflows"
    ? discountFlows(context, inputs[0])
    : (base?.values ?? null);
});

function readTyped(context: Context): Float64Array | null {
  const column = valueColumnOf(context);
  return column && Float64Array.from(column.values, (value) => value ?? 0);
}

/** The cash flows then give the outlays alone, unless they and the rate give another NPV. */
function readBesideFlows(context: Context): Float64Array | null {
  const { source, projects } = context;
  const [typed, flows, rate] = [readTyped(context), cashFlowsOf(context), rateOf(context)];
  if (!typed || !flows || rate === null) return typed;
  const worked = flows.byProject.map((amounts) => presentValue(amounts, rate));
  const i = worked.findIndex(
    (value, k) => Math.abs(value - typed[k]) > Math.max(AGREEMENT.amount, AGREEMENT.share * Math.abs(value)),
  );
  if (i < 0) return typed;
  const other = `${namesOf(source, ["CashFlows"])} at ${percentText(rate)} gives ${Number(worked[i].toPrecision(6))}`;
  const remedy = "Keep only one of them, or give CapBud_Outlays in place of the cash flows.";
  return refuseInput(
    source,
    "NPV",
    `gives ${typed[i]} for ${quote(projects.labels.texts[i])}, but ${other}. ${remedy}`,
  );
}

/** Flows that are gross of the outlays, and the period in which the first falls. Null where the flows are net, or absent. */
const grossFlowsOf = once((context): { flows: Flows; delay: number } | null => {
  const { source } = context;
  if (!source.has("Inflows")) {
    const flows = cashFlowsOf(context);
    const isPositive =
      flows && source.has("Outlays") && !flows.byProject.some((amounts) => amounts.some((amount) => amount < 0));
    const gross = { role: "inflows", label: "No, they are inflows from one period after the first outlay" };
    const isGross =
      isPositive &&
      doubtInput(source, "CashFlows", "has no negative entry. Are the outlays deducted in it already?", gross);
    return isGross ? { flows, delay: 1 } : null;
  }
  const flows = readFlows(context, "Inflows");
  const { outlays } = budgetsOf(context);
  if (context.base && outlays.length === 0) source.require("Outlays", `${namesOf(source, ["Inflows"])} needs it`);
  if (!flows) return null;
  const first = periodLabel(flows.headers[0]);
  // Periods that are merely numbered from 1 say nothing about where the inflows start.
  const isNow =
    first !== null &&
    (/^\D*0$/.test(first) || (first !== "1" && labelKey(first) === labelKey(outlays.at(0)?.label ?? null)));
  const text = `starts with ${quote(first ?? "")}. Does that fall one period after the first outlay?`;
  const fallsNow =
    isNow && doubtInput(source, "Inflows", text, { role: "from now", label: "No, it falls with the first outlay" });
  return { flows, delay: fallsNow ? 0 : 1 };
});

/** What a project brings in during a budget period, before its outlay in it. Null where the flows have problems. */
export function plannedInflowsOf(context: Context): ((project: number, period: number) => number) | null {
  const gross = grossFlowsOf(context);
  if (gross) return (i, t) => gross.flows.byProject[i][t - gross.delay] ?? 0;
  const [net, { outlays }] = [cashFlowsOf(context), budgetsOf(context)];
  return net && ((i, t) => (net.byProject[i].at(t) ?? -Infinity) + Math.max(outlays[t].use[i], 0));
}

function discountFlows(context: Context, input: "CashFlows" | "Inflows"): Float64Array | null {
  const [gross, rate] = [grossFlowsOf(context), requireRate(context, input)];
  if (gross) return netOfOutlays(context, gross.flows, rate, gross.delay);
  const flows = cashFlowsOf(context);
  if (!flows) return null;
  context.source.notes.assumptions.push(
    `NPV is the net cash flows discounted at ${percentText(rate)} a period. The first falls now, and is not discounted.`,
  );
  return Float64Array.from(flows.byProject, (amounts) => presentValue(amounts, rate));
}

function netOfOutlays(context: Context, { byProject }: Flows, rate: number, delay: number): Float64Array {
  const { outlays } = budgetsOf(context);
  context.source.notes.assumptions.push(
    `NPV is inflows less outlays, discounted at ${percentText(rate)} a period. The first outlay falls now, and the first inflow ${delay > 0 ? "one period later" : "too"}.`,
  );
  const spent = (i: number) => outlays.map(({ use }) => use[i]);
  return Float64Array.from(
    byProject,
    (amounts, i) => presentValue(amounts, rate, delay) - presentValue(spent(i), rate),
  );
}
