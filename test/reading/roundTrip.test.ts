import { expectedUtility } from "../../src/model/expectedUtility";
import { readModel } from "../../src/reading/readModel";
import { expectClose, forSeeds } from "../support/enumerate";
import { randomSource, range } from "../support/random";
import { randomModel } from "../support/randomModel";
import { definedNames } from "./books";
import { modelInputs } from "./modelInputs";
import { PROJECT_LABELS, untidy } from "./untidy";

function drawBook(seed, fewestProjects) {
  const random = randomSource(seed + 1);
  const drawn = randomModel(seed, { projects: random.integer(fewestProjects, 7) });
  const label = random.pick(PROJECT_LABELS);
  const projects = drawn.projects.map((_, i) => label(i));
  const inputs = modelInputs({ ...drawn, projects });
  return { random, inputs, projects, model: { ...drawn, projects: projects.map(String) } };
}

function expectEquivalent(found, model, random) {
  const limits = (list) => list.map(({ use, limit }) => [[...use].map((value) => value + 0), limit + 0]);
  const rules = (list) => list.map(({ kind, count, projects }) => [kind, count, projects]);
  expect(found.projects).toEqual(model.projects);
  expect(limits(found.budgets)).toEqual(limits(model.budgets));
  expect(limits(found.resources)).toEqual(limits(model.resources));
  expect(rules(found.rules)).toEqual(rules(model.rules));
  for (const share of [1, 0.5, 0.5]) {
    const portfolio = Uint8Array.from(model.projects, () => Number(random.chance(share)));
    expectClose(expectedUtility(found, portfolio), expectedUtility(model, portfolio));
  }
}

test("a model laid out as in the contract is read back as it was", () => {
  forSeeds(150, (seed) => {
    const { inputs, model, random } = drawBook(seed, 1);
    const reading = readModel(definedNames(inputs));
    expect(reading.problems).toEqual([]);
    expectEquivalent(reading.model, model, random);
  });
});

test("an untidy layout gives the same model, or is refused as ambiguous", () => {
  const outcomes = { read: 0, refused: 0 };
  forSeeds(300, (seed) => {
    const { inputs, projects, model, random } = drawBook(seed, 4);
    const reading = readModel(definedNames(untidy(inputs, projects, model.periods.length, random)));
    outcomes[reading.model ? "read" : "refused"]++;
    if (reading.model) expectEquivalent(reading.model, model, random);
    else expect(reading.problems[0].message).toMatch(/ambiguous/);
  });
  expect(outcomes.refused).toBeLessThan(outcomes.read / 20);
});

test("a range that has lost a project's row is refused", () => {
  forSeeds(150, (seed) => {
    const { inputs, projects, random } = drawBook(seed, 5);
    const input = random.pick(["Outlays", "Means", "StdDevs", "ResourceUse"].filter((name) => inputs[name]));
    const short = inputs[input].toSpliced(random.integer(0, projects.length - 1), 1);
    const { inputs: states } = readModel(definedNames({ ...inputs, [input]: short }));
    expect(states.find(({ name }) => name === input).state).toBe("problem");
  });
});

test("any rubbish in any cells gives a model of finite numbers or problems, and never throws", () => {
  const rubbish = [
    null,
    "",
    "-",
    "x",
    "Total",
    "Project",
    "1,234",
    "2027",
    2027,
    0,
    1,
    -1,
    1e300,
    true,
    { error: "#N/A" },
  ];
  forSeeds(400, (seed) => {
    const { inputs, projects, model, random } = drawBook(seed, 1);
    const book = untidy(inputs, projects, model.periods.length, random);
    const given = Object.keys(book).filter((input) => book[input]);
    for (const input of range(random.integer(1, 3)).map(() => random.pick(given))) {
      const share = random.pick([0.05, 0.3, 1]);
      book[input] = book[input].map((row) => row.map((cell) => (random.chance(share) ? random.pick(rubbish) : cell)));
    }
    const reading = readModel(definedNames(book));
    expect(reading.model === null).toBe(reading.problems.length > 0);
    expect(JSON.stringify([reading.problems, reading.warnings])).not.toMatch(/undefined|NaN|\[object/);
    if (!reading.model) return;
    const everything = new Uint8Array(reading.model.projects.length).fill(1);
    expect(Number.isFinite(expectedUtility(reading.model, everything))).toBe(true);
  });
});
