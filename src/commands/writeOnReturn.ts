import { BEHIND, EDITING } from "../hosts/excel/refusals";
import { whereIsWorkbook } from "../hosts/excel/run";
import type { Session } from "../flow/session";
import { inputsHaveChanged } from "../flow/state";
import type { SessionState } from "../flow/state";

const LOOK_EVERY_MS = 1000;

const wait = () => new Promise<void>((resolve) => setTimeout(resolve, LOOK_EVERY_MS));

/** People work elsewhere during a long solve. A result that Excel then refuses is written once they are back. */
export function writeOnReturn(session: Session, pause = wait): void {
  async function awaitReturn({ problems }: SessionState): Promise<void> {
    // Any later action, or dismissing the message, replaces the list.
    const isWaiting = () => session.state.problems === problems;
    do await pause();
    while (isWaiting() && (await whereIsWorkbook()) !== "in front");
    if (isWaiting()) await session.refresh();
    if (isWaiting() && !inputsHaveChanged(session.state)) await session.writeAgain();
  }

  let wasWriting = false;
  session.subscribe(() => {
    const { state } = session;
    // If this fails, the pane still offers to write the result.
    if (wasWriting && !state.task && isHeldUp(state)) awaitReturn(state).catch(() => undefined);
    wasWriting = state.task?.kind === "writing";
  });
}

function isHeldUp({ result, problems }: SessionState): boolean {
  const says = (cause: string) => problems.some(({ message }) => message === cause);
  return result !== null && (says(BEHIND) || (says(EDITING) && result.unwritten.length > 0));
}
