import { financingTerms, mostOwed } from "../model/financing/terms";
import type { Model } from "../model/model";
import { columnsOf } from "./formulation/columns";

/** Σ amount × column ≤ limit, by the names of the columns. */
export interface NamedRow {
  name: string;
  entries: [column: string, amount: number][];
  limit: number;
}

/** A column that may be any amount from 0 to `most`, and what a unit of it costs. */
export interface MoneyColumn {
  name: string;
  cost: number;
  most: number;
}

/** Who pays, as continuous columns beside the projects', which `names` names. */
export function financingProgram(model: Model, names: string[]): { columns: MoneyColumn[]; rows: NamedRow[] } {
  const terms = financingTerms(model);
  const { outlays, budgets, amounts, pools, poolOf, growth, borrowing, reinvested } = terms;
  const starts = columnsOf(model);
  const columns: MoneyColumn[] = [];
  const rows: NamedRow[] = [];
  const column = (name: string, most = Infinity, cost = 0) => columns[columns.push({ name, cost, most }) - 1].name;
  /** What an account passes on to the next period, and what the last one passed to it. */
  function passed(
    name: string,
    t: number,
    sign: number,
    grows: number,
    most?: number,
    cost?: number,
  ): NamedRow["entries"] {
    const own: NamedRow["entries"] = [[column(`${name}${t + 1}`, most, cost), sign]];
    return t > 0 ? [...own, [`${name}${t}`, -sign * grows]] : own;
  }

  budgets.forEach((budget, t) => {
    const over = (amount: (outlay: number, project: number, typed: number) => number): NamedRow["entries"] =>
      starts.flatMap(({ project, delay }, j) => {
        const figure = delay <= t ? amount(outlays[t - delay].use[project], project, t - delay) : 0;
        return figure === 0 ? [] : [[names[j], figure] as [string, number]];
      });
    const gone = (pool?: number) =>
      t > 0
        ? 0
        : (terms.spent?.reduce((sum, spent, i) => sum + ((pool ?? poolOf[i]) === poolOf[i] ? spent : 0), 0) ?? 0);
    const payments = amounts.map((): string[] => []);
    pools.forEach((shares, pool) => {
      const needs = over((outlay, project) => (poolOf[project] === pool ? -Math.max(outlay, 0) : 0));
      const own = shares.flatMap((share, fund) => {
        if (share === 0 || needs.length + gone(pool) === 0) return [];
        const name = column(`pay${fund + 1}_${t + 1}_${pool + 1}`);
        payments[fund].push(name);
        if (share < 1)
          rows.push({
            name: `share_${name}`,
            entries: [[name, 1], ...needs.map(([y, need]): [string, number] => [y, share * need])],
            limit: share * gone(pool),
          });
        return name;
      });
      if (own.length > 0)
        rows.push({ name: `need${t + 1}_${pool + 1}`, entries: [...each(own, 1), ...needs], limit: gone(pool) });
    });
    amounts.forEach((money, fund) => {
      const kept = growth.left > 0 ? passed(`kept${fund + 1}_`, t, 1, growth.left) : [];
      rows.push({ name: `fund${fund + 1}_${t + 1}`, entries: [...each(payments[fund], 1), ...kept], limit: money[t] });
    });
    const entries = [
      ...over((outlay, project, typed) => outlay - (reinvested?.[typed][project] ?? 0)),
      ...each(payments.flat(), -1),
      ...(growth.left > 0 ? passed("cash", t, 1, growth.left) : []),
      ...(borrowing ? passed("debt", t, -1, growth.short, mostOwed(terms, t), borrowing.charges[t]) : []),
    ];
    rows.push({ name: `budget${t + 1}`, entries, limit: budget - gone() });
  });
  return { columns, rows };
}

function each(names: string[], amount: number): NamedRow["entries"] {
  return names.map((name) => [name, amount]);
}
