import { parseArea } from "../workbook/address";
import type { Area, NameTarget } from "../workbook/port";
import { structuredArea } from "./tables";
import type { ExcelTable } from "./tables";

interface NameFormula {
  name: string;
  scope: string | null;
  formula: string;
}

/** What a name points at, before any cell has been read. */
export type Reference = { kind: "area"; area: Area } | Extract<NameTarget, { kind: "constant" | "unreadable" }>;

interface NameContext {
  sheets: string[];
  tables: ExcelTable[];
  names: NameFormula[];
}

const LONGEST_CHAIN = 10;

/** Follows a name through other names to a range, a table's columns or a constant. */
export function resolveReference(start: NameFormula, { sheets, tables, names }: NameContext): Reference {
  let current: NameFormula | undefined = start;
  let formula = start.formula;
  for (let links = 0; current && links < LONGEST_CHAIN; links++) {
    formula = current.formula
      .trim()
      .replace(/^=\s*/, "")
      .replace(/^\(([^()]*)\)$/, "$1");
    const area = parseArea(formula) ?? structuredArea(formula, tables);
    const sheet = sheets.find((name) => name.toLowerCase() === area?.sheet.toLowerCase());
    if (area && sheet !== undefined) return { kind: "area", area: { ...area, sheet } };
    const value = parseConstant(formula);
    if (value !== null) return { kind: "constant", value };

    const namesakes = names.filter(({ name }) => name.toLowerCase() === formula.toLowerCase());
    const from: string | null = current.scope;
    current = namesakes.find(({ scope }) => scope === from) ?? namesakes.find(({ scope }) => scope === null);
  }
  return { kind: "unreadable", formula: `=${formula}` };
}

function parseConstant(formula: string): string | number | boolean | null {
  const [, digits, percent] = /^([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?)(%?)$/i.exec(formula) ?? [];
  if (digits) return percent ? Number(digits) / 100 : Number(digits);
  if (/^(true|false)$/i.test(formula)) return formula.toLowerCase() === "true";
  return /^"([^"]|"")*"$/.test(formula) ? formula.slice(1, -1).replaceAll('""', '"') : null;
}
