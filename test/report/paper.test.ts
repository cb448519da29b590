import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { NO_CAPTIONS } from "../../src/reading/captions";
import { summarySheet } from "../../src/report/sheets/summary/summarySheet";
import { storyOf } from "../../src/report/story/tell";
import { writeXlsx } from "../../src/hosts/xlsx/write/writeXlsx";
import { capbud } from "../cli/terminal";
import { expectWellFormed, textOf, valuesOf } from "../sheet/planCells";
import { range } from "../support/random";
import { CONTEXT, SOLVED, y } from "./fixtures";
import { PLAN, POUNDS, sectionRows, solved } from "./solved";

const list = (...values) => Float64Array.from(values);
const sum = (values) => values.reduce((a, b) => a + b, 0);
const ONE_YEAR = { ...PLAN, budgets: PLAN.budgets.slice(0, 1), delays: undefined, carryOver: undefined };
const paperOf = (model, portfolio, context = {}) =>
  summarySheet(storyOf(model, { ...SOLVED, portfolio }, { ...CONTEXT, formats: POUNDS, ...context }));

describe("on paper", () => {
  const PAPERS = { A4: [595.3, 841.9], Letter: [612, 792] };
  /** Calibri's digits are 1038/2048 of its size wide, and a column's width counts digits of 11 points. */
  const DIGIT = (11 * 1038) / 2048;

  function programme(n, years) {
    const costs = (t) => Float64Array.from(range(n), (i) => (t < 2 ? 12_345_678 + 1000 * i : 0));
    const model = {
      ...PLAN,
      projects: range(n).map((i) =>
        `Replacement ${i} of the primary settlement tanks at Northmoor`.repeat(1 + (i % 3)),
      ),
      npv: {
        kind: "normal",
        means: costs(0),
        covariance: Float64Array.from(range(n * n), (k) => (k % (n + 1) ? 0 : 1e13)),
      },
      budgets: range(years).map((t) => ({ label: String(2027 + t), use: costs(t), limit: n * 1e7 })),
      delays: years > 2 ? { most: range(n).map(() => 1), rate: 0.05 } : undefined,
      approved: { isApproved: range(n).map((i) => i % 3 === 0) },
    };
    const captions = {
      ...NO_CAPTIONS,
      refs: { header: "Ref", texts: range(n).map((i) => `CP-${1000 + i}`) },
      groupings: [{ header: "Division", labels: range(n).map((i) => `Division ${i % 4}`) }],
    };
    const formats = { outlay: "£#,##0", value: "£#,##0" };
    return paperOf(
      model,
      Uint8Array.from(range(n), (i) => i % 2),
      { captions, formats },
    );
  }

  /** What a printer makes of the file, in points. */
  function printed(summary) {
    const files = unzipSync(writeXlsx([summary]));
    const [sheet, styles, chart] = ["worksheets/sheet1", "styles", "charts/chart1"].map((name) =>
      strFromU8(files[`xl/${name}.xml`]),
    );
    const all = (xml, tag, name) =>
      [...xml.matchAll(new RegExp(`<${tag}\\b[^>]*? ${name}="([\\d.]+)"`, "g"))].map((match) => Number(match[1]));
    expect(sheet).not.toContain("fitToPage");
    const scale = all(sheet, "pageSetup", "scale")[0] / 100;
    const margins = (...sides) => 72 * sum(sides.map((side) => all(sheet, "pageMargins", side)[0]));
    const points = all(sheet, "row", "ht");
    const heights = new Map(all(sheet, "row", "r").map((r, k) => [r - 1, points[k]]));
    const tops = [0, ...all(sheet, "brk", "id"), summary.print.area.rowCount];
    const heightOf = (from, to) => sum(range(to - from).map((k) => heights.get(from + k) ?? 15));
    const sizes = [...all(styles, "sz", "val"), ...all(chart, "a:\\w*[rR]Pr", "sz").map((size) => size / 100)];
    return {
      smallest: scale * Math.min(...sizes),
      width: scale * DIGIT * sum(all(sheet, "col", "width")) + margins("left", "right"),
      pages: tops
        .slice(1)
        .map((end, k) => scale * (heightOf(tops[k], end) + (k > 0 ? heightOf(0, 1) : 0)) + margins("top", "bottom")),
    };
  }

  test.each([
    [12, 1],
    [60, 4],
    [200, 10],
  ])("%i long names over %i years print at 9 points or more, within A4 and Letter", (n, years) => {
    const summary = programme(n, years);
    expectWellFormed(summary);
    const { smallest, width, pages } = printed(summary);
    expect(smallest).toBeGreaterThanOrEqual(9);
    expect(pages.length).toBeGreaterThan(1);
    for (const [paperWidth, paperHeight] of Object.values(PAPERS)) {
      expect(width).toBeLessThanOrEqual(paperWidth);
      expect(Math.max(...pages)).toBeLessThanOrEqual(paperHeight);
    }
  });

  test("no page starts inside a table or a chart, and each long name has the lines that it needs", () => {
    const summary = programme(60, 4);
    const [{ position }] = summary.charts;
    const styleAt = (row) => summary.blocks.find((b) => b.row <= row && row < b.row + b.cells.length)?.style;
    for (const row of summary.print.breaks) {
      expect(["list", "figure", "totalLabel"]).not.toContain(styleAt(row));
      expect(["heading", "labelHeader"]).not.toContain(styleAt(row - 1));
      expect(row > position.row && row < position.row + position.rowCount).toBe(false);
    }
    const names = summary.blocks.filter(({ cells }) => String(cells[0][0]).startsWith("Replacement"));
    expect(names.length).toBeGreaterThan(0);
    for (const { cells, column, span } of names) {
      const width = sum(summary.columnWidths.slice(column, column + span.columns));
      // In running text, a letter is about 0.85 of a digit.
      for (const [name] of cells) expect(span.lines * width).toBeGreaterThan(0.85 * name.length);
    }
    expect(textOf(summary)).not.toMatch(/and \d+ more/);
  });

  test("a table of more years than fit across goes on below, with every year", () => {
    const [first] = sectionRows(programme(12, 10), "Spend by division and year");
    expect(Object.keys(first).sort()).toEqual([...range(10).map((t) => String(2027 + t)), "label"]);
  });
});

describe("from a sheet", () => {
  const folder = mkdtempSync(join(tmpdir(), "capbud-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const TABLE = [
    "ID,Project,Division,Cost,NPV,Must do,Option set",
    "P-1,Dam,North,7,10,,Water",
    "P-2,Weir,north,3,6,,Water",
    "P-3,Mill,South,5,5,,",
    "P-4,Fence,South,2,-1,Yes,",
    "P-5,Port,,6,4,,",
    ",Total,,23,24,,",
    "",
    ",Budget,,10",
  ];

  async function told(...heading) {
    const [book, result] = ["plan.csv", "result.xlsx"].map((name) => join(folder, name));
    writeFileSync(book, [...heading, ...TABLE].join("\n"));
    const { out } = await capbud("solve", book, "--out", result, "--ignore", "Division");
    const files = unzipSync(readFileSync(result));
    const [summary, figures] = [1, 2].map((k) =>
      strFromU8(files[`xl/worksheets/sheet${k}.xml`]).replace(/(<[^>]*>)+/g, "|"),
    );
    return { out, summary, figures };
  }

  test("come the title, the units, the references, the must-do marks and the groups, but no cell or row", async () => {
    const { out, summary, figures } = await told("Harbour board: plan for 2027", "All figures in £m", "");
    expect(summary).toMatch(
      /^[^a-z]*Harbour board: plan for 2027\|Which projects to fund · All figures in £m\|Fund Weir, Mill and Fence, at a cost of £10m/,
    );
    expect(summary).toContain("|ID|Project|Must do|Cost|NPV|P-2|Weir|3|6|P-3|Mill|5|5|P-4|Fence|Yes|2|-1|Total|10|10|");
    expect(summary).toContain(
      "|Division|Proposed|Funded|Cost|NPV|North|2|1|3|6|South|2|2|7|4|In no group|1|0|0|0|Total|5|3|10|10|",
    );
    expect(summary).toMatch(
      /Projects not funded \(1\).*P-5\|Port.*Options not taken \(1\).*P-1\|Dam\|7\|10\|Weir is funded instead/,
    );
    expect(summary).not.toMatch(/![A-Z]+\d|row \d/);
    expect(figures).toMatch(/is a total, not a project.*![A-Z]+\d/);
    expect(out).toMatch(
      /^Harbour board: plan for 2027\nAll figures in £m\n[^]*P-4 +Fence +Yes +£2m +-£1m\n[^]*is a total, not/,
    );
  });

  test.each([
    [[], "Which projects to fund"],
    [["All figures in £m", ""], "Which projects to fund"],
    [["Please fill in the shaded cells.", ""], "Which projects to fund"],
    [["Capital plan 2027 (£m)", ""], "Capital plan 2027 (£m)"],
  ])("the title under %j is %s", async (heading, title) => {
    expect((await told(...heading)).summary.split("|").find((text) => /\w/.test(text))).toBe(title);
  });
});

describe("reasons", () => {
  const whyOf = (summary) =>
    Object.fromEntries(sectionRows(summary, "Projects not funded").map(({ label, Why }) => [label, Why]));
  const model = {
    ...ONE_YEAR,
    projects: ["Dam", "Mill", "Shop", "Folly", "Tower", "Pier"],
    budgets: [{ label: "2027", use: list(9, 5, 4, 1, 11, 1), limit: 10 }],
    npv: { kind: "sure", values: list(12, 10, 6, -1, 50, 3) },
    rules: [{ kind: "exclude", count: null, projects: [5] }],
  };

  test("say what each project would displace and at what cost, on the paper and beside the figures", async () => {
    const { summary, result } = await solved(model);
    const reasons = {
      Dam: "It would displace Mill and Shop: £4.00 worse.",
      Folly: "It does not pay.",
      Tower: "By itself it would break the budget.",
      Pier: "It is ruled out.",
    };
    expect(whyOf(summary)).toEqual(reasons);
    for (const [name, reason] of Object.entries(reasons))
      expect(
        valuesOf(result)
          .find(([first]) => first === name)
          .at(-1),
      ).toBe(reason);
    expect(textOf(summary)).not.toContain("Time ran out");
  });

  test("and margins claim no more than was worked out", () => {
    const chosen = y(0, 1, 1, 0, 0, 0);
    const unsearched = paperOf(model, chosen);
    expect(whyOf(unsearched).Dam).toBe("It does not fit in what is left of the budget.");
    expect(textOf(unsearched)).toMatch(/would add\nThis has not been worked out/);

    const fundingIt = [{ portfolio: y(1, 0, 0, 0, 0, 0), moneyCost: 4, proved: false }];
    const margin = (gain) => ({ margins: [{ limit: 0, step: 1, gain, proved: false }] });
    const [soFar, unknown] = [2, null].map((gain) =>
      paperOf(model, chosen, { analyses: { reasons: { fundingIt }, margins: margin(gain) } }),
    );
    expect(whyOf(soFar).Dam).toBe("It would displace Mill and Shop: at most £4.00 worse.");
    expect(sectionRows(soFar, "What a step")).toEqual([{ label: "Budget", Proof: "Unfinished", Step: 1, Gain: 2 }]);
    expect([sectionRows(unknown, "What a step"), textOf(unknown)]).toEqual([
      [],
      expect.stringMatching(/Time ran out before/),
    ]);
  });
});

test("a limit that costs something is told from one that is met and costs nothing", async () => {
  const resources = [{ label: "Staff", use: list(1, 1, 1, 1), limit: 2 }];
  const { summary } = await solved({ ...ONE_YEAR, budgets: [{ ...PLAN.budgets[0], limit: 12 }], resources });
  // Mill and Shop give 16 within 12, and Dam and Shop 18 within 13. No third project fits.
  expect(sectionRows(summary, "What a step more")).toEqual([
    { label: "Budget", Step: 1, Gain: 2 },
    { label: "Limit on Staff", Step: 1, Gain: 0 },
  ]);
});

test("a re-plan tells what is kept, moved, added and stopped, and its totals hold the stranded money", async () => {
  // Dam no longer fits, and 1 of the 6 has gone on it. Shop and a delayed Mill give 6 + 8, less that 1.
  const budgets = [
    { ...PLAN.budgets[0], limit: 6 },
    { ...PLAN.budgets[1], limit: 5 },
  ];
  const approved = { isApproved: [true, true, false, false], starts: [0, 0, 0, 0] };
  const captions = { ...NO_CAPTIONS, groupings: [{ header: "Site", labels: ["A", "A", "B", "B"] }] };
  const model = { ...PLAN, budgets, carryOver: undefined, approved, spent: list(1, 0, 0, 0) };
  const { summary } = await solved(model, { captions });
  const rows = (title) => sectionRows(summary, title).map(Object.values);
  const stranded = expect.stringMatching(/^Stranded/);
  expect(textOf(summary)).toMatch(
    /cost of £10.0, for an NPV of £13.00[^]*3 changes to the approved one\. £1\.0 is stranded/,
  );
  expect(rows("Against the approved")).toEqual([
    ["Kept", 0, 0, 0],
    ["Moved", 1, 5, 8],
    ["Added", 1, 4, 6],
    ["Stopped", 1, 9, 12],
  ]);
  expect(rows("What changes")).toEqual([
    ["Dam", 9, 12, "Stopped, with £1.0 spent"],
    ["Shop", 4, 6, "Added, to start in 2027"],
    ["Mill", 5, 8, "Moved from 2027 to 2028"],
  ]);
  // With one change, Dam is stopped and Mill stays. With two, nothing is better.
  expect(rows("What each further")).toEqual([
    ["1", 9, null],
    ["2", 9, 0],
    ["3 (this plan)", 13, 4],
  ]);
  expect(rows("Projects to fund").slice(2)).toEqual([
    [stranded, null, 1, -1],
    ["Total", null, 10, 13],
  ]);
  expect(rows("By year")).toEqual([
    ["2027", 1, 5, 6],
    ["2028", 1, 5, 8],
    [stranded, null, null, -1],
    ["Total", 2, 10, 13],
  ]);
  expect(sectionRows(summary, "Spend by site").at(-1)).toEqual({ label: "Total", 2027: 5, 2028: 5 });
});

test("a score is never called money or NPV", async () => {
  const approved = { isApproved: [true, false, false, true] };
  const model = { ...PLAN, score: { label: "Votes", minimises: false }, approved, spent: list(0, 0, 0, 1) };
  const { summary } = await solved(model, { formats: { outlay: "£0", value: null } });
  expect(textOf(summary)).toMatch(/is stranded[^]*Votes/);
  expect(textOf(summary)).not.toMatch(/NPV|\bpay\b|worth|£\d+ (worse|better)/);
});
