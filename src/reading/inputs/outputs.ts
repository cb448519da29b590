import type { Input } from "./declaration";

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
  },
] as const satisfies readonly Input[];
