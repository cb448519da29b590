import { FluentProvider, Spinner } from "@fluentui/react-components";
import { useEffect } from "react";
import type { Session } from "../flow/session";
import { writeUtility } from "../flow/setUp";
import { watchInputs } from "../flow/watchInputs";
import type { LiveWorkbook } from "../workbook/port";
import type { SolverService } from "../worker/service";
import { FileApp } from "./files/FileApp";
import { Pane } from "./Pane";
import { useHost } from "./useHost";
import { useTheme } from "./useTheme";

interface InExcel {
  session: Session;
  workbook: LiveWorkbook;
}

/** The pane in Excel, and the same pane over a file anywhere else. */
export function App({ solver, ...inExcel }: InExcel & { solver: SolverService }) {
  const host = useHost();
  const { theme, scheme } = useTheme(host === "excel");
  return (
    <FluentProvider theme={theme} style={{ height: "100%", colorScheme: scheme }}>
      {host === "unknown" && <Spinner label="Starting CapBud…" style={{ height: "100%" }} />}
      {host === "excel" && <ExcelPane {...inExcel} />}
      {host === "browser" && <FileApp solver={solver} />}
    </FluentProvider>
  );
}

function ExcelPane({ session, workbook }: InExcel) {
  useEffect(() => {
    const watch = watchInputs(session, workbook);
    // Names change without an event, so look again when the analyst comes back to the pane.
    addEventListener("focus", watch.check);
    return () => {
      removeEventListener("focus", watch.check);
      watch.stop();
    };
  }, [session, workbook]);
  return (
    <Pane session={session} live={workbook} applyUtility={(model, utility) => writeUtility(workbook, model, utility)} />
  );
}
