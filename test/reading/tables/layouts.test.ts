import { outcomeOf, tally } from "./outcomes";

const COUNT = 250;

test("a model in any layout is read as it is, or refused, and seldom refused", async () => {
  const seeds = await tally(0, COUNT);
  expect(seeds.misread).toEqual([]);
  expect(seeds.refused.length).toBeLessThan(0.02 * COUNT);
}, 120_000);

test.each([
  ["years under a heading, past a spacer", 13_868, "rightly refused"],
  ["a first project whose amounts count upwards, under a row of units", 17_657, "read"],
  ["small costs beside numbered projects, under a heading", 13_168, "read"],
  ["a large project with a total's word, between two others", 14_885, "read"],
  ["a project that equals the sum of the next two, inside a subtotal", 15_051, "read"],
  ["a project with a total's word, inside a subtotal", 15_971, "read"],
])("%s", async (_, seed, outcome) => expect((await outcomeOf(seed)).outcome).toBe(outcome));
