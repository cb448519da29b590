import type { Margin, Margins } from "../../../analysis/results";
import { limitsOf } from "../../../model/limits";
import { countOf } from "../../../sheet/phrases";
import { isShownIn } from "../funding";
import { limitName } from "../limits";
import type { Section } from "../story";
import { column, differenceColumn, section, table, text } from "../tables";
import type { Telling } from "../tables";
import { capitalised } from "../voice";
import { limitAmount } from "./limits";

const TITLE = "What a step more of each limit would add";
/** Among more limits than this, only those that would gain have a row. */
const FEW_LIMITS = 8;

export function marginSections(telling: Telling, found: Margins | undefined): Section[] {
  const { model } = telling;
  const [limits, isShown] = [limitsOf(model), isShownIn(model)];
  if (!found) return section(TITLE, [text(limits.length > 0 && "This has not been worked out.", "note")]);
  const margins = found.margins.filter(({ limit }) => isShown(limits[limit]));
  const rows = margins.filter(({ gain }) => gain || (gain === 0 && margins.length <= FEW_LIMITS));
  const cells = <Cell>(of: (margin: Margin) => Cell) => rows.map(of);
  const columns = [
    column(
      "name",
      "Limit",
      cells(({ limit, step }) => capitalised(limitName(model, limits[limit])) + (step < 0 ? ", lowered" : "")),
    ),
    column(
      "aside",
      "Proof",
      cells(({ proved }) => (proved ? null : "Unfinished")),
    ),
    column(
      "figure",
      "Step",
      cells(({ limit, step }) => limitAmount(telling, limits[limit], Math.abs(step))),
    ),
    differenceColumn(
      telling,
      "Gain",
      cells(({ gain }) => gain),
    ),
  ];
  const others = (gain: 0 | null) => {
    const { length } = margins.filter((margin) => margin.gain === gain && !rows.includes(margin));
    return length === margins.length
      ? gain === 0
        ? "every limit"
        : "any limit"
      : length > 0 && countOf(length, "other limit");
  };
  const [idle, unknown] = margins.length > 0 ? [others(0), others(null)] : [];
  const notes = [
    rows.length > 0 && "Each limit is eased alone, and the whole plan chosen again.",
    rows.some(({ proved }) => !proved) && "Where the proof is unfinished, the gain is that found so far.",
  ];
  return section(TITLE, [
    table("Margins", columns),
    text(notes.filter(Boolean).join(" "), "note"),
    text(idle && `For ${idle}, a step would add nothing.`),
    text(unknown && `Time ran out before this was worked out for ${unknown}.`),
  ]);
}
