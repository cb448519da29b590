import { distance } from "fastest-levenshtein";
import { areaAddress } from "../../sheet/address";
import { isBlankOrDash, labelKey, roughNumber } from "../../sheet/labels";
import { periodLabel, withoutPeriod } from "../../sheet/periods";
import { listOf, quote } from "../../sheet/phrases";
import { plainWords } from "../../sheet/plainWords";
import type { Area } from "../../sheet/port";
import { groupBy, sequence, sumOf } from "../../sheet/sequence";
import { unitIn } from "../../sheet/units";
import { showsAs } from "../account/sums";
import { contains, overlap } from "../cells/areas";
import { partsOf } from "../cells/sheet";
import type { Item, Survey } from "../cells/survey";
import { cellAt } from "../cells/table";
import { ROLES, giving } from "../choices";
import { placeOfPeriod } from "../extract/time/periodHeaders";
import type { GroupScope } from "../mapping";
import { settingAside } from "../question";
import type { Field, List } from "./fields";
import { groupingsOf } from "./groupLimits";
import type { Group } from "./groupLimits";
import { SAYS_ALL_PERIODS, SAYS_EACH_PERIOD, isAbout, stemOf } from "./limitWords";
import { measuresIn, takeMeasure } from "./measures";
import type { Measure } from "./measures";
import { mentions } from "./mentions";
import { likelyFirst } from "./offer";
import { Proposal } from "./proposal";
import { cellsWithRoles, claimTitle, claimWithin, itemIn, sideTables } from "./sideTables";
import type { SideTable } from "./sideTables";
import { totalWord } from "./suggest";
import { settleUnit } from "./units";

const LEAST = /\b(?:min|minimum|least|floor|lower)\b/;
const MOST = /\b(?:max|maximum|most|cap|limit|ceiling|upper)\b/;
const ENDS = [/^(?:from|first|start)(?: (?:year|period))?$/, /^(?:to|until|last|end)(?: (?:year|period))?$/];
const NO_MEASURE = /\b(?:least|most|floor|lower|upper|bound|at|costs?|investment|outlays?)\b/g;

/** A table of groups, with columns of minima or maxima. */
interface GroupTable extends SideTable {
  field: Field;
  groups: (Group | undefined)[];
  bounds: number[];
  /** The columns of minima. */
  lower: number[];
  /** Its words say that it holds limits. Otherwise only its shape suggests it. */
  isSaid: boolean;
  /** It has a column that says what each row limits, and so is read as `GroupLimits`. */
  hasMeasures: boolean;
}

const known = new WeakMap<Survey, GroupTable[]>();

function groupTables(proposal: Proposal, table: List): GroupTable[] {
  if (known.has(proposal.survey)) return known.get(proposal.survey)!;
  const found = sideTables(proposal).flatMap((side) => {
    const { sheet, header, label, columns, rows } = side;
    const wordsOver = (column: number) => plainWords(sheet.text(header, column));
    const worded = columns.filter((column) => LEAST.test(wordsOver(column)) || MOST.test(wordsOver(column)));
    const hasMeasures = wordsOver(label + 1) === "measure";
    const fields = [LEAST, MOST, ...ENDS];
    if (
      hasMeasures &&
      (worded.length < 2 || !columns.slice(1).every((column, k) => fields.at(k)?.test(wordsOver(column))))
    )
      return [];
    const readings = [...groupingsOf(table)].map(([field, all]) => {
      const groups = rows.map((row) => all.find((group) => labelKey(group.label) === labelKey(sheet.cell(row, label))));
      const merit =
        groups.filter(Boolean).length + Number(labelKey(field.header) === labelKey(sheet.cell(header, label))) / 2;
      return { field, groups, merit };
    });
    const best = readings.sort((a, b) => b.merit - a.merit).at(0);
    if (!best || best.merit < Math.max(1, rows.length / 2)) return [];
    const isTitled =
      worded.length === 0 && [LEAST, MOST].filter((words) => words.test(plainWords(side.title))).length === 1;
    const open = (worded.length > 0 ? worded : columns).filter(
      (column) => !summarises(table, side, best.groups, column),
    );
    const bounds = worded.length > 0 ? open : open.filter((column) => mayLimitSpend(proposal, side, column, isTitled));
    const [first, second] = bounds.map((column) => rows.map((row) => roughNumber(sheet.cell(row, column)) ?? NaN));
    const isPair =
      bounds.length === 2 &&
      periodLabel(sheet.cell(header, bounds[0])) === null &&
      !first.some((value, k) => value > second[k]);
    const lower = bounds.filter(
      (column, k) =>
        LEAST.test(isTitled ? plainWords(side.title) : wordsOver(column)) ||
        (worded.length === 0 && !isTitled && isPair && k === 0),
    );
    return bounds.length > 0
      ? [{ ...side, ...best, bounds, lower, hasMeasures, isSaid: worded.length > 0 || isTitled }]
      : [];
  });
  return known.set(proposal.survey, found).get(proposal.survey)!;
}

/** Whether a column only reports on each group's projects: their number, or the sum, mean, least or most of a column. */
function summarises(table: List, { sheet, rows }: SideTable, groups: (Group | undefined)[], column: number): boolean {
  const filled = rows.flatMap((row, k) => {
    const [value, members] = [roughNumber(sheet.cell(row, column)), groups[k]?.members];
    return value === undefined || !members ? [] : [{ value, members, formula: sheet.formula(row, column) ?? "" }];
  });
  const series = [
    ...table.columns.filter(({ isNumeric }) => isNumeric).map(({ numbers }) => numbers),
    table.projects.map(() => 1),
  ];
  const statistics = [
    sumOf,
    (some: number[]) => sumOf(some) / some.length,
    (some: number[]) => Math.min(...some),
    (some: number[]) => Math.max(...some),
  ];
  const isEach = (numbers: number[], statistic: (some: number[]) => number) =>
    filled.every(({ value, members }) => showsAs(value, statistic(members.map((project) => numbers[project]))));
  // Small whole numbers match too easily.
  const isTelling = filled.length > 1 && filled.some(({ value }) => Math.abs(value) > table.projects.length);
  const isWorkedOut =
    filled.length > 0 &&
    filled.every(({ formula }) =>
      /^=?(?:_xlfn\.)?(?:SUM|COUNT|MIN|MAX|AVERAGE)(?:IFS?|PRODUCT)\([^()]*\)$/i.test(formula),
    );
  return (
    isWorkedOut || (isTelling && series.some((numbers) => statistics.some((statistic) => isEach(numbers, statistic))))
  );
}

/** On the plan's own sheet such figures are asked about one by one. On another, their size must speak for them. */
function mayLimitSpend(
  { table, spending }: Proposal,
  { sheet, rows }: SideTable,
  column: number,
  isTitled: boolean,
): boolean {
  const values = rows.flatMap((row) => roughNumber(sheet.cell(row, column)) ?? []);
  const total = sumOf(spending.flatMap(({ numbers }) => numbers.map(Math.abs)));
  const isOfSize = values.every((value) => value >= 0 && value <= total) && sumOf(values) >= total / 20;
  return values.length > 0 && (isTitled || (isOfSize && sheet.name !== table!.sheet.name));
}

/** Whether some cells are in a group's row of a plain table of minima and maxima. */
export function isGroupTable(proposal: Proposal, area: Area): boolean {
  return groupTables(proposal, proposal.table!).some(
    ({ hasMeasures, isSaid, sheet, rows, groups, label, columns }) =>
      isSaid &&
      !hasMeasures &&
      rows.some((row, k) => groups[k] && overlap(sheet.area(row, label, 1, columns.length + 1), area)),
  );
}

/** Takes the columns that the rows of `GroupLimits` name: those that hold their groups, and their measures. */
export function serveGroupLimits(proposal: Proposal, table: List): void {
  const listed = groupTables(proposal, table).find(
    ({ hasMeasures, area }) => hasMeasures && !proposal.claims.some((claim) => overlap(claim.area, area)),
  );
  if (listed && proposal.seeks("GroupLimits")) {
    const { sheet, header, label, columns, rows } = listed;
    proposal.take("GroupLimits", proposal.rangeOf([sheet.area(header + 1, label, rows.length, columns.length + 1)]));
    claimWithin(proposal, sheet.area(header, label, 1, columns.length + 1), "read", "Limits by group");
  }
  const place = proposal.inputs.get("GroupLimits")?.place;
  if (!place || !("target" in place)) return;
  const cells = new Set(partsOf(place).flatMap((part) => part.cells.flat().map(labelKey)));
  const free = proposal.freeColumns;
  const isNamed = (field: Field) =>
    groupingsOf(table)
      .get(field)
      ?.some(({ label }) => cells.has(labelKey(label)));
  const columns = free.filter((field) => field.suggests.includes("Groups") || isNamed(field));
  if (columns.some((field) => !field.suggests.includes("Groups"))) proposal.take("Groups", { columns });
  for (const measure of measuresIn(proposal, table))
    if (cells.has(labelKey(measure.name))) takeMeasure(proposal, measure);
}

/** What a column of bounds may count. */
interface Counting {
  role: string;
  words: string;
  measure: "projects" | "share" | "spend" | Measure;
  isEach: boolean;
}

/** Reads each plain table of groups with a minimum and a maximum, on whichever column holds those names. */
export function findGroupTables(proposal: Proposal, table: List, isOthers: (area: Area) => boolean): void {
  for (const side of groupTables(proposal, table)) {
    const { sheet, header, label, rows, groups, field, area } = side;
    const isAsked = proposal.claims.some((claim) => claim.state === "asked" && overlap(claim.area, area));
    if (side.hasMeasures || proposal.reads(area) || isAsked || isOthers(area) || proposal.spending.length === 0)
      continue;
    const what = `limits by ${field.what}`;
    const cellsOf = (row: number) => sheet.area(row, label, 1, side.columns.length + 1);

    if (proposal.roles.of([what]) === ROLES.unused) claimWithin(proposal, area, "aside", "Set aside", `The ${what}`);
    else {
      readBounds(proposal, table, side, what);
      claimWithin(proposal, cellsOf(header), "read", "Limits by group");
      claimTitle(proposal, side);
      if (side.isSaid) askAboutSlips(proposal, table, side);
      if (field.index >= 0 && !proposal.applied.has(field)) proposal.claim(field, "read", "Groups for limits");
      rows.forEach((row, k) => {
        const name = sheet.text(row, label);
        if (
          !side.isSaid ||
          groups[k] ||
          totalWord(name) ||
          side.bounds.every((column) => sheet.cell(row, column) === null)
        )
          return;
        const isAside =
          proposal.roles.of([name], (range) => contains(range, sheet.area(row, label))) === ROLES.unused ||
          proposal.roles.setsAsideTheRest;
        claimWithin(proposal, cellsOf(row), isAside ? "aside" : "asked", "Limits by group", name);
        if (isAside) return;
        const text = `${quote(name)} has limits, and no project has it under ${quote(field.header)}. If it is misspelt, correct it.`;
        proposal.ask({
          text,
          area: sheet.area(row, label),
          aside: settingAside(name, "Set its limits aside"),
        });
      });
    }
  }
}

/** A project whose group is misspelt would escape that group's limits. */
function askAboutSlips(proposal: Proposal, table: List, { field, groups }: GroupTable): void {
  const limited = groups.flatMap((group) => group?.label ?? []);
  const lettersOf = (text: string) => labelKey(text).replace(/[^\p{L}\d]/gu, "");
  for (const { label, members } of groupingsOf(table)
    .get(field)!
    .filter((group) => !groups.includes(group))) {
    // "Site A" and "Site B" differ by one letter too, and "North" and "South" by only two.
    const slips = /\p{L}{4}$/u.test(label) ? 1 : 0;
    const meant = limited.find((each) => distance(lettersOf(each), lettersOf(label)) <= slips);
    const what = `${label} under ${field.what}`;
    if (!meant || proposal.roles.of([what]) === ROLES.asItStands) continue;
    proposal.ask({
      text: `${quote(label)} under ${quote(field.header)} has no limits, and ${quote(meant)} has. If it is misspelt, correct it.`,
      area: field.index >= 0 ? cellAt(table, members[0], field) : null,
      answers: [{ label: "It is another group", choices: giving(what, ROLES.asItStands) }],
    });
  }
}

function readBounds(proposal: Proposal, table: List, side: GroupTable, what: string): void {
  const { sheet, header, columns, bounds, groups } = side;
  const rows = side.rows.filter((_, k) => groups[k]);
  const ends = ENDS.map((words) => columns.find((column) => words.test(plainWords(sheet.text(header, column)))));
  const given = cellsWithRoles(proposal, side);
  const labels = proposal.periods.map((period, t) => period?.label ?? String(t + 1));
  const placeAt = (row: number, column: number | undefined) => {
    if (column === undefined || isBlankOrDash(sheet.cell(row, column))) return undefined;
    const place = placeOfPeriod(
      labels,
      row === header ? periodLabel(sheet.cell(row, column)) : sheet.cell(row, column),
    );
    if (typeof place === "number") return place;
    const message = `${quote(sheet.text(row, column))} in ${sheet.address(row, column)} is not a period. Type one of ${listOf(labels)}, or its number from 1.`;
    proposal.problems.push({ message, address: sheet.address(row, column) });
    return undefined;
  };
  const spans = rows.map((row) => ends.map((column) => placeAt(row, column)));
  spans.forEach(([from = -Infinity, to = Infinity], k) => {
    const address = sheet.address(rows[k], ends[1] ?? side.label);
    if (to < from)
      proposal.problems.push({
        message: `The last period, in ${address}, is before the first. Swap them, or clear one.`,
        address,
      });
  });

  // A minimum and a maximum whose headers say the same besides count the same thing.
  const isDated = (column: number) => periodLabel(sheet.cell(header, column)) !== null;
  const subjectOf = (column: number) =>
    `${side.isSaid && stemOf(withoutPeriod(sheet.text(header, column)).replace(NO_MEASURE, ""))} ${isDated(column)}`;
  for (const same of groupBy(bounds, subjectOf).values()) {
    const headers = same.map((column) => sheet.text(header, column));
    const whole = itemIn(side, `${what}: ${headers.join(" and ")}`, rows, same);
    const item = { ...whole, figures: whole.figures.filter(({ area }) => !given.some((cell) => overlap(cell, area))) };
    if (item.figures.length === 0) continue;
    const periods = same.map((column) => (labels.length > 1 && isDated(column) ? placeAt(header, column) : undefined));
    const isTimed = isDated(same[0]) || ends.some((column) => column !== undefined);
    const [likely, all] = countingsOf(proposal, table, side, item, headers[0], isTimed);
    const role = proposal.roles.of([item.what]);
    const counting =
      all.find((each) => labelKey(each.role) === labelKey(role ?? "")) ??
      (likely.length === 1 && side.isSaid ? likely[0] : undefined);
    const state =
      role === ROLES.unused || (!counting && proposal.roles.setsAsideTheRest) ? "aside" : counting ? "read" : "asked";
    for (const { area } of item.figures)
      claimWithin(
        proposal,
        area,
        state === "aside" ? "read" : state,
        state === "aside" ? "Set aside" : "Limit on a group",
      );
    if (state === "aside") proposal.notUsed.push({ label: `The ${item.what}`, address: areaAddress(side.area) });
    if (state === "asked") {
      const answers = all.map((each) => ({
        label: side.isSaid
          ? each.words
          : `${each.words}: ${side.lower.length > 0 ? "the least and the most" : "the most"}`,
        choices: giving(item.what, each.role),
        isUnlikely: likely.length > 0 && !likely.includes(each),
      }));
      const subject = `${same.length > 1 ? "do" : "does"} ${listOf(headers.map(quote))} in ${areaAddress(side.area)} limit`;
      const text = `What${side.isSaid ? "" : ", if anything,"} ${subject} for each ${quote(side.field.header)}?`;
      proposal.ask({
        text,
        area: side.area,
        answers: likelyFirst(answers),
        aside: settingAside(item.what, "Set them aside"),
      });
    }
    if (state !== "read" || !counting) continue;
    const { measure, isEach } = counting;
    const isOwn = typeof measure === "object";
    if (isOwn) takeMeasure(proposal, measure);
    const unit = isOwn ? measure.fields[0] : measure === "spend" ? proposal.spending[0] : undefined;
    const isPercent = measure === "share" && item.figures.some(({ cell }) => typeof cell === "number" && cell > 1);
    const inUnit = settleUnit(proposal, "GroupLimits", { ...item, what: `unit of ${item.what}` }, unit);
    for (const figure of inUnit ?? []) {
      if (isBlankOrDash(figure.cell)) continue;
      const [row, column] = [sheet.rowsOf(figure.area).first, sheet.columnsOf(figure.area).first];
      const { label, members } = groups[side.rows.indexOf(row)]!;
      const period = periods[same.indexOf(column)];
      const [from, to] = period === undefined ? spans[rows.indexOf(row)] : [period, period];
      const direction = side.lower.includes(column) ? ">=" : "<=";
      const each = sequence((to ?? labels.length - 1) + 1 - (from ?? 0), from ?? 0).map((t) => ({ from: t, to: t }));
      for (const span of isEach ? each : [{ from, to }]) {
        const on: GroupScope = { members, measure: isOwn ? measure.input : measure, ...span };
        proposal.limits.push({ label, figure: isPercent ? { ...figure, factor: 0.01 } : figure, direction, on });
      }
    }
    proposal.assumptions.push(
      `${listOf(headers.map(quote))} for each ${quote(side.field.header)}: ${counting.words.replace(/^./, (first) => first.toLowerCase())}.`,
    );
  }
  for (const row of rows)
    for (const column of ends)
      if (column !== undefined) claimWithin(proposal, sheet.area(row, column), "read", "Period of a limit");
}

/** What some bounds are likely to count, by their header or else by their size, and all that they could. */
function countingsOf(
  proposal: Proposal,
  table: List,
  { title, isSaid }: GroupTable,
  { figures, units }: Item,
  header: string,
  isTimed: boolean,
): Counting[][] {
  const isYearly = proposal.periods.length > 1;
  const both = (role: string, words: string, measure: Counting["measure"]): Counting[] =>
    isYearly
      ? [
          { role, words: `${words}, over the periods together`, measure, isEach: false },
          { role: `${role} a period`, words: `${words}, in each period`, measure, isEach: true },
        ]
      : [{ role, words, measure, isEach: false }];
  const measures = measuresIn(proposal, table);
  const all = [
    ...both("spend", "Spend", "spend"),
    ...both("projects", "The number of projects", "projects"),
    ...both("share", "The share of all spend", "share"),
    ...measures.flatMap((measure) => both(measure.name, quote(measure.name), measure)),
  ];
  const subject = withoutPeriod(header).replace(NO_MEASURE, "");
  const words = `${plainWords(header)} ${plainWords(title)}`;
  const values = figures.flatMap(({ cell }) => roughNumber(cell) ?? []);
  const costs = proposal.spending.flatMap(({ numbers }) => numbers.filter(Boolean).map(Math.abs));
  const [largest, cheapest] = [Math.max(...values), costs.reduce((least, cost) => Math.min(least, cost), Infinity)];
  const isCount = values.every(Number.isInteger) && largest <= table.projects.length;
  const named = measures.filter(
    ({ name }) => isAbout(subject, name) || (stemOf(subject) === "" && mentions(title, name)),
  );
  const isMoney = /spend|cost|capex|invest|outlay|budget/.test(words) || units.some((text) => unitIn(text).currency);
  const said: Counting["measure"][] = !isSaid
    ? ["spend"]
    : named.length > 0
      ? named
      : /share|%|percent/i.test(`${header} ${figures[0].format}`)
        ? ["share"]
        : /\b(?:projects?|schemes?|number|count)\b/.test(
              `${plainWords(header)} ${isMoney || subject.trim() ? "" : plainWords(title)}`,
            )
          ? ["projects"]
          : stemOf(subject) !== ""
            ? []
            : isMoney || (!isCount && largest >= cheapest)
              ? ["spend"]
              : isCount
                ? largest < cheapest
                  ? ["projects"]
                  : ["spend", "projects"]
                : ["spend", "share"];
  // A bound that is above every period's budget is not of one period.
  const budgets = proposal.numbersOf("Budgets");
  const isTooLarge = budgets.length > 1 && largest > Math.max(...budgets);
  const isOfAll = ({ measure }: Counting) =>
    isTimed ||
    SAYS_ALL_PERIODS.test(plainWords(header)) ||
    (typeof measure === "object" ? !measure.moves : measure !== "spend" || isTooLarge);
  const fits = (each: Counting) =>
    !isYearly || (SAYS_EACH_PERIOD.test(words) ? each.isEach : !each.isEach || !isOfAll(each));
  return [all.filter((each) => said.includes(each.measure) && fits(each)), all];
}
