import type { Rule } from "../model/model";
import type { Area, NameTarget } from "../sheet/port";
import type { Direction } from "./cells/signs";
import type { Figure, Survey } from "./cells/survey";
import type { Column, Table } from "./cells/table";
import type { Choices } from "./choices";
import type { InputName } from "./inputs/inputs";
import type { MeasureInput } from "./inputs/measures";

/**
 * What was taken for what. The proposer makes it, and may be wrong. The accountant checks that it leaves no cell
 * unexplained, and the extractor reads what it says and nothing else.
 */
export interface Mapping {
  choices: Pick<Choices, "approval">;
  /** Null where no input lies beside the projects. */
  table: Table | null;
  /** The labelled figures and the notes that lie outside the table. */
  survey: Survey;
  inputs: Map<InputName, Placement>;
  /** Projects that are marked by a word, a heading or a note, besides those that the input's own cells mark. */
  marks: { input: InputName; project: number; area: Area }[];
  limits: MappedLimit[];
  rules: Rule[];
  adjustments: Adjustment[];
  /** Cells that have a role besides those of the inputs. */
  claims: Claim[];
  /** What the words inside named and given ranges are taken for, by their keys. */
  meanings: Map<string, Meaning[]>;
  /** The analyst's answers to what the extractor doubts of an input. */
  verdicts: Map<InputName, string>;
  /** What the analyst has given in place of some of the funds' cells. */
  fundAmounts: { label: string; text: string }[];
}

export type Place =
  /** `hasHeaders` has their headers matched to the periods, as those inside a range are. */
  | { columns: Column[]; hasHeaders?: boolean }
  /** A range that is read whole, or refused. */
  | { target: NameTarget }
  /** With `rows`, the figures are so many named rows of one length, one after another. */
  | { figures: Figure[]; rows?: string[] }
  | { numbers: number[] };

export interface Placement {
  /** Null for a name that cannot be read, which has been reported. */
  place: Place | null;
  basis: "name" | "user" | "guess";
  /** The header or caption that led to it. */
  header: string | null;
  /** All its cells. None for typed numbers. */
  areas: Area[];
  /** It is a yearly rate, and so many periods make a year. */
  perYear?: number;
}

/** A limit that stands by its own caption, on the total of a column or on some of the projects. */
export interface MappedLimit {
  label: string;
  figure: Figure;
  direction: Direction;
  on: { column: Column } | GroupScope;
}

/** What is counted of some projects. A number is their spend in that budget period, and a `Measure_` input that measure. */
export interface GroupScope {
  members: number[];
  measure: "projects" | "spend" | "share" | number | MeasureInput;
  /** The periods that count, from 0. Without them, all the budget periods do. */
  from?: number;
  to?: number;
}

/** An amount that is added to one column or figure of an input, or taken off it. */
export interface Adjustment {
  input: InputName;
  position: number;
  by: { columns: [Column] } | { figures: [Figure] };
  sign: 1 | -1;
  /** `share` takes the amount as a share of what it adjusts, and `times` multiplies by it. */
  how: "add" | "share" | "times";
}

export interface Claim {
  area: Area;
  /** `asked` is the subject of a question that is pending already. */
  state: "read" | "aside" | "asked";
  label: string;
}

/** A `heading` stands over labels or beside periods, and a `field` heads a column of records. A `floor` is a least. */
export type Meaning = "heading" | "field" | "total" | "sum of periods" | "ratio" | "floor" | InputName;

/** Filled cells in or around the table that have no part in the model. */
export interface NotUsed {
  label: string;
  address: string;
}
