import { runInExcel } from "../excel/run";
import { activateResult } from "../excel/write/resultSheets";
import type { Session } from "../flow/session";
import { RESULT_SHEET } from "../workbook/report/sheetNames";
import { showInDialog } from "./dialog";
import { PaneOpener } from "./paneOpener";
import { settlesWithin } from "./settlesWithin";

/** A solve that takes longer brings up the pane, with its progress and Stop. */
const QUICK_SOLVE_MS = 3000;

export function registerCommands(session: Session): void {
  if (typeof Office === "undefined") return;
  const pane = new PaneOpener();

  async function solveAndTell(): Promise<void> {
    const { status, problems } = await session.solve();
    // The result is safely written, so failing to bring it to the front is not worth a message.
    if (status === "done") await runInExcel((context) => activateResult(context, RESULT_SHEET)).catch(() => undefined);
    if (problems.length > 0 && !(await pane.open())) await showInDialog(problems);
  }

  // Excel queues later clicks behind this one and gives up on it after five minutes. The shared runtime outlives
  // the command, so a long solve completes it early and carries on.
  async function solvePortfolio(event: Office.AddinCommands.Event): Promise<void> {
    try {
      if (!(await settlesWithin(solveAndTell(), QUICK_SOLVE_MS))) void pane.open();
    } finally {
      event.completed();
    }
  }

  Office.actions.associate("solvePortfolio", (event: Office.AddinCommands.Event) => void solvePortfolio(event));
}
