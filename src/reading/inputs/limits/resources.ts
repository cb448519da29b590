import type { Limit } from "../../../model/model";
import { quote } from "../../../sheet/phrases";
import { labelKey } from "../../cells/labels";
import { seriesAxis, singleAxis } from "../../layout/axis";
import { checkOrder } from "../../layout/neighbours";
import { acceptLayout, openTable } from "../../layout/table";
import type { Context } from "../context";
import { namesOf } from "../phrasing";
import { liftSigns, matchSigns } from "./directions";
import { layOutLimits, readCaps, readUses } from "./limitCells";

const SOUNDS_LIKE_FLOOR = /\b(min|minimum|at least)\b/;

export function readResources({ source, projects, releasedLabels }: Context): Limit[] {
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
  const useTable = useGrid && openTable(notes, useGrid, projects, axis);
  const caps = limitTable && readCaps(source, limitTable, "resource");
  const uses = useTable && readUses(source, useTable);
  checkOrder(notes, axis);
  if (!signed || !caps || !uses) return [];

  const matched = matchSigns(notes, signed, limitTable);
  const inRange = caps.map((_, k) => axis.labels?.texts[k]);
  // The first release took the sign before a lone limit for its label.
  releasedLabels.resources = inRange.map(
    (label, k) => (caps.length === 1 ? matched[0]?.text : null) ?? label ?? `Resource ${k + 1}`,
  );
  const headers = useTable.headers;
  return caps.map((cap, k) => {
    const label = inRange[k] ?? (headers[k] || `Resource ${k + 1}`);
    const direction = matched[k]?.direction;
    if (!direction && SOUNDS_LIKE_FLOOR.test(labelKey(label))) {
      const message = `The limit on ${quote(label)} was read as the most allowed. For a minimum, put >= beside it, inside CapBud_ResourceLimits.`;
      notes.warn(message, cap.address ?? null);
    }
    return { label, use: uses[k], ...cap, ...(direction && direction !== "<=" && { direction }) };
  });
}
