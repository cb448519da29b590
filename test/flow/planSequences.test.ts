import { Session } from "../../src/flow/session";
import { inputsHaveChanged } from "../../src/flow/state";
import { registerFunctions } from "../../src/functions/register";
import { openFileWorkbook } from "../../src/hosts/xlsx/fileWorkbook";
import { columnLetters } from "../../src/sheet/address";
import { xlsxFile } from "../hosts/xlsx/rawFiles";
import { randomSource, range } from "../support/random";
import { openSession } from "./openSession";
import { savedAs } from "./savedAs";

const DRAWS = Number(process.env.CAPBUD_DRAWS ?? 1);
const STEPS = 25;
const MOST = { plans: 3, projects: 8 };

/** What a sheet and its answers say, by none of the product's code. */
function inputsOf(rows, { budgets, never }) {
  const top = rows.findIndex((row) => row.includes("Project"));
  const at = (header) => rows[top].indexOf(header);
  const costs = rows[top].flatMap((header, c) => (/^Cost/.test(header) ? [c] : []));
  const body = rows.slice(top + 1);
  const foot = body.find((row) => row[at("Project")] === "Budget");
  const projects = body
    .filter((row) => /^Works/.test(row[at("Project")]))
    .map((row) => ({
      name: row[at("Project")],
      costs: costs.map((c) => row[c]),
      npv: row[at("NPV")],
      must: row[at("Mandatory")] === "x",
      never: never.includes(row[at("Project")]),
    }));
  return { projects, budgets: budgets ?? costs.map((c) => foot?.[c]) };
}

function bestValue({ projects, budgets }) {
  const sum = (funded, figure) => funded.reduce((total, project) => total + figure(project), 0);
  const values = range(2 ** projects.length)
    .map((bits) => projects.filter((_, i) => (bits >> i) & 1))
    .filter((funded) => projects.every((each) => (funded.includes(each) ? !each.never : !each.must)))
    .filter((funded) => budgets.every((limit, t) => sum(funded, ({ costs }) => costs[t]) <= limit))
    .map((funded) => sum(funded, ({ npv }) => npv));
  return values.length > 0 ? Math.max(...values) : null;
}

async function readFile(bytes, flags) {
  const session = new Session(openFileWorkbook(bytes), null);
  session.overrule(flags);
  return session.refresh();
}

test.each(range(6 * DRAWS))("sequence %i keeps every plan in step with its sheet", async (seed) => {
  const random = randomSource(seed);
  let serial = 0;
  const table = () => [
    ["Project", "Cost 2027", "NPV"],
    ...range(4).map(() => [`Works ${columnLetters(serial++)}`, random.integer(20, 90), random.integer(10, 99)]),
  ];
  const sheets = { North: [...table(), [], ["Budget", 150]], South: table() };
  const opened = await openSession({ sheets });
  const { excel, text } = opened;
  registerFunctions();
  let { session } = opened;
  const plans = Object.keys(sheets).map((sheet) => ({ sheet, budgets: null, never: [], solved: null }));
  const log = [];
  let answered = 0;

  function shape({ sheet }) {
    const rows = excel.rows(sheet);
    const top = rows.findIndex((row) => row.includes("Project"));
    const at = (header) => rows[top].indexOf(header);
    const labels = rows.map((row) => row[at("Project")]);
    const last = labels.findLastIndex((label) => /^Works/.test(label));
    const cell = (row, column) => `'${sheet}'!${columnLetters(column)}${row + 1}`;
    const costs = rows[top].flatMap((header, c) => (/^Cost/.test(header) ? [c] : []));
    const some = random.integer(top + 1, last);
    return { top, last, at, labels, cell, costs, some, foot: labels.indexOf("Budget"), width: rows[top].length };
  }

  const actions = {
    edit: (plan, { cell, some, at }) =>
      excel.edit(cell(some, at(random.pick(["Cost 2027", "NPV"]))), random.integer(10, 99)),
    sort: (plan, { cell, top, last, at, width }) =>
      excel.sortRows(`${cell(top + 1, 0)}:${columnLetters(width - 1)}${last + 1}`, columnLetters(at("NPV"))),
    "insert a row above": ({ sheet }) => excel.insertRows(sheet, 1),
    "insert a column before": ({ sheet }) => excel.insertColumns(sheet, "A"),
    async "add a project"({ sheet }, { cell, some, at, costs, top, last }) {
      if (last - top >= MOST.projects) return;
      await excel.insertRows(sheet, some + 1);
      await excel.edit(cell(some, at("Project")), `Works ${columnLetters(serial++)}`);
      for (const column of [...costs, at("NPV")]) await excel.edit(cell(some, column), random.integer(10, 99));
    },
    "delete a project": ({ sheet }, { some, top, last }) => last - top > 3 && excel.deleteRows(sheet, some + 1),
    async "add a year"({ sheet }, { cell, top, last, costs, foot }) {
      if (costs.length > 1) return;
      await excel.insertColumns(sheet, columnLetters(costs[0] + 1));
      await excel.edit(cell(top, costs[0] + 1), [
        ["Cost 2028"],
        ...range(last - top).map(() => [random.integer(10, 60)]),
      ]);
      if (foot >= 0) await excel.edit(cell(foot, costs[0] + 1), 100);
    },
    async "type in the Budget row"(plan, { cell, last, at, costs, foot }) {
      await excel.edit(cell(foot < 0 ? last + 2 : foot, at("Project")), [
        ["Budget", ...costs.map(() => random.integer(100, 200))],
      ]);
    },
    async "mark a project as mandatory"({ never }, { cell, top, some, at, width, labels }) {
      const column = at("Mandatory") < 0 ? width : at("Mandatory");
      if (never.includes(labels[some])) return;
      await excel.edit(cell(top, column), "Mandatory");
      await excel.edit(cell(some, column), "x");
    },
    async "type a budget"(plan, { costs }) {
      plan.budgets = costs.map(() => random.integer(100, 200));
      await session.choose({ set: { Budgets: plan.budgets.join(";") } });
      // Asking again would pass the other checks.
      expect([log, (await opened.reopen().refresh()).questions.filter(({ text }) => /budget/i.test(text))]).toEqual([
        log,
        [],
      ]);
    },
    "rule a project out"(plan, { labels, some, at }) {
      if (at("Mandatory") >= 0) return undefined;
      plan.never.push(labels[some]);
      return session.choose({ roles: [{ what: labels[some], role: "never" }] });
    },
    forget(plan) {
      Object.assign(plan, { budgets: null, never: [] });
      return session.forgetChoices();
    },
    async copy(plan) {
      if (plans.length >= MOST.plans) return;
      plans.push({ ...plan, sheet: `Case ${serial++}`, never: [...plan.never], solved: null });
      await excel.copySheet(plan.sheet, plans.at(-1).sheet);
    },
    rename: (plan) => excel.renameSheet(plan.sheet, (plan.sheet = `Plan ${serial++}`)),
    delete: (plan) => plans.length > 2 && excel.deleteSheet(plans.splice(plans.indexOf(plan), 1)[0].sheet),
    async "save and reopen"({ sheet }) {
      const { fingerprint } = session.state.reading;
      session = opened.reopen();
      expect([log, (await readFile(savedAs(excel), { sheet })).fingerprint]).toEqual([log, fingerprint]);
    },
    async solve(plan) {
      const { status } = await session.solve({ compare: false });
      if (status !== "done") return expect(session.state.reading.questions).not.toEqual([]);
      const { solution, sheetNames } = session.state.result;
      const inputs = inputsOf(excel.rows(plan.sheet), plan);
      expect([log, solution.portfolio && solution.expectedUtility]).toEqual([log, bestValue(inputs)]);
      const results = sheetNames["CapBud Result"];
      expect(plans.filter(({ solved }) => solved?.results === results)).toEqual(plan.solved ? [plan] : []);
      plan.solved = { inputs: JSON.stringify(inputs), results };
    },
  };

  const show = ({ sheet }) => (excel.select(`'${sheet}'!A1`), session.refresh());
  for (let step = 0; step < STEPS; step++) {
    const plan = random.pick(plans);
    const action = random.chance(0.25) ? "solve" : random.pick(Object.keys(actions));
    log.push(`${plan.sheet}: ${action}`);
    await show(plan);
    await actions[action](plan, shape(plan));
    await excel.calculated();
    await excel.recalculate();

    for (const each of plans) {
      const { model, questions, fingerprint, sheet } = await show(each);
      const inputs = inputsOf(excel.rows(each.sheet), each);
      expect([log, sheet, model !== null || questions.length > 0]).toEqual([log, each.sheet, true]);
      if (model) {
        answered++;
        const fresh = await readFile(xlsxFile({ Fresh: excel.rows(each.sheet) }, []), {
          set: each.budgets ? { Budgets: each.budgets.join(";") } : {},
          roles: each.never.map((what) => ({ what, role: "never" })),
        });
        expect([log, fingerprint]).toEqual([log, fresh.fingerprint]);
      }
      const isOutdated = each.solved !== null && (!model || each.solved.inputs !== JSON.stringify(inputs));
      const inSheet = each.solved !== null && text(each.solved.results).includes("Out of date");
      expect([log, each.sheet, inputsHaveChanged(session.state), inSheet]).toEqual([
        log,
        each.sheet,
        isOutdated,
        isOutdated,
      ]);
    }
  }
  // A reader that only asked would pass all the rest.
  expect(answered).toBeGreaterThan(STEPS / 3);
});
