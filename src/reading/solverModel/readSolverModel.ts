import { Book, FORMULA_LIMITS, TooMuch } from "../../formulas/book";
import { valueAt } from "../../formulas/linear";
import { cellArea, placeAddress } from "../../formulas/places";
import type { Portfolio } from "../../model/model";
import { areaAddress } from "../../sheet/address";
import { countOf } from "../../sheet/phrases";
import type { Outline, Problem, SheetSource } from "../../sheet/port";
import type { Choices } from "../choices";
import { Roles } from "../propose/roles";
import { questionOf } from "../question";
import type { Answer, Question } from "../question";
import { cautionsOf } from "./cautions";
import { amountRanges, objectiveLabel } from "./cellLabels";
import { formulaText, sortConstraints } from "./constraints";
import { readLinearModel } from "./linearModel";
import type { LinearModel } from "./linearModel";
import { loadAround, nearbyCells } from "./nearby";
import { projectLabels } from "./projectLabels";
import { Refusal } from "./refusal";
import { solverSheets } from "./savedModels";
import { savedPortfolio } from "./savedPortfolio";
import type { SolverReading } from "./solverReading";
import { withFormulas } from "./withFormulas";

/** Null where no sheet holds a model saved by Excel's Solver, or the chosen sheet does not. Bad cells never throw. */
export async function readSolverModel(
  source: SheetSource,
  outline: Outline,
  choices: Choices,
  roles = new Roles(choices.roles),
): Promise<SolverReading | null> {
  const all = solverSheets(outline);
  const sheets = all.filter(
    (sheet) => choices.sheet === undefined || sheet.toLowerCase() === choices.sheet.toLowerCase(),
  );
  if (sheets.length === 0) return null;
  const sheet = sheets.length === 1 ? sheets[0] : sheets.find((name) => name === outline.activeSheet);
  if (sheet === undefined) {
    const question = whichSheet(sheets);
    return { ...refused([{ message: question.refusal, address: null }]), questions: [question] };
  }

  const book = new Book(withFormulas(source, outline), outline);
  try {
    const model = await readLinearModel(book, sheet);
    const totals = [
      model.saved.objective,
      ...model.rows.flatMap(({ left, right }) => [left.place, right.place ?? left.place]),
    ];
    const headings = totals.flatMap((place) => amountRanges(model, place));
    await loadAround(book, [...model.saved.decisions, ...[...totals, ...headings].map(cellArea)]);
    return readingOf(book, model, roles);
  } catch (error) {
    if (error instanceof Refusal) return refused(error.problems);
    if (!(error instanceof TooMuch)) throw error;
    const message =
      `The Solver model on ${sheet} rests on more than CapBud follows: ${countOf(FORMULA_LIMITS.cells, "cell")}, ` +
      `${countOf(FORMULA_LIMITS.formulas, "formula")} or ${countOf(FORMULA_LIMITS.steps, "step")} of calculation. ` +
      "Paste the inputs that do not depend on the decisions as values, and keep ranges to the rows in use.";
    return refused([{ message, address: null }]);
  }
}

function refused(problems: Problem[]): SolverReading {
  const formats = { outlay: null, value: null };
  return { base: null, view: null, problems, warnings: [], assumptions: [], questions: [], formats };
}

function whichSheet(sheets: string[]): Question {
  const answers = sheets.map((sheet): Answer => ({ label: sheet, choices: { sheet, from: "solver" } }));
  return questionOf({
    text: `${countOf(sheets.length, "sheet")} hold a Solver model. Which one should be solved?`,
    answers,
  });
}

function readingOf(book: Book, model: LinearModel, roles: Roles): SolverReading {
  const { saved, cells, objective } = model;
  const nearby = nearbyCells(book, model);
  const projects = projectLabels(nearby, saved.decisions);
  const { budgets, resources, rules, shown, outlayFormat } = sortConstraints(book, nearby, model, projects);
  const maximised = (amount: number) => (saved.minimises ? 0 - amount : amount);
  const address = placeAddress(saved.objective);
  const label = objectiveLabel(nearby, model);
  const held = saved.decisions.map((area) => ({
    area,
    cells: Array.from({ length: area.rowCount }, (_, r) =>
      Array.from({ length: area.columnCount }, (_, c) =>
        book.value({ ...area, row: area.row + r, column: area.column + c }),
      ),
    ),
  }));
  return {
    base: {
      projects,
      values: Float64Array.from(cells, (_, i) => maximised(objective.coefficients.get(i) ?? 0)),
      budgets,
      resources,
      rules,
      objectiveCell: { label, address, minimises: saved.minimises, constant: maximised(objective.constant) },
      decisions: savedPortfolio(held),
    },
    view: {
      sheet: saved.sheet,
      objective: {
        words: `${saved.minimises ? "Minimise" : "Maximise"} ${label}`,
        address,
        formula: formulaText(book, saved.objective),
      },
      objectiveAt: (portfolio: Portfolio) =>
        valueAt(
          objective,
          portfolio.map((start) => Math.min(start, 1)),
        ).value,
      decisions: {
        words: `${countOf(cells.length, "project")}, each 0 or 1`,
        address: saved.decisions.map((area) => areaAddress(area)).join(","),
      },
      constraints: shown,
      saved: held,
    },
    problems: [],
    ...cautionsOf(model, roles),
    formats: { outlay: outlayFormat, value: book.format(saved.objective) },
  };
}
