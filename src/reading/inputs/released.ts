import type { Source } from "../cells/source";
import { INPUTS } from "./inputs";
import type { InputName } from "./inputs";

const RELEASED_INPUTS: InputName[] = [
  "Projects",
  "Periods",
  "Outlays",
  "Budgets",
  "ResourceUse",
  "ResourceLimits",
  "Rules",
  "Terms",
  "Means",
  "StdDevs",
  "Skewness",
  "Correlation",
  "PeriodCorrelation",
  "Covariance",
  "ThirdMoments",
  "Scenarios",
  "Probabilities",
  "Utility",
  "UtilityCross",
  "Selection",
];

/** Whether release 99002a6 took these inputs. Where it read them rightly, they must give the same model still. */
export function isReleasedKind(source: Source): boolean {
  const lacksUtility = !source.has("Utility") && (source.has("Means") || source.has("Scenarios"));
  return !lacksUtility && INPUTS.every(({ name }) => RELEASED_INPUTS.includes(name) || !source.has(name));
}
