import type { Limit } from "../../../model/model";
import { areaAddress } from "../../../sheet/address";
import { quote } from "../../../sheet/phrases";
import type { Context } from "../context";
import { doubtInput, namesOf } from "../phrasing";
import { seriesAxis, singleAxis } from "../ranges/axis";
import { acceptLayout, openBlock } from "../ranges/block";
import { checkOrder } from "../ranges/neighbours";
import { budgetsOf } from "./budgets";
import { liftSigns, matchSigns } from "./directions";
import { limitOnGroup } from "./groupLimits";
import { layOutLimits, readCaps, readUses } from "./limitCells";

export function readResources({ source, projects }: Context): Limit[] {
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
  return caps.map((cap, k) => {
    const label = inRange[k] ?? (headers[k] || `Resource ${k + 1}`);
    const text = `has a limit on ${quote(label)} with no sign beside it. Is that the most allowed?`;
    const isFloor =
      !matched[k] &&
      useGrid.means(label, "floor") &&
      doubtInput(source, "ResourceLimits", text, { role: "least", label: "No, it is the least" });
    const direction = isFloor ? ">=" : matched[k]?.direction;
    return { label, use: uses[k], ...cap, ...(direction && direction !== "<=" && { direction }) };
  });
}

/** The limits that stand by captions of their own. */
export function readMappedLimits(context: Context): Limit[] {
  const { source, projects } = context;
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
    const { outlays } = budgetsOf(context);
    return outlays.length > 0 ? [{ ...limitOnGroup(label, { ...on, bound }, outlays, projects.count), ...typed }] : [];
  });
}
