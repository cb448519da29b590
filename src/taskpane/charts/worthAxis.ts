import type { Money } from "../../sheet/money";
import type { Voice } from "../../report/story/voice";

/** The format for an axis of NPVs. Where the cells have none, the chart's own short labels serve better. */
export function worthAxis({ formats, worth }: Voice): Money | undefined {
  return formats.value === null ? undefined : worth;
}
