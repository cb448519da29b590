import type { Change } from "../analysis/change";
import type { Model } from "../model/model";
import { AMOUNT_OF, ROLES } from "../reading/choices";
import type { Choices, GivenRole } from "../reading/choices";
import { definedName } from "../reading/inputs/inputs";
import type { Reading } from "../reading/reading";
import { areaAddress, parseArea } from "../sheet/address";
import { WorkbookError } from "../sheet/port";
import type { Area, LiveWorkbook } from "../sheet/port";
import { rulesSheet } from "../templates/rulesSheet";
import type { RuleRow } from "../templates/rulesSheet";
import { areInputsOf } from "./redraws";
import type { Session } from "./session";
import { isPlansAlone } from "./setUp";
import type { Outcome, SessionState } from "./state";

const RULE_WIDTH = 3;

/** Where the changed budgets would be written. Null where one has no cell of its own, or other plans may share it. */
export function budgetCells(state: SessionState, { budgets }: Model, change: Change): Area[] | null {
  const cells = change.budgets.map(({ budget }) => {
    const { address } = budgets[budget];
    const area = parseArea(address ?? "");
    const isShared = budgets.filter((other) => other.address === address).length > 1;
    return area && area.rowCount * area.columnCount === 1 && !isShared ? area : null;
  });
  return cells.every((cell) => cell !== null) && cells.every((cell) => isPlansAlone(state, cell)) ? cells : null;
}

/**
 * Makes a what-if part of the model, and solves again. Budgets go to their cells, and forced projects become rules.
 * Where other plans may share those cells, both become answers. A file is never changed, so there only budgets can be kept.
 */
export async function keepChange(session: Session, workbook: LiveWorkbook | null, change: Change): Promise<Outcome> {
  const outcome = await session.edit(async () => {
    const reading = await session.refresh();
    const { model } = reading;
    const { result } = session.state;
    if (!model || !result || !areInputsOf(result.fingerprint, reading)) {
      throw new WorkbookError("failed", "The inputs have changed since this was tried, so nothing was written.");
    }
    const addRules =
      workbook && change.forced.length > 0 ? await planRules(session, workbook, reading, model, change) : null;
    const cells = workbook && budgetCells(session.state, model, change);
    if (cells) await writeBudgets(session, workbook, model, change, cells);
    else session.settle(budgetChoices(model, change));
    await addRules?.();
  });
  return outcome.status === "done" ? session.solve({ staysOnPlan: true }) : outcome;
}

async function writeBudgets(
  session: Session,
  workbook: LiveWorkbook,
  model: Model,
  { budgets }: Change,
  cells: Area[],
): Promise<void> {
  const blocks = await workbook.readBlocks(cells);
  // All are checked first, so that a refusal leaves every cell as it was.
  blocks.forEach(({ area, cells, formulas }, k) => {
    if (cells.at(0)?.at(0) === model.budgets[budgets[k].budget].limit && !formulas.at(0)?.at(0)) return;
    const message = "This budget is not a plain number in its cell, so nothing was written. Change it there yourself.";
    throw new WorkbookError("formula", message, areaAddress(area));
  });
  for (const [k, { limit }] of budgets.entries()) await session.write(cells[k], [[limit]]);
}

function budgetChoices({ budgets }: Model, change: Change): Choices {
  const limitOf = (k: number) => change.budgets.find(({ budget }) => budget === k)?.limit ?? budgets[k].limit;
  const set: Choices["set"] = {};
  const roles: GivenRole[] = [];
  for (const { budget, limit } of change.budgets) {
    if (budgets[budget].fund !== undefined)
      roles.push({ what: AMOUNT_OF + budgets[budget].label, role: String(limit) });
    else if (budgets[budget].isTotal) set.TotalBudget = String(limit);
    else {
      set.Budgets = budgets
        .flatMap(({ isTotal, fund }, k) => (isTotal || fund !== undefined ? [] : [limitOf(k)]))
        .join(";");
      set.PeriodBudget = "";
    }
  }
  return { set, roles };
}

/** Finds room for the rules, and gives the step that writes them. */
async function planRules(session: Session, workbook: LiveWorkbook, reading: Reading, model: Model, { forced }: Change) {
  const rules = forced.map(({ project, funded }): RuleRow => [
    funded ? "include" : "exclude",
    null,
    model.projects[project],
  ]);
  async function writeRules(rows: Area[]): Promise<void> {
    for (const [k, row] of rows.entries()) await session.write(row, [rules[k]]);
  }
  const { state, address } = reading.inputs.find(({ name }) => name === "Rules")!;
  if (state === "missing") {
    const sheet = rulesSheet([], await workbook.sheetNames(), rules.length);
    // The sheet's lists of projects point at a name that only a model of names has.
    const blocks = reading.origin === "names" ? sheet.blocks : sheet.blocks.map((b) => ({ ...b, choices: undefined }));
    const [{ name, region }] = sheet.names!;
    const whole = { sheet: sheet.name, ...region };
    // The sheet is added empty, so that an undo leaves it fit for use.
    return async () => {
      await workbook.addSheets([{ ...sheet, blocks, names: [] }]);
      await session.bind(name, whole, { canUndo: false });
      await writeRules(await spareRuleRows(workbook, model, whole, rules.length));
    };
  }
  const area = parseArea(address ?? "");
  if (area && !isPlansAlone(session.state, area)) {
    const roles = forced.map(({ project, funded }) => ({
      what: model.projects[project],
      role: funded ? ROLES.must : ROLES.never,
    }));
    return () => Promise.resolve(session.settle({ roles }));
  }
  const rows = area ? await spareRuleRows(workbook, model, area, rules.length) : [];
  if (rows.length < rules.length) {
    const message = `${definedName("Rules")} has too few blank rows, so nothing was written. Insert a row inside it for each forced project.`;
    throw new WorkbookError("failed", message, address);
  }
  return () => writeRules(rows);
}

/** Blank rows of the range below its last filled one, from the column in which its rules start. */
async function spareRuleRows(workbook: LiveWorkbook, { rules }: Model, area: Area, count: number): Promise<Area[]> {
  const filled = (await workbook.readArea(area)).findLastIndex((row) => row.some((cell) => cell !== null)) + 1;
  const isInside = (cells: Area | null): cells is Area =>
    cells?.sheet === area.sheet &&
    cells.row >= area.row &&
    cells.row < area.row + filled &&
    cells.column >= area.column &&
    cells.column < area.column + area.columnCount;
  const { column } = rules.map(({ address }) => parseArea(address ?? "")).find(isInside) ?? area;
  if (column + RULE_WIDTH > area.column + area.columnCount) return [];
  return Array.from({ length: Math.min(count, area.rowCount - filled) }, (_, k) => ({
    sheet: area.sheet,
    row: area.row + filled + k,
    column,
    rowCount: 1,
    columnCount: RULE_WIDTH,
  }));
}
