import { closest } from "fastest-levenshtein";
import { ROLES } from "../reading/choices";
import type { Choices, GivenRole } from "../reading/choices";
import { INPUTS, NAME_PREFIX, inputNamed } from "../reading/inputs/inputs";
import type { InputName } from "../reading/inputs/inputs";
import { UsageError } from "./terminal";

/** The flags that settle a reading, for every command that reads a model. */
export const CHOICE_FLAGS = {
  sheet: { type: "string" },
  from: { type: "string" },
  decimal: { type: "string" },
  set: { type: "string", multiple: true },
  ignore: { type: "string", multiple: true },
  keep: { type: "string", multiple: true },
  apply: { type: "string", multiple: true },
} as const;

export const CHOICE_HELP = `  --sheet NAME             Look for the model on this sheet
  --from solver|table      Take the model that Excel's Solver saved, or the table of projects
  --decimal point|comma    The decimal mark of a CSV file in which 1.234 could be read either way
  --set NAME=VALUE         Give an input: a number or a period, numbers between commas, a range such as D2:D10,
                           a column's header or a figure's caption. NAME= says that there is none.
                           For marks, "RuledOut=Status=Shelved,Closed" goes by a column's words
  --ignore WHAT            Set aside a column, row, section, figure or note, by its header, label or range
  --ignore rest            Set aside every column, figure and note that would be asked about
  --keep WHAT              That row, or that section, holds projects
  --apply WHAT=ROLE        Apply a column, figure or note as a question offers, such as "Held back=off budget"`;

type Flags = { sheet?: string; from?: string } & Partial<Record<"set" | "ignore" | "keep" | "apply", string[]>>;

const ROLE_OF_MARK: Partial<Record<InputName, string>> = { Mandatory: ROLES.must, RuledOut: ROLES.never };

export function parseChoices({ sheet, from, set = [], ignore = [], keep = [], apply = [] }: Flags): Choices {
  const values: Choices["set"] = {};
  const roles = [
    ...ignore.map((what) => ({ what, role: ROLES.ignored })),
    ...keep.map((what) => ({ what, role: ROLES.project })),
    ...apply.map(parseRole),
  ];
  for (const text of set) {
    const [input, value] = parseSetting(text);
    const [earlier, role, sign] = [values[input], ROLE_OF_MARK[input], value.indexOf("=")];
    if (earlier === undefined || earlier === value) values[input] = value;
    // The words of a second column mark more projects.
    else if (role && sign > 0)
      roles.push(
        ...value
          .slice(sign + 1)
          .split(",")
          .map((word) => ({ what: value.slice(0, sign + 1) + word.trim(), role })),
      );
    else throw new UsageError(`--set gives ${input} twice, as "${earlier}" and as "${value}". Keep one.`);
  }
  if (sheet === "") throw new UsageError("--sheet needs the name of a sheet.");
  if (roles.some(({ what }) => what.trim() === ""))
    throw new UsageError("--ignore and --keep need a header, a label or a range.");
  return { sheet, from: from === undefined ? undefined : parseOrigin(from), set: values, roles };
}

function parseRole(text: string): GivenRole {
  const sign = text.lastIndexOf("=");
  if (sign < 1 || sign === text.length - 1)
    throw new UsageError(`--apply takes WHAT=ROLE, such as "Held back=off budget", not "${text}".`);
  return { what: text.slice(0, sign).trim(), role: text.slice(sign + 1).trim() };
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
  const bare = typed.replace(new RegExp(`^${NAME_PREFIX}`, "i"), "");
  const names = new Map(INPUTS.map(({ name }) => [name.toLowerCase(), name]));
  const input = inputNamed(NAME_PREFIX + bare);
  if (input) return [input, text.slice(sign + 1).trim()];
  const nearest = names.get(closest(bare.toLowerCase(), [...names.keys()]));
  throw new UsageError(`--set knows no input called "${typed}". The nearest is ${nearest}; --help lists them all.`);
}
