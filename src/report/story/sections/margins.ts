import type { Margins } from "../../../analysis/results";
import { limitsOf } from "../../../model/limits";
import { countOf } from "../../../sheet/phrases";
import { isShownIn } from "../funding";
import { limitName } from "../limits";
import type { Section } from "../story";
import { columnOf, differenceColumn, section, table, text } from "../tables";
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
  const gains = rows.map(({ gain }) => gain);
  const columns = [
    columnOf(
      "name",
      "Limit",
      rows,
      ({ limit, step }) => capitalised(limitName(model, limits[limit])) + (step < 0 ? ", lowered" : ""),
    ),
    columnOf("aside", "Proof", rows, ({ proved }) => (proved ? null : "Unfinished")),
    columnOf("figure", "Step", rows, ({ limit, step }) => limitAmount(telling, limits[limit], Math.abs(step))),
    differenceColumn(telling, "Gain", gains),
  ];
  const others = (gain: 0 | null, all: string) => {
    const { length } = margins.filter((margin) => margin.gain === gain && !rows.includes(margin));
    return length === margins.length ? all : length > 0 && countOf(length, "other limit");
  };
  const [idle, unknown] = margins.length > 0 ? [others(0, "every limit"), others(null, "any limit")] : [];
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
