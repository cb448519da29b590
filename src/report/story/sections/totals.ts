import { spendByPeriod, totalWithin } from "../../../model/limitStatus";
import { chosenProjects } from "../../../model/model";
import { strandedMoney } from "../../../model/replan";
import { startOf } from "../../../model/starts";
import type { Captions } from "../../../reading/captions";
import { groupBy, sumOf } from "../../../sheet/sequence";
import { periodNames } from "../funding";
import type { Section } from "../story";
import { amounts, column, counts, section, table, text } from "../tables";
import type { Telling } from "../tables";
import { capitalised, worthName } from "../voice";
import { STRANDED, footOf, projectSums, sumColumns, sumUp } from "./projects";

/** Spend and value by each of the sheet's groupings, and by period. */
export function totalSections(telling: Telling): Section[] {
  if (!telling.portfolio.some(Boolean)) return [];
  return [...telling.captions.groupings.flatMap((grouping) => byGroup(telling, grouping)), ...byPeriod(telling)];
}

function byGroup(telling: Telling, { header, labels }: Captions["groupings"][number]): Section[] {
  const { model, portfolio } = telling;
  const sums = projectSums(model, portfolio);
  const groups = [...groupBy(labels.keys(), (i) => labels[i] ?? "In no group")];
  const funded = groups.map(([, members]) => members.filter((i) => portfolio[i]));
  const rows = funded.map((members) => sumUp(members.map((i) => sums[i])));
  const foot = footOf(telling, rows);
  const names = groups.map(([label]) => label);
  const totalled = (figures: number[]) => [...figures, ...foot.slice(1).map(() => null), sumOf(figures)];
  const title = `By ${inSentence(header)}`;
  const totals = [
    column("name", capitalised(header), [...names, ...foot.map(({ label }) => label)]),
    column("aside", "Proposed", counts(totalled(groups.map(([, members]) => members.length)))),
    column("aside", "Funded", counts(totalled(funded.map(({ length }) => length)))),
    ...sumColumns(telling, [...rows, ...foot]),
  ];

  const periods = periodNames(model);
  const stranded = [strandedMoney(model, portfolio)].filter(Boolean);
  const spends = periods.map((_, t) => {
    const own = funded.map((members) => totalWithin(model, { of: "outlays", from: t, to: t }, portfolio, members));
    const sunk = stranded.map((amount) => (t === 0 ? amount : 0));
    return [...own, ...sunk, sumOf([...own, ...sunk])];
  });
  const phased = [
    column("name", capitalised(header), [...names, ...stranded.map(() => STRANDED), "Total"]),
    ...periods.map((name, t) => column("aside", capitalised(name), amounts(telling, "cost", spends[t], spends.flat()))),
  ];
  const phasing = `Spend by ${inSentence(header)} and ${periodWord(periods)}`;
  return [
    ...section(title, [table(title, totals, { footRows: foot.length })], { isFolded: true }),
    ...section(phasing, [periods.length > 1 && table(phasing, phased, { footRows: 1 + stranded.length })], {
      isFolded: true,
    }),
  ];
}

function byPeriod(telling: Telling): Section[] {
  const { model, portfolio } = telling;
  const periods = periodNames(model);
  if (periods.length < 2) return [];
  const [sums, funded] = [projectSums(model, portfolio), chosenProjects(portfolio)];
  const starting = groupBy(funded, (i) => startOf(model, portfolio, i));
  const rows = spendByPeriod(model, portfolio).map((cost, t) => ({
    ...sumUp((starting.get(t) ?? []).map((i) => sums[i])),
    cost,
  }));
  const foot = footOf(telling, rows);
  const starts = [...periods.map((_, t) => starting.get(t)?.length ?? 0), ...foot.slice(1).map(() => null)];
  const word = periodWord(periods);
  const columns = [
    column("name", capitalised(word), [...periods.map(capitalised), ...foot.map(({ label }) => label)]),
    column("aside", "Projects starting", counts([...starts, funded.length])),
    ...sumColumns(telling, [...rows, ...foot], "Spend"),
  ];
  const note = `Each project's ${worthName(model)} counts in the ${word} in which it starts.`;
  const parts = [table(`By ${word}`, columns, { footRows: foot.length }), text(note, "note")];
  return section(`By ${word}`, parts, { isFolded: true });
}

function periodWord(periods: string[]): string {
  return periods.every((name) => /^(?:(?:FY ?)?\d{4}(?:[/–-]\d+)?|FY ?\d\d|year \d+)$/i.test(name)) ? "year" : "period";
}

/** "Business unit" loses its capital, and "BU" keeps both. */
function inSentence(header: string): string {
  return /^\p{Lu}[^\p{Lu}]+$/u.test(header) ? header.toLowerCase() : header;
}
