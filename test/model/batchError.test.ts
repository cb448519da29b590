import { batchError } from "../../src/model/risk/freshTrials";

test("batches that differ only by rounding have no sampling error", () => {
  expect(batchError([3852.51, 3852.51 + 1e-12, 3852.51 - 1e-12])).toBe(0);
  expect(batchError([1e-15, 3e-15]) / 1e-15).toBeCloseTo(1);
});
