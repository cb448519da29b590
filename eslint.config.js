const js = require("@eslint/js");
const { defineConfig } = require("eslint/config");
const globals = require("globals");
const typescript = require("typescript-eslint");

const RESULT_TYPES = [
  "solver/solution",
  "analysis/results",
  "analysis/studies",
  "analysis/findings",
  "analysis/change",
  "analysis/reasons",
];
const CELLS = ["sheet", "reading", "report", "templates"];
const CORE = ["model", "solver", "analysis", ...CELLS];

/** What each folder of src/ may import besides itself: cells → model → solution → report → cells. */
const MAY_IMPORT = {
  model: [],
  solver: ["model"],
  analysis: ["model", "solver"],
  sheet: [],
  formulas: ["sheet"],
  reading: ["model", "sheet", "formulas"],
  report: ["model", "sheet", "reading", ...RESULT_TYPES],
  templates: ["model", "sheet", "reading"],
  hosts: ["sheet", "reading"],
  worker: ["model", "solver", "analysis"],
  flow: [...CORE, "formulas", "worker"],
  functions: ["model", ...CELLS, "hosts/excel", "flow/(book|findPlan|readPlan|redraws)"],
  commands: [...CELLS, "hosts/excel", "worker", "flow"],
  cli: [...CORE, "hosts/csv", "hosts/xlsx", "worker", "flow"],
  taskpane: ["model", ...CELLS, ...RESULT_TYPES, "hosts", "worker", "flow", "commands", "functions"],
};

function importRule(folder, mayUseHighs, more = []) {
  const allowed = [folder, ...MAY_IMPORT[folder]].join("|");
  const layers = {
    regex: `^(\\.\\./)+(?!(${allowed})(/|$))(${Object.keys(MAY_IMPORT).join("|")})/`,
    message: "See the layers in docs/architecture.md.",
  };
  const highs = { regex: "^highs$", message: "Only src/solver/highs.ts touches HiGHS." };
  return { "no-restricted-imports": ["error", { patterns: [layers, ...(mayUseHighs ? [] : [highs]), ...more] }] };
}

module.exports = defineConfig(
  { ignores: ["dist/"] },
  js.configs.recommended,
  { files: ["**/*.js"], languageOptions: { sourceType: "commonjs", globals: globals.node } },
  { files: ["test/**/*.{ts,tsx}"], extends: [typescript.configs.recommended] },
  {
    files: ["src/**/*.{ts,tsx}"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: __dirname } },
  },
  Object.keys(MAY_IMPORT).map((folder) => ({ files: [`src/${folder}/**`], rules: importRule(folder, false) })),
  {
    files: ["src/reading/{account,cells,extract,inputs}/**", "src/reading/mapping.ts"],
    rules: importRule("reading", false, [
      { regex: "/(propose|questions|locate)/", message: "Lists of words may only propose. See docs/architecture.md." },
    ]),
  },
  { files: ["src/solver/highs.ts"], rules: importRule("solver", true) },
);
