import { isFeasible } from "../../../src/model/feasibility";
import { readModel } from "../../../src/reading/readModel";
import { FUNCTIONS } from "../../../src/formulas/functions/functions";
import { Book } from "../../../src/formulas/book";
import { scopesFor } from "../../../src/formulas/calculation";
import { evaluate } from "../../../src/formulas/evaluate";
import { inLine, toGrid } from "../../../src/formulas/grid";
import { toLinear, valueAt } from "../../../src/formulas/linear";
import { isLinear, isSwitch, switchOf } from "../../../src/formulas/scalar";
import { useEngine } from "../../support/engine";
import { allPortfolios } from "../../support/enumerate";
import { randomSource, range } from "../../support/random";
import { randomSolverBook } from "./randomSolverBook";
import { BINARY, areaOf, f, planWith, readBook, sourceOf } from "./solverBooks";

const { solve } = useEngine();
const seeds = (count) => range(count * Number(process.env.CAPBUD_DRAWS ?? 1));

test("a random model in random formulas allows the same portfolios, and solves to enumeration's answer", async () => {
  for (const seed of seeds(100)) {
    const { spec, labels, minimises, allows, valueOf } = randomSolverBook(seed);
    const { base, view, problems } = await readBook(spec);
    expect({ seed, problems, labels: base?.projects }).toEqual({ seed, problems: [], labels });

    const { model } = readModel([], { base });
    const portfolios = allPortfolios(labels.length);
    expect({ seed, wrong: portfolios.filter((p) => isFeasible(model, p) !== allows(p)) }).toEqual({ seed, wrong: [] });
    const values = portfolios.filter(allows).map(valueOf);
    const { status, portfolio } = await solve(model);
    const found = portfolio && {
      isAllowed: allows(portfolio),
      value: valueOf(portfolio),
      shown: view.objectiveAt(portfolio),
    };
    const best = (minimises ? Math.min : Math.max)(...values);
    expect({ seed, status, found }).toEqual(
      values.length === 0
        ? { seed, status: "infeasible", found: null }
        : { seed, status: "optimal", found: { isAllowed: true, value: best, shown: expect.closeTo(best, 9) } },
    );
  }
}, 3_600_000);

const ATOMS =
  `D2 D3 D4 D2 D3 D2:D4 D2:D4 B2:B4 C2:C4 A2:E4 E2:E4 B5 C5 D:D 2:2 Z99 G1 H9 Pick Loop Missing 0 1 2 -1 0.5 1E+308
  1E-320 99999999 "" "North" ">0" "*~" "1,5" "D3" "constructor" TRUE #N/A #REF! {1,2;3,4} {0;1;2} Plan!D2 [1]X!A1 T[Pick] D2# __proto__`.split(
    /\s+/,
  );
const OPERATORS = ["+", "+", "-", "*", "*", "/", "^", "&", "=", "<>", ">=", ":", " ", ","];
const NAMES = [...FUNCTIONS.keys(), "LET", "LAMBDA", "MEDIAN", "toString", "eval"];

function randomFormula(random, depth) {
  const part = () => randomFormula(random, depth - 1);
  if (depth <= 0 || random.chance(0.25)) return random.pick(ATOMS);
  if (random.chance(0.1)) return random.pick([`-${part()}`, `${part()}%`, `@${part()}`]);
  if (random.chance(0.35)) return `(${part()}${random.pick(OPERATORS)}${part()})`;
  const name = random.pick(NAMES);
  const count = (FUNCTIONS.get(name)?.[0] ?? 1) + random.pick([0, 0, 0, 1, 1, 2, -1]);
  return `${name}(${range(Math.max(count, 0)).map(() => (random.chance(0.05) ? "" : part()))})`;
}

function damaged(random, text) {
  const at = random.integer(0, text.length);
  return (
    text.slice(0, at) + random.pick([..."()[]{}!'\"#$:;,.@%\\ \n\u0000é", ""]) + text.slice(at + random.integer(0, 3))
  );
}

test("a random or damaged formula is read, or clearly refused", async () => {
  const outcomes = { read: 0, refused: 0 };
  for (const seed of seeds(1000)) {
    const random = randomSource(seed);
    const draw = () => `=${randomFormula(random, random.integer(1, 3))}`;
    const [formula, helper] = [draw(), draw()].map((text) => (random.chance(0.15) ? damaged(random, text) : text));
    const names = { Pick: "=Plan!$D$2:$D$4", Loop: "=Loop*Loop" };
    if (random.chance(0.1))
      names[`Plan!solver_${random.pick(["adj", "opt", "typ", "num", "lhs1", "rel1", "rhs1", "lhs2", "rhs2"])}`] =
        draw();
    const rest = { names, arrays: random.chance(0.3) ? { H9: formula } : {}, active: random.pick([null, "Plan"]) };
    const reading = await readBook(
      planWith({
        cells: { G1: f(helper), H9: f(formula) },
        solver: { constraints: [BINARY, ["H9", "<=", 1]] },
        ...rest,
      }),
    ).catch((error) => {
      throw new Error(`Seed ${seed}, ${formula} and ${helper}: ${error.stack}`);
    });
    if (!reading) continue;
    outcomes[reading.base ? "read" : "refused"]++;
    const unclear = reading.problems.filter(
      ({ message }) => !/Plan.*\. [A-Z].*\.$/s.test(message) || /undefined|NaN|\[object|null/.test(message),
    );
    expect({ seed, unclear, isExplained: reading.problems.length > 0 }).toEqual({
      seed,
      unclear: [],
      isExplained: !reading.base,
    });
  }
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(50);
}, 3_600_000);

test("whatever is taken for linear equals, at every portfolio, the same formula worked out on plain numbers", async () => {
  const source = sourceOf(planWith({ names: { Pick: "=Plan!$D$2:$D$4" } }));
  let checked = 0;
  for (const seed of seeds(1500)) {
    const random = randomSource(seed);
    const formula = `=${randomFormula(random, random.integer(1, 3))}`;
    const book = new Book(source, source.outline);
    book.request(areaOf("A1"));
    await book.load();
    const [expression, isArray] = [book.parse(formula), random.chance(0.5)];
    if (!expression || /1E|99999999/.test(formula)) continue;
    const valueWith = (decision) => {
      const read = (at) => (at.column === 3 && at.row >= 1 && at.row <= 3 ? decision(at.row - 1) : book.value(at));
      const value = evaluate(expression, scopesFor(book, [], read)(areaOf("H3"), isArray));
      return isArray ? toGrid(value).at(0, 0) : inLine(value, areaOf("H3"));
    };
    const general = valueWith((i) => switchOf(i, 0, 1));
    const form = toLinear(general);
    if (!isLinear(form)) continue;
    checked += Number(isLinear(general) || isSwitch(general));
    for (const portfolio of allPortfolios(3)) {
      const { value, size } = valueAt(form, portfolio);
      const plain = toLinear(valueWith((i) => portfolio[i]));
      const agrees = isLinear(plain) && Math.abs(plain.constant - value) <= 1e-9 * size;
      if (!agrees) throw new Error(`${formula} at ${portfolio} is ${JSON.stringify(plain)}, and not ${value}.`);
    }
  }
  expect(checked).toBeGreaterThan(100);
}, 3_600_000);
