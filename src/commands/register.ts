import type { Session } from "../flow/session";
import type { Problem } from "../sheet/port";
import type { Reading } from "../reading/reading";
import { closeDialog, showInDialog } from "./dialog";
import { PaneOpener } from "./paneOpener";
import { settlesWithin } from "./settlesWithin";
import { writeOnReturn } from "./writeOnReturn";

/** A solve that takes longer brings up the pane, with its progress and Stop. */
const QUICK_SOLVE_MS = 3000;

export function registerCommands(session: Session): void {
  if (typeof Office === "undefined") return;
  // Cell functions may not calculate while a dialog is open, so it goes as soon as it has nothing to add.
  const pane = new PaneOpener(closeDialog);
  let wasBusy = false;
  session.subscribe(() => {
    const isBusy = session.state.task !== null;
    if (isBusy !== wasBusy) closeDialog();
    wasBusy = isBusy;
  });
  writeOnReturn(session);

  async function solveAndTell(): Promise<void> {
    const { status, problems } = await session.solve();
    const { reading, plan } = session.state;
    // A table or a Solver model was found, not named, so the pane must show what was taken for what.
    // Of several plans, it must say which was solved.
    if (problems.length === 0 && reading?.origin === "names" && !plan?.others.length) return;
    if ((await pane.open()) || problems.length === 0) return;
    // The task that turned this click away may have ended in the meantime.
    if (status !== "busy" || wasBusy) await showInDialog(asAsked(problems, reading));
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

/** Among the problems, a question is in the command line's words. */
function asAsked(problems: Problem[], reading: Reading | null): Problem[] {
  return problems.map((problem) => {
    const question = reading?.questions.find(({ refusal }) => refusal === problem.message);
    return question ? { ...problem, message: `${question.text} Choose Open CapBud to answer.` } : problem;
  });
}
