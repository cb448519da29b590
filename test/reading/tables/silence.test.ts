import { overlap } from "../../../src/reading/cells/areas";
import { mergeChoices } from "../../../src/reading/choices";
import { parseArea } from "../../../src/sheet/address";
import { randomSource, range } from "../../support/random";
import { drawLayout } from "./layouts";
import { factsOf, readSheets } from "./sheets";

const DRAWS = 120 * Number(process.env.CAPBUD_DRAWS ?? 1);
/** Words that the reader knows, and words of several languages that it does not. */
const WORDS = [
  ...["Total", "Subtotal", "North total", "MAX", "Median", "Average", "Budget", "Available", "Limit", "Rate", "Cost"],
  ...[
    "NPV",
    "Project",
    "Mandatory",
    "Rules",
    "Discount rate",
    "of which roof",
    "Last year",
    "2028",
    "Year 3",
    "Status",
  ],
  ...[
    "Yhteensä",
    "Razem",
    "Σύνολο",
    "合計",
    "Итого",
    "Tartalék",
    "Zurückbehalten",
    "Plafond",
    "Teto",
    "المجموع",
    "Qzx",
  ],
];
const PAIRS = [
  ["Y", "N"],
  ["x", null],
  [1, 0],
  [true, false],
  ["tak", "nie"],
  ["kyllä", "ei"],
  ["是", "否"],
  ["Hold", "Go"],
];

const seeds = range(DRAWS);
const withoutNames = ({ projects, ...facts }) => ({ ...facts, count: projects.length });

/** A layout that is read at once, with its reading. */
async function readable(seed) {
  const { sheets, names } = drawLayout(seed);
  const reading = await readSheets(sheets, { names });
  return reading.model && reading.table ? { sheets, names, reading, random: randomSource(seed + 1e6) } : null;
}

function put(rows, { row, column }, cell) {
  while (rows.length <= row) rows.push([]);
  while (rows[row].length <= column) rows[row].push(null);
  rows[row][column] = cell;
}

/** A cell of the table, by its place in the view that has a row for each project. */
const placeIn = ({ direction }, line, across) =>
  direction === "down" ? { row: line, column: across } : { row: across, column: line };
const lineOf = ({ direction }, area) => (direction === "down" ? area.row : area.column);
const acrossOf = ({ direction }, area) => (direction === "down" ? area.column : area.row);

test("renaming a project, a header that is not read, or a sheet never changes the answer without a question", async () => {
  const changed = [];
  let unasked = 0;
  for (const seed of seeds) {
    const drawn = await readable(seed);
    if (!drawn) continue;
    const { sheets, names, reading, random } = drawn;
    const { projects, columns, area } = reading.table;
    const word = random.pick(WORDS);
    const unread = columns.filter(({ input, header }) => input === null && header !== "");
    const kind = random.pick(["project", "project", "last project", "header", "sheet"]);
    if (kind === "header" && unread.length > 0) {
      const across = acrossOf(reading.table, random.pick(unread).area);
      for (let line = lineOf(reading.table, area); line < lineOf(reading.table, projects[0]); line++) {
        const { row, column } = placeIn(reading.table, line, across);
        // A header that names an input says one more thing, and so is read.
        if (sheets.Plan[row]?.[column]) sheets.Plan[row][column] = `${random.pick(WORDS.slice(21))} ${line}a`;
      }
    } else if (kind === "sheet" && Object.keys(names).length === 0) {
      sheets[word] = sheets.Plan;
      delete sheets.Plan;
    } else put(sheets.Plan, kind === "project" ? random.pick(projects) : projects.at(-1), word);

    const { model, problems } = await readSheets(sheets, { names });
    unasked += Number(model !== null);
    const isSame =
      model && JSON.stringify(withoutNames(factsOf(model))) === JSON.stringify(withoutNames(factsOf(reading.model)));
    if (model ? !isSame : problems.length === 0) changed.push({ seed, kind, word });
  }
  expect(changed).toEqual([]);
  expect(unasked).toBeGreaterThan(DRAWS / 2);
});

test("any figure or two-valued column added beside a model is read, asked about or listed", async () => {
  const missed = [];
  for (const seed of seeds) {
    const drawn = await readable(seed);
    if (!drawn) continue;
    const { sheets, names, reading, random } = drawn;
    const { table } = reading;
    const rows = sheets.Plan;
    const word = random.pick(WORDS);
    const isColumn = random.chance(0.4);
    let added;
    if (isColumn) {
      const across = Math.max(...table.columns.map(({ area }) => acrossOf(table, area))) + 1;
      const lines = [lineOf(table, table.area), ...table.projects.map((area) => lineOf(table, area))];
      if (lines.some((line) => rows[placeIn(table, line, across).row]?.[placeIn(table, line, across).column])) continue;
      const pair = random.pick(PAIRS);
      lines.forEach((line, k) => put(rows, placeIn(table, line, across), k === 0 ? word : pair[k % 2]));
      added = placeIn(table, lines[2], across);
    } else {
      added = {
        row: random.integer(0, table.area.row + table.area.rowCount + 8),
        column: random.integer(1, table.area.column + table.area.columnCount + 5),
      };
      const isFree = (column) =>
        (rows[added.row]?.[column] ?? null) === null &&
        !overlap(table.area, { sheet: "Plan", row: added.row, column, rowCount: 1, columnCount: 1 });
      if (![added.column - 1, added.column].every(isFree)) continue;
      put(rows, { ...added, column: added.column - 1 }, word);
      put(rows, added, 123_457);
    }

    const after = await readSheets(sheets, { names });
    const cell = { sheet: "Plan", ...added, rowCount: 1, columnCount: 1 };
    const covers = ({ address }) =>
      address?.split(",").some((part) => parseArea(part) && overlap(parseArea(part), cell));
    // A column that splits the projects in two must not be merely listed.
    const isTold = after.model === null || after.inputs.some(covers) || (!isColumn && after.notUsed.some(covers));
    if (!isTold) missed.push({ seed, word, isColumn, added });
  }
  expect(missed).toEqual([]);
});

test("after any edits, answers that were given earlier lead to the sheet's own model, or to a question", async () => {
  const wrong = [];
  let solved = 0;
  for (const seed of seeds.slice(0, DRAWS / 3)) {
    const random = randomSource(seed);
    const [name, cost, value, held, status] = random.sample(11, 5).map((k) => WORDS[21 + k]);
    const [yes, no] = random.pick(PAIRS.slice(4));
    let count = 0;
    const project = () => ({
      name: `Hanke ${++count}`,
      costs: [0, 0, 0].map(() => random.integer(100, 9999)),
      value: random.integer(100, 9999),
      isMust: count % 3 === 0,
    });
    const plan = { projects: range(5).map(project), years: 1, budgets: [20_000, 21_000, 22_000], held: 700, top: 0 };
    const sheetOf = () => {
      const years = range(plan.years);
      return [
        ...range(plan.top).map(() => []),
        [name, ...years.map((t) => `${cost} ${2027 + t}`), value, status],
        ...plan.projects.map((each) => [
          each.name,
          ...each.costs.slice(0, plan.years),
          each.value,
          each.isMust ? yes : no,
        ]),
        [],
        ["Budget", ...plan.budgets.slice(0, plan.years)],
        [held, ...years.map(() => plan.held)],
      ];
    };
    let choices = { areStanding: true, set: { Outlays: `${cost} 2027`, NPV: value }, roles: [] };
    choices.roles = [
      [held, "off budget"],
      [`${status}=${yes}`, "must"],
      [`${status}=${no}`, "open"],
    ].map(([what, role]) => ({ what, role }));
    const edits = [
      () => plan.projects.splice(random.integer(0, plan.projects.length), 0, project()),
      () => plan.projects.length > 4 && plan.projects.splice(random.integer(0, plan.projects.length - 1), 1),
      () => plan.projects.sort((a, b) => a.value - b.value),
      () => (random.pick(plan.projects).isMust = random.chance(0.5)),
      () => (plan.years = Math.min(3, plan.years + 1)),
      () => (plan.held = random.integer(1, 3000)),
      () => (plan.top = random.integer(0, 4)),
    ];
    for (const step of range(6)) {
      random.pick(edits)();
      let reading = await readSheets(sheetOf(), choices);
      const further = reading.questions.find(({ text }) => /one more period/.test(text));
      if (further) reading = await readSheets(sheetOf(), (choices = mergeChoices(choices, further.answers[0].choices)));
      const facts = {
        projects: plan.projects.map((each) => each.name),
        values: plan.projects.map((each) => each.value),
        costs: range(plan.years).map((t) => plan.projects.map((each) => each.costs[t])),
        budgets: plan.budgets.slice(0, plan.years).map((budget) => budget - plan.held),
        mandatory: plan.projects.flatMap((each, i) => (each.isMust ? [i] : [])),
      };
      solved += Number(reading.model !== null);
      if (
        reading.model
          ? JSON.stringify(factsOf(reading.model)) !== JSON.stringify(facts)
          : reading.questions.length === 0
      )
        wrong.push({ seed, step });
    }
  }
  expect(wrong).toEqual([]);
  expect(solved).toBeGreaterThan(0.9 * 2 * DRAWS);
});
