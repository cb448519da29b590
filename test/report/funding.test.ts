import { forSeeds } from "../support/enumerate";
import { mixedModel } from "../support/mixedModel";
import { valuesOf } from "../sheet/planCells";
import { sectionRows, solved } from "./solved";

const sum = (numbers) => numbers.reduce((a, b) => a + (b ?? 0), 0);

function rowsAfter(sheet, heading) {
  const rows = valuesOf(sheet);
  const top = rows.findIndex(([first]) => heading.test(first)) + 2;
  const end = rows.findIndex((row, k) => k >= top && !row[1]);
  return top < 2 ? [] : rows.slice(top, end < 0 ? undefined : end);
}

test("on the sheet, every account comes to what is left, and pays what its projects are shown to get", async () => {
  const [seeds, items] = [[], new Set()];
  forSeeds(40, (seed) => seeds.push(seed));
  for (const seed of seeds) {
    const model = mixedModel(seed, { financing: true, total: false, value: "sure", projects: 5, floor: false });
    const { funding, summary, solution } = await solved(model);
    if (!funding) continue;
    const { portfolio } = solution;
    const [accounts, projects] = [/'s account$/, /^Who pays for each/].map((heading) => rowsAfter(funding, heading));
    model.outlays.forEach((_, t) => {
      let [source, balance] = [null, 0];
      for (const [name, item, ...amounts] of accounts) {
        if (name) [source, balance] = [name, 0];
        if (amounts[t]) items.add(item);
        if (item === "Left") expect(amounts[t]).toBeCloseTo(balance, 8);
        if (item === "Less paid to projects")
          expect(amounts[t]).toBeCloseTo(sum(projects.map((row) => (row[1] === source ? row[2 + t] : 0))), 8);
        balance += (item.startsWith("Less") ? -1 : 1) * amounts[t];
      }
      model.projects.forEach((name, i) => {
        const outlay = (portfolio[i] && model.outlays[t + 1 - portfolio[i]]?.use[i]) || 0;
        expect(sum(projects.map((row) => (row[0] === name ? row[2 + t] : 0)))).toBeCloseTo(outlay, 8);
      });
    });
    for (const row of sectionRows(summary, "Spend against budget").filter(({ label }) => !/^Total/.test(label))) {
      const { label, Spend, Left, ...sources } = row;
      expect([label, Object.values(sources).reduce((sum, amount) => sum + amount, 0)]).toEqual([
        expect.stringMatching(/^(Budget|Limit on)/),
        expect.closeTo(Spend + Left, 6),
      ]);
    }
  }
  expect(items.size).toBe(8);
});
