import loadHighs from "highs";
import { toMps } from "../../src/solver/mps";
import { generateModel } from "../bench/generator";
import { expectClose, forSeeds } from "../support/enumerate";
import { independentRanking } from "../support/independent";
import { mixedModel } from "../support/mixedModel";
import { randomModel } from "../support/randomModel";

it("exports a MILP whose optimum is minus the best E(U)", async () => {
  const highs = await loadHighs();
  forSeeds(90, (seed) => {
    const model =
      seed % 3
        ? mixedModel(seed, {
            projects: 5,
            tolerance: false,
            floor: false,
            overruns: false,
            constant: true,
            financing: seed % 3 === 2,
            replan: seed % 2,
          })
        : randomModel(seed, { projects: 6 });
    model.projects[0] = "Two\nlines";
    const optimum = highs.withModel({ format: "mps", data: toMps(model) }, (milp) => {
      milp.options.set({ output_flag: false, mip_rel_gap: 0 });
      return milp.run().modelStatus === highs.constants.modelStatus.optimal ? -milp.getObjectiveValue() : null;
    });
    expectClose(optimum, independentRanking(model)[0]?.value ?? null, 1e-5);
  });
});

it("refuses a huge export, and says how large it would be", () => {
  expect(() => toMps(generateModel({ projects: 300 }))).toThrow(/4,499,950 pairs and triples/);
});
