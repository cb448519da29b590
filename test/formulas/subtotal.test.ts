import { readSolverModel } from "../../src/reading/solverModel/readSolverModel";
import { f, planWith, sourceOf } from "../reading/solverModel/solverBooks";

/** The budget is on a SUBTOTAL of each project's spend, in rows 2 to 4. */
function readWithHidden(code, rows) {
  const cells = { "F2:F4": [f("=B2*D2", 4), f("=B3*D3"), f("=B4*D4")], B5: f(`=SUBTOTAL(${code},F2:F4)`, 4) };
  const source = sourceOf(planWith({ cells }));
  const readBlocks = async (areas) =>
    (await source.readBlocks(areas)).map((block) => ({ ...block, hidden: { rows, columns: [] } }));
  return readSolverModel({ ...source, readBlocks }, source.outline, {});
}

test.each([9, 109])(
  "SUBTOTAL %d over a hidden row is refused, though the saved answer cannot show it",
  async (code) => {
    expect((await readWithHidden(code, [2])).problems).toEqual([
      { address: "Plan!B5", message: expect.stringMatching(/over row 3, which is hidden.*use SUM/) },
    ]);
    expect((await readWithHidden(code, [5])).problems).toEqual([]);
  },
);
