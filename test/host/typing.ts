import { Refusal } from "./errors";

const DAYS_TO_1970 = 25_569;

/** What a cell holds once a value is put in it. Excel reads a string as if it had been typed. */
export function asTyped(input, numberFormat = "General") {
  if (typeof input !== "string") return { value: input };
  if (input.length > 32_767) throw new Refusal("InvalidArgument", "A cell holds at most 32,767 characters.");
  if (input === "") return {};
  if (input.startsWith("'")) return { value: input.slice(1) };
  if (numberFormat === "@") return { value: input };

  if (/^\s*[+-]?(\d[\d,]*\.?\d*|\.\d+)(e[+-]?\d+)?%?\s*$/i.test(input)) {
    return { value: parseFloat(input.replaceAll(",", "")) / (input.includes("%") ? 100 : 1) };
  }
  if (/^[=+-]./.test(input)) return { formula: input.startsWith("=") ? input : `=${input}` };
  if (/^(true|false)$/i.test(input)) return { value: input.toLowerCase() === "true" };
  if (/^#(N\/A|(REF|VALUE|NUM|DIV\/0)!|NAME\?)$/.test(input)) return { value: { error: input } };
  const date = /^(\d{1,2})[-/](\d{1,2})$/.exec(input);
  if (date) return { value: Date.UTC(2030, Number(date[1]) - 1, Number(date[2])) / 86_400_000 + DAYS_TO_1970 };
  return { value: input };
}

/** The name of a value's type in `valueTypes` and `NamedItem.type`. */
export function valueType(value): string {
  if (value === null) return "Empty";
  return { string: "String", number: "Double", boolean: "Boolean", object: "Error" }[typeof value];
}
