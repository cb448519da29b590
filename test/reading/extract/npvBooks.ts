import { readModel } from "../../../src/reading/readModel";
import { PROJECTS, OUTLAYS, column, definedNames, messages } from "../books";

export const NPVS = [50, 30, 12, 26];
export const RANGES = { NPVLow: column([20, 10, null, 26]), NPVHigh: column([90, 35, null, 40]) };
export const GROUPS = column(["North", "South", "North", null]);

/** Four projects with an NPV each, and two budget periods. */
const NPV_BOOK = { Projects: column(PROJECTS), Outlays: OUTLAYS, Budgets: [[75, 45]], NPV: column(NPVS) };

export const read = (changes = {}) => readModel(definedNames({ ...NPV_BOOK, ...changes }));
export const assumed = (changes = {}) => read(changes).assumptions.join("\n");

/** The model, which must come with no problem, and with no warning but the one expected. */
export function modelOf(changes = {}, warning?: RegExp) {
  const { model, problems, warnings } = read(changes);
  expect(problems).toEqual([]);
  if (warning) expect(messages(warnings)).toMatch(warning);
  else expect(warnings).toEqual([]);
  return model;
}

/** The inputs have this one problem and no other. */
export function expectRefusal(changes, cause: RegExp, address: string | null) {
  const { model, problems } = read(changes);
  expect(problems).toEqual([{ message: expect.stringMatching(cause), address }]);
  expect(model).toBeNull();
}

export const near = (values: number[]) => values.map((value) => expect.closeTo(value, 9));
export const limitsOf = (limits) => limits.map(({ label, use, limit }) => [label, [...use], limit]);

/** These inputs raise one question. Gives the model that each of its answers leads to. */
export function modelsAfterQuestion(changes, text) {
  const { model, questions } = read(changes);
  expect([model, questions.map((question) => question.text)]).toEqual([null, [expect.stringMatching(text)]]);
  return questions[0].answers.map(
    ({ choices }) => readModel(definedNames({ ...NPV_BOOK, ...changes }), { choices }).model,
  );
}
