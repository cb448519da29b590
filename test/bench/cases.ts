import { readFileSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { readWorkbook } from "../../src/reading/readWorkbook";
import { openFileWorkbook } from "../../src/hosts/xlsx/fileWorkbook";
import { randomSource } from "../support/random";
import { randomModel } from "../support/randomModel";
import { FEATURES, generateModel } from "./generator";
import { withDelays, withEstimates, withFloor, withOverruns, withTolerance } from "./moneyModels";
import { ministry, utility, withFunds, withLoan, withRisk } from "./programmes";
import { assignment, auction, covering, depots, funds, lorries, reach } from "./solverModels";
import { LIMITS, correlatedBudgets, oneBudget, roundBudgets, severalBudgets } from "./sureModels";

const family = (name, projects, most) => ({ [`${name}-${projects}`]: () => oneBudget(name, projects, most) });
const featured = (feature, projects) => ({
  [`${feature}-${projects}`]: () => FEATURES[feature](generateModel({ projects }), randomSource(1)),
});

const BY_KIND = {
  "one-budget": {
    ...family("unrelated", 2000, 1e6),
    ...family("round-numbers", 2000, 1000),
    ...family("strongly-correlated", 1000, 1e6),
    ...family("inverse-correlated", 200, 1e6),
    ...family("subset-sum", 200, 1e6),
    ...family("rate-and-fee", 200, 1e6),
    ...family("two-mark-ups", 200, 1e4),
    ...family("circle", 200, 1e4),
    ...family("spanner", 2000, 1000),
    "options-1000": () => LIMITS.options(severalBudgets(1000, 1)),
  },
  budgets: {
    "plain-2000x3": () => severalBudgets(2000, 3),
    "round-1000x2": () => roundBudgets(1000, 2),
    "correlated-100x5": () => correlatedBudgets(100, 5),
    "rules-200x3": () => LIMITS.rules(severalBudgets(200, 3)),
    "groups-200x3": () => LIMITS.groups(severalBudgets(200, 3)),
    "correlated-groups-200": () => LIMITS.groups(oneBudget("strongly-correlated", 200)),
  },
  solver: {
    "assignment-40x40": () => assignment(40, 40),
    "workloads-5x40": () => assignment(5, 40, { capacities: true }),
    "workloads-10x60": () => assignment(10, 60, { capacities: true }),
    "covering-500x400": () => covering(500, 400),
    "depots-12x50": () => depots(12, 50),
    "funds-4x60": () => funds(4, 60),
    "auction-200x60": () => auction(200, 60),
    "reach-80x300": () => reach(80, 300),
    "lorries-10x40": () => lorries(10, 40),
  },
  money: {
    "estimates-100": () => withEstimates(100),
    "tolerance-50": () => withTolerance(50),
    "floor-50": () => withFloor(50),
    "delays-30": () => withDelays(30),
    "overruns-1000": () => withOverruns(1000, 1),
    "overruns-100x3": () => withOverruns(100, 3),
  },
  programme: {
    "works-200": () => utility(200, 2),
    "works-200-risk": () => withRisk(utility(200, 2)),
    "works-200-3-funds": () => withFunds(utility(200, 2)),
    "works-200-8-funds": () => withFunds(utility(200, 2), 8),
    "works-200-loan": () => withLoan(withFunds(utility(200, 2))),
    "ministry-1000": () => ministry(1000),
    "ministry-1000-risk": () => withRisk(ministry(1000)),
  },
  utility: {
    "plain-60": () => generateModel({ projects: 60 }),
    "plain-200": () => generateModel({ projects: 200 }),
    ...Object.assign(
      {},
      ...["cross-utility", "period-correlation", "synergies", "rules", "co-skewness"].map((feature) =>
        featured(feature, 60),
      ),
    ),
  },
  "not-concave": {
    ...featured("risk-loving", 30),
    ...featured("s-shaped", 30),
    "dense-terms-30": () => randomModel(1, { projects: 30, returns: "none", terms: 3000, rules: 0 }),
    ...featured("s-shaped", 60),
  },
  scale: {
    "moments-1000x10": () => generateModel({ projects: 1000, periods: 10 }),
    "scenarios-100x5x5000": () => generateModel({ projects: 100, scenarios: 5000 }),
  },
};

const SETTINGS = { scale: { gap: 1e-3 }, programme: { seconds: 30 } };

export const GENERATED_CASES = Object.entries(BY_KIND).flatMap(([kind, cases]) =>
  Object.entries(cases).map(([name, load]) => ({
    name: `${kind}/${name}`,
    load,
    ...SETTINGS[kind],
  })),
);

export function casesIn(folder) {
  const files = readdirSync(folder).filter((file) => file.endsWith(".xlsx"));
  return files
    .sort((a, b) => a.localeCompare(b, "en", { numeric: true }))
    .map((file) => ({
      name: `${basename(folder)}/${basename(file, ".xlsx")}`,
      ...SETTINGS[basename(folder)],
      async load() {
        const { model, problems } = await readWorkbook(openFileWorkbook(readFileSync(join(folder, file))));
        if (!model) throw new Error(problems[0]?.message ?? "It holds no model.");
        return model;
      },
    }));
}
