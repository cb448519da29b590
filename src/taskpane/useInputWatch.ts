import { useEffect } from "react";
import type { Session } from "../flow/session";
import { watchInputs } from "../flow/watchInputs";
import type { LiveWorkbook } from "../workbook/port";

/** What `Office.onReady` gives in a shared runtime, beyond its declared type. */
interface StartUp {
  host: unknown;
  addin?: { visibilityMode: Office.VisibilityMode } | null;
}

/** Follows the analyst's edits, but only while the pane is showing: the page lives on when it is closed. */
export function useInputWatch(session: Session, workbook: LiveWorkbook): void {
  useEffect(() => {
    const { pause, resume, stop } = watchInputs(session, workbook);
    const { hidden } = Office.VisibilityMode;
    const listening = Office.onReady()
      .then(({ addin }: StartUp) => {
        if (addin?.visibilityMode === hidden) pause();
        return Office.addin.onVisibilityModeChanged(({ visibilityMode }) =>
          (visibilityMode === hidden ? pause : resume)(),
        );
      })
      .catch(resume);
    // Names change without an event, so also look again when the analyst comes back to the pane.
    addEventListener("focus", resume);
    return () => {
      removeEventListener("focus", resume);
      void listening.then((stopListening) => stopListening?.());
      stop();
    };
  }, [session, workbook]);
}
