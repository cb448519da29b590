import { anyOf } from "./declaration";
import type { Input } from "./declaration";
import { LIMIT_INPUTS } from "./limits/declared";
import { OUTPUTS } from "./outputs/declared";
import { RETURN_INPUTS } from "./returns/declared";
import { RISK_INPUTS } from "./risk/declared";
import { TIME_INPUTS } from "./time/declared";
import { VALUE_INPUTS } from "./value/declared";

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
    headers: anyOf(
      "(?:project|initiative|investment|proposal|candidate|scheme|opportunity|item|alternative|option)s?(?: (?:name|title|id|code|ref|no|number))?",
      "name|title|id|code|ref|no|number",
    ),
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
  ...RISK_INPUTS,
  ...RETURN_INPUTS,
  ...OUTPUTS,
];

export type InputName = (typeof DECLARED)[number]["name"];

/** Every name that CapBud reads, by topic. */
export const INPUTS: readonly (Input & { name: InputName })[] = DECLARED;

/** The name as it is defined in a workbook, such as `CapBud_Means`. */
export function definedName(input: InputName): string {
  return NAME_PREFIX + input;
}

export function describeInput(input: InputName): Input {
  return INPUTS[INPUTS.findIndex(({ name }) => name === input)];
}
