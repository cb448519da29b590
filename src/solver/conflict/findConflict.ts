import { shortageIn } from "../../model/financing/prices";
import { isFinanced, limitsOf } from "../../model/limits";
import { chosenProjects } from "../../model/model";
import type { DownsideFloor, Model } from "../../model/model";
import { downsideOf } from "../../model/risk/downside";
import { columnsOf } from "../formulation/columns";
import { assemble, requirementsOf } from "../formulation/formulate";
import type { Requirement, Source } from "../formulation/formulate";
import { Objective } from "../formulation/objective";
import { downsideObjective } from "../objectives/downside";
import type { Conflict } from "../solution";
import { brokenBy, portfolioMeeting } from "./meeting";
import type { Optimiser } from "./meeting";
import { nearestValue } from "./nearestValue";
import { smallestConflict } from "./smallestConflict";

/** For a model that nothing meets: a smallest set of its limits, rules and floor that cannot hold together. */
export function findConflict(model: Model, optimise: Optimiser): Conflict {
  const all = requirementsOf(model);
  const { items, smallest } = smallestConflict(model, all, optimise);
  const indicesIn = (list: Source["list"], among = items) =>
    among.flatMap(({ source }) => (source.list === list ? source.index : []));
  const conflict: Conflict = {
    limits: indicesIn("limits"),
    rules: indicesIn("rules"),
    smallest,
  };
  const confidence = model.overruns ? indicesIn("limits", neededAtConfidence(model, items, optimise)) : [];
  if (confidence.length > 0) conflict.confidence = confidence;
  if (model.financing?.funds.length) conflict.shortages = shortagesOf(model, items, optimise);
  if (model.floor && indicesIn("floor").length > 0) conflict.floor = highestFloor(model, model.floor, all, optimise);
  const nearest = items.flatMap(({ source }) => {
    const { list, index } = source;
    if (list === "floor") return [];
    const enough = nearestValue(model, source, all, optimise);
    const found = enough === null && items.length < all.length ? nearestValue(model, source, items, optimise) : enough;
    return found ? [{ list, index, ...found, isEnough: found === enough }] : [];
  });
  return nearest.length > 0 ? { ...conflict, nearest } : conflict;
}

/** The budgets of a conflict that would end it if they had only to cover planned spending. */
function neededAtConfidence(model: Model, conflicting: Requirement[], optimise: Optimiser): Requirement[] {
  let items = conflicting;
  for (const item of conflicting.filter(({ source, convex }) => source.list === "limits" && convex)) {
    const weaker = items.map((other) => (other === item ? { ...item, convex: null } : other));
    if (portfolioMeeting(model, weaker, optimise) === null) items = weaker;
  }
  return items.filter(({ convex }) => convex);
}

/** Each is judged at the fewest projects that meet the rest of the conflict. */
function shortagesOf(model: Model, items: Requirement[], optimise: Optimiser): Conflict["shortages"] {
  const fewest = Objective.linear(new Float64Array(columnsOf(model).length).fill(-1));
  return items.flatMap(({ source }) => {
    if (source.list !== "limits" || !isFinanced(model, limitsOf(model)[source.index])) return [];
    const rest = items.filter((item) => item.source !== source);
    const { best } = optimise(
      assemble(model, fewest, rest, (portfolio) =>
        brokenBy(model, rest, portfolio).length === 0 ? -chosenProjects(portfolio).length : null,
      ),
    );
    return best ? [{ limit: source.index, ...shortageIn(model, best.portfolio, source.index) }] : [];
  });
}

function highestFloor(model: Model, floor: DownsideFloor, all: Requirement[], optimise: Optimiser): Conflict["floor"] {
  const others = all.filter(({ source }) => source.list !== "floor");
  const { best, proved } = optimise(
    assemble(model, downsideObjective(model, floor), others, (portfolio) =>
      brokenBy(model, others, portfolio).length === 0 ? downsideOf(model, portfolio) : null,
    ),
  );
  return { highest: best?.value ?? null, portfolio: best?.portfolio ?? null, proved };
}
