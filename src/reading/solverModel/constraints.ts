import type { Limit, Rule } from "../../model/model";
import { regionAddress } from "../../sheet/address";
import type { Book } from "../../formulas/book";
import { tidySum } from "../../formulas/linear";
import { cellArea, placeAddress, placeKey } from "../../formulas/places";
import type { Place } from "../../formulas/places";
import type { Linear } from "../../formulas/scalar";
import { moneyText } from "../../sheet/money";
import { findBudgets } from "./budgets";
import type { Candidate } from "./budgets";
import { cellLabel } from "./cellLabels";
import type { LinearModel } from "./linearModel";
import { madeDistinct, nearestLabel } from "./nearby";
import type { Nearby } from "./nearby";
import type { Row, Side } from "./rows";
import { asRule, negated, opposite, ruleWords } from "./rules";
import type { Inequality } from "./rules";
import type { SolverView } from "./solverReading";

const SIGNS = { "<=": "≤", "=": "=", ">=": "≥" };
const WORDS = { "<=": "is at most", "=": "is exactly", ">=": "is at least" };
const LONGEST_FORMULA = 200;

/** Sorts the rows into budgets, other limits and rules. Each allows exactly the portfolios that its row does. */
export function sortConstraints(book: Book, nearby: Nearby, model: LinearModel, projects: string[]) {
  const projectAt = new Map(model.cells.map((place, i) => [placeKey(place), projects[i]]));
  const shown: SolverView["constraints"] = [];
  const rules: Rule[] = [];
  const candidates: (Candidate & { entry: (typeof shown)[number] })[] = [];

  for (const row of model.rows) {
    // A row that has its decisions on the right is read from that side.
    const isReversed = row.left.value.coefficients.size === 0 && row.right.value.coefficients.size > 0;
    const [subject, bound] = isReversed ? [row.right, row.left] : [row.left, row.right];
    const direction = isReversed ? opposite(row.direction) : row.direction;
    const inequality = difference(subject.value, direction, bound.value);
    const isSlack = inequality.coefficients.size <= 1 && alwaysHolds(inequality);
    if (isSlack && subject.place && projectAt.has(placeKey(subject.place))) continue;

    const labelOf = (side: Side<Linear>) => {
      const project = side.place && projectAt.get(placeKey(side.place));
      if (project || !side.place) return { text: project, around: [] };
      return cellLabel(nearby, model, side.place, side === row.left ? row.area : undefined);
    };
    const address = placeAddress(row.left.place);
    const formula = `${formulaText(book, row.left.place)} ${SIGNS[row.direction]} ${boundText(row)}`;
    const rule = isSlack ? null : asRule(inequality);
    if (rule) {
      rules.push({ ...rule, address });
      shown.push({ words: ruleWords(rule, projects), address, formula, takenAs: "rule" });
      continue;
    }

    const own = labelOf(subject);
    const name = own.text ?? regionAddress(cellArea(subject.place ?? row.left.place));
    const formats = [bound.place, subject.place].map((place) => place && book.format(place));
    const other = bound.value.coefficients.size > 0 ? labelOf(bound).text : undefined;
    const moving = other === undefined ? null : other && other !== name ? other : boundText(row);
    const words = `${name} ${WORDS[direction]} ${moving ?? moneyText(formats[0] ?? formats[1])(bound.value.constant)}`;
    const entry: (typeof shown)[number] = { words, address, formula, takenAs: isSlack ? "always met" : "limit" };
    shown.push(entry);
    if (isSlack) continue;

    book.spend(projects.length);
    const limit = limitOf(inequality, projects.length, moving ? `${name} less ${moving}` : name);
    limit.address = placeAddress(moving ? row.left.place : (bound.place ?? row.left.place));
    const nearBound = bound.place
      ? [nearestLabel(nearby, bound.place, "left"), nearestLabel(nearby, bound.place, "up", 1)]
      : [];
    candidates.push({ limit, entry, formats, around: [...own.around, ...nearBound.filter((word) => word !== null)] });
  }

  const budgets = findBudgets(candidates, projects.length, model.saved.minimises);
  const labels = madeDistinct(
    candidates.map(({ limit }) => limit.label),
    (k) => candidates[k].entry.address,
  );
  for (const [k, candidate] of candidates.entries()) {
    candidate.limit.label = labels[k];
    if (budgets.includes(candidate)) candidate.entry.takenAs = "budget";
  }
  return {
    budgets: budgets.map(({ limit }) => limit),
    resources: candidates.filter((candidate) => !budgets.includes(candidate)).map(({ limit }) => limit),
    rules,
    shown,
    outlayFormat: budgets.at(0)?.formats.find((format) => format !== null) ?? null,
  };
}

function difference(left: Linear, direction: Inequality["direction"], right: Linear): Inequality {
  const coefficients = new Map(left.coefficients);
  for (const [i, slope] of right.coefficients) {
    const net = tidySum(coefficients.get(i) ?? 0, -slope);
    if (net === 0) coefficients.delete(i);
    else coefficients.set(i, net);
  }
  return { coefficients, direction, bound: tidySum(right.constant, -left.constant) };
}

/** For a row with one decision at most. */
function alwaysHolds({ coefficients, direction, bound }: Inequality): boolean {
  const holds = (total: number) => (direction === ">=" || total <= bound) && (direction === "<=" || total >= bound);
  return [0, ...coefficients.values()].every(holds);
}

/** "What is left is at least 0" is turned round, into a cap on what is used. */
function limitOf(row: Inequality, projectCount: number, label: string): Limit {
  const isLeftOver =
    row.bound < 0 && row.coefficients.size > 0 && [...row.coefficients.values()].every((slope) => slope < 0);
  const { coefficients, direction, bound } = isLeftOver ? negated(row) : row;
  const use = new Float64Array(projectCount);
  for (const [i, slope] of coefficients) use[i] = slope;
  return { label, use, limit: bound, ...(direction === "<=" ? {} : { direction }) };
}

/** A cell's formula without its `=`, or its address where it has none. */
export function formulaText(book: Book, place: Place): string {
  const text = book.formula(place)?.formula.slice(1) ?? regionAddress(cellArea(place));
  return text.length > LONGEST_FORMULA ? `${text.slice(0, LONGEST_FORMULA)}…` : text;
}

function boundText({ left, right, rightText }: Row<Linear>): string {
  if (!right.place) return rightText.replace(/^=/, "").slice(0, LONGEST_FORMULA);
  return right.place.sheet === left.place.sheet ? regionAddress(cellArea(right.place)) : placeAddress(right.place);
}
