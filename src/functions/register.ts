import { isScratchSheet, ScratchModel } from "../hosts/excel/check/scratch";
import { ExcelWorkbook } from "../hosts/excel/excelWorkbook";
import { IN_BACKGROUND } from "../hosts/excel/run";
import type { Model, Portfolio } from "../model/model";
import { parseArea } from "../sheet/address";
import type { Cell } from "../sheet/port";
import type { Reading } from "../reading/reading";
import { describeProblem } from "../report/sheets/wording";
import { CELL_FUNCTIONS } from "./cellFunctions";
import type { CellResult, Evaluation } from "./cellFunctions";
import { markedPortfolio } from "./marks";
import { readerOf } from "./readings";
import type { Readings } from "./readings";
import { ReadTimeout, sharedRead, withTimeout } from "./sharedRead";

type Argument = string | number | boolean | CustomFunctions.Error | null;

const TIMED_OUT = "Excel did not let CapBud read the inputs in time. Finish editing, then press F9.";
const SEVERAL_PLANS = "This workbook has several plans. Put the formula on the sheet of the plan that it is about.";
const MOST_REMEMBERED = 1000;

/** Every edit recalculates every function, and one that draws trials is slow, so answers are kept by their inputs. */
const remembered = new Map<string, Evaluation>();

/** Any arguments after the selection are there only to make Excel calculate those ranges first. */
export function registerFunctions(): void {
  if (typeof CustomFunctions === "undefined") return;
  const readInputs = sharedRead(readerOf(new ExcelWorkbook(IN_BACKGROUND)));
  const readScratch = sharedRead(readerOf(new ScratchModel(IN_BACKGROUND)));
  const read = <T>(sheet: string | undefined, pick: (readings: Readings) => Promise<T>) =>
    (isScratchSheet(sheet) ? readScratch : readInputs)()
      .then((readings) => withTimeout(pick(readings)))
      .catch((error: Error) => fail("notAvailable", error instanceof ReadTimeout ? TIMED_OUT : error.message));

  for (const id of Object.keys(CELL_FUNCTIONS)) {
    CustomFunctions.associate(id, async (selection: Argument[][], ...rest: unknown[]) => {
      const sheet = callingSheet(rest);
      return calculate(
        id,
        await read(sheet, (readings) => readings.from(sheet, { needsBudget: id === "SPEND" })),
        selection,
      );
    });
  }
  CustomFunctions.associate("INPUTSCHANGED", (fingerprint: string, ...rest: unknown[]) =>
    read(callingSheet(rest), (readings) => readings.haveChanged(String(fingerprint), callingSheet(rest))),
  );
}

/** Excel passes the invocation last. It does not always quote the sheet in its address. */
function callingSheet(parameters: unknown[]): string | undefined {
  const address = (parameters.at(-1) as CustomFunctions.Invocation | undefined)?.address;
  return address ? (parseArea(address)?.sheet ?? address.slice(0, address.lastIndexOf("!"))) : undefined;
}

function calculate(id: string, reading: Reading, selection: Argument[][]): CellResult {
  const model = reading.model ?? (CELL_FUNCTIONS[id].needsUtility ? null : reading.draft);
  if (!model) return fail("invalidValue", firstObstacle(reading));
  const cells = selection.map((row) => row.map(toCell));
  const marked = markedPortfolio(reading, model.projects.length, cells);
  if ("problem" in marked) return fail("invalidValue", marked.problem);
  const result = evaluate(id, model, reading.fingerprint, marked.portfolio);
  return typeof result === "object" && "notAvailable" in result ? fail("notAvailable", result.notAvailable) : result;
}

function evaluate(id: string, model: Model, fingerprint: string, portfolio: Portfolio): Evaluation {
  if (model.npv?.kind !== "estimates") return CELL_FUNCTIONS[id].evaluate(model, portfolio);
  const key = [id, fingerprint, portfolio].join();
  if (remembered.size > MOST_REMEMBERED) remembered.clear();
  const result = remembered.get(key) ?? CELL_FUNCTIONS[id].evaluate(model, portfolio);
  remembered.set(key, result);
  return result;
}

function toCell(argument: Argument): Cell {
  if (argument === "" || argument === null) return null;
  return typeof argument === "object" ? { error: argument.code } : argument;
}

function firstObstacle({ questions, problems: [first, ...others] }: Reading): string {
  if (questions.at(0)?.answers.some(({ choices }) => choices.sheet !== undefined)) return SEVERAL_PLANS;
  if (questions.length > 0) return `${questions[0].text} Answer in the CapBud pane.`;
  return describeProblem(first) + (others.length > 0 ? ` The CapBud pane lists ${others.length} more.` : "");
}

/** These are the only two errors that Excel shows a message with. */
function fail(code: "invalidValue" | "notAvailable", message: string): never {
  // eslint-disable-next-line @typescript-eslint/only-throw-error -- Excel takes the message from no other class.
  throw new CustomFunctions.Error(CustomFunctions.ErrorCode[code], message);
}
