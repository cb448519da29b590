import type { Problem } from "../sheet/port";
import { toFragment } from "./messageAddress";

const ALREADY_OPEN = 12007;
const ATTEMPTS = 10;
const RETRY_MS = 200;

let lastDialog: Office.Dialog | null = null;

export function closeDialog(): void {
  lastDialog?.close();
  lastDialog = null;
}

/** If Excel blocks the dialog too, the problems still wait in the pane. */
export async function showInDialog(problems: Problem[]): Promise<void> {
  const address = new URL(`message.html${toFragment(problems)}`, location.href).href;
  // Excel allows one dialog at a time, and does not say when it has finished closing one.
  closeDialog();
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const { status, value, error } = await new Promise<Office.AsyncResult<Office.Dialog>>((resolve) =>
      Office.context.ui.displayDialogAsync(address, { width: 30, height: 35, displayInIframe: true }, resolve),
    );
    if (status === Office.AsyncResultStatus.Succeeded) {
      lastDialog = value;
      value.addEventHandler(Office.EventType.DialogEventReceived, () => (lastDialog = null));
      return;
    }
    if (error.code !== ALREADY_OPEN) return;
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
}
