import type { Input } from "./declaration";
import { FUNDING_INPUTS } from "./funding";
import { LIMIT_INPUTS } from "./limits";
import { describeMeasureInput, inputsOfMeasure, measureInput, measureParts } from "./measures";
import type { MeasureInput } from "./measures";
import { OUTPUTS } from "./outputs";
import { REPLAN_INPUTS } from "./replan";
import { RETURN_INPUTS } from "./returns";
import { RISK_INPUTS } from "./risk";
import { TIME_INPUTS } from "./time";
import { VALUE_INPUTS } from "./value";

export const NAME_PREFIX = "CapBud_";

const LABEL_INPUTS = [
  {
    name: "Projects",
    label: "Project",
    topic: "projects",
    explanation: "The name of each project.",
    shape: "one cell per project",
    form: "column",
    holds: "labels",
    required: true,
  },
  {
    name: "Periods",
    label: "Periods",
    topic: "projects",
    explanation: "The label of each period, such as its year. Without it, periods are numbered from 1.",
    shape: "one cell per period",
    form: "series",
    holds: "labels",
  },
] as const satisfies readonly Input[];

const DECLARED = [
  ...LABEL_INPUTS,
  ...VALUE_INPUTS,
  ...LIMIT_INPUTS,
  ...TIME_INPUTS,
  ...FUNDING_INPUTS,
  ...RISK_INPUTS,
  ...REPLAN_INPUTS,
  ...RETURN_INPUTS,
  ...OUTPUTS,
];

export type InputName = (typeof DECLARED)[number]["name"] | MeasureInput;

/** Every name that CapBud reads, by topic, but for those of measures. */
export const INPUTS: readonly (Input & { name: InputName })[] = DECLARED;

/** The name as it is defined in a workbook, such as `CapBud_Means`. */
export function definedName(input: InputName): string {
  return NAME_PREFIX + input;
}

/** The input that a defined name stands for, in any letter case. */
export function inputNamed(name: string): InputName | undefined {
  if (!name.toLowerCase().startsWith(NAME_PREFIX.toLowerCase())) return undefined;
  const bare = name.slice(NAME_PREFIX.length);
  const parts = measureParts(bare);
  if (parts) return measureInput(parts.family, parts.measure);
  return INPUTS.find((input) => input.name.toLowerCase() === bare.toLowerCase())?.name;
}

export function describeInput(input: InputName): Input {
  return INPUTS.find(({ name }) => name === input) ?? describeMeasureInput(input);
}

/** The names of `INPUTS`, and then all three of any measure among the given. */
export function namesWith(given: Iterable<InputName>): InputName[] {
  const all = [...given];
  const spelt = (name: InputName) => all.find((each) => each.toLowerCase() === name.toLowerCase()) ?? name;
  const families = all.flatMap((name) => inputsOfMeasure(name).map(spelt));
  return [...new Set([...INPUTS.map(({ name }) => name), ...families, ...all])];
}

export const BUDGET_INPUTS: InputName[] = ["Budgets", "PeriodBudget", "TotalBudget"];
