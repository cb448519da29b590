import type { Input } from "./declaration";

/** These inputs come once for each measure, whose name follows an underscore: `Measure_Crew`, `Most_Crew`. */
const FAMILIES = {
  Measure: (measure: string) => ({
    label: measure,
    explanation:
      "What each project uses or yields. One column counts once. Several are periods, and move with the start.",
    shape: "a row per project, and one column or a column per period",
    form: "columns",
  }),
  Most: (measure: string) => limitOn(measure, "most"),
  Least: (measure: string) => limitOn(measure, "least"),
} satisfies Record<string, (measure: string) => Pick<Input, "label" | "explanation" | "shape" | "form">>;

export type Family = keyof typeof FAMILIES;
export type MeasureInput = `${Family}_${string}`;

function limitOn(measure: string, side: string) {
  return {
    label: `${measure}, at ${side}`,
    explanation: `The ${side} that the chosen projects may come to. One number holds in each budget period, and a blank is no limit.`,
    shape: "one number, or one cell per period",
    form: "series",
  } as const;
}

/** It is also a valid defined name, whatever the measure is called. */
export function measureInput(family: Family, measure: string): MeasureInput {
  return `${family}_${measure.replace(/[^\p{L}\p{N}.]+/gu, "_").replace(/^_|_$/g, "")}`;
}

/** The parts of a name such as `most_Crew_weeks`, in any letter case. `key` is the same for the whole of one measure. */
export function measureParts(name: string): { family: Family; measure: string; key: string } | null {
  const [, head, tail] = /^([a-z]+)_(.*[\p{L}\p{N}].*)$/iu.exec(name) ?? [];
  const family = (Object.keys(FAMILIES) as Family[]).find((each) => each.toLowerCase() === head?.toLowerCase());
  const measure = tail?.replaceAll("_", " ").trim();
  return family ? { family, measure, key: measure.toLowerCase() } : null;
}

/** The amounts, the most and the least of the measure that a name belongs to. None for any other name. */
export function inputsOfMeasure(name: string): MeasureInput[] {
  const parts = measureParts(name);
  return parts ? (Object.keys(FAMILIES) as Family[]).map((family) => measureInput(family, parts.measure)) : [];
}

export function describeMeasureInput(name: string): Input {
  const { family, measure } = measureParts(name)!;
  return { name, topic: "limits", holds: "numbers", ...FAMILIES[family](measure) };
}
