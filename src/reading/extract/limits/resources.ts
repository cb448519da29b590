import type { Limit } from "../../../model/model";
import { areaAddress } from "../../../sheet/address";
import { periodLabel, withoutPeriod } from "../../../sheet/periods";
import { quote } from "../../../sheet/phrases";
import { groupBy } from "../../../sheet/sequence";
import type { Context } from "../context";
import { doubtInput, namesOf, refuseInput } from "../phrasing";
import { seriesAxis, singleAxis } from "../ranges/axis";
import { acceptLayout, openBlock } from "../ranges/block";
import { checkOrder } from "../ranges/neighbours";
import { budgetsOf } from "./budgets";
import { liftSigns, matchSigns } from "./directions";
import { limitOnGroup } from "./groupLimits";
import { layOutLimits, readCaps, readUses } from "./limitCells";
import { measuresOf } from "./measures";

export function readResources(context: Context): Limit[] {
  const { source, projects } = context;
  if (!source.has("ResourceUse") && !source.has("ResourceLimits")) return [];
  const { notes } = source;
  const useGrid = source.require("ResourceUse", `${namesOf(source, ["ResourceLimits"])} needs it`);
  const lying = source.require("ResourceLimits", `${namesOf(source, ["ResourceUse"])} needs it`);
  const signed = lying && liftSigns(lying);
  const limitGrid = signed?.limits;
  if (limitGrid?.isEmpty)
    source.refuse("ResourceLimits", `${limitGrid.name} has a sign but no limit. Type the limit beside it.`);

  const axis = seriesAxis("resource");
  const layout = limitGrid && !limitGrid.isEmpty && layOutLimits(limitGrid, useGrid, projects, axis);
  const limitTable = layout && acceptLayout(notes, limitGrid, layout, singleAxis(), axis);
  const useTable = useGrid && openBlock(notes, useGrid, projects, axis);
  const caps = limitTable && readCaps(source, limitTable, "resource");
  const uses = useTable && readUses(source, useTable);
  checkOrder(notes, axis);
  if (!signed || !caps || !uses) return [];

  const matched = matchSigns(notes, signed, limitTable);
  const inRange = caps.map((_, k) => axis.labels?.texts[k]);
  const headers = useTable.headers;
  const limits = caps.map((cap, k): Limit => {
    const label = inRange[k] ?? (headers[k] || `Resource ${k + 1}`);
    const text = `has a limit on ${quote(label)} with no sign beside it. Is that the most allowed?`;
    const isFloor =
      !matched[k] &&
      useGrid.means(label, "floor") &&
      doubtInput(source, "ResourceLimits", text, { role: "least", label: "No, it is the least" });
    const direction = isFloor ? ">=" : matched[k]?.direction;
    return { label, use: uses[k], ...cap, ...(direction && direction !== "<=" && { direction }) };
  });
  return asMeasures(context, limits);
}

/** Resources that are headed by periods, such as "Crew 2027" and "Crew 2028", are one measure, and move with the start. */
function asMeasures(context: Context, limits: Limit[]): Limit[] {
  const measures = measuresOf(context);
  const placeOf = ({ label }: Limit) => measures.placeOf(label) ?? -1;
  const timed = measures.budgetCount > 1 ? limits.filter((limit) => placeOf(limit) >= 0) : [];
  const everyone = new Float64Array(context.projects.count).fill(1);
  const moved = new Map<Limit, Limit>();
  for (const own of groupBy(timed, ({ label }) => withoutPeriod(label)).values()) {
    const uses = new Map(own.map((limit) => [placeOf(limit), limit.use]));
    const twin = own.find((limit) => String(limit.use) !== String(uses.get(placeOf(limit))));
    if (twin) {
      const remedy = "Give each resource a name of its own before the period.";
      refuseInput(context.source, "ResourceUse", `has two different columns for ${quote(twin.label)}. ${remedy}`);
    }
    const name = own[0].label.replace(periodLabel(own[0].label) ?? "", "").replace(/^[\s,:-]+|[\s,:-]+$/g, "");
    const of = measures.add(name || "Resource", uses);
    for (const limit of own)
      moved.set(limit, { ...limit, use: everyone, span: { of, from: placeOf(limit), to: placeOf(limit) } });
  }
  return limits.map((limit) => moved.get(limit) ?? limit);
}

/** The limits that stand by captions of their own. */
export function readMappedLimits(context: Context): Limit[] {
  const { source } = context;
  return source.mapping.limits.flatMap(({ label, figure, direction, on }): Limit[] => {
    const input = "column" in on ? "ResourceLimits" : "GroupLimits";
    const [bound] = source.read(input, { figures: [figure] }, "limit");
    const typed = { address: areaAddress(figure.area), ...(direction !== "<=" && { direction }) };
    if ("column" in on)
      return [
        {
          label,
          use: Float64Array.from(source.read("ResourceUse", { columns: [on.column] }, "zero")),
          limit: bound,
          ...typed,
        },
      ];
    const limit = budgetsOf(context).outlays.length > 0 && limitOnGroup(context, label, on, bound);
    return limit ? [{ ...limit, ...typed }] : [];
  });
}
