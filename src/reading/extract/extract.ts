import type { Model } from "../../model/model";
import { Labels } from "../../sheet/labels";
import type { BaseModel } from "../baseModel";
import { Sheets } from "../cells/sheet";
import { fingerprint } from "../fingerprint";
import { INPUTS, describeInput, namesWith } from "../inputs/inputs";
import type { InputName } from "../inputs/inputs";
import { SCORES } from "../inputs/value";
import type { Mapping } from "../mapping";
import type { CorrelationRepair, InputState, ModelReading } from "../modelReading";
import { assemble } from "./assemble";
import { requireBudget } from "./limits/budgets";
import { readOutputs } from "./outputs/outputs";
import type { Outputs } from "./outputs/outputs";
import { projectAxis } from "./ranges/axis";
import { Grid } from "./ranges/grid";
import { readPeriods } from "./ranges/lists";
import { readProjects } from "./ranges/projects";
import { Source } from "./source";
import { requireValue } from "./value/objective";

const OUTPUT_NAMES = INPUTS.filter(({ topic }) => topic === "outputs").map(({ name }) => name);
const NO_OUTPUTS: Outputs = {
  placeOutputs: () => [],
  approvalOf: null,
  marked: null,
  atStarts: (portfolio) => ({ portfolio }),
};

/** Reads what a mapping says, and guesses at nothing. Whatever is wrong comes back as problems: nothing here throws for bad input. */
export function extract(mapping: Mapping, sheets: Sheets, base: BaseModel | null): ModelReading {
  let pass = readOnce(new Source(mapping, sheets, new Map()), base);
  // What "1,234" means may be settled by a cell that is read after it.
  if (pass.source.numbers.metAmbiguity)
    pass = readOnce(new Source(mapping, sheets, pass.source.numbers.seenMarks), base);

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
    questions: source.notes.questions,
    warnings,
    assumptions: (whole ?? draft) ? assumptions : [],
    inputs: namesWith(source.names.keys()).map((name) => inputState(source, name)),
    missing: namesWith([]).filter((name) => faults.has(name) && !source.has(name)),
    fingerprint: fingerprint(sound ? sound.model : rawInputs(source)),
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
  found: { model: Model; outputs: Outputs } | null;
}

function readOnce(source: Source, base: BaseModel | null): Pass {
  const projects = base ? projectAxis(new Labels(base.projects), null) : readProjects(source);
  const periods = readPeriods(source);
  if (!projects) {
    if (!source.has("CashFlows")) source.require("Outlays");
    requireBudget(source);
    if (!source.has("Terms")) requireValue(source);
    return { source, found: null };
  }
  const context = { source, projects, periods, base };
  const model = assemble(context);
  return { source, found: { model, outputs: readOutputs(context, model) } };
}

function inputState(source: Source, name: InputName): InputState {
  const { names, notes } = source;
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
    ...(defined && SCORES.some((score) => score === name) && { header: source.headerOf(name) }),
    ...(numbers.length > 0 && { numbers }),
    ...(constants.length === 1 && typeof constants[0] === "string" && { word: constants[0] }),
  };
}

/** What stands for the inputs when they make no model. */
function rawInputs({ names }: Source): unknown[] {
  const cellsOf = (grid: Grid | null) =>
    grid?.filledRows.map((row) => grid.filledColumns.map((column) => grid.cell(row, column)));
  return namesWith(names.keys()).flatMap((name) =>
    describeInput(name).topic !== "outputs" && names.has(name) ? [[name, cellsOf(names.get(name)!.grid)]] : [],
  );
}
