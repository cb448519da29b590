import { readFileSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { readModel } from "../../src/workbook/read/readModel";
import { openFileWorkbook } from "../../src/xlsx/fileWorkbook";
import { randomSource } from "../support/random";
import { randomModel } from "../support/randomModel";
import { FEATURES, generateModel } from "./generator";

const featured = (feature, projects) => ({
  name: `${feature}-${projects}`,
  load: () => FEATURES[feature](generateModel({ projects }), randomSource(1)),
});

export const GENERATED_CASES = [
  ...[20, 60, 100, 200].map((projects) => ({ name: `plain-${projects}`, load: () => generateModel({ projects }) })),
  ...["cross-utility", "period-correlation", "synergies", "rules", "co-skewness"].map((feature) =>
    featured(feature, 60),
  ),
  featured("risk-loving", 30),
  featured("s-shaped", 30),
  { name: "dense-terms-30", load: () => randomModel(1, { projects: 30, returns: "none", terms: 3000, rules: 0 }) },
  featured("s-shaped", 60),
  { name: "moments-1000x10", gap: 1e-3, load: () => generateModel({ projects: 1000, periods: 10 }) },
  { name: "scenarios-100x5x5000", gap: 1e-3, load: () => generateModel({ projects: 100, scenarios: 5000 }) },
];

export function casesIn(folder) {
  const files = readdirSync(folder).filter((file) => file.endsWith(".xlsx"));
  return files
    .sort((a, b) => a.localeCompare(b, "en", { numeric: true }))
    .map((file) => ({
      name: basename(file, ".xlsx"),
      async load() {
        const { model, problems } = readModel(await openFileWorkbook(readFileSync(join(folder, file))).readNames());
        if (!model) throw new Error(problems[0].message);
        return model;
      },
    }));
}
