import { anyOf } from "../declaration";
import type { Input } from "../declaration";

export const OUTPUTS = [
  {
    name: "Selection",
    label: "Selected",
    topic: "outputs",
    explanation: "Where CapBud also writes its choice: 1 for a chosen project, 0 for the others.",
    shape: "one cell per project",
    form: "column",
    holds: "marks",
    allowsBlanks: true,
    headers: anyOf("select(?:ed|ion)?|chosen|choose|fund(?:ed)?|decision|do ?it"),
  },
  {
    name: "Starts",
    label: "Chosen start",
    topic: "outputs",
    explanation: "Where CapBud also writes the period in which each chosen project starts.",
    shape: "one cell per project",
    form: "column",
    holds: "labels",
    allowsBlanks: true,
    // A plain "Start" is likely to be the analyst's own date, which a solve must not overwrite.
    headers: anyOf("(?:chosen|selected|optimal|best) starts?"),
  },
] as const satisfies readonly Input[];
