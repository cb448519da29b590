import { DEFAULT_OPTIONS } from "../../src/solver/solution";
import { withTolerance } from "../bench/moneyModels";
import { useEngine } from "../support/engine";
import { expectClose } from "../support/enumerate";

const { solverOf } = useEngine();

it("stabilised tangents reach the same certainty equivalent in fewer nodes", () => {
  const model = withTolerance(40);
  const [plain, stabilised] = [[], ["stabilising"]].map((more) =>
    solverOf(model, ["fixing", ...more]).solve(DEFAULT_OPTIONS),
  );
  expectClose(stabilised.expectedUtility, plain.expectedUtility, 1e-6);
  expect(stabilised.nodes).toBeLessThan(plain.nodes);
});
