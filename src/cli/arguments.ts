import { parseArgs } from "node:util";
import type { ParseArgsConfig } from "node:util";
import type { AnalysisRequest } from "../analysis/results";
import type { Choices } from "../reading/choices";
import { changedAmount } from "../sheet/changeText";
import { METHODS } from "../solver/solution";
import type { SolveOptions } from "../solver/solution";
import { CHOICE_FLAGS, parseChoices } from "./choices";
import type { Output } from "./output";
import { UsageError } from "./terminal";
import type { TypedChange } from "./whatIf";

const MOST_ALTERNATIVES = 1_000;
const NUMBER = /^\s*(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i;

interface SolveArguments {
  book: string;
  out: Output | undefined;
  decimal: string | undefined;
  /** Only those given: the rest come from the workbook's saved settings. */
  options: Partial<SolveOptions>;
  choices: Choices;
  analyses: AnalysisRequest[];
  compare: boolean;
  whatIf: TypedChange | null;
  sweep: boolean;
}

export function wantsHelp(args: string[]): boolean {
  return args.includes("--help") || args.includes("-h");
}

/** What every command that solves takes. */
export const OPTION_FLAGS = {
  json: { type: "boolean" },
  out: { type: "string" },
  force: { type: "boolean" },
  method: { type: "string" },
  gap: { type: "string" },
  "time-limit": { type: "string" },
} as const;

export function parseFlags<Options extends ParseArgsConfig["options"]>(args: string[], options: Options) {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    const [cause] = (error as Error).message.split(/\.\s|\n/);
    throw new UsageError(`${cause}. Add --help to see the options.`);
  }
}

/** The options of a command that takes one workbook. */
export function parseCommand<Options extends ParseArgsConfig["options"]>(args: string[], options: Options) {
  const { values, positionals } = parseFlags(args, options);
  if (positionals.length === 1) return { values, book: positionals[0] };
  throw new UsageError("Name exactly one workbook or CSV file, with quotes around a path that has spaces.");
}

export function parseOptions(values: Partial<Record<"method" | "gap" | "time-limit", string>>): Partial<SolveOptions> {
  const options: Partial<SolveOptions> = {};
  if (values.method !== undefined) {
    const spelt = values.method.toLowerCase().replace("linearized", "linearised");
    options.method = METHODS.find((method) => method === spelt);
    if (!options.method) throw new UsageError(`--method takes one of ${METHODS.join(", ")}, not "${values.method}".`);
  }
  if (values.gap !== undefined) {
    options.gap = parseNumber("--gap", values.gap, "a fraction from 0 to 1, such as 1e-6", (gap) => gap <= 1);
  }
  const limit = values["time-limit"];
  if (limit !== undefined) {
    const isNone = limit.trim().toLowerCase() === "none";
    options.timeLimitSeconds = isNone
      ? null
      : parseNumber("--time-limit", limit, "a number of seconds, such as 60, or none");
  }
  return options;
}

export function parseSolveArguments(args: string[]): SolveArguments {
  const text = { type: "string" } as const;
  const flag = { type: "boolean" } as const;
  const texts = { type: "string", multiple: true } as const;
  const { values, book } = parseCommand(withSignsJoined(args), {
    ...CHOICE_FLAGS,
    ...OPTION_FLAGS,
    alternatives: text,
    flips: flag,
    priority: flag,
    changes: flag,
    margins: flag,
    frontier: text,
    compare: flag,
    sweep: flag,
    "if-in": texts,
    "if-out": texts,
    "if-budget": texts,
  });

  const options = parseOptions(values);
  const analyses: AnalysisRequest[] = [];
  if (values.alternatives !== undefined) {
    const isCount = (count: number) => Number.isInteger(count) && count >= 1 && count <= MOST_ALTERNATIVES;
    const count = parseNumber(
      "--alternatives",
      values.alternatives,
      `a whole number from 1 to ${MOST_ALTERNATIVES}`,
      isCount,
    );
    analyses.push({ kind: "alternatives", count });
  }
  for (const kind of ["flips", "priority", "changes", "margins"] as const) if (values[kind]) analyses.push({ kind });
  if (values.frontier !== undefined) {
    const wanted = "factors of 0 or more between commas, such as 0.8,0.9,1.1";
    analyses.push({
      kind: "frontier",
      factors: values.frontier.split(",").map((factor) => parseNumber("--frontier", factor, wanted)),
    });
  }

  const { decimal, compare = false, sweep = false, force = false } = values;
  const out = values.out === undefined ? undefined : ({ path: values.out, book, kind: "results", force } as const);
  const { "if-in": funded = [], "if-out": unfunded = [], "if-budget": budgets = [] } = values;
  const isAsked = funded.length + unfunded.length + budgets.length > 0;
  const whatIf = isAsked ? { funded, unfunded, budgets: budgets.map(parseBudget) } : null;
  return { book, out, decimal, options, choices: parseChoices(values), analyses, compare, whatIf, sweep };
}

function parseBudget(text: string): TypedChange["budgets"][number] {
  const sign = text.lastIndexOf("=");
  const typed = text.slice(sign + 1);
  const limitFrom = (present: number) => {
    const limit = changedAmount(typed, present, (amount) => (NUMBER.test(amount) ? Number(amount) : null));
    if (limit !== null) return limit;
    throw new UsageError(
      `--if-budget takes an amount or a change, such as 25000, 2027=25000, 90% or -10%, not "${typed}".`,
    );
  };
  limitFrom(0);
  return { label: sign < 0 ? null : text.slice(0, sign), isShare: typed.includes("%"), limitFrom };
}

/** Node would take the -10% of `--if-budget -10%` for another option. */
function withSignsJoined(args: string[]): string[] {
  const isJoined = (k: number) => args[k] === "--if-budget" && /^-[\d.]/.test(args[k + 1] ?? "");
  return args.flatMap((arg, k) => (isJoined(k) ? `${arg}=${args[k + 1]}` : isJoined(k - 1) ? [] : arg));
}

function parseNumber(
  option: string,
  text: string,
  wanted: string,
  isAllowed: (value: number) => boolean = Number.isFinite,
): number {
  if (NUMBER.test(text) && isAllowed(Number(text))) return Number(text);
  throw new UsageError(`${option} takes ${wanted}, not "${text}".`);
}
