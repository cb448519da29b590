import { ExcelWorkbook } from "../../src/hosts/excel/excelWorkbook";
import { Session } from "../../src/flow/session";
import { SolverService } from "../../src/worker/service";
import { inProcess } from "../support/inProcess";
import { bootExcel } from "../host/bootInNode";
import { plan } from "./plan";

/**
 * A session on the stand-in, with the real solver. `solver.jobs` lists what it was sent; `solver.meanwhile` runs once,
 * while the next job is under way; `solver.alter` may replace each reply, or withhold it by giving null.
 * With `solver.remembers`, a job that was sent before gets the same answer again, to the second.
 */
export async function openSession(spec = plan().spec) {
  const excel = await bootExcel(spec);
  const solver = { jobs: [], last: null, meanwhile: null, alter: (reply) => reply, remembers: false };
  const answers = new Map();
  let key;
  const service = new SolverService((receive) => {
    const channel = inProcess((reply) => {
      if (solver.remembers && reply.kind === "done") answers.set(key, reply);
      const altered = solver.alter(reply);
      if (altered) receive(altered);
    });
    return {
      ...channel,
      async send(job) {
        const { meanwhile } = solver;
        solver.meanwhile = null;
        // The summary's questions follow each other, and are listed as one.
        const name = job.request?.isBrief ? "compare" : job.kind;
        if (name !== "compare" || solver.jobs.at(-1) !== name) solver.jobs.push(name);
        solver.last = job;
        await meanwhile?.();
        key = solver.remembers && JSON.stringify(job);
        if (answers.has(key)) receive(answers.get(key));
        else channel.send(job);
      },
    };
  });
  const workbook = new ExcelWorkbook();
  const reopen = () => new Session(workbook, service);
  const text = (sheet) => excel.rows(sheet).flat().join(" ");
  const figure = (label) => excel.rows("CapBud Result").find(([first]) => first === label)[1];
  return { excel, workbook, session: reopen(), reopen, solver, text, figure };
}
