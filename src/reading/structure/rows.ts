import { quote } from "../../sheet/phrases";
import { sequence } from "../cells/grid";
import { labelKey, labelText } from "../cells/labels";
import { isFigure, isSign, saysStatistic, totalWord } from "./cellKinds";
import { FrameCells, isBudgetCaption, isCaption } from "./frame";
import type { Frame } from "./frame";
import { headerRowsAbove, isHeaderRow } from "./headers";
import { TELLING_BITS, Tally, sumsUp } from "./sums";

/** How far from its figures a table may have a column of 1s and 0s that marks a selection. */
const MARKS_NEARBY = 6;
/** A total is seldom less than this many times the largest of its parts. */
const OUTSIZE = 1.5;
const RELABEL = 'Start its label with "Total" if it is one, or move it if it is a project.';
const PART_OF_ANOTHER = /^\W*(?:of which|o\/w|thereof|incl(?:\.|uding))(?![a-z])/i;

/**
 * `bare` has a label and no figures: it is a heading, a note or a project that is still to be filled in. `foot` is a
 * line such as the budget. `end` is the header of another table, and all that follows it is `beyond`.
 */
export type RowKind = "blank" | "title" | "header" | "project" | "bare" | "total" | "foot" | "end" | "beyond";

export interface Row {
  row: number;
  kind: RowKind;
  /** The likelier of two readings was taken, and this says which. */
  guess?: string;
  /** Neither of two readings is likelier, and this names both. */
  doubt?: string;
}

type Verdict = Omit<Row, "row">;

/** Tells the projects of a table from its titles, headers, headings, subtotals and foot. */
export function classifyRows(frame: Frame): Row[] {
  return new RowClassifier(frame).classify();
}

class RowClassifier extends FrameCells {
  private readonly kinds = new Map<number, RowKind>();
  private readonly all = new Tally();
  /** The projects since the last total, and since the last total, heading or gap. */
  private sinceTotal = new Tally();
  private block = new Tally();
  /** The last label that stood alone, which a subtotal may repeat. */
  private heading: string | null = null;
  /** The last row of the latest block whose total stands above it. */
  private blockEnd = NaN;

  classify(): Row[] {
    const { first, last } = this.frame.rows;
    const header = this.lastHeaderRow();
    const headerRows = headerRowsAbove(this.sheet, header + 1, this.frame);
    const rows: Row[] = [];
    let hasEnded = false;
    for (let row = first; row <= last; row++) {
      let verdict: Verdict;
      if (row <= header) verdict = { kind: headerRows.includes(row) ? "header" : "title" };
      else verdict = hasEnded ? { kind: this.looksLikeProject(row) ? "beyond" : "blank" } : this.judge(row, headerRows);
      hasEnded ||= verdict.kind === "end";
      this.record(row, verdict.kind);
      rows.push({ row, ...verdict });
    }
    return rows;
  }

  private record(row: number, kind: RowKind): void {
    this.kinds.set(row, kind);
    if (kind === "project") {
      const numbers = this.numbers(row);
      for (const tally of [this.all, this.sinceTotal, this.block]) tally.add(numbers);
      return;
    }
    this.block = new Tally();
    if (kind === "bare") this.heading = labelKey(this.label(row));
    if (kind === "total") this.sinceTotal = new Tally();
  }

  private judge(row: number, headerRows: number[]): Verdict {
    const figures = this.figures(row);
    if (figures.length === 0) return { kind: this.label(row) === null ? "blank" : "bare" };
    if (this.frame.isTaken(row) && !this.isAmongProjects(row)) return { kind: "foot" };
    if (figures.every(isSign)) return { kind: "foot" };
    if (isHeaderRow(this.sheet, row, this.frame)) {
      if (headerRows.some((header) => this.repeats(row, header))) return { kind: "header" };
      const previous = this.kinds.get(row - 1);
      const isLastProject = previous === "project" && this.label(row) !== null && !this.opensTable(row);
      if (this.all.count > 0 && !isLastProject) return { kind: "end" };
    }
    if (this.isSummedByFormulas(row) || this.sumsSelection(row)) return { kind: "total" };
    return this.label(row) === null ? this.judgeUnlabelled(row) : this.judgeLabelled(row);
  }

  private judgeUnlabelled(row: number): Verdict {
    if (this.matchOfSums(row) !== null || this.wordsOf(row).some(totalWord)) return { kind: "total" };
    if (this.wordsOf(row).some(isCaption)) return { kind: "foot" };
    const where = this.sheet.address(row, this.frame.label);
    const isInBlock = this.looksLikeProject(row + 1) && this.isComplete(row);
    const hasOtherLabel = this.wordsOf(row).length > 0 && this.kinds.get(row - 1) === "project" && this.isComplete(row);
    if (this.countSummedBy(row, 2, TELLING_BITS) > 0) return { kind: "total" };
    if (isInBlock || (hasOtherLabel && !this.block.isDwarfedBy(this.numbers(row)))) {
      const remedy = `Type its name in ${where} if it is a project, or "Total" if it is not.`;
      return { kind: "foot", doubt: `A ${this.sheet.rowWord} has figures but no project name. ${remedy}` };
    }
    return { kind: "foot", guess: `A ${this.sheet.rowWord} with figures but no project name was left out.` };
  }

  private judgeLabelled(row: number): Verdict {
    const label = this.label(row);
    const [isComplete, endsBlock] = [this.isComplete(row), !this.looksLikeProject(row + 1)];
    const followsProject = this.kinds.get(row - 1) === "project";
    if (isCaption(label) && (!isComplete || (endsBlock && (!followsProject || isBudgetCaption(label))))) {
      return { kind: "foot" };
    }
    if (followsProject || this.kinds.get(row - 1) === "foot") {
      const guess = `${this.nameOf(row)} was left out as a part of the project before it.`;
      if (PART_OF_ANOTHER.test(labelText(label))) return { kind: "foot", guess };
    }
    if (saysStatistic(label) && this.all.count > 1 && (endsBlock || !followsProject)) return { kind: "total" };
    const verdict = this.judgeByWord(row, endsBlock) ?? this.judgeBySums(row, endsBlock);
    if (verdict || isComplete || !endsBlock || this.all.count === 0) return verdict ?? { kind: "project" };

    if (!followsProject) {
      return { kind: "foot", guess: `${this.nameOf(row)} lacks figures that projects have, and was left out.` };
    }
    const numbers = this.numbers(row);
    const isOutsize = this.all.count >= 3 && numbers.some(Boolean) && this.all.isDwarfedBy(numbers, OUTSIZE);
    const remedy = 'Fill in its blank figures if it is a project, or start its label with "Total".';
    return isOutsize ? this.either(row, remedy) : { kind: "project" };
  }

  /** A project may be called "Total rebuild", so the word counts only with figures that bear it out. */
  private judgeByWord(row: number, endsBlock: boolean): Verdict | null {
    const word = totalWord(this.label(row));
    if (!word) return null;
    const numbers = this.numbers(row);
    const guessed: Verdict = { kind: "total", guess: `${this.nameOf(row)} was left out as a total.` };
    if (this.matchOfSums(row) !== null || this.countSummedBy(row, 2, 0) > 0) return { kind: "total" };
    if (word === "alone") {
      if (!this.isComplete(row) || (endsBlock && this.block.isDwarfedBy(numbers))) return { kind: "total" };
      if (endsBlock ? this.all.isExceededBy(numbers) : this.block.isDwarfedBy(numbers)) return guessed;
      return endsBlock ? this.either(row, "Rename it if it is a project, or sum them with a formula.") : null;
    }
    if (!this.isComplete(row)) return guessed;
    if (!endsBlock || this.isSummedByNext(row)) return null;
    if (this.kinds.get(row - 1) !== "project" || (this.block.count > 1 && this.block.isDwarfedBy(numbers, OUTSIZE)))
      return guessed;
    return this.block.isDwarfedBy(numbers)
      ? this.either(row, 'Rename it if it is a project, or label it "Total".')
      : null;
  }

  /** The fewer digits a sum has, the likelier it is that a project equals it by chance. */
  private judgeBySums(row: number, endsBlock: boolean): Verdict | null {
    const [name, numbers, match] = [this.nameOf(row), this.numbers(row), this.matchOfSums(row)];
    const repeatsHeading = this.block.count > 1 && labelKey(this.label(row)) === this.heading;
    if (repeatsHeading && (match !== null || this.block.isDwarfedBy(numbers))) return { kind: "total" };

    const cause = `it is the sum of the ${this.sheet.rowWord}s before it`;
    const leftOut: Verdict = {
      kind: "total",
      guess: `${name} was left out, because ${cause}. Move it if it is a project.`,
    };
    const kept: Verdict = { kind: "project", guess: `${name} was read as a project, though ${cause}.` };
    if (match !== null && match >= TELLING_BITS) {
      // Two projects may well be listed once more as one.
      const hasBlocks = [...this.kinds.values()].includes("total") || this.kinds.get(row - 3) === "bare";
      if (this.block.count !== 2 || hasBlocks) return match >= 1.5 * TELLING_BITS ? { kind: "total" } : leftOut;
      return endsBlock ? this.either(row, RELABEL) : kept;
    }
    if (match !== null && this.block.count > 2 && this.block.isExceededBy(numbers)) {
      if (match >= TELLING_BITS / 2 || (endsBlock && this.columns.length > 1)) {
        return leftOut;
      }
      return this.columns.length > 1 ? this.either(row, RELABEL) : kept;
    }
    const isRoundedSum = [this.block, this.all].some(
      (tally) => (tally.matchOfRoundedSums(numbers) ?? 0) >= 0.75 * TELLING_BITS,
    );
    if (isRoundedSum && endsBlock) return leftOut;
    const above = this.judgeByWhatFollows(row);
    if (above) return above;
    return endsBlock && (this.all.matchOfMeans(numbers) ?? 0) >= TELLING_BITS ? { kind: "total" } : null;
  }

  private nameOf(row: number): string {
    return quote(labelText(this.label(row)));
  }

  private either(row: number, remedy: string): Verdict {
    const cause = `${this.nameOf(row)} could be a project or a total of other ${this.sheet.rowWord}s`;
    return { kind: "total", doubt: `${cause}. ${remedy}` };
  }

  /** A row that the next one adds in with the rest of its block is a project. */
  private isSummedByNext(row: number): boolean {
    const own = this.numbers(row);
    const rest = this.numbers(row + 1).map((value, k) => value - (own[k] || 0));
    return !rest.every(Number.isNaN) && [this.block, this.all].some((tally) => tally.matchOfSums(rest) !== null);
  }

  /** A name that has slipped onto a project's cell must not turn that project into a foot. */
  private isAmongProjects(row: number): boolean {
    const label = this.label(row);
    const isPlain = label !== null && !isCaption(label) && !totalWord(label);
    return isPlain && this.frame.figures.length > 1 && this.isComplete(row) && this.kinds.get(row - 1) === "project";
  }

  private isSummedByFormulas(row: number): boolean {
    const isTotal = (r: number) => this.kinds.get(r) === "total" || this.kinds.get(r) === "foot";
    const table = { rows: this.frame.rows, columns: this.columns, isTotal };
    const filled = this.columns.filter((column) => isFigure(this.sheet.cell(row, column)));
    return filled.length > 0 && filled.every((column) => sumsUp(this.sheet, row, column, table));
  }

  /** A sheet that was set up for Solver sums the marked projects, often just before a line of signs. */
  private sumsSelection(row: number): boolean {
    if (this.all.count < 2 || this.looksLikeProject(row + 1)) return false;
    const numbers = this.numbers(row);
    const precedesSigns = this.figures(row + 1).some(isSign);
    if (precedesSigns && this.all.count > 2 && this.all.isDwarfedBy(numbers, 1.2)) return true;
    const projects = [...this.kinds].flatMap(([r, kind]) => (kind === "project" ? [r] : []));
    const [first, last] = [Math.min(this.frame.label, ...this.columns), Math.max(this.frame.label, ...this.columns)];
    return sequence(last - first + 2 * MARKS_NEARBY + 1, first - MARKS_NEARBY).some((column) => {
      const isMark = (r: number) => [0, 1, null].includes(this.sheet.cell(r, column) as number);
      if (this.sheet.cell(row, column) === 0 || this.sheet.cell(row, column) === 1 || !projects.every(isMark))
        return false;
      const marked = new Tally();
      for (const r of projects) if (this.sheet.cell(r, column) === 1) marked.add(this.numbers(r));
      return marked.count > 1 && (marked.matchOfSums(numbers) ?? -1) >= (precedesSigns ? 0 : TELLING_BITS / 2);
    });
  }

  private matchOfSums(row: number): number | null {
    const numbers = this.numbers(row);
    if (numbers.every(Number.isNaN)) return null;
    const matches = [this.block, this.sinceTotal, this.all].flatMap((tally) => tally.matchOfSums(numbers) ?? []);
    return matches.length > 0 ? Math.max(...matches) : null;
  }

  /** A subtotal may stand above its block, as in a pivot table. */
  private judgeByWhatFollows(row: number): Verdict | null {
    const opensBlock = this.kinds.get(row - 1) !== "project" || row === this.blockEnd + 1;
    const isPattern = row === this.blockEnd + 1;
    // With few columns to agree, some run of a long table would add up by chance.
    const needed = this.columns.length < 2 ? TELLING_BITS : opensBlock ? TELLING_BITS / 2 : 0.75 * TELLING_BITS;
    const bits = isPattern ? 0 : needed + Math.log2(opensBlock ? 1 : this.all.count);
    const count = this.countSummedBy(row, isPattern ? 1 : opensBlock ? 2 : 3, bits);
    if (count === 0) return null;
    if (count === 2 && !isPattern && this.countSummedBy(row + 3, 1, 0) === 0) return this.either(row, RELABEL);
    this.blockEnd = row + count;
    return { kind: "total", guess: `${this.nameOf(row)} was left out as the total of what follows.` };
  }
}
