import type { Cell, CellBlock, DefinedName } from "../../sheet/port";
import type { Grid } from "./grid";
import { describeInput } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import { resolveNames } from "./names";
import type { ResolvedName } from "./names";
import { Notes } from "./notes";
import { Numbers } from "./numbers";
import type { MarkEvidence } from "./numbers";
import type { CorrelationRepair } from "../modelReading";
import { cutFromTable } from "../structure/cut";
import { readStructure } from "../structure/namedTable";
import type { Structure } from "../structure/structure";
import { Sheets } from "./sheet";

/** What is known of a workbook besides the cells of its inputs. */
export interface Surroundings {
  /** The cells around the inputs, with their formulas and formats. */
  blocks: CellBlock[];
  /** How messages name the inputs that have no defined name, such as 'The column "Cost"'. */
  titles: ReadonlyMap<InputName, string>;
}

/** One pass over a workbook's inputs: their cells, and what has been found in them so far. */
export class Source {
  readonly notes: Notes;
  readonly numbers: Numbers;
  readonly names: Map<InputName, ResolvedName>;
  /** For impossible matrices. Each takes a while, so it runs only when asked for. */
  readonly repairs: (() => CorrelationRepair)[] = [];

  /** Null where no input lies beside the projects. */
  readonly structure: Structure | null;
  private readonly sheets: Sheets;

  constructor(names: DefinedName[], evidence: MarkEvidence, context?: Surroundings) {
    this.notes = new Notes(context?.titles);
    this.numbers = new Numbers(this.notes, evidence);
    this.names = resolveNames(names, this.notes);
    this.sheets = new Sheets(context?.blocks ?? [], names);
    const places = new Map([...this.names].map(([input, { areas }]) => [input, areas]));
    const structure = (this.structure = readStructure(places, this.sheets, (input) => this.notes.nameOf(input)));
    if (!structure) return;
    for (const [input, named] of this.names) {
      const columns = input === "Projects" ? [structure.key.label] : structure.columns.get(input);
      if (columns && named.grid) named.grid = cutFromTable(structure, named.grid, named.areas, columns);
    }
  }

  /** A cell of the sheet, which may lie just outside the grid, or be one that the table's structure left out. */
  cellAt(grid: Grid, row: number, column: number): Cell {
    const area = grid.areaOf(row, column);
    return area ? this.sheets.get(area.sheet).cell(area.row, area.column) : grid.cell(row, column);
  }

  /** Null for General, and where the format was not read. */
  formatAt(grid: Grid, row: number, column: number): string | null {
    const area = grid.areaOf(row, column);
    return area && this.sheets.get(area.sheet).format(area.row, area.column);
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
