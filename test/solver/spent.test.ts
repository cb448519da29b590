import { sureModel } from "../bench/sureModels";
import { useEngine } from "../support/engine";

const { solve } = useEngine();

it("money already spent on a project whose outlays cancel is counted once against a total", () => {
  const list = (...amounts) => Float64Array.from(amounts);
  const model = sureModel([1, 10], {
    outlays: [
      { label: "1", use: list(6, 10) },
      { label: "2", use: list(-6, 0) },
    ],
    budgets: [{ label: "Total", use: list(0, 10), limit: 10, isTotal: true }],
    spent: list(3, 0),
  });
  expect(solve(model)).toMatchObject({ status: "optimal", portfolio: Uint8Array.of(1, 1), expectedUtility: 11 });
});
