import type { Model, Portfolio } from "../../model/model";
import type { Captions } from "../../reading/captions";
import { moneyFormats } from "../../sheet/moneyFormats";
import { COUNT_FORMAT, formatNumber } from "../../sheet/numberFormats";
import type { Part, Section, Table, TableCell, TableColumn } from "./story";
import type { Voice } from "./voice";

/** What every section of a story is told from. */
export interface Telling extends Voice {
  portfolio: Portfolio;
  captions: Captions;
}

/** Among longer names than this, a project that has a reference is mentioned by it. */
const LONGEST_MENTION = 40;

type Maybe<T> = T | false | null | undefined | "" | 0;

function present<T>(items: Maybe<T>[]): T[] {
  return items.filter((item): item is T => Boolean(item));
}

/** None where it has nothing to say. */
export function section(title: string, parts: Maybe<Part>[], more: Partial<Section> = {}): Section[] {
  return parts.some(Boolean) ? [{ title, parts: present(parts), ...more }] : [];
}

/** Without the columns that are blank throughout. Null where there are no rows. */
export function table(label: string, columns: Maybe<TableColumn>[], more: Partial<Table> = {}): Table | null {
  const filled = present(columns).filter(({ cells }) => cells.some((cell) => cell !== null));
  return filled.length > 0 ? { kind: "table", label, columns: filled, ...more } : null;
}

export function column(role: TableColumn["role"], header: string, cells: TableCell[]): TableColumn {
  return { role, header, cells };
}

export function columnOf<Row>(role: TableColumn["role"], header: string, rows: Row[], cellOf: (row: Row) => TableCell) {
  return column(role, header, rows.map(cellOf));
}

export function text(words: Maybe<string>, tone?: Extract<Part, { kind: "text" }>["tone"]): Part | null {
  return words ? { kind: "text", text: words, tone } : null;
}

export function list(label: string, items: string[]): Part | null {
  return items.length > 0 ? { kind: "list", label, items } : null;
}

/** Outlays or values, in the user's own format. Without one, they share a format with their `peers`. */
export function amounts(voice: Voice, kind: "cost" | "worth", values: (number | null)[], peers = values): TableCell[] {
  const formats = moneyFormats(voice.formats[kind === "cost" ? "outlay" : "value"], values, peers);
  return values.map((value, k) => (value === null ? null : { value, format: formats[k], text: voice[kind](value) }));
}

/** Each a `moneyCost` or a `gain`. */
export function differenceColumn(voice: Voice, header: string, values: (number | null)[]): TableColumn {
  const { returns, periods } = voice.model;
  // The cubic's amounts are roots of an equation, with more digits than mean anything.
  const shown = values.map((value) => (returns && value ? Number(value.toPrecision(4)) : value));
  return column("figure", header + (returns && periods.length > 1 ? ", a period" : ""), amounts(voice, "worth", shown));
}

export function counts(values: (number | null)[]): TableCell[] {
  return values.map((value) => (value === null ? null : { value, format: COUNT_FORMAT, text: formatNumber(value) }));
}

/** The model, with its projects called as a sentence in a table has room to call them. */
export function briefly({ model, captions: { refs } }: Telling): Model {
  if (!refs || model.projects.every(({ length }) => length <= LONGEST_MENTION)) return model;
  const mention = (ref: string) => (/^[\d.]+$/.test(ref) ? `no.\u00A0${ref}` : ref);
  return { ...model, projects: model.projects.map((name, i) => mention(refs.texts[i]) || name) };
}

/** The columns that say which project a row is about. A label in place of a project heads a row of the foot. */
export function projectColumns({ model, captions: { refs } }: Telling, rows: (number | string)[]): TableColumn[] {
  const names = rows.map((row) => (typeof row === "string" ? row : model.projects[row]));
  const codes = rows.map((row) => (typeof row === "string" ? null : refs?.texts[row] || null));
  return [column("ref", refs?.header ?? "", codes), column("name", "Project", names)];
}
