import type { FullCovariance, Moments, SeparableCovariance } from "../../../model/model";
import { listOf } from "../../../sheet/phrases";
import { definedName } from "../../inputs/inputs";
import type { InputName } from "../../inputs/inputs";
import type { Axis, ListedAxis } from "../ranges/axis";
import { acceptLayout, openBlock, readNumbers } from "../ranges/block";
import { firstFit, layOut } from "../ranges/layout";
import { checkPeriodCount } from "../ranges/lists";
import { endsInTotal } from "../ranges/totals";
import { Source } from "../source";
import { checkColumnsArePeriods } from "../time/periodHeaders";
import { readCorrelation, readCovariance } from "./correlations";
import { returnAxis } from "./returnAxis";
import { readThirdMoments } from "./thirdMoments";
import { utilityPeriodCount } from "./utility";

const SEPARABLE_INPUTS: InputName[] = ["StdDevs", "Correlation", "PeriodCorrelation"];
export const MOMENT_INPUTS: InputName[] = ["Means", ...SEPARABLE_INPUTS, "Skewness", "Covariance", "ThirdMoments"];

interface Spread {
  covariance: SeparableCovariance | FullCovariance;
  deviations: Float64Array;
}

/** The moments about some means, which are null if they could not be read. */
export function readMoments(
  source: Source,
  projects: ListedAxis,
  periods: Axis,
  means: Float64Array | null,
): Moments | null {
  if (!checkPeriodCount(source, "Means", periods.count ?? 0)) return null;
  const spread = source.has("Covariance")
    ? readFull(source, projects, periods)
    : readSeparable(source, projects, periods);
  const thirdMoments = readThirdMoments(source, projects, periods, spread?.deviations ?? null);
  return means && spread && { kind: "moments", means, covariance: spread.covariance, thirdMoments };
}

export function readMeans(source: Source, projects: Axis, periods: Axis): Float64Array | null {
  const lying = source.require("Means", "the other moments need it");
  if (!lying) return null;
  const expected = periods.count ?? utilityPeriodCount(source);
  const withCount = (count: number | null) => () => layOut(lying, projects, { ...periods, count });
  const layout = firstFit([withCount(expected), withCount(periods.count)], "last");
  const table = acceptLayout(source.notes, lying, layout, projects, periods);
  if (!table) return null;

  const { grid, rows, columns } = table;
  checkColumnsArePeriods(source, table);
  const isUnconfirmed = columns.length !== expected && rows.length >= 3;
  if (isUnconfirmed && endsInTotal(columns.length, rows.length, (t, i) => grid.cell(rows[i], columns[t]))) {
    const remedy = "Leave it out of the range if it is a total, or define CapBud_Periods if it is a period.";
    source.refuse(
      "Means",
      `${grid.name} is ambiguous: its last period is the sum of the others for every project. ${remedy}`,
    );
  }
  return readNumbers(source, table, "zero");
}

function readFull(source: Source, projects: ListedAxis, periods: Axis): Spread | null {
  const rivals = SEPARABLE_INPUTS.filter((input) => source.has(input)).map(definedName);
  if (rivals.length > 0) {
    source.refuse(
      "Covariance",
      `CapBud_Covariance stands instead of ${listOf(rivals)}. Delete one or the other in Formulas > Name Manager.`,
    );
    return null;
  }
  const T = periods.count;
  if (T === null) return null;
  const label = (a: number) =>
    projects.labels.texts[Math.floor(a / T)] +
    (T > 1 ? ` in period ${periods.labels?.texts[a % T] ?? (a % T) + 1}` : "");
  const matrix = readCovariance(source, returnAxis(projects, periods, T), label);
  const size = projects.count * T;
  const deviations = matrix && Float64Array.from({ length: size }, (_, a) => Math.sqrt(matrix[a * size + a]));
  return matrix && deviations && { covariance: { kind: "full", matrix }, deviations };
}

function readSeparable(source: Source, projects: ListedAxis, periods: Axis): Spread | null {
  const deviations = readDeviations(source, projects, periods);
  const correlation = readCorrelation(source, "Correlation", projects) ?? 0;
  const acrossPeriods = readCorrelation(source, "PeriodCorrelation", periods) ?? 0;
  const T = periods.count;
  if (T === null || !deviations) return null;

  const { assumptions } = source.notes;
  if (!source.has("StdDevs")) {
    assumptions.push("Returns are sure: no standard deviations were given.");
    for (const input of ["Correlation", "PeriodCorrelation", "Skewness"] as const)
      source.warnUnused(input, "CapBud_StdDevs");
  } else {
    if (!source.has("Correlation") && projects.count > 1)
      assumptions.push("The returns of different projects are uncorrelated.");
    if (!source.has("PeriodCorrelation") && T > 1)
      assumptions.push("The returns of different periods are uncorrelated.");
  }
  const periodCorrelation =
    typeof acrossPeriods === "number"
      ? Float64Array.from({ length: T * T }, (_, k) => (k % (T + 1) === 0 ? 1 : acrossPeriods))
      : acrossPeriods;
  return { covariance: { kind: "separable", deviations, correlation, periodCorrelation }, deviations };
}

function readDeviations(source: Source, projects: ListedAxis, periods: Axis): Float64Array | null {
  const grid = source.grid("StdDevs");
  if (!grid) return new Float64Array(projects.count * (periods.count ?? 0));
  const table = openBlock(source.notes, grid, projects, periods);
  const check = (value: number) =>
    value < 0 ? `a standard deviation cannot be negative, and this is ${value}. Type 0 or more.` : null;
  return table && readNumbers(source, table, "zero", check);
}
