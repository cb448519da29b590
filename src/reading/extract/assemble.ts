import type { Model } from "../../model/model";
import { longestDelay } from "../../model/starts";
import { LIMITS } from "../../sheet/limits";
import { countOf, eitherOf } from "../../sheet/phrases";
import { INPUTS, NAME_PREFIX } from "../inputs/inputs";
import { MOVING_INPUTS } from "../inputs/time";
import type { Context } from "./context";
import { readFinancing } from "./funding/financing";
import { budgetsOf } from "./limits/budgets";
import { readGroupLimits } from "./limits/groupLimits";
import { readLinkRules } from "./limits/linkRules";
import { readMeasureLimits } from "./limits/measureLimits";
import { measuresOf } from "./limits/measures";
import { readOptionRules } from "./limits/options";
import { warnOfResidues } from "./limits/residues";
import { readMappedLimits, readResources } from "./limits/resources";
import { readRules } from "./limits/rules";
import { given, refuseInput, warnAbout } from "./phrasing";
import { checkOrder, checkSquares } from "./ranges/neighbours";
import { readReplan } from "./replan";
import { readOverruns } from "./risk/overruns";
import { readTrials } from "./risk/trials";
import { Source } from "./source";
import { checkNoCircle } from "./time/order";
import { readCarryOver, readDelays } from "./time/timing";
import { readWindowRules } from "./time/windows";
import { readObjective } from "./value/objective";

/** Each reader asks for what it needs of the others, so their order here only orders the messages. */
export function assemble(context: Context): Model {
  const { source, projects, base } = context;
  const { budgets, outlays } = budgetsOf(context);
  const model: Model = {
    projects: projects.labels.texts,
    budgets,
    ...(outlays.length > 0 && (budgets.every(({ isTotal }) => isTotal) || source.has("Funds")) && { outlays }),
    ...readObjective(context),
    rules: [
      ...(base?.rules ?? []),
      ...readRules(context),
      ...readOptionRules(context),
      ...readLinkRules(context),
      ...source.mapping.rules,
    ],
    resources: [
      ...(base?.resources ?? []),
      ...readResources(context),
      ...readMeasureLimits(context),
      ...readMappedLimits(context),
      ...readGroupLimits(context),
    ],
    ...readDelays(context),
    ...readCarryOver(context),
    ...readOverruns(context),
  };
  const { list: measures } = measuresOf(context);
  if (measures.length > 0) model.measures = measures;
  Object.assign(model, readFinancing(context, model));
  Object.assign(model, readReplan(context, model));
  model.rules = model.rules.concat(readWindowRules(context, model));
  checkNoCircle(context, model.rules);
  checkSize(source, model);
  const trials = readTrials(source, model);
  checkOrder(source.notes, projects);
  checkSquares(source.notes, projects);
  if (source.notes.faults.size === 0) {
    warnOfUnread(source);
    warnOfResidues(model, source.notes);
  }
  return { ...model, ...trials };
}

function checkSize(source: Source, model: Model): void {
  const { projects, returns } = model;
  if (returns && projects.length > LIMITS.denseProjects) {
    const limit = `a model with a utility takes at most ${countOf(LIMITS.denseProjects, "project")}`;
    refuseInput(
      source,
      "Projects",
      `lists ${countOf(projects.length, "project")}, and ${limit}. Use fewer, or NPVs with a risk tolerance.`,
    );
  }
  const starts = projects.reduce((count, _, i) => count + 1 + longestDelay(model, i), 0);
  if (starts > LIMITS.starts) {
    const counts = `offers ${countOf(starts, "start")} in all, and the limit is ${countOf(LIMITS.starts, "start")}`;
    refuseInput(source, given(source, MOVING_INPUTS)[0], `${counts}. Narrow the windows, or use longer periods.`);
  }
}

/** Every reader notes the shape of what it reads, so an input with no shape was of use to none of them. */
function warnOfUnread(source: Source): void {
  for (const { name, topic, servesAny = [] } of INPUTS) {
    if (topic === "outputs" || !source.has(name) || source.notes.shapes.has(name)) continue;
    const isServing = INPUTS.some((other) => servesAny.includes(other.name) && source.has(other.name));
    const without = eitherOf(servesAny.map((other) => NAME_PREFIX + other));
    warnAbout(
      source,
      name,
      without && !isServing ? `has no effect without ${without}.` : "has no effect on this model.",
    );
  }
}
