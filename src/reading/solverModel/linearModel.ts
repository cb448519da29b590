import { NotLoaded } from "../../formulas/book";
import type { Book } from "../../formulas/book";
import { calculate, savedValue, scopesFor } from "../../formulas/calculation";
import { traceDependents } from "../../formulas/dependents";
import type { Traced } from "../../formulas/dependents";
import { toLinear, valueAt } from "../../formulas/linear";
import { cellArea, placeAddress, placesIn } from "../../formulas/places";
import type { Place } from "../../formulas/places";
import { isErrorCell, isLinear, isUnreadable, switchOf } from "../../formulas/scalar";
import type { Linear, Scalar } from "../../formulas/scalar";
import { LIMITS } from "../../sheet/limits";
import { quote } from "../../sheet/phrases";
import type { Cell, Problem } from "../../sheet/port";
import { formatNumber } from "../../sheet/numberFormats";
import { labelText } from "../../sheet/labels";
import { Refusal, problemAt, refuseIfAny } from "./refusal";
import { rowsOf } from "./rows";
import type { Row, Side } from "./rows";
import { readSavedModel } from "./savedModel";
import type { SavedModel } from "./savedModel";
import { checkZeroOrOne } from "./zeroOrOne";

/** Our value and the saved one may differ by this share of the sizes of their terms. */
const CHECK_TOLERANCE = 1e-9;

/** A Solver model with every formula followed back to the decisions, and checked against the saved cells. */
export interface LinearModel {
  saved: SavedModel;
  cells: Place[];
  objective: Linear;
  rows: Row<Linear>[];
  traced: Traced;
}

export async function readLinearModel(book: Book, sheet: string): Promise<LinearModel> {
  const home = { sheet, row: 0, column: 0 };
  const asSaved = (place: Place) => savedValue(book, place);
  const saved = await whenLoaded(book, () => readSavedModel(book, sheet, scopesFor(book, [], asSaved)(home, true)));
  const { decisions, constraints } = saved;
  const cells = decisions.flatMap((area) => [...placesIn(area)]);

  const savedAt = scopesFor(book, decisions, asSaved);
  const roots = {
    areas: [cellArea(saved.objective), ...decisions, ...constraints.flatMap(({ left }) => left)],
    expressions: constraints.map(({ right }) => right),
    scope: savedAt(home, true),
  };
  const traced = await traceDependents(book, roots, decisions, savedAt);

  const sidesWith = (valueOf: (decision: number) => Scalar) => {
    const scope = calculate(book, traced, decisions, valueOf)(home, true);
    const rows = rowsOf(saved, scope);
    const objective = { value: scope.read(saved.objective), place: saved.objective };
    return { rows, sides: [objective, ...rows.flatMap(({ left, right }) => [left, right])] };
  };
  const { rows, sides } = sidesWith((i) => switchOf(i, 0, 1));
  checkZeroOrOne(saved, cells, rows);
  const forms = linearForms(sides);
  if (forms[0].coefficients.size === 0) {
    const state = book.formula(saved.objective) ? "does not depend on the decisions" : "holds no formula";
    const remedy = "Give it a formula such as SUMPRODUCT(values, decisions), or choose another cell in Data > Solver.";
    throw new Refusal(
      problemAt(saved.objective, `The objective cell ${placeAddress(saved.objective)} ${state}. ${remedy}`),
    );
  }

  const held = cells.map((place) => book.value(place));
  let mismatches = mismatchesOf(book, sides, forms, held);
  // A test such as =1 has been followed for 0 and 1 only. For anything else, the formulas are worked out as they stand.
  if (mismatches.length > 0 && held.some((cell) => cell !== 0 && cell !== 1)) {
    const worked = sidesWith((i) => held[i]).sides.map(({ value }) => toLinear(value));
    if (worked.every(isLinear)) {
      const sized = worked.map((form, k) => ({ ...form, coefficients: forms[k].coefficients }));
      mismatches = mismatchesOf(book, sides, sized, []);
    }
  }
  refuseIfAny(mismatches);

  const linearRows = rows.map((row, k) => ({
    ...row,
    left: { ...row.left, value: forms[2 * k + 1] },
    right: { ...row.right, value: forms[2 * k + 2] },
  }));
  return { saved, cells, objective: forms[0], rows: linearRows, traced };
}

async function whenLoaded<T>(book: Book, read: () => T): Promise<T> {
  for (;;) {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof NotLoaded)) throw error;
      await book.load();
    }
  }
}

function linearForms(sides: Side<Scalar>[]): Linear[] {
  const problems: Problem[] = [];
  const forms = sides.map(({ value, place: own }, k) => {
    // A bound that was typed into Solver's dialog is pointed out by the cell on its left.
    const place = own ?? sides[k - 1].place;
    const address = place && placeAddress(place);
    const where = own ? address : `Solver's bound on ${address}`;
    const form = toLinear(value);
    if (isUnreadable(form)) {
      const leadsTo = form.address && form.address !== address ? `, on which ${where} depends,` : "";
      const message = `The formula in ${form.address ?? where}${leadsTo} ${form.cause}`;
      problems.push({ message, address: form.address ?? address });
    } else if (isErrorCell(form)) {
      const gives = typeof value === "string" ? `the text ${quote(value)}` : form.error;
      problems.push({
        message: `${where} gives ${gives}, where the model needs a number. Mend it, or the cells that it uses.`,
        address,
      });
    } else if (
      ![form.constant, ...form.coefficients.values()].every((amount) => Math.abs(amount) <= LIMITS.magnitude)
    ) {
      problems.push({ message: `${where} has an amount that is too large to work with. Use larger units.`, address });
    }
    return form;
  });
  refuseIfAny(problems);
  return forms as Linear[];
}

function mismatchesOf(book: Book, sides: Side<Scalar>[], forms: Linear[], held: Cell[]): Problem[] {
  const decisions = held.map((cell) => (typeof cell === "number" ? cell : 0));
  return sides.flatMap(({ place }, k) => {
    if (!place || !book.formula(place)) return [];
    const shown = savedValue(book, place);
    if (isUnreadable(shown)) return [problemAt(place, `The formula in ${shown.address} ${shown.cause}`)];
    const { value, size } = valueAt(forms[k], decisions);
    const theirs = toLinear(shown);
    if (isLinear(theirs) && Math.abs(value - theirs.constant) <= CHECK_TOLERANCE * size) return [];
    const text = typeof shown === "number" ? formatNumber(shown, 12) : quote(labelText(shown));
    return problemAt(
      place,
      `${placeAddress(place)} holds ${text}, but as CapBud reads its formula, the saved decisions give ` +
        `${formatNumber(value, 12)}. Recalculate the workbook with F9 and save it. If they still differ, rewrite the ` +
        "formula with SUMPRODUCT, SUM and arithmetic.",
    );
  });
}
