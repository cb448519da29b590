import { readableIn } from "../../sheet/periods";
import { quote } from "../../sheet/phrases";
import type { Cell } from "../../sheet/port";
import { Sheets } from "../cells/sheet";
import { columnsIn } from "../cells/table";
import { describeInput } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import { wordingFor } from "../inputs/wording";
import type { Adjustment, Mapping } from "../mapping";
import type { CorrelationRepair } from "../modelReading";
import { gridOfCells, openInput, titleOf } from "./grids";
import type { OpenedInput } from "./grids";
import { Notes } from "./notes";
import { Numbers } from "./numbers";
import type { BlankPolicy, MarkEvidence } from "./numbers";
import { Grid } from "./ranges/grid";

/** One pass over a workbook's inputs: their cells, and what has been found in them so far. */
export class Source {
  readonly notes: Notes;
  readonly numbers: Numbers;
  readonly names: Map<InputName, OpenedInput>;
  readonly headers = new Map<InputName, string>();
  /** For impossible matrices. Each takes a while, so it runs only when asked for. */
  readonly repairs: (() => CorrelationRepair)[] = [];

  constructor(
    readonly mapping: Mapping,
    private readonly sheets: Sheets,
    evidence: MarkEvidence,
  ) {
    const titles = [...mapping.inputs].map(
      ([input, placement]) => [input, titleOf(input, placement, mapping)] as const,
    );
    this.notes = new Notes(new Map(titles), mapping.verdicts);
    this.numbers = new Numbers(this.notes, evidence);
    this.names = new Map(
      [...mapping.inputs].map(([input, placement]) => [input, openInput(input, placement, mapping, this.notes)]),
    );
  }

  /** One of CapBud's own texts about NPVs, in this plan's words. */
  say(text: string): string {
    return wordingFor((input) => (this.has(input) ? this.headerOf(input) : undefined))(text);
  }

  /** What heads an input of one column: on the table, or in its own range once that has been read. */
  headerOf(input: InputName): string {
    return columnsIn(this.mapping.inputs.get(input)?.place).at(0)?.header || (this.headers.get(input) ?? "");
  }

  /** A date among the periods, as words. */
  readonly readable = (label: string): string => readableIn(label, this.sheets.dates1904);

  /** The numbers in some of the mapping's columns or figures, for each project or figure. */
  read(input: InputName, place: Adjustment["by"], blanks: BlankPolicy): number[] {
    const name = "columns" in place ? `Column ${quote(place.columns[0].header)}` : this.notes.nameOf(input);
    const lying = gridOfCells(input, place, name, this.mapping.table);
    const grid = lying.settled?.isTurned ? lying.turn() : lying;
    return (grid.settled?.rows ?? [0]).map((row) => this.numbers.read(grid, row, 0, blanks));
  }

  /** What the mapping adds to an input's numbers, by project and position. Null where it adds nothing. */
  adjusterOf(input: InputName): ((value: number, project: number, position: number) => number) | null {
    const own = this.mapping.adjustments
      .filter((each) => each.input === input)
      .map((each) => ({ ...each, amounts: this.read(input, each.by, "zero") }));
    const perYear = this.mapping.inputs.get(input)?.perYear;
    if (perYear) return (rate) => (1 + rate) ** (1 / perYear) - 1;
    if (own.length === 0) return null;
    return (value, project, position) =>
      own.reduce((sofar, { amounts, sign, how, ...each }) => {
        const amount = amounts[Math.min(project, amounts.length - 1)];
        if (each.position !== position) return sofar;
        return how === "times" ? sofar * amount : sofar + sign * amount * (how === "share" ? sofar : 1);
      }, value);
  }

  /** A cell of the sheet, which may lie just outside the grid, or be one that the mapping left out. */
  cellAt(grid: Grid, row: number, column: number): Cell {
    const area = grid.areaOf(row, column);
    return area ? this.sheets.get(area.sheet).cell(area.row, area.column) : grid.cell(row, column);
  }

  /** Null when the input is missing, empty or unreadable. */
  grid(input: InputName): Grid | null {
    const grid = this.names.get(input)?.grid;
    return grid && !grid.isEmpty ? grid : null;
  }

  /** Whether the analyst has supplied the input, readable or not. An empty range counts as none. */
  has(input: InputName): boolean {
    return this.names.get(input)?.grid === null || this.grid(input) !== null;
  }

  /** Like `grid`, and reports a missing or empty input. `because` completes "…, and ". */
  require(input: InputName, because = "every model needs it"): Grid | null {
    if (!this.has(input)) {
      const { explanation, shape } = describeInput(input);
      const defined = this.names.get(input);
      const [state, remedy] = defined ? ["empty", "Fill it in"] : ["not defined", "Give that name to a range"];
      const message = `${this.notes.nameOf(input)} is ${state}, and ${because}. ${explanation} ${remedy}: ${shape}.`;
      this.notes.refuse(input, message, defined?.address ?? null);
    }
    return this.grid(input);
  }

  refuse(input: InputName, message: string): void {
    this.notes.refuse(input, message, this.names.get(input)?.address ?? null);
  }

  /** For an input that is there and has nothing to act on. */
  warnUnused(input: InputName, without: string): void {
    if (!this.has(input)) return;
    this.notes.warn(
      `${this.notes.nameOf(input)} has no effect without ${without}.`,
      this.names.get(input)?.address ?? null,
    );
  }
}
