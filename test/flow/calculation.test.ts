import { Session } from "../../src/flow/session";
import { inputsHaveChanged } from "../../src/flow/state";
import { registerFunctions } from "../../src/functions/register";
import { openFileWorkbook } from "../../src/hosts/xlsx/fileWorkbook";
import { SolverService } from "../../src/worker/service";
import { xlsxFile } from "../hosts/xlsx/rawFiles";
import { inProcess } from "../support/inProcess";
import { openSession } from "./openSession";

const f = (formula) => ({ formula });
/** Within 10, Dam alone beats Mill and Port together only if it is worth over 11. */
const table = (dam) => [
  ["Project", "Cost", "NPV", "Selected"],
  ["Dam", 7, dam, 0],
  ["Mill", 5, 5, 0],
  ["Port", 5, 6, 0],
  [],
  ["Budget", 10],
];
const NAMES = {
  CapBud_Projects: "=Plan!$A$2:$A$4",
  CapBud_Outlays: "=Plan!$B$2:$B$4",
  CapBud_NPV: "=Plan!$C$2:$C$4",
  CapBud_Budgets: "=Plan!$B$6",
};
const chosen = ({ state }) => [...state.result.solution.portfolio];

describe("under manual calculation", () => {
  async function stale() {
    const opened = await openSession({ sheets: { Plan: table(f("=Prices!A1*2")), Prices: [[5]] }, names: NAMES });
    opened.excel.setCalculation("Manual");
    await opened.excel.edit("Prices!A1", 10);
    return opened;
  }

  test("a solve calculates before it reads", async () => {
    const { excel, session } = await stale();
    expect((await session.solve()).status).toBe("done");
    expect([chosen(session), excel.book.calculationMode]).toEqual([[1, 0, 0], "Manual"]);
  });

  test("an export does too", async () => {
    const { excel, session } = await stale();
    await session.exportMps();
    expect(excel.values("Plan!C2")).toEqual([[20]]);
  });

  test("neither the pane's reads nor a cell function calculates", async () => {
    const { excel, session } = await stale();
    registerFunctions();
    await session.refresh();
    expect(await excel.callFunction("CAPBUD.EU", [[1, 0, 0]])).toBe(10);
    expect(excel.batches.filter(({ writes }) => writes)).toEqual([]);
  });

  test("a workbook that refuses to calculate is solved only once the analyst has", async () => {
    const { excel, session } = await stale();
    excel.book.readOnly = true;
    expect((await session.solve()).problems[0].message).toMatch(/Press F9/);
    expect(session.state.result).toBeNull();
    await excel.recalculate();
    await session.solve();
    expect(chosen(session)).toEqual([1, 0, 0]);
  });
});

describe.each([
  ["with names", Object.entries(NAMES).map(([name, formula]) => [name, formula.slice(1)])],
  ["without names", []],
])("a file %s", (_, names) => {
  const FORMULA = { raw: "><f>5*2</f><v>10</v>" };
  async function solve(calculation, dam, note = null) {
    const file = xlsxFile({ Plan: table(dam), Notes: [[note]] }, names, { settings: `<calcPr ${calculation}/>` });
    return new Session(openFileWorkbook(file), new SolverService(inProcess)).solve();
  }

  test.each(['calcMode="manual" calcOnSave="0"', 'calcMode="manual" calcCompleted="0"', 'calcCompleted="false"'])(
    "saved with %s is refused where an input is a formula, and only there",
    async (calculation) => {
      expect(await solve(calculation, FORMULA)).toEqual({
        status: "invalid",
        problems: [{ address: "Plan!C2", message: expect.stringMatching(/out of date.*Automatic.*save it/) }],
      });
      expect((await solve(calculation, 10, FORMULA)).status).toBe("done");
    },
  );

  test.each(['calcMode="manual"', 'calcOnSave="0"'])("saved with %s alone was calculated", async (calculation) => {
    expect((await solve(calculation, FORMULA)).status).toBe("done");
  });
});

describe.each([
  ["named", NAMES],
  ["found", {}],
])("a %s input that draws on RAND", (_, names) => {
  let opened;
  afterEach(() => opened.excel.calculated());

  async function solved(draw = "=RAND()") {
    const sheets = { Plan: table(f("=Prices!A1*Prices!A2")), Prices: [[2], [f(draw)]] };
    opened = await openSession({ sheets, names });
    registerFunctions();
    expect((await opened.session.solve()).status).toBe("invalid");
    await opened.session.refresh();
    const [question] = opened.session.state.reading.questions;
    expect(question.address).toBe("Prices!A2");
    await opened.session.choose(question.answers[0].choices);
    await opened.excel.calculated();
    opened.solver.meanwhile = () => opened.excel.recalculate();
    const [[drawn]] = opened.excel.values("Plan!C2");
    expect((await opened.session.solve()).status).toBe("done");
    const isOutOfDate = async (session = opened.session) => {
      await opened.excel.calculated();
      await opened.excel.recalculate();
      await session.refresh();
      return [inputsHaveChanged(session.state), opened.text("CapBud Result").includes("Out of date")];
    };
    return { ...opened, drawn, isOutOfDate };
  }

  test("is solved as it was read, and the cell is named", async () => {
    const { session, text, drawn } = await solved();
    expect(session.state.result.model.npv.values[0]).toBe(drawn);
    expect(session.state.result.warnings).toEqual([{ address: "Prices!A2", message: expect.stringContaining("RAND") }]);
    expect(text("CapBud Result")).toMatch(/Prices!A2/);
  });

  test("is not out of date for a new draw, so that questions are answered and decisions written", async () => {
    const { excel, session, reopen, isOutOfDate } = await solved();
    expect((await session.analyse({ kind: "flips" })).status).toBe("done");
    if (names !== NAMES) {
      expect((await session.writeDecisions()).status).toBe("done");
      expect(excel.values("Plan!D2:D4").flat()).toEqual([0, 1, 1]);
    }
    expect([await isOutOfDate(), await isOutOfDate(reopen())].flat()).toEqual([false, false, false, false]);
  });

  test.each([
    ["Plan!B6", 11],
    ["Plan!A3", "Forge"],
    ["Prices!A1", 3],
    ["Prices!A2", f("=RAND()*2")],
    ["Plan!C2", 1],
  ])("is out of date once %s is edited", async (address, content) => {
    const { excel, isOutOfDate } = await solved();
    await excel.edit(address, content);
    expect(await isOutOfDate()).toEqual([true, true]);
  });

  test("a second solve takes the new draw, and nothing of the first one's proof", async () => {
    const { excel, session } = await solved("=RAND()+10");
    for (let again = 0; again < 3; again++) {
      await excel.calculated();
      const [[drawn]] = excel.values("Plan!C2");
      await session.solve();
      expect(session.state.result.solution).toMatchObject({ status: "optimal", expectedUtility: drawn });
    }
  });
});

test("the question about a draw goes once a value is typed in its place", async () => {
  const { excel, session } = await openSession({ sheets: { Plan: table(f("=RAND()")) } });
  await session.solve();
  expect(session.state.reading.questions).toHaveLength(1);
  await excel.edit("Plan!C2", 3);
  expect((await session.refresh()).questions).toEqual([]);
});

test("RAND in a cell that no input uses is not mentioned", async () => {
  const { session } = await openSession({ sheets: { Plan: table(f("=5*2")), Notes: [[f("=RAND()")]] } });
  await session.solve();
  expect(session.state.result.warnings).toEqual([]);
});

test("where a new draw cannot be told from an edit, the result goes out of date, and the cell is named", async () => {
  const dam = { formula: "=RAND()+[Other.xlsx]Prices!A1", value: 10 };
  const { excel, session, solver } = await openSession({ sheets: { Plan: table(dam) } });
  await session.choose({ roles: [{ what: "random numbers", role: "as it stands" }] });
  solver.meanwhile = () => void (excel.cell("Plan!C2").value = 12);
  expect(await session.solve()).toMatchObject({
    status: "failed",
    problems: [{ message: expect.stringMatching(/inputs changed/) }, { address: "Plan!C2" }],
  });
});
