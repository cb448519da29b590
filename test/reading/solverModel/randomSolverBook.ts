import { areaAddress, regionAddress } from "../../../src/sheet/address";
import { randomSource, range } from "../../support/random";
import { f, solverNames } from "./solverBooks";

/**
 * A random 0-1 model, written out in random formulas and a random layout. Amounts are whole tenths, so the model's own
 * arithmetic in `totalOf` is exact and owes nothing to the reader.
 */
export function randomSolverBook(seed) {
  const random = randomSource(seed);
  const n = random.integer(2, 8);
  const isDown = random.chance(0.5);
  const [top, left] = [random.integer(1, 5), random.integer(1, 5)];
  const held = range(n).map(() => random.pick([0, 0, 1]));
  const spec = { cells: {}, names: {}, arrays: {}, tables: [], active: random.pick([null, "Plan"]) };
  const [lines, spares] = [{ Plan: 0, "My data": 0 }, { count: 0 }];

  /** A new row or column with an entry for each project. */
  function line(entries, sheet = "Plan") {
    const k = lines[sheet]++;
    const area = (first, count) => ({
      sheet,
      ...(isDown
        ? { row: top + first, column: left + k, rowCount: count, columnCount: 1 }
        : { row: top + k, column: left + first, rowCount: 1, columnCount: count }),
    });
    const part = (first, count) =>
      (sheet === "Plan" ? regionAddress : areaAddress)(area(first, count), random.chance(0.5));
    spec.cells[areaAddress(area(0, n))] = entries;
    spec.cells[areaAddress(area(-1, 1))] = `Line ${k}`;
    const all = () => {
      const [name, how] = [`Line_${sheet.length}_${k}`, random.pick(["range", "range", "name", "table"])];
      if (how === "name") return ((spec.names[name] = `=${areaAddress(area(0, n), true)}`), name);
      if (how === "range" || !isDown) return part(0, n);
      spec.tables.push({
        name: `${name}_t`,
        area: area(-1, n + 1),
        columns: [`Line ${k}`],
        hasHeaders: true,
        hasTotals: false,
      });
      return `${name}_t[Line ${k}]`;
    };
    return { all, at: (i) => part(i, 1), plain: (first = 0, count = n) => regionAddress(area(first, count)) };
  }
  const spare = (cell) => {
    const address = `A${200 + 2 * spares.count++}`;
    spec.cells[address] = cell;
    return address;
  };

  const labels = range(n).map((i) => `Item ${String.fromCharCode(65 + i)}`);
  const names = line(labels);
  const x = line(held.map((y) => (y === 0 && random.chance(0.1) ? null : y)));
  const totalOf = ({ tenths, constant }, chosen) => tenths.reduce((sum, a, i) => sum + a * chosen[i], constant);

  /** Writes a cell that holds a row's total. */
  function total(row) {
    const amounts = row.tenths.map((a) => a / 10);
    const a = line(
      amounts.map((value) => (random.chance(0.2) ? f("=MEDIAN(1,2)", value) : value)),
      random.pick(["Plan", "My data"]),
    );
    const helper = (formula) => line(range(n).map((i) => f(`=${formula(i)}`, amounts[i] * held[i])));
    const each = (term) => range(n).map(term).join("+");
    const ordinary = [
      () => `SUMPRODUCT(${a.all()},${x.all()})`,
      () => `SUMPRODUCT(${x.all()}*${a.all()})`,
      () => `SUMPRODUCT(--(${x.all()}>0.5),${a.all()})`,
      () => `SUMIF(${x.all()},${random.pick(["1", '">0"', '"=1"'])},${a.all()})`,
      () => `SUMIFS(${a.all()},${names.all()},"item*",${x.all()},">="&1)`,
      () => `(SUM(${a.all()})-SUMPRODUCT(1-${x.all()},${a.all()}))`,
      () => each((i) => `${a.at(i)}*${x.at(i)}`),
      () => each((i) => `${amounts[i]}*COUNTIFS(${names.all()},"${labels[i]}",${x.all()},1)`),
      () => each((i) => `INDEX(${x.all()},MATCH(${names.at(i)},${names.all()},0))*${a.at(i)}`),
      () => `SUM(${helper((i) => `${x.at(i)}*${a.at(i)}`).all()})`,
      () => `SUM(${helper((i) => `IF(${x.at(i)}=1,${a.at(i)},"")`).all()})`,
      () => `NPV(0,${helper((i) => `-${a.at(i)}*-${x.at(i)}*200%/2`).all()})`,
      () => `SUMPRODUCT(OFFSET(${x.at(0)},0,0,${isDown ? `${n},1` : `1,${n}`}),${a.all()})`,
      () => {
        const spilled = line(amounts.map((value, i) => value * held[i]));
        spec.arrays[spilled.plain()] = `=${a.all()}*${x.all()}`;
        return `SUM(${spilled.all()})`;
      },
    ];
    const arrays = [
      () => `SUM(IF(${x.all()}=1,${a.all()}))`,
      () => (isDown ? `MMULT(TRANSPOSE(${a.all()}),${x.all()})` : `MMULT(${a.all()},TRANSPOSE(${x.all()}))`),
    ];
    const isArray = random.chance(0.15);
    const formula = `=${random.pick(isArray ? arrays : ordinary)()}${row.constant ? `+${row.constant / 10}` : ""}`;
    const address = spare(f(formula, totalOf(row, held) / 10));
    if (isArray) spec.arrays[address] = formula;
    return address;
  }

  const drawRow = (amount) => ({
    tenths: range(n).map(amount),
    constant: random.chance(0.2) ? random.integer(-99, 999) : 0,
  });
  const objective = drawRow((i) => (i === 0 ? random.integer(1, 500) : random.integer(-200, 900)));
  const witness = range(n).map(() => random.integer(0, 1));
  const rows = range(random.integer(1, 4)).map(() => {
    const amount = random.pick([
      () => random.integer(1, 300),
      () => random.integer(-50, 90),
      () => random.pick([0, 10]),
      () => random.pick([0, 0, 10, -10]),
    ]);
    const [lhs, rhs] = [drawRow(amount), drawRow(random.chance(0.25) ? amount : () => 0)];
    const relation = random.pick(["<=", "<=", ">=", "="]);
    // Most rows are met exactly by one portfolio, which is where rounding would show.
    const slack = random.pick([0, 0, 0, 10, -10]);
    rhs.constant += totalOf(lhs, witness) - totalOf(rhs, witness) + slack;
    return { lhs, relation, rhs };
  });

  const constraints = rows.map(({ lhs, relation, rhs }) => {
    const isFixed = rhs.tenths.every((a) => a === 0);
    if (isFixed && random.chance(0.3)) return [total(lhs), relation, rhs.constant / 10];
    const sides = [total(lhs), isFixed ? spare(rhs.constant / 10) : total(rhs)];
    return random.chance(0.3)
      ? [sides[1], { "<=": ">=", ">=": "<=", "=": "=" }[relation], sides[0]]
      : [sides[0], relation, sides[1]];
  });
  const cut = random.integer(1, n - 1);
  const adj = random.chance(0.3) ? `${x.plain(0, cut)},${x.plain(cut, n - cut)}` : x.plain();
  constraints.push(
    ...(random.chance(0.7)
      ? [[x.plain(), "bin"]]
      : [
          [x.plain(), "int"],
          [x.plain(), "<=", 1],
        ]),
  );
  const minimises = random.chance(0.4);
  const stale = random.chance(0.3) ? [[x.plain(), "=", 0]] : [];
  Object.assign(spec.names, solverNames({ adj, opt: total(objective), typ: minimises ? 2 : 1, constraints, stale }));

  const allows = (chosen) =>
    rows.every(({ lhs, relation, rhs }) => {
      const excess = totalOf(lhs, chosen) - totalOf(rhs, chosen);
      return relation === "<=" ? excess <= 0 : relation === ">=" ? excess >= 0 : excess === 0;
    });
  return { spec, labels, minimises, allows, valueOf: (chosen) => totalOf(objective, chosen) / 10 };
}
