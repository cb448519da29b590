import { LIMITS } from "../../sheet/limits";
import { quote } from "../../sheet/phrases";
import type { Cell } from "../../sheet/port";
import type { Grid } from "./ranges/grid";
import type { InputName } from "../inputs/inputs";
import { isError, labelText } from "../../sheet/labels";
import type { Notes } from "./notes";
import { isDash, parseNumberText } from "../../sheet/numberText";
import type { DecimalMark, NumberText } from "../../sheet/numberText";

/** Figures that differ by no more than this are the same figure. */
export const BINARY_ROUNDING = 1e-9;

/** `zero`: blanks and dashes are 0. `needed`: only a dash is. `limit`: either might mean "no limit". */
export type BlankPolicy = "zero" | "needed" | "limit";

/** The decimal marks that each input's text has been seen to use, beyond doubt. */
export type MarkEvidence = Map<InputName, Set<DecimalMark>>;

export function explainError({ error }: { error: string }): string {
  return error.startsWith("#")
    ? `it shows the error ${error}. Mend its formula, or type a value.`
    : `it holds ${error}. Open the workbook in Excel, let it calculate, and save it.`;
}

/** Reads cells as numbers. A cell that cannot be read becomes a problem and NaN. */
export class Numbers {
  readonly seenMarks: MarkEvidence = new Map();
  /** Some text, such as "1,234", depends on the decimal mark. */
  metAmbiguity = false;
  private readonly currencies = new Map<InputName, string>();

  /** `evidence` is the `seenMarks` of an earlier pass over the same cells. */
  constructor(
    private readonly notes: Notes,
    private readonly evidence: MarkEvidence,
  ) {}

  read(grid: Grid, row: number, column: number, blanks: BlankPolicy): number {
    const cell = grid.cell(row, column);
    const value = typeof cell === "number" ? cell : this.interpret(grid, row, column, cell, blanks);
    if (typeof value === "number" && Math.abs(value) <= LIMITS.magnitude) return value === 0 ? 0 : value;
    this.notes.refuseCell(grid, row, column, () =>
      typeof value === "string"
        ? value
        : `${value} is too large to calculate with. Keep numbers within ±${LIMITS.magnitude}, in a larger unit if need be.`,
    );
    return NaN;
  }

  /** The number, or why there is none. */
  private interpret(grid: Grid, row: number, column: number, cell: Cell, blanks: BlankPolicy): number | string {
    if (isError(cell)) return explainError(cell);
    if (cell === null) {
      if (blanks !== "zero") return "it is blank, and zero is not a safe guess here. Type the number, even if it is 0.";
      this.notes.warnCell(grid, row, column, "blanks were read as 0");
      return 0;
    }
    if (typeof cell === "string" && isDash(cell)) {
      if (blanks === "limit")
        return "a dash could mean nothing to spend or no limit. Type the number, even if it is 0.";
      this.notes.warnCell(grid, row, column, "dashes were read as 0");
      return 0;
    }
    const text = typeof cell === "string" ? parseNumberText(cell) : null;
    if (!text) return `${quote(labelText(cell))} is not a number. Type a number, without words or units.`;

    const currency = this.currencies.get(grid.input);
    if (text.currency && currency && text.currency !== currency) {
      return `${quote(labelText(cell))} is not in ${currency} like the cells before it. Use one currency throughout.`;
    }
    if (text.currency) this.currencies.set(grid.input, text.currency);

    const { value, how } = this.choose(grid.input, text);
    if (value === undefined) {
      const either = `${text.values["."]} or ${text.values[","]}`;
      return `the text ${quote(labelText(cell))} is ambiguous: it could be ${either}, depending on the decimal mark. Enter it as a number.`;
    }
    this.notes.warnCell(grid, row, column, how);
    return value;
  }

  private choose(input: InputName, { values }: NumberText): { value: number | undefined; how: string } {
    const { ".": point, ",": comma } = values;
    let mark: DecimalMark | undefined = point === undefined ? "," : ".";
    if (point === undefined || comma === undefined) {
      this.seenMarks.set(input, (this.seenMarks.get(input) ?? new Set<DecimalMark>()).add(mark));
    } else if (point !== comma) {
      this.metAmbiguity = true;
      const marks = this.evidence.get(input) ?? new Set([...this.evidence.values()].flatMap((seen) => [...seen]));
      mark = marks.size === 1 ? [...marks][0] : undefined;
    }
    return {
      value: mark && values[mark],
      how: mark === "," ? "text was read as numbers with a decimal comma" : "text was read as numbers",
    };
  }
}
