import { areaAddress } from "../../sheet/address";
import { isBlankOrDash, isNumber, labelKey, labelText, roughNumber } from "../../sheet/labels";
import { periodLabel, periodOf } from "../../sheet/periods";
import { listOf, quote } from "../../sheet/phrases";
import { plainWords } from "../../sheet/plainWords";
import type { Area, Cell } from "../../sheet/port";
import { groupBy, sumOf } from "../../sheet/sequence";
import { around, contains, joinAreas, overlap } from "../cells/areas";
import { markOf } from "../cells/marks";
import { partsOf } from "../cells/sheet";
import { isText } from "../cells/signs";
import { areaOfFigures } from "../cells/survey";
import type { Figure, Item } from "../cells/survey";
import { headerOfAll } from "../cells/table";
import { ROLES, giving } from "../choices";
import { BUDGET_INPUTS } from "../inputs/inputs";
import { settingAside } from "../question";
import { budgetIn } from "./budgets";
import { holdsMarks } from "./fields";
import type { Field, List } from "./fields";
import { resembles } from "./limitWords";
import { mentions } from "./mentions";
import { useOf } from "./offer";
import type { Use } from "./offer";
import { Proposal } from "./proposal";
import { cellsWithRoles, claimTitle, claimWithin, sideTables } from "./sideTables";
import type { SideTable } from "./sideTables";
import { isCaption, saysBudget, saysFunds, totalWord } from "./suggest";
import { columnOver } from "./surroundings";
import { settleUnit } from "./units";

const ELIGIBLE = /\b(?:eligib\w+|qualif\w+|can|may|use|for|from|by|fund(?:ed|able|ing|s)?|allowed|ok|is)\b/g;
const SAYS_SHARE =
  /^(?:max(?:imum)?|largest) (?:share|match)\b|^(?:intervention rate|match rate)$|^max(?:imum)?(?: contribution| of cost)?%$/;
const SAYS_AMOUNT = /^(?:|amount|available|budget|allocation|limit|total|value|funding|amount available)$/;
const WHAT = "sources of funds";
/** The funds are money besides the budget, or all the money, of which the budget is the total. */
const [BESIDE, INSTEAD] = ["beside the budget", "in place of the budget"];

/** The role of a row of figures that is one fund. */
const FUND = "fund";

/** Money from several sources, each with an amount for each period. */
interface Sources {
  /** Words say that they are funds. Otherwise only their shape suggests it. */
  isSure: boolean;
  names: string[];
  amounts: Figure[][];
  shares: Figure[] | null;
  /** The words that may give their unit. */
  units: string[];
  /** All their cells, and those that only add them up. */
  areas: Area[];
  totals: Area[];
}

/** Finds the sources of money, and the columns that say which projects may use each. */
export function findFunds(proposal: Proposal, table: List, isOthers: (area: Area) => boolean): void {
  if (proposal.spending.length === 0) return;
  const listed = sideTables(proposal).flatMap((side) =>
    isOthers(side.area) || proposal.reads(side.area) ? [] : (sourcesIn(proposal, side) ?? []),
  );
  const main =
    listed.find(({ names }) => eligibilityIn(proposal, names).length > 0) ??
    listed.at(0) ??
    sourcesUnderMarks(proposal, table);
  const sources = withCaptioned(proposal, table, main, isOthers);
  if (sources && (proposal.seeks("Funds") || proposal.absent.has("Funds"))) settleSources(proposal, sources);

  const columns = eligibilityIn(
    proposal,
    proposal.asked.has("Funds") ? (sources?.names ?? []) : namesOfFunds(proposal),
  );
  if (proposal.asked.has("Funds")) for (const { field } of columns) proposal.claim(field, "asked", "Eligible funds");
  else if (columns.length > 0) {
    // A header may shorten its fund's name, which the reading needs whole.
    const headed = columns.map(({ field, fund }) =>
      fund && !mentions(field.header, fund) ? { ...field, header: fund } : field,
    );
    proposal.take("Eligible", { columns: headed }, headerOfAll(columns.map(({ field }) => field)));
  }
}

const isEarmarking = ({ field }: { field: Field }) => /eligib|fund|source|paid|pay/i.test(field.header);
const isFilled = ({ cells }: Field) => cells.some((cell) => cell !== null);
const lowestHeader = ({ sheet, headerRows }: List, { index, header }: Field) =>
  sheet.text(headerRows.at(-1) ?? 0, index) || header;
const sumsOf = (amounts: Figure[][]) =>
  amounts[0].map((_, t) => sumOf(amounts.map((row) => roughNumber(row[t].cell) ?? 0)));
const isNear = (cell: Cell, sum: number) => Math.abs((roughNumber(cell) ?? NaN) - sum) <= 1e-6 * Math.abs(sum);

/** A table lists sources if its words say so, or if a column of the projects names them. */
function sourcesIn(proposal: Proposal, side: SideTable): Sources | null {
  const { sheet, header, label, columns, rows, title } = side;
  const over = (column: number) => sheet.text(header, column);
  const saysShare = (text: string) =>
    SAYS_SHARE.test(plainWords(text)) || SAYS_SHARE.test(plainWords(text) + (text.includes("%") ? "%" : ""));
  const shares = columns.find((column) => saysShare(over(column)));
  const dated = columns.filter((column) => periodLabel(over(column)) !== null && !totalWord(plainWords(over(column))));
  const said =
    dated.length > 0 ? dated : columns.filter((column) => SAYS_AMOUNT.test(plainWords(over(column)))).slice(0, 1);
  // Under any other header, the one column of figures may be amounts if their labels head columns of marks.
  const others = columns.filter((column) => column !== shares);
  const periods = said.length === 0 && others.length === 1 ? others : said;
  const given = cellsWithRoles(proposal, side);
  const funds = rows.filter((row) => {
    const name = sheet.cell(row, label);
    const isGiven = periods.some((column) => given.some((cell) => overlap(cell, sheet.area(row, column))));
    return (
      !isGiven && !totalWord(name) && !isCaption(name) && periods.some((column) => isNumber(sheet.cell(row, column)))
    );
  });
  const names = funds.map((row) => sheet.text(row, label));
  const isSaid = [over(label), title, sheet.name].some(saysFunds);
  const earmarks = eligibilityIn(proposal, names).filter(({ field }) => isFilled(field));
  const isSure = said.length > 0 && (isSaid || earmarks.some(isEarmarking));
  // In any language, a project may have several funds, where it is in only one group.
  const isShared = earmarks.some(
    ({ field, fund }) =>
      fund ?? field.cells.some((cell) => names.filter((name) => mentions(labelText(cell), name)).length > 1),
  );
  if (funds.length === 0 || !(isSure || isShared)) return null;

  claimTitle(proposal, side);
  const figureAt = (row: number, column: number): Figure => ({
    area: sheet.area(row, column),
    cell: sheet.cell(row, column),
    period: dated.includes(column) ? periodOf(over(column)) : null,
    direction: null,
  });
  const amounts = funds.map((row) => periods.map((column) => figureAt(row, column)));
  const parts = shares === undefined ? null : funds.map((row) => figureAt(row, shares));
  const arePercent =
    /%|percent/i.test(over(shares ?? label)) && parts?.some(({ cell }) => typeof cell === "number" && cell > 1);
  const sums = sumsOf(amounts);
  const totalRows = rows.filter(
    (row) =>
      totalWord(sheet.cell(row, label)) && periods.every((column, t) => isNear(sheet.cell(row, column), sums[t])),
  );
  const totalColumns = columns.filter((column) => !periods.includes(column) && totalWord(plainWords(over(column))));
  const cellsOf = (some: number[], across: number[]) =>
    some.flatMap((row) => joinAreas([label, ...across].sort((a, b) => a - b).map((column) => sheet.area(row, column))));
  return {
    isSure,
    names,
    amounts,
    shares: parts && parts.map((figure) => (arePercent ? { ...figure, factor: 0.01 } : figure)),
    units: [over(periods[0]), over(label), title],
    areas: cellsOf([header, ...funds], [...periods, ...totalColumns, ...(shares === undefined ? [] : [shares])]),
    totals: cellsOf(
      totalRows.filter((row) => !saysBudget(sheet.cell(row, label))),
      [...periods, ...totalColumns],
    ),
  };
}

/** Columns of marks that each have one amount under them may be funds, named by their headers. */
function sourcesUnderMarks(proposal: Proposal, table: List): Sources | undefined {
  const marks = proposal.freeColumns.filter((field) => !field.isNumeric && isFilled(field) && holdsMarks(field));
  const items = proposal.freeItems.filter(({ figures }) =>
    figures.every((figure) => marks.some((field) => field === columnOver(table, figure))),
  );
  const figures = items.flatMap((item) => item.figures);
  const columns = [...new Set(figures.map((figure) => columnOver(table, figure)!))];
  const areCounts = figures.every(({ cell }, k) => cell === columns[k]?.cells.filter(markOf).length);
  if (columns.length < 2 || columns.length < figures.length || areCounts) return undefined;
  return {
    isSure: false,
    names: columns.map((field) => lowestHeader(table, field)),
    amounts: figures.map((figure) => [{ ...figure, period: null }]),
    shares: null,
    units: items.flatMap(({ label, units }) => [label, ...units]),
    areas: items.flatMap((item) => [areaOfFigures(item.figures), ...item.trimmings]),
    totals: [],
  };
}

/** Adds the rows of figures that a column such as "Grant eligible" names, or that the analyst calls funds. */
function withCaptioned(
  proposal: Proposal,
  table: List,
  main: Sources | undefined,
  isOthers: (area: Area) => boolean,
): Sources | undefined {
  const isApart = (area: Area) => !isOthers(area) && !main?.areas.some((each) => contains(each, area));
  const nameOf = ({ what, captions, label }: Item) => (periodLabel(label) === null ? (captions.at(0) ?? what) : what);
  const open = proposal.freeItems.filter(
    (item) => isApart(item.figures[0].area) && !budgetIn(proposal, item) && item.label !== "",
  );
  const named = eligibilityIn(proposal, main ? [] : open.map(nameOf)).filter(isEarmarking);
  const isNamed = (name: string) =>
    named.some(({ field, fund }) =>
      fund ? fund === name : field.cells.some((cell) => mentions(labelText(cell), name)),
    );
  const items = open.filter((item) => (proposal.roleOf(item) ?? (isNamed(nameOf(item)) && FUND)) === FUND);
  if (items.length === 0) return main;
  const added = items.map(({ figures }) =>
    figures.map((figure) => {
      const over = figures.length > 1 ? columnOver(table, figure) : undefined;
      return { ...figure, period: figure.period ?? (over && proposal.spending.includes(over) ? over.period : null) };
    }),
  );
  const amounts = [...(main?.amounts ?? []), ...added];
  // A blank in one row is nothing in that period.
  const [longest] = [...amounts].sort((a, b) => b.length - a.length);
  const isWithin = (row: Figure[]) =>
    row.every(({ period }) => longest.some((each) => each.period?.key === period?.key));
  const isDated = longest.every(({ period }) => period);
  if (!amounts.every((row) => isWithin(row) && (isDated || row.length === longest.length))) return main;
  const inStep = (row: Figure[]) =>
    longest.map(({ period }) => row.find((each) => each.period?.key === period?.key) ?? { ...row[0], cell: 0, period });
  return {
    isSure: main?.isSure ?? true,
    names: [...(main?.names ?? []), ...items.map(nameOf)],
    amounts: isDated ? amounts.map(inStep) : amounts,
    shares: main?.shares ? [...main.shares, ...added.map(([figure]) => ({ ...figure, cell: 1 }))] : null,
    units: [...(main?.units ?? []), ...items.flatMap(({ label, units }) => [label, ...units])],
    areas: [
      ...(main?.areas ?? []),
      ...items.flatMap(({ figures, trimmings }) => [areaOfFigures(figures), ...trimmings]),
    ],
    totals: main?.totals ?? [],
  };
}

function settleSources(proposal: Proposal, { isSure, names, amounts, shares, units, areas, totals }: Sources): void {
  const [area, sums] = [around(areas.filter(({ sheet }) => sheet === areas[0].sheet)), sumsOf(amounts)];
  const isOwn = ({ figures }: Item) => areas.some((each) => contains(each, figures[0].area));
  const budgets = proposal.freeItems.filter((item) => budgetIn(proposal, item) && !isOwn(item));
  const sameMoney = budgets.filter(({ figures }) =>
    figures.length === sums.length
      ? figures.every(({ cell }, t) => isNear(cell, sums[t]))
      : figures.length === 1 && isNear(figures[0].cell, sumOf(sums)),
  );
  const claim = (state: "read" | "asked", role: string) => {
    for (const each of [...areas, ...totals]) claimWithin(proposal, each, state, role);
  };
  const isGiven = proposal.freeItems.some((item) => isOwn(item) && proposal.roleOf(item) === FUND);
  const hasConditions = isGiven || shares !== null || eligibilityIn(proposal, names).length > 0;
  const hasBudget = budgets.length > 0 || proposal.has(...BUDGET_INPUTS);
  const isOpen = !isSure || sameMoney.length > 0 || (hasBudget && !hasConditions);
  const role = proposal.absent.has("Funds")
    ? ROLES.unused
    : proposal.roles.of([WHAT], (range) => contains(range, area));
  // Where nothing tells them apart, they are the workings of a budget that adds them up or stands on another sheet.
  const areWorkings = sameMoney.some(
    ({ figures: [{ area: cell }] }) =>
      cell.sheet !== area.sheet || proposal.sheets.get(cell.sheet).formula(cell.row, cell.column),
  );
  if (role === undefined && areWorkings && !hasConditions) return claim("read", "Part of the budget");
  // Figures that are no funds may still be limits.
  if (role === ROLES.unused && !isSure && sameMoney.length === 0) return;
  if (role === ROLES.unused || (role === undefined && isOpen && proposal.roles.setsAsideTheRest)) {
    proposal.notUsed.push({ label: `The ${WHAT}`, address: areaAddress(area) });
    return claim("read", "Set aside");
  }
  if (role === undefined && isOpen) {
    const listed = `${listOf(names.map(quote))} in ${areaAddress(area)}`;
    const [total] = sameMoney as (Item | undefined)[];
    const text = total
      ? `${quote(total.label)} is the total of ${listed}. Are they separate funds, or only the parts of one budget?`
      : `Are ${listed} funds that pay for projects${hasBudget ? ", besides the budget" : ""}?`;
    const beside = {
      label: "Funds besides the budget",
      choices: giving(WHAT, BESIDE),
      isUnlikely: total !== undefined || !hasBudget,
    };
    const instead = { label: "Separate funds, with no other money", choices: giving(WHAT, INSTEAD) };
    const aside = settingAside(
      WHAT,
      total ? "One budget, which pays for anything" : isSure ? "No, set them aside" : "No, they are not funds",
    );
    proposal.ask({ text, area, answers: total ? [instead, beside] : [beside, instead], aside }, ["Funds"]);
    return claim("asked", "Funds");
  }

  const item = {
    label: listOf(names),
    what: `unit of the ${WHAT}`,
    captions: [],
    units,
    figures: amounts.flat(),
    trimmings: [],
  };
  const figures = settleUnit(proposal, "Funds", item, proposal.spending[0]);
  claim(figures ? "read" : "asked", "Funds");
  if (!figures) return;
  proposal.take("Funds", { figures, rows: names });
  if (shares) proposal.take("FundShares", { figures: shares });
  if (role !== INSTEAD) return;
  if (sameMoney.length > 0) for (const budget of sameMoney) proposal.claim(budget, "read", "Adds up the funds");
  else for (const budget of budgets) proposal.claim(budget, "aside", "Replaced");
}

function namesOfFunds({ inputs }: Proposal): string[] {
  const place = inputs.get("Funds")?.place;
  if (place && "figures" in place) return place.rows ?? [];
  const cells = place && "target" in place ? partsOf(place).flatMap((part) => part.cells.flat()) : [];
  return cells
    .filter((cell) => isText(cell) && periodLabel(cell) === null && !saysFunds(labelText(cell)))
    .map(labelText);
}

/** Any row of amounts may be a fund. */
export function asFund(proposal: Proposal, item: Item): Use[] {
  const isOpen =
    !proposal.isNamed && proposal.choices.set?.Funds === undefined && item.label !== "" && !budgetIn(proposal, item);
  const isLikely = proposal.has("Funds") || /grant|bond|levy|reserve|receipt/i.test(item.label);
  return isOpen && item.figures.length >= proposal.periods.length
    ? [{ label: "It is a fund of its own", choices: giving(item.what, FUND), isUnlikely: !isLikely }]
    : [];
}

/** The one column that lists funds, or else each column of marks whose header names a fund and says no more. */
function eligibilityIn(proposal: Proposal, names: string[]): { field: Field; fund?: string }[] {
  const free = names.length > 0 ? proposal.freeColumns : [];
  const lists = free.filter((field) => listsFunds(field, names));
  if (lists.length > 0) return lists.length === 1 ? [{ field: lists[0] }] : [];
  const stemOf = (text: string) => plainWords(text).replace(ELIGIBLE, "").split(" ").filter(Boolean);
  const marks = free.filter((field) => field.header !== "" && holdsMarks(field));
  // In any language, headers may say the same words of each fund in turn.
  const alike = groupBy(
    marks.flatMap((field) => names.filter((fund) => mentions(field.header, fund)).map((fund) => ({ field, fund }))),
    ({ field, fund }) => labelKey(field.header).replace(labelKey(fund), ""),
  );
  const series = [...alike.values()].filter((some) => some.length > 1 && some.length === names.length);
  return marks.flatMap((field) => {
    const words = stemOf(field.header);
    const within = names.filter((name) => words.length > 0 && words.every((word) => mentions(name, word)));
    const fund =
      names.find((name) => labelKey(name) === labelKey(lowestHeader(proposal.table!, field))) ??
      within.find((name) => stemOf(name).length === words.length) ??
      (within.length === 1 ? within[0] : undefined) ??
      (series.length === 1 ? series[0].find((each) => each.field === field)?.fund : undefined);
    return fund ? [{ field, fund }] : [];
  });
}

function listsFunds({ cells, isNumeric }: Field, names: string[]): boolean {
  const keys = new Set([...names.map(labelKey), "all", "any", "none"]);
  const filled = isNumeric ? [] : cells.filter((cell) => !isBlankOrDash(cell));
  const parts = filled.map((cell) => [labelKey(cell), ...labelKey(cell).split(/ ?(?:[,;/&+]| and | or ) ?/)]);
  const namesOne = parts.some((some) => names.some((name) => some.includes(labelKey(name))));
  return namesOne && parts.filter((some) => some.some((part) => keys.has(part))).length > filled.length / 2;
}

/** A column of marks may say who can use a fund, besides those that do already. */
export function fundUses(proposal: Proposal, field: Field): Use[] {
  const names = namesOfFunds(proposal);
  if (names.length === 0 || (field.isNumeric && !holdsMarks(field))) return [];
  if (!holdsMarks(field))
    return [
      {
        ...proposal.answerOf("Eligible", [field], "It lists the funds that each project may use"),
        isUnlikely: !listsFunds(field, names),
      },
    ];
  const isOpen = (name: string) =>
    !proposal
      .columnsOf("Eligible")
      .some((each) => each.index !== field.index && (!holdsMarks(each) || mentions(each.header, name)));
  return names.filter(isOpen).map((name) => {
    const apply = () =>
      proposal.place(
        "Eligible",
        { columns: [...proposal.columnsOf("Eligible"), { ...field, header: name }] },
        null,
        "user",
      );
    const isLikely = resembles(field.header, name) || !names.some((other) => resembles(field.header, other));
    return useOf(field.what, `may use ${name}`, `It marks the projects that may use ${quote(name)}`, apply, isLikely);
  });
}
