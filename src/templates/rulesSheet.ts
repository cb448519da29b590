import type { RuleKind } from "../model/model";
import { definedName } from "../reading/inputs/inputs";
import type { Column } from "../sheet/sheetBuilder";
import type { SheetPlan } from "../sheet/sheetPlan";
import { TemplateSheet, inputColumns } from "./templateSheet";

export type RuleRow = [kind: RuleKind, count: number | null, ...projects: string[]];

const MEANINGS: Partial<Record<RuleKind, string>> = {
  include: "Every listed project must be chosen.",
  exclude: "None of the listed projects may be chosen.",
  "at most": "No more than the count of them may be chosen.",
  "at least": "No fewer than the count of them must be chosen.",
  exactly: "Just the count of them must be chosen.",
  exclusive: "At most one of them may be chosen.",
  requires: "The first may be chosen only with all the others.",
  "requires any": "The first is chosen only with at least one of the others.",
  after: "The first needs all the others, and starts after they end.",
  together: "All of them are chosen, or none.",
};

const RULE_ROWS = 12;
const PLACES = ["First", "Second", "Third", "Fourth", "Fifth"];
const PROJECT_CHOICES = { name: definedName("Projects") };

export function rulesSheet(rules: RuleRow[], takenSheetNames: string[], leastRows = 0): SheetPlan {
  const sheet = new TemplateSheet("Rules", takenSheetNames, [14, 8, ...PLACES.map(() => 26)]);
  sheet.title("Rules");
  sheet.paragraph(
    "Optional. A rule to a row, and a project to a cell. A rule with a count and no projects counts them all. " +
      "For more room, insert rows or columns in the middle.",
    "note",
  );
  sheet.row++;
  const headers = ["Rule", "Count", ...PLACES.map((place) => `${place} project`)];
  const [kinds, counts, ...members] = inputColumns(headers, Math.max(RULE_ROWS, leastRows), rules);
  sheet.define(
    "Rules",
    sheet.table([
      dropDown(kinds, Object.keys(MEANINGS)),
      counts,
      ...members.map((column) => dropDown(column, PROJECT_CHOICES)),
    ]),
  );
  sheet.heading("What the rules mean");
  for (const [kind, meaning] of Object.entries(MEANINGS)) {
    sheet.rows([
      { cells: [kind], style: "body" },
      { cells: [meaning], style: "note" },
    ]);
  }
  return sheet.finish();
}

/** Formatted as text, or Excel would turn a chosen 007 into 7. */
function dropDown(column: Column, choices: Column["choices"]): Column {
  return { ...column, format: "@", style: "inputLabel", choices };
}
