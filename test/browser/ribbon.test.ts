import { DEFAULT_OPTIONS } from "../../src/solver/solution";
import { saveSettings } from "../../src/flow/settings";
import { answers, smallModel } from "../host/smallModel";
import { openInExcel } from "./support/openPage";
import { until } from "./support/until";

const SOLVE = "Solve portfolio";
const { best, expectedUtility, feasible, projects } = answers();
const near = (number: number) => expect.closeTo(number, 8);

/** The rows under the header that starts with this word, down to the first blank. */
function table(excel, sheet: string, header: string) {
  const rows = excel.rows(sheet);
  const below = [...rows.slice(rows.findIndex(([first]) => first === header) + 1), [null]];
  return below.slice(
    0,
    below.findIndex(([first]) => first === null),
  );
}
const summary = (excel) => Object.fromEntries(table(excel, "CapBud Result", "Summary"));

async function dialogText({ page, excel }, count = 1) {
  await until(() => excel.dialogs.length >= count);
  const dialog = await page.context().newPage();
  await dialog.goto(excel.dialogs.at(-1));
  return dialog.locator("ul").innerText();
}

/** Holds the solver back until the function that it gives is called. */
async function holdSolver(page) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.context().route("**/*.wasm", (route) => released.then(() => route.continue()));
  return release;
}

/** The add-in stops waiting for the pane after a while. Where it will open, a busy machine must not decide that. */
const WITHOUT_TIMEOUTS = {
  prepare: (page) =>
    page.addInitScript(() => {
      const start = window.setTimeout;
      window.setTimeout = (callback, delay, ...rest) => start(callback, delay > 1000 ? 1e9 : delay, ...rest);
    }),
};

const resultInFront = (excel) =>
  until(() => excel.book.activeSheet === excel.book.sheets.find(({ name }) => name.startsWith("CapBud")));

async function solve(excel) {
  await excel.clickRibbon(SOLVE);
  await resultInFront(excel);
}

test("the button writes the best portfolio, true bounds and valid cuts", async () => {
  const { excel, errors } = await openInExcel(smallModel());
  excel.ignoresShowPane = true;
  await solve(excel);

  const optimum = expectedUtility(best);
  const decisions = table(excel, "CapBud Result", "Project").map((row) => row.slice(0, 2));
  expect(decisions).toEqual(projects.map((project, i) => [project, best[i]]));
  expect(excel.values("CapBud_Selection").flat()).toEqual(best);
  expect(summary(excel)).toMatchObject({ Status: "Proved best", "Expected utility, E(U)": near(optimum) });

  const bounds = table(excel, "CapBud Bounds", "Iteration");
  for (const [, lower, upper] of bounds) {
    expect(lower ?? -Infinity).toBeLessThan(optimum + 1e-8);
    expect(upper ?? Infinity).toBeGreaterThan(optimum - 1e-8);
  }
  expect(bounds.at(-1).slice(1, 3)).toEqual([near(optimum), expect.closeTo(optimum, 3)]);
  const [{ series }] = excel.sheet("CapBud Bounds").charts;
  expect(series.map(({ values }) => excel.values(values).flat())).toEqual(
    [1, 2].map((k) => bounds.map((row) => row[k])),
  );
  expect(table(excel, "CapBud Cuts", "Cut").length).toBeGreaterThan(0);
  expect([excel.paneVisible, excel.dialogs, errors]).toEqual([false, [], []]);
});

test("it solves by the method saved in the workbook, and the paper's cuts in the sheet bound every portfolio", async () => {
  const settings = {};
  const store = {
    readSetting: async () => undefined,
    writeSetting: async (key, value) => void (settings[key] = value),
  };
  await saveSettings(store, { options: { ...DEFAULT_OPTIONS, method: "paper" }, fingerprint: null });
  const { excel } = await openInExcel({ ...smallModel(), settings });
  await solve(excel);
  const cuts = table(excel, "CapBud Cuts", "Cut").filter((row) => row[2] === "Klevorick");
  expect(cuts.length).toBeGreaterThan(1);
  for (const [constant, ...figures] of cuts.map((row) => row.slice(5))) {
    const slacks = feasible.map((y) => y.reduce((sum, on, i) => sum + on * figures[i], constant) - expectedUtility(y));
    // Valid everywhere, and exact at its own candidate.
    expect(Math.min(...slacks)).toEqual(near(0));
  }
});

test("CAPBUD.EU of the selection equals the reported E(U), also after an input changes", async () => {
  const { excel } = await openInExcel(smallModel());
  await excel.edit("Plan!F1", { formula: "=CAPBUD.EU(CapBud_Selection)" });
  await solve(excel);
  await excel.recalculate();
  expect(excel.cell("Plan!F1").value).toEqual(near(summary(excel)["Expected utility, E(U)"]));

  const neutral = answers([1, 0, 0]);
  expect(neutral.best).not.toEqual(best);
  await excel.edit("Plan!C9", [[0, 0]]);
  expect(excel.cell("Plan!F1").value).toEqual(near(neutral.expectedUtility(best)));
  expect(excel.rows("CapBud Result").join()).toContain("Out of date");

  excel.select("Plan!A1");
  await solve(excel);
  await excel.recalculate();
  expect(excel.values("CapBud_Selection").flat()).toEqual(neutral.best);
  expect(excel.rows("CapBud Result").join()).not.toContain("Out of date");
  expect(excel.cell("Plan!F1").value).toEqual(near(summary(excel)["Expected utility, E(U)"]));
});

test("two hundred CAPBUD.EU cells cost one read of the model a recalculation", async () => {
  const { excel } = await openInExcel(smallModel());
  // The pane reads for itself after edits, so it is kept from hearing of them.
  await until(() => excel.subscriptions.size > 0 && excel.reads.length > 0);
  excel.subscriptions.clear();
  const portfolios = Array.from({ length: 200 }, (_, k) => feasible[k % feasible.length]);
  const rows = portfolios.map((y, k) => [...y, { formula: `=CAPBUD.EU(A${k + 20}:F${k + 20})` }]);

  for (const change of [() => excel.edit("Plan!A20", rows), () => excel.edit("Plan!C9", -0.05)]) {
    excel.reads.length = 0;
    await change();
    expect(excel.reads.filter((address) => address === "Returns!A1:L3")).toHaveLength(1);
  }
  const changed = answers([1, -0.05, 0.0003]);
  expect(excel.values("Plan!G20:G219").flat()).toEqual(portfolios.map((y) => near(changed.expectedUtility(y))));
});

test.each([
  ["a missing range", ({ names }) => delete names.CapBud_Budgets, "CapBud_Budgets"],
  [
    "a wrong shape",
    ({ names }) => (names.CapBud_Outlays = "=Plan!$C$2:$D$5"),
    /^"Port" .* Plan!A6:D7 lie outside[^\n]*$/,
  ],
  ["a bad cell", ({ sheets }) => (sheets.Plan[3][3] = "<b>soon</b>"), /^.*D4 holds "<b>soon<\/b>".*$/],
  ["a #REF! name", ({ names }) => (names.CapBud_Outlays = "=Plan!#REF!"), /CapBud_Outlays.*#REF!/],
  ["one name at two scopes", ({ names }) => (names["Returns!CapBud_Budgets"] = "=Returns!$A$1:$B$1"), "CapBud_Budgets"],
])("%s is shown in a dialog where the pane will not open, and nothing is written", async (_, spoil, mention) => {
  const spec = smallModel();
  spoil(spec);
  const opened = await openInExcel(spec);
  const { excel } = opened;
  excel.ignoresShowPane = true;
  const before = excel.snapshot();
  expect(await excel.clickRibbon(SOLVE)).toBe(0);
  expect(await dialogText(opened)).toMatch(mention);
  expect(excel.snapshot()).toEqual(before);
});

test("where the pane will open, it shows the problem and there is no dialog", async () => {
  const { page, excel } = await openInExcel(smallModel(), WITHOUT_TIMEOUTS);
  await excel.edit("Plan!D4", "soon");
  await excel.clickRibbon(SOLVE);
  await page.getByText('D4 holds "soon"').first().waitFor();
  expect([excel.paneVisible, excel.dialogs]).toEqual([true, []]);
});

test("each refusal replaces the last dialog, whether or not the user has closed it", async () => {
  const opened = await openInExcel(smallModel());
  const { excel } = opened;
  excel.ignoresShowPane = true;
  excel.book.structureProtected = true;
  await excel.clickRibbon(SOLVE);
  expect(await dialogText(opened, 1)).toMatch("Protect Workbook");
  excel.startEditing();
  await excel.clickRibbon(SOLVE);
  expect(await dialogText(opened, 2)).toMatch("press Enter");
  excel.closeDialog();
  await excel.clickRibbon(SOLVE);
  expect(await dialogText(opened, 3)).toMatch("press Enter");
});

test("where Excel blocks both pane and dialog, the command completes and the problem waits in the pane", async () => {
  const { page, excel, errors } = await openInExcel(smallModel());
  Object.assign(excel, { ignoresShowPane: true, blocksDialogs: true });
  excel.book.structureProtected = true;
  expect(await excel.clickRibbon(SOLVE)).toBe(0);
  await excel.clickRibbon("Open CapBud");
  await page.getByText("Protect Workbook").first().waitFor();
  expect(errors).toEqual([]);
});

test("a long solve completes the command, opens the pane, turns a second click away and follows inserted rows", async () => {
  const { page, excel } = await openInExcel(smallModel());
  const release = await holdSolver(page);
  expect(await excel.clickRibbon(SOLVE)).toBe(0);
  await page.getByRole("button", { name: "Stop" }).first().waitFor();
  expect(await excel.clickRibbon(SOLVE)).toBe(0);
  await page
    .getByText(/One thing at a time/)
    .first()
    .waitFor();
  expect([excel.paneVisible, excel.sheetNames()]).toEqual([true, ["Plan", "Returns"]]);

  await excel.insertRows("Plan", 1, 2);
  release();
  await resultInFront(excel);
  expect(excel.values("Plan!B3:B9").flat()).toEqual(["Chosen", ...best]);
});

test("a dialog goes when the next solve starts or the pane opens, so that the functions calculate again", async () => {
  const opened = await openInExcel(smallModel());
  const { excel } = opened;
  excel.ignoresShowPane = true;
  await excel.edit("Plan!F1", { formula: "=CAPBUD.EXPECTEDUTILITY(CapBud_Selection)" });
  for (const [k, next] of [() => solve(excel), () => excel.clickRibbon("Open CapBud")].entries()) {
    excel.book.readOnly = true;
    await excel.clickRibbon(SOLVE);
    expect(await dialogText(opened, k + 1)).toMatch("read-only");
    await excel.recalculate();
    expect(excel.cell("Plan!F1").value).toEqual({ error: "#BUSY!" });
    excel.book.readOnly = false;
    await next();
    await until(() => !excel.hasDialog);
    await excel.calculated();
    await excel.recalculate();
    expect(excel.cell("Plan!F1").value).toEqual(near(expectedUtility(best)));
  }
});

describe("on a sheet with no names", () => {
  const Plan = [
    ["Project", "Cost", "NPV"],
    ["Dam", 600, 900],
    ["Mill", 400, 500],
    ["Port", 300, 450],
    ["Quay", 200, 100],
  ];
  const funded = (excel) => table(excel, "CapBud Result", "Project").flatMap(([name, on]) => (on ? [name] : []));

  test("one click proves the answer, changes none of the user's cells, and opens the pane on what was read", async () => {
    const rows = [...Plan, [], ["Budget", 700]];
    const { page, excel, errors } = await openInExcel({ sheets: { Plan: rows } }, WITHOUT_TIMEOUTS);
    const before = excel.rows("Plan");
    await solve(excel);
    await until(() => excel.paneVisible);
    await page.getByText("Proved best").first().waitFor();
    expect(funded(excel)).toEqual(["Mill", "Port"]);
    expect([excel.rows("Plan"), excel.names(), excel.dialogs, errors]).toEqual([before, {}, [], []]);
  });

  test("without a budget it takes three actions: the button, the budget and Enter", async () => {
    const { page, excel } = await openInExcel({ sheets: { Plan } });
    await excel.clickRibbon(SOLVE);
    await until(() => excel.paneVisible);
    await page
      .getByRole("textbox", { name: /budget/i })
      .first()
      .waitFor();
    await page.keyboard.type("700");
    await page.keyboard.press("Enter");
    await resultInFront(excel);
    expect([summary(excel).Status, funded(excel)]).toEqual(["Proved best", ["Mill", "Port"]]);
    expect(await excel.callFunction("CAPBUD.EU", [[0, 1, 1, 0]])).toBe(950);
  });

  test("where the pane will not open, the dialog asks in the pane's words", async () => {
    const opened = await openInExcel({ sheets: { Plan } });
    opened.excel.ignoresShowPane = true;
    await opened.excel.clickRibbon(SOLVE);
    const text = await dialogText(opened);
    expect(text).toMatch(/budget.*Open CapBud/is);
    expect(text).not.toMatch(/--set/);
  });
});
