import { parseArea } from "../address";
import type { Area, ExcelTable, NameTarget, Outline } from "../port";
import { structuredArea } from "./structuredArea";

export type NameFormula = Outline["names"][number];

/** What a name points at, before any cell has been read. */
export type Reference = { kind: "areas"; areas: Area[] } | Extract<NameTarget, { kind: "constant" | "unreadable" }>;

export interface NameContext {
  sheets: string[];
  tables: ExcelTable[];
  names: NameFormula[];
}

const LONGEST_CHAIN = 10;

/** Follows a name through other names to its cells, in one area or several, or to a constant. */
export function resolveName(start: NameFormula, context: NameContext): Reference {
  let current: NameFormula | undefined = start;
  let formula = start.formula;
  for (let links = 0; current && links < LONGEST_CHAIN; links++) {
    formula = current.formula
      .trim()
      .replace(/^=\s*/, "")
      .replace(/^\((.*)\)$/s, (whole, inner: string) => (/[()]/.test(masked(inner)) ? whole : inner));
    const areas = unionParts(formula).map((part) => areaOf(part, context));
    if (areas.every((area) => area !== null)) return { kind: "areas", areas };
    const value = parseConstant(formula);
    if (value !== null) return { kind: "constant", value };

    const namesakes = context.names.filter(({ name }) => name.toLowerCase() === formula.toLowerCase());
    const from: string | null = current.scope;
    current = namesakes.find(({ scope }) => scope === from) ?? namesakes.find(({ scope }) => scope === null);
  }
  return { kind: "unreadable", formula: `=${formula}` };
}

function areaOf(reference: string, { sheets, tables }: NameContext): Area | null {
  const area = parseArea(reference) ?? structuredArea(reference, tables);
  const sheet = sheets.find((name) => name.toLowerCase() === area?.sheet.toLowerCase());
  return area && sheet !== undefined ? { ...area, sheet } : null;
}

/** Where a comma is the decimal point, Excel may join the areas with semicolons. */
function unionParts(formula: string): string[] {
  let start = 0;
  return masked(formula)
    .split(/[,;]/)
    .map(({ length }) => formula.slice(start, (start += length + 1) - 1).trim());
}

/** Hides quoted sheets and bracketed columns, whose punctuation means nothing, and keeps the length. */
function masked(formula: string): string {
  const opaque = /'[^']*'|\[(?:'.|\[(?:'.|[^'[\]])*\]|[^'[\]])*\]/gs;
  return formula.replace(opaque, (text) => "x".repeat(text.length));
}

function parseConstant(formula: string): string | number | boolean | null {
  const [, digits, percent] = /^([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?)(%?)$/i.exec(formula) ?? [];
  if (digits) return percent ? Number(digits) / 100 : Number(digits);
  if (/^(true|false)$/i.test(formula)) return formula.toLowerCase() === "true";
  return /^"([^"]|"")*"$/.test(formula) ? formula.slice(1, -1).replaceAll('""', '"') : null;
}
