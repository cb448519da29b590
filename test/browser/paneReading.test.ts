import { NOTES_UNREAD } from "../../src/reading/propose/markup";
import { BUDGET, PROJECTS, RANGES, TABLE, bestOf, withBudget } from "../flow/projectTable";
import {
  answerAll,
  button,
  funded,
  listed,
  openFile,
  openInputs,
  goTo,
  run,
  section,
  shows,
  solve,
  status,
  unfold,
} from "./paneDriver";
import { openPane } from "./paneInExcel";
import { inspect, inspectBoth } from "./support/inspect";
import { openInBrowser, openInExcel } from "./support/openPage";
import { until } from "./support/until";

const NARROW = { officeJs: "unreachable", viewport: { width: 320, height: 720 } };
const withColumn = (rows, header, cells) => rows.map((row, k) => [...row, k === 0 ? header : cells[k - 1]]);
const focused = (page) => page.locator(":focus");

async function openCsv(rows, options = NARROW) {
  const opened = await openInBrowser(options);
  await openFile(opened.page, "plan.csv", Buffer.from(rows.map((row) => row.join(",")).join("\n")));
  return opened;
}

async function proved(page) {
  await status(page, "Proved best");
  return funded(page);
}

const mean = (scope, word, meaning) =>
  scope.getByRole("radiogroup", { name: word, exact: true }).getByRole("radio", { name: meaning }).check();

describe("questions", () => {
  test("with nothing in doubt, the ribbon alone gives the proof", async () => {
    const { page, excel } = await openInExcel(withBudget);
    await excel.clickRibbon("Solve portfolio");
    expect(await proved(page)).toEqual(bestOf().names);
  });

  test("they come together, offer every column, and are answered by Enter but by no arrow key", async () => {
    const rows = PROJECTS.map(({ name, cost, npv }, i) => [name, 7 + i * i, cost, npv]);
    const { page, errors } = await openCsv([["Hanke", "Koko", "Hinta", "Hyöty"], ...rows]);
    await status(page, "3 questions to answer");
    const cost = section(page, /^Which column holds what each project costs/);
    for (const header of ["Koko", "Hinta", "Hyöty"]) await button(cost, new RegExp(`^${header} `)).waitFor();
    await button(cost, /^Hinta 900 · 650 · 300/).waitFor();
    // The budget's unit is not known yet.
    expect(await page.getByRole("textbox").count()).toBe(0);
    await inspectBoth(page, "columns-asked");

    const answerByKeys = async (question, header) => {
      expect(await focused(page).innerText()).toMatch(question);
      await page.keyboard.press("Enter");
      do {
        await page.keyboard.press("Tab");
        for (const key of ["ArrowDown", "ArrowRight", "ArrowUp"]) await page.keyboard.press(key);
      } while (!(await focused(page).innerText()).startsWith(header));
      await page.keyboard.press("Enter");
    };
    await answerByKeys(/^Which column holds what each project costs/, "Hinta");
    await status(page, "2 questions to answer");
    const value = section(page, /^Which column holds each project's NPV/);
    await value.and(focused(page)).waitFor();
    expect(await button(value, /^Hinta/).count()).toBe(0);
    await answerByKeys(/^Which column holds each project's NPV/, "Hyöty");

    await page.getByRole("textbox").and(focused(page)).waitFor();
    await page.keyboard.type("2.75k");
    await page.keyboard.press("Enter");
    expect(await proved(page)).toEqual(bestOf().names);
    await focused(page)
      .filter({ hasText: /^Result/ })
      .waitFor();
    expect(errors).toEqual([]);
  });

  const STATUSES = ["Open", "Open", "Shelved", "Open", "Signed", "Open", "Shelved", "Open"];
  const doubtful = [
    ...withColumn(withColumn(TABLE, "Status", STATUSES), "Pakko", ["ei", "ei", "ei", "ei", "ei", "ei", "ei", "joo"]),
    [],
    ["Budget", BUDGET],
    ["Held back", 400],
  ];

  test("each word of a column is given its meaning, in any language, and a new word is asked about", async () => {
    const { page, excel } = await openPane({ sheets: { Plan: doubtful } });
    await status(page, "3 questions to answer");
    const [state, duty] = [section(page, /"Status"/), section(page, /"Pakko"/)];
    await mean(state, "Signed", "Must fund");
    await mean(state, "Shelved", "Never fund");
    await mean(duty, "joo", "Must fund");
    await inspectBoth(page, "words-asked");
    await button(state, "Use these meanings").click();
    await status(page, "2 questions to answer");
    await button(duty, "Use these meanings").click();
    await status(page, "1 question to answer");
    await button(page, "Take it off the budget").click();
    const allows = (names) =>
      ["Billing system", "Head office refit"].every((name) => names.includes(name)) &&
      !["Solar roof", "Pilot line"].some((name) => names.includes(name));
    expect(await proved(page)).toEqual(bestOf({ budget: BUDGET - 400, allows }).names);

    await excel.edit("Plan!D2", "Paused");
    await status(page, "1 question to answer");
    await button(page, "See what is needed").click();
    const shelved = page.getByRole("radiogroup", { name: "Shelved" });
    expect(await shelved.getByRole("radio", { name: "Never fund" }).isChecked()).toBe(true);
  });

  test("one action sets aside the rest, which then stands beside the verdict and can be used after all", async () => {
    const { page, excel } = await openPane({ sheets: { Plan: doubtful } });
    await button(page, "Set aside the rest").click();
    expect(await proved(page)).toEqual(bestOf().names);
    const notUsed = section(page, "Not used");
    expect(await notUsed.getByRole("button").allInnerTexts()).toEqual(["Status", "Pakko", "Held back", NOTES_UNREAD]);

    await button(notUsed, "Held back").press("Enter");
    await button(notUsed, "Go to Plan!B12").click();
    await until(() => excel.book.selection.endsWith("B12"));
    await inspectBoth(page, "not-used");
    await button(notUsed, "Take it off the budget").click();
    await button(notUsed, "Held back").waitFor({ state: "detached" });
    expect(await proved(page)).toEqual(bestOf({ budget: BUDGET - 400 }).names);
  });

  test("a double click answers one question, and an answer can be taken back", async () => {
    const { page } = await openCsv([...TABLE, [], ["Budget", BUDGET], ["Held back", 400], ["Lent out", 300]]);
    await button(page, "Set it aside").first().click();
    await status(page, "1 question to answer");
    await button(page, "Set it aside").dispatchEvent("click", { detail: 2 });
    await page.getByText("Your answers (1)").click();
    await inspect(page, "answers-given");
    await button(page, 'Take back "Held back": set aside').click();
    await status(page, "2 questions to answer");
  });
});

describe("the table as it was read", () => {
  test("a row and a section are left out, and a row is required, with no change to the file", async () => {
    const [header, ...rows] = TABLE;
    const { page } = await openCsv([
      header,
      ["North"],
      ...rows.slice(0, 6),
      ["South"],
      ...rows.slice(6),
      [],
      ["Budget", BUDGET],
    ]);
    await button(page, "Export venture: Project").click();
    await inspectBoth(page, "row-roles");
    await button(page, "Leave it out").click();
    await button(page, "Export venture: Left out").and(focused(page)).waitFor();
    await button(page, "Billing system: Project").click();
    await button(page, "Always fund it").click();
    await button(page, "Billing system: Must be funded").waitFor();
    await button(page, "South: Heading").click();
    await button(page, "Leave its projects out").click();
    await button(page, "Pilot line: Left out").waitFor();

    await button(page, "Solve as it is read now").click();
    const projects = PROJECTS.slice(0, 6).filter(({ name }) => name !== "Export venture");
    expect(await proved(page)).toEqual(bestOf({ projects, allows: (names) => names.includes("Billing system") }).names);
    await shows(section(page, "Not used"), "Export venture");
  });

  test("a column that becomes the value stops being the cost", async () => {
    const { page } = await openCsv([...TABLE, [], ["Budget", BUDGET]]);
    await button(page, "NPV: NPV").click();
    await page.getByText("Choose the column for NPV").click();
    await page.getByRole("radio", { name: "Cost" }).check();
    await button(page, "Use for NPV").click();
    await button(page, "Cost: NPV").waitFor();
    await button(page, /^Go to the/).click();
    await section(page, /^Which column holds what each project costs/)
      .and(focused(page))
      .waitFor();
  });

  test("another list of the sheet is solved once the first answer is taken back", async () => {
    const others = PROJECTS.slice(0, 5).map((project) => ({
      ...project,
      name: `${project.name} II`,
      npv: project.cost - project.npv,
    }));
    const second = [
      ["Scheme", "Capex", "NPV"],
      ...others.map(({ name, cost, npv }) => [name, cost, npv]),
      ["Budget", 2000],
    ];
    const first = [...TABLE, ["Budget", BUDGET, ""]];
    const { page } = await openCsv(first.map((row, k) => [...row, "", "", ...(second[k] ?? [])]));
    await button(page, /^Solve A1:C9 alone/).click();
    expect(await proved(page)).toEqual(bestOf().names);
    await goTo(page, "Read");
    await page.getByText(/^Your answers/).click();
    await button(page, /^Take back/).click();
    await button(page, "Go to the question").click();
    await button(page, /^Solve F1:H6 alone/).click();
    await shows(page, /^Fund .* II/);
    expect(await proved(page)).toEqual(bestOf({ projects: others, budget: 2000 }).names);
  });

  test("of 2,000 rows, few are drawn, and any is found by its name or its role", async () => {
    const rows = Array.from({ length: 2000 }, (_, i) => [`Site ${i + 1}`, 100 + ((i * 37) % 91), 20 + ((i * 53) % 67)]);
    const { page } = await openCsv([TABLE[0], ...rows, [], ["Budget", 9000]]);
    const find = page.getByRole("searchbox", { name: "Find among the rows" });
    await find.waitFor();
    expect((await listed(page, "Rows")).length).toBe(12);
    await find.fill("site 1987");
    await button(page, "Site 1987: Project").click();
    await button(page, "Never fund it").click();
    await button(page, "Site 1987: Never funded").waitFor();
    await find.fill("");
    await page.getByRole("combobox", { name: "Show rows by role" }).selectOption({ label: "Never funded (1)" });
    expect(await listed(page, "Rows")).toEqual([expect.stringMatching(/^Site 1987/)]);
    await inspect(page, "long-table");
  });
});

test("an amount is typed as it is shown, wherever it is typed", async () => {
  const rows = PROJECTS.map(({ name, cost, npv, range }) => [
    name,
    ...[cost, npv, npv - range, npv + range].map((each) => 1e4 * each),
  ]);
  const { page } = await openPane({
    sheets: { Plan: [["Project", "Cost", "NPV", "NPV low", "NPV high"], ...rows] },
    formats: { "Plan!B2:E9": '"£"0.0,,"m"' },
  });
  await page.getByRole("textbox", { name: "Budget" }).fill("27.5");
  await shows(page, "Read as £27.5m.");
  expect(await solve(page)).toEqual(bestOf().names);

  await goTo(page, "What if");
  const budget = page.getByRole("textbox", { name: /^New budget/ });
  await budget.fill("20000000");
  await shows(page, /^That has two readings. Type £20.0m or/);
  await budget.fill("-£7,450k");
  await shows(page, "That is £20.05m.");
  await run(page, "Try this budget");
  await shows(page, `£${(bestOf({ budget: 2005 }).npv / 100).toFixed(1)}m`);

  await goTo(page, "Allow for risk");
  await page.getByRole("textbox", { name: "The largest sum" }).fill("5");
  await shows(page, "Read as £5.0m.");
  await inspect(page, "tolerance-typed");
  await run(page, "Solve with this bet");
  expect(await proved(page)).toEqual(bestOf({ tolerance: 500 }).names);

  await openInputs(page);
  await page.getByRole("textbox", { name: "Type a value for Budgets" }).fill("1,900k");
  await run(page, "Use this for Budgets");
  await shows(page, "£1.9m, as typed");
});

test("a typed answer that does not fit can be taken back where its problem is shown", async () => {
  const rows = PROJECTS.map(({ name, cost, npv }) => [name, cost, 50, npv]);
  const { page } = await openCsv([["Project", "Cost 2027", "Cost 2028", "NPV"], ...rows]);
  await page.getByRole("textbox", { name: "Budget", exact: true }).fill("1; 2; 3");
  await page.keyboard.press("Enter");
  await button(page, "Take back my answer for Budget").click();
  await page.getByRole("textbox", { name: "Budget", exact: true }).fill(`${BUDGET}; 400`);
  expect(await solve(page)).toEqual(bestOf().names);
});

test("a unit that only a note gives stays on every amount of the result, its charts included", async () => {
  const rows = TABLE.slice(1).map((row, i) => [...row, ...RANGES[i]]);
  const table = [["All figures in £000"], [...TABLE[0], "NPV low", "NPV high"], ...rows];
  const { page } = await openCsv([...table, [], ["Budget", BUDGET], ["Risk tolerance", 500]]);
  await solve(page);
  await answerAll(page);
  const amounts = [];
  for (const step of ["Explore", "Answer"]) {
    await goTo(page, step);
    if (step === "Answer") await unfold(page.getByRole("tabpanel"));
    const text = await page.getByRole("tabpanel").evaluate((panel) => {
      const ticks = [...panel.querySelectorAll("svg text")].map(({ textContent }) => textContent);
      return [panel.innerText, ...ticks].join(" ");
    });
    amounts.push(...text.match(/£?\d[\d,.]{2,}\d*(k|%| trials| fresh| seconds| ×)?/g));
  }
  expect(amounts.filter((amount) => /^£.*k$/.test(amount)).length).toBeGreaterThan(50);
  // 100 to 120 are on an axis of percentages.
  expect(amounts.filter((amount) => /\d{3}/.test(amount) && !/^£.*k$|%|[a-z]$|^1[012]0$/.test(amount))).toEqual([]);
});
