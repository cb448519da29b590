import fc from "fast-check";
import { worthAxis } from "../../src/taskpane/charts/worthAxis";
import { linearScale, spaced } from "../../src/taskpane/charts/scale";

const labels = (values, options = {}) =>
  linearScale(values, 0, 100, { count: 4, ...options }).ticks.map(({ label }) => label);

test("ticks are round, short, and as precise as they need to be", () => {
  expect(labels([-3, 82], { enclosing: true })).toEqual(["-20", "0", "20", "40", "60", "80", "100"]);
  expect(labels([93_375, 93_415]).join(" ")).toMatch(/^93.38k 93.39k 93.4k 93.41k$/i);
  expect(labels([1, 2], { whole: true })).toEqual(["1", "2"]);
});

test("in any unit of money, every value fits on the axis and no two ticks read alike", () => {
  const values = fc.array(fc.integer({ min: -1000, max: 1000 }), { minLength: 1, maxLength: 5 });
  const [offset, power] = [fc.constantFrom(0, 1e4, -1e7), fc.integer({ min: -12, max: 15 })];
  fc.assert(
    fc.property(values, offset, power, fc.boolean(), (values, offset, power, enclosing) => {
      const scaled = values.map((value) => (value + offset) * 10 ** power);
      const { at, ticks } = linearScale(scaled, 0, 100, { count: 4, enclosing });
      for (const value of [...scaled, ...ticks.map((tick) => tick.value)])
        expect(Math.abs(at(value) - 50)).toBeLessThan(50.1);
      expect(new Set(ticks.map(({ label }) => label)).size).toBe(ticks.length);
      expect(ticks.length).toBeGreaterThan(1);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("labels keep the user's format, unless it cannot tell the ticks apart", () => {
  const format = (amount) => `£${Math.round(amount)}k`;
  const labels = (values) => linearScale(values, 0, 100, { count: 2, format }).ticks.map(({ label }) => label);
  expect(labels([0, 20_000])).toEqual(["£0k", "£10000k", "£20000k"]);
  expect(labels([1, 1.4])).toEqual(["1", "1.2", "1.4"]);
});

test("an axis of NPVs keeps its unit, however close the ticks", () => {
  const format = worthAxis({ formats: { value: '"£"0,,"m"' } });
  const { ticks } = linearScale([14e6, 14.4e6], 0, 100, { count: 2, format });
  expect(ticks.map(({ label }) => label)).toEqual(["£14m", "£14.2m", "£14.4m"]);
});

test("full amounts are shortened, to one unit for the whole axis", () => {
  const labelsIn = (value, largest) => labels([0, largest], { count: 2, format: worthAxis({ formats: { value } }) });
  expect(labelsIn('"£"#,##0', 1_200_000)).toEqual(["£0", "£0.5m", "£1m"]);
  expect(labelsIn('#,##0 "€"', 400_000)).toEqual(["0\u00A0€", "200k\u00A0€", "400k\u00A0€"]);
  expect(labelsIn('"£"#,##0"k"', 2_000_000)).toEqual(["£0k", "£1,000,000k", "£2,000,000k"]);
});

test("labels that would touch or leave the chart are thinned out or moved in", () => {
  const ticks = [0, 25, 50, 75, 100].map((value) => ({ value, label: String(value) }));
  const centres = (labelWidth) => spaced(ticks, Number, () => labelWidth, 100).map(({ centre }) => centre);
  expect([10, 20, 70].map(centres)).toEqual([[5, 25, 50, 75, 95], [10, 50, 90], [35]]);
});
