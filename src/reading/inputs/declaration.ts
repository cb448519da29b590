/** The topics under which inputs are listed, in the order in which a model is best built up. */
export const TOPICS = {
  projects: "Projects",
  value: "Value",
  limits: "Budgets and limits",
  time: "Timing",
  funding: "Paying for it",
  risk: "Risk in money",
  replan: "Planning again",
  returns: "Returns and utility (the paper's model)",
  outputs: "Outputs",
} as const;

export type Topic = keyof typeof TOPICS;

/**
 * How an input lies. `column` has a cell for each project, and `columns` has a row of them. `number` is one cell.
 * `series` has a cell for each period, resource or scenario. `records` and `matrix` are tables of their own.
 */
export type Form = "column" | "columns" | "number" | "series" | "records" | "matrix";

/** A `share` is a fraction that is shown as a percentage, and a `count` is a whole number. */
export type Content = "labels" | "periods" | "marks" | "money" | "share" | "count" | "numbers";

/** The numbers that an input accepts. */
export interface Bounds {
  least?: number;
  above?: number;
  most?: number;
  below?: number;
  /** Completes "Type …". */
  wanted: string;
}

/** Everything that the reader, the pane, the templates and `--set` need to know about one input. */
export interface Input {
  /** The defined name without its `CapBud_`. */
  name: string;
  /** For the pane, and for the header or caption in a template, which must suggest this very input. */
  label: string;
  topic: Topic;
  explanation: string;
  /** The form in words. */
  shape: string;
  form: Form;
  holds: Content;
  /** One number may stand for every project, or for every pair of them. */
  orOneNumber?: true;
  /** Nearly every model needs it, or an input that replaces it. */
  required?: true;
  bounds?: Bounds;
  /** It has no effect without one of these. */
  servesAny?: readonly string[];
  /** A blank cell of this column has a meaning of its own, and so earns no warning. */
  allowsBlanks?: true;
}

export const CORRELATION_BOUNDS: Bounds = {
  least: -1,
  most: 1,
  wanted: "a correlation between -1 and 1, as a fraction such as 0.3",
};
