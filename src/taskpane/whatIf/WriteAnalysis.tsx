import { useState } from "react";
import type { Robustness, WhatIf } from "../../analysis/results";
import { ANALYSIS_SHEET_NAMES } from "../../sheet/resultSheetNames";
import { usePane, useSession } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { SheetNote } from "../parts/SheetNote";
import { Row } from "../parts/layout";

/** Gives a what-if or a sweep a sheet of its own, when asked. A download always has those on screen. */
export function WriteAnalysis({ analysis, name }: { analysis: WhatIf | Robustness; name: string }) {
  const { session, live } = usePane();
  const sheet = useSession(({ result }) => result?.sheetNames[ANALYSIS_SHEET_NAMES[analysis.kind]]);
  const [written, setWritten] = useState<WhatIf | Robustness | null>(null);
  const write = async () => (await session.writeAnalysis(analysis.kind)).status === "done" && setWritten(analysis);
  if (!live) return <SheetNote sheet={ANALYSIS_SHEET_NAMES[analysis.kind]} />;
  return (
    <>
      <Row>
        <ActionButton small onClick={write}>
          Write {name} to a sheet
        </ActionButton>
      </Row>
      {sheet && written === analysis && <SheetNote sheet={sheet} />}
    </>
  );
}
