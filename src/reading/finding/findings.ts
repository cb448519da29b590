import { areaAddress } from "../../sheet/address";
import { listOf, quote } from "../../sheet/phrases";
import type { Area, Problem } from "../../sheet/port";
import type { Choices, Question } from "../choices";
import { describeInput } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import { choiceOf } from "./columns";
import type { Column, ProjectTable } from "./columns";

/** Where an input is: in columns of the table, in other cells, or in numbers that the analyst gave. */
export type Place = { columns: Column[] } | { areas: Area[] } | { numbers: number[] };

export interface Finding {
  place: Place;
  how: "found" | "set";
  /** The header or caption that led to it. */
  header: string | null;
}

export interface Answer {
  label: string;
  set: NonNullable<Choices["set"]>;
  area: Area | null;
}

/** What has been taken for each input that has no name, and what is left to ask. */
export class Findings {
  readonly found = new Map<InputName, Finding>();
  readonly questions: Question[] = [];
  readonly problems: Problem[] = [];
  readonly warnings: Problem[] = [];
  readonly assumptions: string[] = [];
  /** The inputs of which the analyst has said that there is none. */
  readonly absent = new Set<InputName>();
  private readonly asked = new Set<InputName>();

  /** `named` holds the areas of each input that has a defined name. */
  constructor(readonly named: Map<InputName, Area[]>) {}

  /** Whether any of these inputs has a name, or has been given or found. */
  has(...inputs: InputName[]): boolean {
    return inputs.some((input) => this.found.has(input) || (this.named.has(input) && !this.absent.has(input)));
  }

  /** Whether the input is still to be looked for. */
  seeks(input: InputName): boolean {
    return !this.has(input) && !this.absent.has(input) && !this.asked.has(input);
  }

  /** Whether the model has what an input acts on. A sheet has many words, and "Seed" or "Region" alone asks for nothing. */
  hasUseFor(input: InputName): boolean {
    const served = describeInput(input).servesAny as InputName[] | undefined;
    return !served || this.has(...served);
  }

  take(input: InputName, place: Place, header: string | null = null): void {
    const shown = header ?? ("columns" in place ? headerOfAll(place.columns) : null);
    if (this.seeks(input)) this.found.set(input, { place, how: "found", header: shown });
  }

  /** The cells of an input that is named, or that was given or found off the table's columns. */
  areasOf(input: InputName): Area[] {
    const place = this.found.get(input)?.place;
    return place ? ("areas" in place ? place.areas : []) : this.has(input) ? (this.named.get(input) ?? []) : [];
  }

  /** The table's columns that an input lies in, whether it was named, given or found. */
  columnsOf(input: InputName, table: ProjectTable): Column[] {
    const place = this.found.get(input)?.place;
    if (place && "columns" in place)
      return table.columns.filter(({ index }) => place.columns.some((c) => c.index === index));
    const areas = this.areasOf(input);
    const { sheet, projectRows, label } = table;
    const middle = projectRows[Math.floor(projectRows.length / 2)];
    const holds = (area: Area, { index }: Column) => {
      const [rows, columns] = [sheet.rowsOf(area), sheet.columnsOf(area)];
      const isBeside =
        rows.first <= middle && middle <= rows.last && (rows.last > rows.first || projectRows.length === 1);
      return area.sheet === sheet.name && isBeside && columns.first <= index && index <= columns.last;
    };
    return table.columns.filter(
      (column) => (column !== label || input === "Projects") && areas.some((area) => holds(area, column)),
    );
  }

  /** The columns that no input lies in yet. */
  freeColumns(table: ProjectTable): Column[] {
    const inputs = [...this.found.keys(), ...this.named.keys()];
    const taken = new Set([table.label, ...inputs.flatMap((input) => this.columnsOf(input, table))]);
    return table.columns.filter((column) => !taken.has(column));
  }

  /** Whether a cell lies in an input that is no column of the table. */
  reads(cell: Area): boolean {
    const found = [...this.found.values()].flatMap(({ place }) => ("areas" in place ? place.areas : []));
    const holds = ({ sheet, row, column, rowCount, columnCount }: Area) =>
      sheet === cell.sheet &&
      cell.row >= row &&
      cell.row < row + rowCount &&
      cell.column >= column &&
      cell.column < column + columnCount;
    return found.concat(...this.named.values()).some(holds);
  }

  isAsked(input: InputName): boolean {
    return this.asked.has(input);
  }

  inputIn(column: Column, table: ProjectTable): InputName | null {
    const inputs = [...this.found.keys(), ...this.named.keys()];
    return inputs.find((input) => this.columnsOf(input, table).includes(column)) ?? null;
  }

  /** `hint` stands for the typed value in the flag, where there are no answers to show. */
  ask(text: string, address: string | null, answers: Answer[], typed: InputName[] = [], hint = "VALUE"): void {
    for (const input of typed) this.asked.add(input);
    const flags = [
      ...answers.slice(0, 4).map(({ set }) =>
        Object.entries(set)
          .map(([input, value]) => flagFor(input, value))
          .join(" "),
      ),
      ...typed.filter((input) => !answers.some(({ set }) => input in set)).map((input) => flagFor(input, hint)),
    ];
    this.questions.push({
      text,
      refusal: `${text} Settle it with ${flags.join(" or ")}.`,
      address,
      answers: answers.map(({ label, set, area }) => ({ label, choices: { set }, area })),
      typed: typed.map((input) => ({ input, label: describeInput(input).label })),
    });
  }

  /** Asks which of several columns, or sets of columns, is the input. */
  askWhich(input: InputName, what: string, table: ProjectTable, options: Column[][], mayBeNone = false): void {
    this.asked.add(input);
    const answers = options.map((columns) => answerOf(input, table, columns));
    const headers = listOf(answers.map(({ label }) => quote(label))).replace(/ and (?="[^"]*"$)/, " or ");
    const none = mayBeNone ? [{ label: "None of them", set: { [input]: "" }, area: null }] : [];
    const address = answers[0].area && areaAddress(answers[0].area);
    this.ask(`Which ${table.sheet.columnWord} holds ${what}: ${headers}?`, address, [...answers, ...none]);
  }
}

export function flagFor(input: string, value: string): string {
  return /^[\w.,:%-]*$/.test(value) ? `--set ${input}=${value}` : `--set "${input}=${value}"`;
}

export function headerOfAll(columns: Column[]): string {
  const headers = columns.map(({ header }) => header);
  return headers.length > 2 ? `${headers[0]} to ${headers[headers.length - 1]}` : headers.join(" and ");
}

export function answerOf(input: InputName, table: ProjectTable, columns: Column[]): Answer {
  const value = choiceOf(table, columns);
  return { label: headerOfAll(columns) || value, set: { [input]: value }, area: areaAround(table, columns) };
}

/** The rectangle around the projects' cells in some columns. */
export function areaAround({ sheet, projectRows, lastRow }: ProjectTable, columns: Column[]): Area {
  const indices = columns.map(({ index }) => index);
  const first = Math.min(...indices);
  return sheet.area(projectRows[0], first, lastRow + 1 - projectRows[0], Math.max(...indices) + 1 - first);
}

/** Runs of neighbouring columns, in the order given, each from row `first` to row `last`. */
export function areasOf({ sheet }: ProjectTable, columns: Column[], first: number, last: number): Area[] {
  const runs: { start: number; count: number }[] = [];
  for (const { index } of columns) {
    const run = runs.at(-1);
    if (run && run.start + run.count === index) run.count++;
    else runs.push({ start: index, count: 1 });
  }
  return runs.map(({ start, count }) => sheet.area(first, start, last + 1 - first, count));
}
