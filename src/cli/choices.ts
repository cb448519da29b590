import { closest } from "fastest-levenshtein";
import type { Choices } from "../reading/choices";
import { INPUTS, NAME_PREFIX } from "../reading/inputs/inputs";
import type { InputName } from "../reading/inputs/inputs";
import { UsageError } from "./terminal";

/** The flags that settle a reading, for every command that reads a model. */
export const CHOICE_FLAGS = {
  sheet: { type: "string" },
  from: { type: "string" },
  decimal: { type: "string" },
  set: { type: "string", multiple: true },
} as const;

export const CHOICE_HELP = `  --sheet NAME             Look for the model on this sheet
  --from solver|table      Take the model that Excel's Solver saved, or the table of projects
  --decimal point|comma    The decimal mark of a CSV file in which 1.234 could be read either way
  --set NAME=VALUE         Give an input: a number, numbers between commas, a range such as D2:D10,
                           or a column's header. Repeat it for each input. NAME= says that there is none`;

export function parseChoices({ sheet, from, set = [] }: { sheet?: string; from?: string; set?: string[] }): Choices {
  const values: Choices["set"] = {};
  for (const text of set) {
    const [input, value] = parseSetting(text);
    const earlier = values[input];
    if (earlier !== undefined && earlier !== value) {
      throw new UsageError(`--set gives ${input} twice, as "${earlier}" and as "${value}". Keep one.`);
    }
    values[input] = value;
  }
  if (sheet === "") throw new UsageError("--sheet needs the name of a sheet.");
  return { sheet, from: from === undefined ? undefined : parseOrigin(from), set: values };
}

function parseOrigin(text: string): Choices["from"] {
  const origin = text.toLowerCase();
  if (origin === "solver" || origin === "table") return origin;
  throw new UsageError(`--from takes solver or table, not "${text}".`);
}

function parseSetting(text: string): [InputName, string] {
  const sign = text.indexOf("=");
  if (sign < 1) throw new UsageError(`--set takes NAME=VALUE, such as Budgets=20000, not "${text}".`);
  const typed = text.slice(0, sign).trim();
  const bare = typed.replace(new RegExp(`^${NAME_PREFIX}`, "i"), "").toLowerCase();
  const names = new Map(INPUTS.map(({ name }) => [name.toLowerCase(), name]));
  const input = names.get(bare);
  if (input) return [input, text.slice(sign + 1).trim()];
  const nearest = names.get(closest(bare, [...names.keys()]));
  throw new UsageError(`--set knows no input called "${typed}". The nearest is ${nearest}; --help lists them all.`);
}
