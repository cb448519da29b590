import type { Model } from "../model/model";
import type { DefinedName } from "../sheet/port";
import type { BaseModel } from "./baseModel";
import { Labels } from "./cells/labels";
import type { MarkEvidence } from "./cells/numbers";
import { Source } from "./cells/source";
import type { Surroundings } from "./cells/source";
import { fingerprint, modelFingerprint } from "./fingerprint";
import { assemble } from "./inputs/assemble";
import type { Context } from "./inputs/context";
import { INPUTS, definedName } from "./inputs/inputs";
import type { InputName } from "./inputs/inputs";
import { requireBudget } from "./inputs/limits/budgets";
import { readOutputs } from "./inputs/outputs/outputs";
import type { Outputs } from "./inputs/outputs/outputs";
import { requireValue } from "./inputs/value/objective";
import { projectAxis } from "./layout/axis";
import { readPeriods } from "./layout/lists";
import { readProjects } from "./layout/projects";
import type { CorrelationRepair, InputState, ModelReading } from "./modelReading";

export interface ReadOptions {
  /** A model that was found whole. The names add to it, or replace its parts. */
  base?: BaseModel | null;
  context?: Surroundings;
}

const OUTPUT_NAMES = INPUTS.filter(({ topic }) => topic === "outputs").map(({ name }) => name);
const NO_OUTPUTS: Outputs = { placeOutputs: () => [], marked: null, atStarts: (portfolio) => ({ portfolio }) };

/** Cells → model. Whatever is wrong comes back as problems, all at once: nothing here throws for bad input. */
export function readModel(names: DefinedName[], options: ReadOptions = {}): ModelReading {
  let pass = readOnce(names, new Map(), options);
  // What "1,234" means may be settled by a cell that is read after it.
  if (pass.source.numbers.metAmbiguity) pass = readOnce(names, pass.source.numbers.seenMarks, options);

  const { source, found } = pass;
  const { problems, warnings, assumptions, faults } = source.notes;
  const ifOnlyFaultsIn = (...inputs: (InputName | null)[]) =>
    [...faults.keys()].every((input) => inputs.includes(input)) ? found : null;
  const whole = ifOnlyFaultsIn();
  const draft = whole ? null : ifOnlyFaultsIn("Utility", "UtilityCross");
  const sound = ifOnlyFaultsIn(...OUTPUT_NAMES);
  const outputs = whole?.outputs ?? NO_OUTPUTS;
  let repair: CorrelationRepair | undefined;
  return {
    model: whole?.model ?? null,
    draft: draft && { ...draft.model, utility: [] },
    problems,
    warnings,
    assumptions: (whole ?? draft) ? assumptions : [],
    inputs: INPUTS.map(({ name }) => inputState(source, name)),
    missing: INPUTS.map(({ name }) => name).filter((name) => faults.has(name) && !source.has(name)),
    fingerprint: sound ? modelFingerprint(sound.model, sound.context.releasedLabels) : fingerprint(rawInputs(names)),
    ...outputs,

    canRepair: source.repairs.length > 0,
    get repair() {
      return (repair ??= source.repairs.at(0)?.()) ?? null;
    },
  };
}

interface Pass {
  source: Source;
  /** Null without projects. */
  found: { model: Model; outputs: Outputs; context: Context } | null;
}

function readOnce(
  names: DefinedName[],
  evidence: MarkEvidence,
  { base = null, context: surroundings }: ReadOptions,
): Pass {
  const source = new Source(names, evidence, surroundings);
  const projects = base ? projectAxis(new Labels(base.projects), null) : readProjects(source);
  const periods = readPeriods(source);
  if (!projects) {
    if (!source.has("CashFlows")) source.require("Outlays");
    requireBudget(source);
    if (!source.has("Terms")) requireValue(source);
    return { source, found: null };
  }
  const context = { source, projects, periods, base, releasedLabels: {} };
  const model = assemble(context);
  return { source, found: { model, outputs: readOutputs(context, model.delays !== undefined), context } };
}

function inputState({ names, notes }: Source, name: InputName): InputState {
  const defined = names.get(name);
  const grid = defined?.grid;
  const constants =
    grid && !grid.area
      ? grid.filledRows.flatMap((row) => grid.filledColumns.map((column) => grid.cell(row, column)))
      : [];
  const numbers = constants.filter((cell) => typeof cell === "number");
  return {
    name,
    state: !defined ? "missing" : notes.faults.has(name) ? "problem" : "ok",
    address: defined?.address ?? null,
    shape: notes.shapes.get(name) ?? (grid?.isEmpty ? "empty" : null),
    ...(numbers.length > 0 && { numbers }),
  };
}

/** What stands for the inputs when they make no model. */
function rawInputs(names: DefinedName[]): unknown[] {
  const outputs = OUTPUT_NAMES.map((name) => definedName(name).toLowerCase());
  return names
    .map(
      ({ name, target }) =>
        [name.toLowerCase(), "area" in target ? "cells" in target && target.cells : target] as const,
    )
    .filter(([name]) => !outputs.includes(name))
    .sort(([a], [b]) => (a < b ? -1 : 1));
}
