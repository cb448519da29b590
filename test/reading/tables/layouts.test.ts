import { tally } from "./outcomes";

const COUNT = 250;

test("a model in any layout is read as it is, or refused, and seldom refused", async () => {
  const seeds = await tally(0, COUNT);
  expect(seeds.misread).toEqual([]);
  expect(seeds.refused.length).toBeLessThan(0.02 * COUNT);
}, 120_000);
