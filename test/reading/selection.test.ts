import { parseArea } from "../../src/sheet/address";
import { readSelection } from "../../src/reading/extract/outputs/selection";
import { PROJECTS, at, column, expectRefusal, read } from "./books";

const CHOSEN = Uint8Array.of(1, 0, 1, 1);

describe("reading a selection", () => {
  test.each([[[[1, 0, true, "Yes"]]], [column([" yes", null, "1", "TRUE"])], [column(["Chosen?", 1, "No", 1, 1])]])(
    "%j",
    (cells) => {
      expect(readSelection(cells, 4)).toEqual({ portfolio: CHOSEN });
    },
  );

  test.each([
    [[[1, 0, 1]], /has 3 cells.*4 cells/],
    [[[1, 0, 1, 1, 0]], /has 5 cells/],
    [
      [
        [1, 0],
        [1, 1],
      ],
      /several rows and several columns/,
    ],
    [[[1, 0.5, 1, 1]], /Cell 2 .* "0.5"/],
    [[[1, 0, { error: "#N/A" }, 1]], /Cell 3 .* "#N\/A"/],
  ])("%j is refused", (cells, cause) => {
    expect(readSelection(cells, 4)).toEqual({ problem: expect.stringMatching(cause) });
  });
});

describe("placing a selection", () => {
  const GAPPED = at("Plan!A1:A9", column(["Project", "Dam", "Mill", null, "Port", "Road"]));

  test.each([
    ["a blank column", { Selection: at("Out!B2:B5", []) }, "Out!B2:B5", column([1, 0, 1, 1])],
    ["a row with spare cells", { Selection: at("Out!B2:H2", []) }, "Out!B2:E2", [[1, 0, 1, 1]]],
    ["a header", { Selection: at("Out!B:B", [["Chosen"]]) }, "Out!B2:B5", column([1, 0, 1, 1])],
    [
      "the projects' own rows",
      { Projects: GAPPED, Selection: at("Plan!H:H", []) },
      "Plan!H2:H6",
      column([1, 0, null, 1, 1]),
    ],
    [
      "labels in another order",
      { Selection: at("Out!A1:B4", column(PROJECTS.toReversed())) },
      "Out!B1:B4",
      column([1, 1, 0, 1]),
    ],
  ])("follows %s", (_, changes, address, cells) => {
    expect(read(changes).placeOutputs(CHOSEN)).toEqual([{ input: "Selection", area: parseArea(address), cells }]);
  });

  test("there is nowhere to write without the name", () => {
    expect(read().placeOutputs(CHOSEN)).toEqual([]);
  });

  test("a range of the wrong size, or over an input, is refused", () => {
    expectRefusal({ Selection: at("Out!A1:A3", []) }, /does not match CapBud_Projects/);
    expectRefusal({ Selection: at("Means!C1:C4", []) }, /overlaps CapBud_Means/);
  });
});
