import { expectedUtility } from "../../../src/model/expectedUtility";
import { isFeasible } from "../../../src/model/feasibility";
import { loadsOf } from "../../../src/model/limitStatus";
import { startOf } from "../../../src/model/starts";
import { column, labelled, messages } from "../books";
import { modelOf, read } from "./npvBooks";

const YEARS = [2027, 2028, 2029, 2030];
/** The Dam takes two years, and the Mill is typed to start in 2028. */
const PLAN = {
  Periods: [YEARS],
  Outlays: [
    [40, 11, 0, 0],
    [0, 25, 0, 0],
    [17, 0, 0, 0],
    [30, 0, 0, 0],
  ],
  Budgets: [[999, 999, 999, 999]],
  NPV: column([100, 50, 20, 10]),
};
const MOVING = { ...PLAN, DiscountRate: 0.25, Delays: 3 };
const CREWS = [
  [8, 4],
  [0, 6],
  [5, 0],
  [3, 0],
];

/** The years in which one project may start, beside the others' entries. */
function yearsOf(model, project, others = [0, 0, 0, 0]) {
  return [1, 2, 3, 4]
    .map((entry) => Uint8Array.from(others).with(project, entry))
    .filter((portfolio) => isFeasible(model, portfolio))
    .map((portfolio) => YEARS[startOf(model, portfolio, project)]);
}

function refusalOf(changes) {
  const { model, problems } = read(changes);
  expect(model).toBeNull();
  return `${messages(problems)} ${problems.map(({ address }) => address).join()}`;
}

describe("windows", () => {
  const windowed = (earliest, latest, more = {}) => ({
    ...PLAN,
    DiscountRate: 0.25,
    EarliestStart: earliest && column(earliest),
    LatestStart: latest && column(latest),
    ...more,
  });

  test("a start is the first spend, lies in its window, and is as late as fits without one", () => {
    const model = modelOf(windowed([2028, 2027, null, "FY29"], [null, 2029, 2027, 2040]));
    expect([0, 1, 2, 3].map((i) => yearsOf(model, i))).toEqual([[2028, 2029], [2028, 2029], [2027], [2029, 2030]]);
  });

  test("a period may be a number from 1, a date, or one for all, and Delays narrows it", () => {
    expect(yearsOf(modelOf(windowed([1, 1, 2, 1], [1, 2, 3, 1])), 2)).toEqual([2028, 2029]);
    expect(yearsOf(modelOf(windowed([null, null, 47209, null], undefined)), 2)).toEqual([2029, 2030]);
    expect(yearsOf(modelOf({ ...PLAN, DiscountRate: 0.25, LatestStart: 2028 }), 2)).toEqual([2027, 2028]);
    expect(yearsOf(modelOf({ ...MOVING, Delays: 1, LatestStart: 2030 }), 2)).toEqual([2027, 2028]);
  });

  test("a project with no possible start is left out, and the reading says why", () => {
    const { model, assumptions } = read(windowed([2030, null, null, null], [null, 2027, null, null]));
    expect([yearsOf(model, 0), yearsOf(model, 1)]).toEqual([[], []]);
    expect(assumptions.join(" ")).toMatch(
      /"Dam" has no possible start.*pass the last budget.*"Mill".*typed to start in 2028/,
    );
  });

  test.each([
    [
      windowed([null, null, 2029, null], [null, null, 2028, null]),
      /"Port", 2028, is before its earliest, 2029.*LatestStart!A3/,
    ],
    [
      windowed([2030, null, null, null], undefined, { Mandatory: column([1, 0, 0, 0]) }),
      /"Dam" must be chosen.*EarliestStart!A1/,
    ],
    [windowed(["soon", 1, 1, 1], undefined), /"soon" is not a period.*2027/],
    [{ ...PLAN, LatestStart: 2029 }, /DiscountRate is not defined.*or CapBud_DelayCost/],
  ])("bad input names its cell and the remedy: %#", (changes, refusal) => expect(refusalOf(changes)).toMatch(refusal));

  test("the cost of delay comes off after discounting, and needs no rate", () => {
    const late = Uint8Array.of(3, 1, 0, 0);
    expect(expectedUtility(modelOf({ ...MOVING, DelayCost: 7 }), late)).toBeCloseTo(64 - 14 + 50);
    expect(expectedUtility(modelOf({ ...PLAN, Delays: 2, DelayCost: column([7, 9, 0, 0]) }), late)).toBe(136);
  });
});

describe("order", () => {
  test("after waits for the end, and requires for the first spend", () => {
    const ruled = (kind) => modelOf({ ...MOVING, Rules: [[kind, null, "Port", "Dam", "Mill"]] });
    expect(yearsOf(ruled("after"), 2, [1, 1, 0, 0])).toEqual([2029, 2030]);
    expect(yearsOf(ruled("requires"), 2, [1, 1, 0, 0])).toEqual([2028, 2029, 2030]);
    expect(yearsOf(ruled("after"), 2, [1, 0, 0, 0])).toEqual([]);
  });

  test("where nothing moves, after goes by the typed periods and requires by the choice alone", () => {
    const links = column([null, "Port", null, "Mill"]);
    expect(isFeasible(modelOf({ ...PLAN, After: links }), Uint8Array.of(0, 1, 1, 0))).toBe(true);
    expect(isFeasible(modelOf({ ...PLAN, After: links }), Uint8Array.of(0, 1, 1, 1))).toBe(false);
    expect(isFeasible(modelOf({ ...PLAN, Requires: links }), Uint8Array.of(0, 1, 1, 1))).toBe(true);
  });

  test("a circle is refused with its cells", () => {
    expect(refusalOf({ ...MOVING, After: column(["Mill", "Port", "Road", "Mill"]) })).toMatch(
      /circle: "Mill" after "Port" after "Road" after "Mill".*After!A2, After!A3 and After!A4/,
    );
  });
});

describe("measures", () => {
  const loads = (model, portfolio) =>
    loadsOf(model, Uint8Array.from(portfolio))[0].periods.map(({ label, amount, least, most }) => [
      label,
      amount,
      least,
      most,
    ]);

  test("they move with the start, and one number holds in each budget period", () => {
    const model = modelOf({ ...MOVING, Measure_Crew: CREWS, most_crew: 10 });
    expect(loads(model, [2, 1, 0, 4])).toEqual([
      ["2027", 0, null, 10],
      ["2028", 14, null, 10],
      ["2029", 4, null, 10],
      ["2030", 3, null, 10],
    ]);
    expect(yearsOf(model, 0, [0, 1, 0, 0])).toEqual([2027, 2029]);
  });

  test("a target may lie past the budgets, where blanks are no limit and headers place the periods", () => {
    const Measure_Sales = labelled(CREWS, [2030, 2031]);
    const model = modelOf({ ...MOVING, Measure_Sales, Least_Sales: [[null, null, null, null, null, 4]] }, /headers/);
    expect(loads(model, [2, 0, 0, 0]).slice(3)).toEqual([
      ["2030", 0, null, null],
      ["2031", 8, null, null],
      ["2032", 4, 4, null],
    ]);
    expect(yearsOf(model, 0)).toEqual([2028, 2029]);
  });

  test("one column counts once, whenever the project starts", () => {
    const model = modelOf({ ...MOVING, Measure_Carbon: column([8, 6, 5, 3]), Least_Carbon: 9, Most_Carbon: 13 });
    expect([yearsOf(model, 2), yearsOf(model, 2, [1, 0, 0, 0]), yearsOf(model, 1, [1, 0, 0, 0])]).toEqual([
      [],
      YEARS,
      [],
    ]);
  });

  test("resources that are headed by periods move too", () => {
    const ResourceUse = labelled(CREWS, ["Crew 2027", "Crew 2028"]);
    const model = modelOf({ ...MOVING, ResourceUse, ResourceLimits: [[10, 10]] }, /headers/);
    expect(yearsOf(model, 2, [0, 1, 0, 0])).toEqual([2027, 2029, 2030]);
  });

  test("a group's limit counts some periods, of spend, starts or a measure", () => {
    const limited = (row) => modelOf({ ...MOVING, Measure_Crew: CREWS, Most_Crew: 99, GroupLimits: [row] });
    expect(yearsOf(limited([null, "spend", null, 45, 2028, 2029]), 0)).toEqual([2027, 2029]);
    expect(yearsOf(limited([null, "projects", 1, null, 3, null]), 1)).toEqual([2029, 2030]);
    expect(yearsOf(limited([null, "crew", null, 5, null, 2028]), 0)).toEqual([2029]);
  });

  test.each([
    [{ Measure_Crew: CREWS, Most_Crews: 9 }, /no such measure. Did you mean "Crew"/],
    [
      { Measure_Crew: CREWS, Most_Crew: 9, Least_Crew: [[1, 12]] },
      /least for Crew in 2028, 12, is above.*Least_Crew!B1/,
    ],
    [{ GroupLimits: [[null, "spend", null, 45, 2029, 2028]] }, /last period is before the first.*GroupLimits!F1/],
  ])("bad input is refused: %#", (changes, refusal) => expect(refusalOf({ ...MOVING, ...changes })).toMatch(refusal));
});
