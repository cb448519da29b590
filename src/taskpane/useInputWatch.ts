import { useEffect } from "react";
import type { Session } from "../flow/session";
import { watchInputs } from "../flow/watchInputs";
import type { LiveWorkbook } from "../sheet/port";

/** What `Office.onReady` gives in a shared runtime, beyond its declared type. */
interface StartUp {
  host: unknown;
  addin?: { visibilityMode: Office.VisibilityMode } | null;
}

const pane = { isHidden: false, onChange: () => {} };

async function followVisibility(): Promise<void> {
  const { host, addin }: StartUp = await Office.onReady();
  if (host !== Office.HostType.Excel) return;
  note(addin?.visibilityMode);
  await Office.addin.onVisibilityModeChanged(({ visibilityMode }) => note(visibilityMode));
}

function note(mode: Office.VisibilityMode | undefined): void {
  pane.isHidden = mode !== undefined && mode === Office.VisibilityMode.hidden;
  pane.onChange();
}

// This starts with the page, because the pane can be opened before React has drawn it, and Excel says so only once.
if (typeof Office !== "undefined") followVisibility().catch(() => note(undefined));

/** Follows the analyst's edits, but only while the pane is showing: the page lives on when it is closed. */
export function useInputWatch(session: Session, workbook: LiveWorkbook): void {
  useEffect(() => {
    const { pause, resume, stop } = watchInputs(session, workbook);
    if (pane.isHidden) pause();
    pane.onChange = () => (pane.isHidden ? pause : resume)();
    // Names change without an event, so also look again when the analyst comes back to the pane.
    addEventListener("focus", resume);
    return () => {
      removeEventListener("focus", resume);
      pane.onChange = () => {};
      stop();
    };
  }, [session, workbook]);
}
