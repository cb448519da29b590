import { range } from "./random";

// Who pays, as the manual states it: one linear programme over every payment, solved by the textbook's simplex method.

/** The least that debt takes off the value, with the limit on debt enforced in these periods. Null if it cannot be paid for. */
export function leastCharge(model, portfolio, periods) {
  const { funds, borrowing, reinvested } = model.financing;
  const [budgets, ...amounts] = [undefined, ...funds.keys()].map((fund) =>
    model.budgets.filter((budget) => !budget.isTotal && budget.fund === fund),
  );
  const lent = model.carryOver === undefined ? 0 : 1 + model.carryOver;
  const owed = borrowing ? 1 + borrowing.rate : lent;
  const [rows, costs] = [[], {}];
  budgets.forEach(({ limit }, t) => {
    const own = { [`cash ${t}`]: 1, [`cash ${t - 1}`]: t && -lent, [`debt ${t}`]: -1, [`debt ${t - 1}`]: t && owed };
    const ofFunds = funds.map((_, f) => ({ [`kept ${f} ${t}`]: 1, [`kept ${f} ${t - 1}`]: t && -lent }));
    let money = limit;
    portfolio.forEach((entry, i) => {
      const typed = t + 1 - entry;
      if (typed < 0) return;
      const outlay = entry ? budgets[typed].use[i] : t === 0 ? (model.spent?.[i] ?? 0) : 0;
      money += ((entry && reinvested?.[typed][i]) ?? 0) - outlay;
      if (outlay <= 0) return;
      const payments = funds.map((_, f) => `pay ${f} ${t} ${i}`);
      rows.push([Object.fromEntries(payments.map((name) => [name, 1])), outlay]);
      payments.forEach((name, f) => {
        rows.push([{ [name]: 1 }, funds[f].shares[i] * outlay]);
        [own[name], ofFunds[f][name]] = [-1, 1];
      });
    });
    rows.push([own, money], ...ofFunds.map((row, f) => [row, amounts[f][t].limit]));
    const most = borrowing && t < budgets.length - 1 ? borrowing.limit : 0;
    if (most !== null && periods.includes(t)) rows.push([{ [`debt ${t}`]: 1 }, most]);
    costs[`debt ${t}`] = borrowing?.charges[t] ?? 0;
  });
  return minimum(costs, rows);
}

/** Of costs that are not negative, so that the dual simplex method can start from all zeros. */
function minimum(costs, rows) {
  const names = [...new Set(rows.flatMap(([row]) => Object.keys(row)))];
  const n = names.length;
  const table = [...rows, [costs, 0]].map(([row, limit]) => [...names.map((name) => row[name] ?? 0), limit]);
  const [goal, basic, free] = [table.at(-1), rows.map((_, k) => n + k), range(n)];
  for (;;) {
    const [r] = range(rows.length)
      .filter((k) => table[k][n] < -1e-13)
      .sort((a, b) => basic[a] - basic[b]);
    if (r === undefined) return 0 - goal[n];
    const ratio = (j) => Math.round((1e11 * goal[j]) / -table[r][j]);
    const [c] = range(n)
      .filter((j) => table[r][j] < -1e-11)
      .sort((a, b) => ratio(a) - ratio(b) || free[a] - free[b]);
    if (c === undefined) return null;
    const pivot = table[r][c];
    table[r] = table[r].map((value, j) => (j === c ? 1 : value) / pivot);
    for (const line of table.filter((_, k) => k !== r && table[k][c] !== 0)) {
      const factor = line[c];
      line.forEach((value, j) => (line[j] = (j === c ? 0 : value) - factor * table[r][j]));
    }
    [basic[r], free[c]] = [free[c], basic[r]];
  }
}
