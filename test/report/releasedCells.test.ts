import { readFileSync } from "node:fs";
import { join } from "node:path";
import { analysisSheet } from "../../src/report/sheets/analysisSheet";
import { solutionSheets } from "../../src/report/sheets/solutionSheets";
import { voiceOf } from "../../src/report/story/voice";
import { CONTEXT } from "./fixtures";
import { layOutCases } from "./releasedCases";

// Analysts' formulas point at these cells. The file is what `layOutCases` gave with the code of release 99002a6.
// Its "Always in" and "Always out" claimed too much for the few portfolios shown, and are now "In" and "Out".
// The frontier's "Enters" and "Leaves" are now against the chosen portfolio. CHANGELOG.md has both upgrade steps.
const released = JSON.parse(
  readFileSync(join(__dirname, "releasedCells.json"), "utf8")
    .replaceAll("|Always in", "|In")
    .replaceAll("|Always out", "|Out")
    .replaceAll("0.75|Proved|18|-5.75||", "0.75|Proved|18|-5.75|<b>|=SUM(A1:A9)")
    .replaceAll("1|Proved|22|-1.75|=SUM(A1:A9)|<b>", "1|Proved|22|-1.75||"),
);

test.each([null, "£#,##0"])("every cell of the first release's sheets stays where it was, in the format %s", (own) => {
  const formats = { outlay: own, value: own };
  const today = layOutCases(
    (model, solution) => solutionSheets(model, solution, { ...CONTEXT, formats }).slice(1),
    (model, chosen, analysis) => analysisSheet(voiceOf(model, formats), chosen, analysis),
  );
  expect(today).toEqual(released);
});
