import { outlaysOf } from "../../../model/model";
import { periodName } from "../../../sheet/periods";
import { LOADS_SHEET, SCHEDULE_SHEET } from "../../../sheet/resultSheetNames";
import { describeTightest, measureLoads } from "../loads";
import { hasSchedule, scheduleOf } from "../schedule";
import type { Section } from "../story";
import { section, text } from "../tables";
import type { Telling } from "../tables";
import { capitalised } from "../voice";

export function scheduleSections({ model, portfolio }: Telling): Section[] {
  if (!hasSchedule(model)) return [];
  const periods = outlaysOf(model).map(({ label }) => label);
  const runs = scheduleOf(model, portfolio).map(({ project, start, end, delay, waitsFor }) => {
    const when = periodName(periods[start]) + (end > start ? ` to ${periods[end]}` : "");
    const words = [when, delay > 0 && `delayed by ${delay}`, waitsFor && `waits for ${waitsFor}`].filter(Boolean);
    return { name: model.projects[project], start, end, isDelayed: delay > 0, words: capitalised(words.join(", ")) };
  });
  return section("What starts when", [runs.length > 0 && { kind: "timeline", periods, runs }], {
    leftTo: SCHEDULE_SHEET,
  });
}

/** Each measure's load against its limits, period by period. */
export function loadSections({ model, portfolio }: Telling): Section[] {
  return measureLoads(model, portfolio).flatMap(({ label, periods: loads }) => {
    const [title, tightest] = [`${capitalised(label)} in each period`, describeTightest(loads)];
    const chart = { kind: "loads", label, description: `${title}. ${tightest}`, loads } as const;
    return section(title, [chart, text(tightest, "note")], { leftTo: LOADS_SHEET });
  });
}
