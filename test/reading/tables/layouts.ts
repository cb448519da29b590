import { areaAddress, regionAddress } from "../../../src/sheet/address";
import { randomSource, range } from "../../support/random";
import { formula } from "./sheets";

const WORDS = "Lab,Gantry,Pump,Mill,Dock,Siding,Jetty,Canteen,Forge,Kiln,Weir,Silo,Crane,Depot".split(",");
const AWKWARD = "Budget hotel,Seed,Total quality drive,Rate review,Plant 2027,Cost study,Value line,Trials".split(",");
const GROUPS = ["North", "South", "East", "West"];
const LABELS = [
  (i) => WORDS[i],
  (i) => (i % 2 === 1 ? AWKWARD[(i - 1) / 2] : WORDS[i]),
  (i) => `Project ${i + 1}`,
  (i) => `P${i + 1}`,
  (i) => String.fromCharCode(65 + i),
  (i) => i + 1,
  (i, n) => n - i,
  (i) => 4101 + 7 * i,
];
const PERIODS = [
  (t) => `Year ${t + 1}`,
  (t) => 2027 + t,
  (t) => `FY${27 + t}`,
  (t) => `${2027 + t}/${28 + t}`,
  (t) => t + 1,
];
const sum = (numbers) => Number(numbers.reduce((all, value) => all + value, 0).toFixed(2));

function drawModel(random) {
  const [n, periods] = [random.integer(3, 14), random.pick([1, 1, 2, 3, 4])];
  const amount = random.pick([
    () => random.integer(1000, 9999),
    () => random.integer(1, 20),
    () => 50 * random.integer(1, 40),
    () => random.integer(100, 99999) / 100,
  ]);
  const label = random.pick(LABELS);
  const costs = range(periods).map((t) => range(n).map(() => (t > 0 && random.chance(0.2) ? 0 : amount())));
  return {
    labels: range(n).map((i) => label(i, n)),
    values: range(n).map(() => (random.chance(0.1) ? -amount() : amount())),
    costs,
    budgets: costs.map((line) => Math.ceil(sum(line) * random.uniform(0.4, 0.7)) + 1),
    mandatory: random.chance(0.25) ? [random.integer(0, n - 1)] : [],
  };
}

/** Each column has its lines of header, a cell for each project, and the input that it holds, if any. */
function drawColumns(model, random) {
  const { labels, values, costs, budgets, mandatory } = model;
  const each = (cell) => labels.map((_, i) => cell(i));
  const [period, cost] = [
    random.pick(PERIODS),
    random.pick(["Cost", "Capex", "Investment", "Outlay", "Capital required"]),
  ];
  const style = random.pick(costs.length > 1 ? ["joined", "stacked", "bare"] : ["joined"]);
  const sign = random.chance(0.1) ? -1 : 1;
  const spending = costs.map((line, t) => ({
    input: "Outlays",
    above: style === "stacked" && t === 0 ? cost : null,
    header: costs.length === 1 ? cost : style === "joined" ? `${cost} ${period(t)}` : period(t),
    cells: line.map((value) => sign * value || 0),
    isMoney: true,
    budget: budgets[t],
    period: period(t),
  }));
  const total = {
    header: random.pick(["Total", "Total cost"]),
    cells: each((i) => sum(spending.map(({ cells }) => cells[i]))),
    isMoney: true,
  };
  const value = {
    input: "NPV",
    header: random.pick(["NPV", "Net present value", "NPV @ 10%", "Expected NPV"]),
    cells: values,
    isMoney: true,
  };
  const extras = [
    { header: "Sponsor", cells: each((i) => ["Works", "Yard", "Office"][i % 3]) },
    { header: "IRR", cells: each(() => random.integer(50, 400) / 1000) },
    { header: "Payback (years)", cells: each(() => random.integer(1, 9)) },
    { header: "Rank", cells: each((i) => labels.length - i) },
    { header: "Notes", cells: each((i) => (i === 1 ? "See the board paper" : null)) },
    { header: null, cells: each(() => null) },
  ].filter(() => random.chance(0.2));
  if (mandatory.length > 0) {
    const no = random.pick(["No", null]);
    extras.push({
      input: "Mandatory",
      header: "Mandatory?",
      cells: each((i) => (mandatory.includes(i) ? "Yes" : no)),
    } as never);
  }
  const groups = [
    [...spending, ...(costs.length > 1 && random.chance(0.3) ? [total] : [])],
    [value],
    ...extras.map((extra) => [extra]),
  ];
  const isNumbered = typeof labels[0] === "number";
  const heading = random.pick(
    isNumbered ? ["Project", "No.", "ID", "#"] : ["Project", "Project name", "Scheme", "Vorhaben", null],
  );
  const codes =
    !isNumbered && random.chance(0.2) ? [{ header: random.pick(["Ref", "No."]), cells: each((i) => i + 1) }] : [];
  const list = { input: "Projects", header: heading, cells: labels };
  const columns = [...codes, list, ...random.sample(groups.length, groups.length).flatMap((k) => groups[k])];
  return { columns, isStacked: style === "stacked" };
}

/** The table's lines, in which `{ sumOf }` stands for a total of the lines with those indices. */
function drawLines({ columns, isStacked }, n, random) {
  const line = (label, cellOf: (column) => unknown = () => null) =>
    columns.map((column) => (column.input === "Projects" ? label : cellOf(column)));
  const unit = random.chance(0.15) ? random.pick(["£000", "$m", "(EUR k)"]) : null;
  const isUnitApart = unit && random.chance(0.5);
  const headerOf = ({ header, isMoney }) =>
    unit && !isUnitApart && isMoney && typeof header === "string" ? `${header} ${unit}` : header;
  const isHigh = isStacked && random.chance(0.5);
  const headers = [
    ...(isStacked
      ? [columns.map((column) => (isHigh && column.input !== "Outlays" ? headerOf(column) : (column.above ?? null)))]
      : []),
    columns.map((column) => (isHigh && column.input !== "Outlays" ? null : headerOf(column))),
    ...(isUnitApart ? [columns.map(({ isMoney }) => (isMoney ? unit : null))] : []),
  ];
  const lines = [...headers, ...(random.chance(0.1) ? [[]] : [])];
  const total = (label, rows) => line(label, ({ isMoney }) => (isMoney ? { sumOf: rows } : null));

  const cuts =
    n >= 6 && random.chance(0.35)
      ? [0, ...(n >= 9 && random.chance(0.5) ? [3, 6] : [random.integer(3, n - 3)]), n]
      : [0, n];
  const [hasHeadings, hasGaps, repeatsHeaders] = [0.5, 0.5, 0.1].map(
    (chance) => cuts.length > 2 && random.chance(chance),
  );
  const subtotal =
    cuts.length > 2 &&
    random.pick([
      null,
      () => "Subtotal",
      (group) => `${group} total`,
      (group) => `Total ${group}`,
      () => null,
      (group) => group,
    ]);
  const projectLines = [];
  for (const block of range(cuts.length - 1)) {
    if (block > 0 && hasGaps) lines.push([]);
    if (block > 0 && repeatsHeaders) lines.push(...headers);
    if (hasHeadings) lines.push(line(GROUPS[block]));
    const rows = range(cuts[block + 1] - cuts[block]).map(
      (k) => lines.push(columns.map(({ cells }) => cells[cuts[block] + k])) - 1,
    );
    projectLines.push(...rows);
    if (subtotal) lines.push(total(subtotal(GROUPS[block]), rows));
  }
  let isSelection = false;
  if (random.chance(0.4)) {
    if (random.chance(0.3)) lines.push([]);
    isSelection = random.chance(0.25);
    const label = random.pick(
      isSelection
        ? [null, "Total", "Selected"]
        : ["Total", "TOTAL:", "Grand total", "Total requested", "All projects", null],
    );
    lines.push(total(label, isSelection ? projectLines.filter((_, i) => i % 3 !== 1) : projectLines));
  }
  return { lines, line, projectLines, headerCount: headers.length, isSelection };
}

/**
 * One plain model as someone might lay it out, with or without names.
 * `hasTwoReadings` is set where the sheet does not say enough for a person to be sure of it.
 * `hasUnprovenTotal` is set where a typed row sums a selection that the sheet does not show.
 */
export function drawLayout(seed) {
  const random = randomSource(seed);
  const model = drawModel(random);
  const table = drawColumns(model, random);
  const { columns } = table;
  const isNamed = random.chance(0.4);
  const hasRival = !isNamed && random.chance(0.02);
  if (hasRival)
    columns.push({ header: "NPV at 12%", cells: model.values.map((value) => value - 1), isMoney: true } as never);
  const { lines, line, projectLines, headerCount, isSelection } = drawLines(table, model.labels.length, random);
  const [isTurned, hasFormulas] = [random.chance(0.25), random.chance(0.5)];
  const asText = random.chance(0.15)
    ? random.pick([
        String,
        (value) => value.toLocaleString("en-US", { style: "currency", currency: "USD" }),
        (value) => value.toFixed(2).replace(".", ","),
      ])
    : null;
  const figure = (value) => (asText ? asText(value) : value);

  const sheets = { Plan: [] };
  const region = (row, column, rowCount = 1, columnCount = 1) =>
    isTurned
      ? { sheet: "Plan", row: column, column: row, rowCount: columnCount, columnCount: rowCount }
      : { sheet: "Plan", row, column, rowCount, columnCount };
  const put = ({ sheet, row, column }, cell) => {
    const rows = (sheets[sheet] ??= []);
    while (rows.length <= row) rows.push([]);
    while (rows[row].length <= column) rows[row].push(null);
    rows[row][column] = cell ?? null;
  };
  const budgetPlace = random.pick(["foot", "foot", "foot", "above", "beside", "elsewhere"]);
  const titles = random.chance(0.4)
    ? random.pick([["Capital plan"], ["Capital plan 2027", "Draft for the board", null], ["Capital budget", null]])
    : [];
  const left = random.pick([0, 0, 1, 3]);
  const top = titles.length + (budgetPlace === "above" ? 3 : random.pick([0, 0, 2]));
  titles.forEach((title, k) => put(region(k, left), title));

  const caption = random.pick(["Budget", "Available", "Capital budget", "Limit", "Funds available:"]);
  const spending = columns.filter(({ input }) => input === "Outlays");
  const columnOf = (input) => left + columns.findIndex((column) => column.input === input);
  const lastOfTable = lines.length - 1;
  let budgets;
  if (budgetPlace === "foot") {
    if (random.chance(0.5)) lines.push([]);
    budgets = region(
      top + lines.push(line(caption, ({ budget }) => budget ?? null)) - 1,
      columnOf("Outlays"),
      1,
      spending.length,
    );
  } else {
    const [row, column] = budgetPlace === "above" ? [titles.length + 1, left] : [top + 1, left + columns.length + 1];
    const at = (r, c, width = 1) =>
      budgetPlace === "elsewhere"
        ? { sheet: "Inputs", row: r - row + 1, column: c - column, rowCount: 1, columnCount: width }
        : region(r, c, 1, width);
    put(at(row, column), caption);
    spending.forEach(({ budget, period }, t) => {
      if (spending.length > 1) put(at(row - 1, column + 1 + t), period);
      put(at(row, column + 1 + t), figure(budget));
    });
    budgets = at(row, column + 1, spending.length);
  }
  if (random.chance(0.15)) lines.push([], line("Source: finance, March"));

  lines.forEach((cells, r) =>
    cells.forEach((cell, c) => {
      if (!cell?.sumOf)
        return put(
          region(top + r, left + c),
          r >= headerCount &&
            typeof cell === "number" &&
            columns[c].isMoney &&
            cells !== lines[headerCount - 1] &&
            !lines.slice(0, headerCount).includes(cells)
            ? figure(cell)
            : cell,
        );
      const value = sum(cell.sumOf.map((k) => lines[k][c]));
      const span = regionAddress(region(top + cell.sumOf[0], left + c, cell.sumOf.at(-1) + 1 - cell.sumOf[0]));
      put(region(top + r, left + c), hasFormulas && !asText ? formula(`SUBTOTAL(9,${span})`, value) : figure(value));
    }),
  );

  const [first, last] = random.pick([
    [projectLines[0], projectLines.at(-1)],
    [0, projectLines.at(-1)],
    [0, lastOfTable],
    [-top, lines.length + 20],
  ]);
  const inputs = [...new Set(columns.flatMap(({ input }) => input ?? []))];
  const rangeOf = (input) =>
    region(top + first, columnOf(input), last + 1 - first, input === "Outlays" ? spending.length : 1);
  const names = Object.fromEntries(
    [...inputs.map((input) => [input, rangeOf(input)]), ["Budgets", budgets]].map(([input, area]) => [
      input,
      areaAddress(area, true),
    ]),
  );
  const { labels, ...rest } = model;
  return {
    sheets,
    names: isNamed ? names : {},
    facts: { projects: labels.map(String), ...rest },
    hasTwoReadings: hasRival,
    hasUnprovenTotal: isSelection && !(hasFormulas && !asText),
  };
}
