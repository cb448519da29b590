import { roughNumber } from "../../sheet/labels";
import type { Period } from "../../sheet/periods";
import type { Area, Problem } from "../../sheet/port";
import { budgetPeriodsOf } from "../account/periods";
import { contains, isWithin, joinAreas, overlap } from "../cells/areas";
import { Sheets, partsOf } from "../cells/sheet";
import { amountOf, areaOfFigures } from "../cells/survey";
import type { Item, Note, Survey } from "../cells/survey";
import { areaAround, areasOf, cellAt, columnsIn, glimpseOf, headerOfAll } from "../cells/table";
import type { Column, Table } from "../cells/table";
import { ROLES } from "../choices";
import type { Choices } from "../choices";
import { describeInput } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import { measureInput } from "../inputs/measures";
import type { Family, MeasureInput } from "../inputs/measures";
import { MOVING_INPUTS } from "../inputs/time";
import { VALUE_COLUMNS } from "../inputs/value";
import { describeInputIn, wordingIn } from "../inputs/wording";
import type { Adjustment, Claim, MappedLimit, Mapping, Meaning, NotUsed, Place, Placement } from "../mapping";
import { questionOf } from "../question";
import type { Answer, Asking, Question } from "../question";
import { choiceOf } from "./fields";
import type { Field, List } from "./fields";
import { nameOfRemark } from "./remarks";
import type { Remark } from "./remarks";
import { Roles } from "./roles";

/** A mapping while it is being made, with what is left to ask. */
export class Proposal implements Mapping {
  table: List | null = null;
  survey: Survey = { items: [], notes: [] };
  readonly inputs = new Map<InputName, Placement>();
  readonly marks: Mapping["marks"] = [];
  readonly limits: MappedLimit[] = [];
  readonly rules: Mapping["rules"] = [];
  readonly adjustments: Adjustment[] = [];
  readonly claims: Claim[] = [];
  readonly meanings = new Map<string, Meaning[]>();
  readonly verdicts = new Map<InputName, string>();
  readonly fundAmounts: Mapping["fundAmounts"] = [];

  readonly questions: Question[] = [];
  readonly problems: Problem[] = [];
  readonly warnings: Problem[] = [];
  readonly assumptions: string[] = [];
  /** What is not used and lies outside the survey, such as a name or another table. */
  readonly notUsed: NotUsed[] = [];
  /** The inputs of which the analyst has said that there is none. */
  readonly absent = new Set<InputName>();
  /** The inputs that wait for an answer. */
  readonly asked = new Set<InputName>();
  /** What the sheet holds for an input that the analyst has given in another way. */
  readonly displaced: string[] = [];
  /** The columns and figures that have been given a role, with that role in words. */
  readonly applied = new Map<Column | Item | Note, string>();
  /** The comments and the highlights. They lie over cells that have roles of their own, and so claim none. */
  markup: Remark[] = [];
  readonly partlyRead = new Set<Field>();

  constructor(
    readonly sheets: Sheets,
    readonly choices: Choices,
    readonly roles: Roles,
  ) {}

  /** With names, whatever else the sheet seems to say is asked about, and never taken. */
  get isNamed(): boolean {
    return this.inputs.get("Projects")?.basis === "name";
  }

  has(...inputs: InputName[]): boolean {
    return inputs.some((input) => this.inputs.has(input));
  }

  /** What an input is called, in this plan's words. */
  labelOf(input: InputName): string {
    return describeInputIn(wordingIn(this.inputs), input).label;
  }

  /** Whether the input is still to be looked for. */
  seeks(input: InputName): boolean {
    return !this.has(input) && !this.absent.has(input) && !this.asked.has(input);
  }

  isGuessed(input: InputName): boolean {
    return this.inputs.get(input)?.basis === "guess";
  }

  /** Whether the model has what an input acts on. A sheet has many words, and "Seed" or "Region" alone asks for nothing. */
  hasUseFor(input: InputName): boolean {
    const served = describeInput(input).servesAny as InputName[] | undefined;
    return !served || this.has(...served);
  }

  place(input: InputName, place: Place, header: string | null, basis: Placement["basis"]): void {
    const areas =
      "columns" in place
        ? areasOf(this.table!, place.columns)
        : "figures" in place
          ? joinAreas([...new Set(place.figures.map(({ area }) => area))])
          : "target" in place
            ? partsOf(place).map(({ area }) => area)
            : [];
    this.inputs.set(input, {
      place,
      basis,
      areas,
      header: header ?? ("columns" in place ? headerOfAll(place.columns) : null),
    });
  }

  take(input: InputName, place: Place, header: string | null = null): void {
    if (this.seeks(input)) this.place(input, place, header, "guess");
  }

  /** Some cells as a range that is read whole. */
  rangeOf(areas: Area[]): Place {
    const parts = areas.map((area) => ({ area, cells: this.sheets.get(area.sheet).cellsIn(area) }));
    return { target: parts.length === 1 ? { kind: "range", ...parts[0] } : { kind: "areas", parts } };
  }

  columnsOf(input: InputName): Field[] {
    return columnsIn(this.inputs.get(input)?.place) as Field[];
  }

  /** The numbers of an input that is no column of the table. */
  numbersOf(input: InputName): number[] {
    const place = this.inputs.get(input)?.place;
    if (!place || "columns" in place) return [];
    if ("numbers" in place) return place.numbers;
    if ("figures" in place) return place.figures.map(amountOf);
    return partsOf(place).flatMap(({ cells }) => cells.flat().flatMap((cell) => roughNumber(cell) ?? []));
  }

  inputIn(column: Column): InputName | null {
    return (
      [...this.inputs.keys()].find((input) => this.columnsOf(input).some(({ index }) => index === column.index)) ?? null
    );
  }

  /** Whether an input lies in any of these cells. */
  reads(area: Area): boolean {
    return [...this.inputs.values()].some(({ areas }) => areas.some((each) => overlap(each, area)));
  }

  isLimited({ index }: Column): boolean {
    return this.limits.some(({ on }) => "column" in on && on.column.index === index);
  }

  /** Requires some projects or rules them out, by their cells in a column. */
  mark(role: string, projects: number[], column: Column): void {
    const input = role === ROLES.must ? "Mandatory" : "RuledOut";
    for (const project of projects) this.marks.push({ input, project, area: cellAt(this.table!, project, column) });
  }

  /** The columns that have no role yet. */
  get freeColumns(): Field[] {
    const taken = new Set([...this.inputs.keys()].flatMap((input) => this.columnsOf(input).map(({ index }) => index)));
    return this.table!.columns.filter(
      (column) => column !== this.table!.label && !taken.has(column.index) && !this.applied.has(column),
    );
  }

  /** The columns that are spent from, in order of time. None where they lie off the table. */
  get spending(): Field[] {
    return this.columnsOf(this.has("Outlays") ? "Outlays" : "CashFlows");
  }

  /** Whether a project may start later than it is typed. */
  get canMove(): boolean {
    return this.has(...MOVING_INPUTS);
  }

  /** The budget periods, as far as the costs, the budgets or the funds name them. */
  get periods(): (Period | null)[] {
    return budgetPeriodsOf(this);
  }

  /** The measure's input of a family, as it is spelt where it has been given already. */
  measureNamed(family: Family, measure: string): MeasureInput {
    const wanted = measureInput(family, measure);
    const known = [...this.inputs.keys(), ...this.absent].find((input) => input.toLowerCase() === wanted.toLowerCase());
    return (known as MeasureInput | undefined) ?? wanted;
  }

  /** The figures that have no role yet. */
  get freeItems(): Item[] {
    const read = [...this.inputs.values()].flatMap(({ place, areas }) => (columnsIn(place).length > 0 ? [] : areas));
    return this.survey.items.filter(
      (item) => !this.applied.has(item) && !item.figures.some(({ area }) => read.some((each) => contains(each, area))),
    );
  }

  roleOf(thing: Field | Item | Note): string | undefined {
    if ("figures" in thing) {
      const cells = [...thing.figures.map(({ area }) => area), ...thing.trimmings.slice(0, 1)];
      const names = [thing.what, ...(thing.what.includes("!") || !thing.what.includes(" #") ? [thing.label] : [])];
      return this.roles.of(names, (range) => cells.some((cell) => contains(range, cell)));
    }
    return this.roles.of(...this.namesOf(thing));
  }

  rolesOf(thing: Field | Note): string[] {
    return this.roles.allOf(...this.namesOf(thing));
  }

  private namesOf(thing: Field | Note | Remark): [(string | undefined)[], (range: Area) => boolean] {
    if ("markup" in thing) return [[nameOfRemark(this.table!, thing), thing.markup?.name], () => false];
    if ("text" in thing) return [[thing.text], (range) => contains(range, thing.area)];
    const { sheet, headerRows, label } = this.table!;
    const isAlone = (range: Area) => !isWithin(label.index, sheet.columnsOf(range));
    const cells = [areaAround(this.table!, [thing]), ...headerRows.map((row) => sheet.area(row, thing.index))];
    return [thing.aliases, (range) => isAlone(range) && cells.some((area) => contains(range, area))];
  }

  /** Notes that a column, a figure or a note has its role, so that nothing else takes it or asks about it. */
  claim(thing: Field | Item | Note, state: Claim["state"], role: string): void {
    this.applied.set(thing, role);
    if ("markup" in thing) return;
    const label =
      "figures" in thing ? thing.label || thing.what : "text" in thing ? thing.text : thing.header || thing.what;
    this.claims.push({ area: areaOfThing(this.table!, thing), state, label });
  }

  /** Notes that an answer reads some of a column's cells. Whatever the others say is still to be settled. */
  claimSome(field: Field, role: string): void {
    const area = areaOfThing(this.table!, field);
    const earlier = this.claims.findIndex((claim) => contains(claim.area, area) && contains(area, claim.area));
    if (earlier >= 0) this.claims.splice(earlier, 1);
    this.partlyRead.add(field);
    this.claim(field, "read", role);
  }

  ask(asking: Asking, inputs: InputName[] = asking.typed ?? []): void {
    for (const input of inputs) this.asked.add(input);
    this.questions.push(questionOf(asking));
  }

  /** An answer that takes some columns for an input. */
  answerOf(input: InputName, columns: Column[], label = headerOfAll(columns)): Answer {
    // A plan has one objective, so this answer takes back one that gave another.
    const objectives: readonly InputName[] = VALUE_COLUMNS;
    const earlier = objectives.includes(input) ? objectives.filter((each) => this.choices.set?.[each]) : [];
    const released = Object.fromEntries(earlier.map((each) => [each, undefined]));
    const choices = { set: { ...released, [input]: choiceOf(this.table!, columns) } };
    return {
      label,
      choices,
      area: areaAround(this.table!, columns),
      glimpse: glimpseOf(columns[0].cells, columns[0].format),
    };
  }
}

export function areaOfThing(table: Table, thing: Column | Item | Note): Area {
  if ("figures" in thing) return areaOfFigures(thing.figures);
  return "text" in thing ? thing.area : areaAround(table, [thing]);
}
