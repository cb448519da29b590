import { ONE_IN_TEN } from "../../../model/normal";
import { quote } from "../../../sheet/phrases";
import type { Context } from "../context";
import { BINARY_ROUNDING } from "../numbers";
import { given, namesOf, refuseInput } from "../phrasing";
import { readColumn } from "../readDeclared";
import type { ProjectValues } from "../readDeclared";

type End = ProjectValues<number | null>;

/** How far each NPV moves for a score of 1, below its median and above it. */
export interface Slopes {
  slopesBelow: Float64Array;
  slopesAbove: Float64Array;
}

/** From a low and a high, or from a standard deviation. Null if they have problems. */
export function readSlopes(context: Context, medians: Float64Array): Slopes | null {
  const { source } = context;
  const ends = given(source, ["NPVLow", "NPVHigh"]);
  if (ends.length === 0) {
    const column = source.has("StdDevs") ? readColumn(context, "StdDevs") : { values: [] };
    const deviations = column && medians.map((_, i) => column.values.at(i) ?? 0);
    if (deviations?.some((deviation) => deviation > 0))
      source.notes.assumptions.push(source.say("Each NPV is normally distributed."));
    return deviations && { slopesBelow: deviations, slopesAbove: deviations };
  }
  if (source.has("StdDevs")) {
    return refuseInput(
      source,
      "StdDevs",
      `${source.say("gives the spread of NPV")}, and so does ${namesOf(source, ends.slice(0, 1))}. Keep only one kind.`,
    );
  }
  if (ends.length === 1) {
    source.require(ends[0] === "NPVLow" ? "NPVHigh" : "NPVLow", `${namesOf(source, ends)} is only one end of a range`);
    return null;
  }
  const [named, other] = [readColumn(context, "NPVLow"), readColumn(context, "NPVHigh")];
  if (!named || !other) return null;
  const [low, high] = orderEnds(context, named, other);
  checkEnds(context, medians, low, high);
  source.notes.assumptions.push(
    source.say("Each NPV is a median, with one chance in ten of falling below its low, and one of exceeding its high."),
  );
  const slope = (from: number | null, to: number | null) =>
    from === null || to === null ? 0 : Math.max(to - from, 0) / ONE_IN_TEN;
  return {
    slopesBelow: medians.map((median, i) => slope(low.values[i], median)),
    slopesAbove: medians.map((median, i) => slope(median, high.values[i])),
  };
}

/** Oil companies call the low case P90, so the values decide which end is which. */
function orderEnds({ source }: Context, low: End, high: End): [End, End] {
  const lead = low.values.reduce<number>(
    (sum, value, i) => sum + (Math.sign((value ?? NaN) - (high.values[i] ?? NaN)) || 0),
    0,
  );
  if (lead <= 0) return [low, high];
  const [header] = high.table.headers;
  const column = header ? `the column ${quote(header)}` : namesOf(source, ["NPVHigh"]);
  source.notes.assumptions.push(`The low case is ${column}, because its values are the lower.`);
  return [high, low];
}

function checkEnds({ source }: Context, medians: Float64Array, low: End, high: End): void {
  const refuse = ({ table: { grid, rows, columns } }: End, i: number, cause: string) =>
    source.notes.refuseCell(grid, rows[i], columns[0], () => cause);
  medians.forEach((median, i) => {
    const [least, most] = [low.values[i], high.values[i]];
    const [rounding, shown] = [BINARY_ROUNDING * Math.abs(median), Number(median.toPrecision(10))];
    if (least === null && most === null) return;
    if (least === null || most === null) {
      const [blank, end] = least === null ? [low, "high"] : [high, "low"];
      refuse(
        blank,
        i,
        source.say(
          `it is blank, but the project has a ${end}. Type both ends of the range, or clear both if its NPV is certain.`,
        ),
      );
      return;
    }
    if (least > median + rounding)
      refuse(
        low,
        i,
        source.say(`the low, ${least}, is above the project's NPV, ${shown}. Type a low that is no more than the NPV.`),
      );
    if (most < median - rounding)
      refuse(
        high,
        i,
        source.say(
          `the high, ${most}, is below the project's NPV, ${shown}. Type a high that is no less than the NPV.`,
        ),
      );
  });
}
