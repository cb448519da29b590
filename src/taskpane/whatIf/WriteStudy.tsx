import { useState } from "react";
import type { Robustness, WhatIf } from "../../analysis/studies";
import { STUDY_SHEET_NAMES } from "../../sheet/resultSheetNames";
import { usePane, useSession } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { Row } from "../parts/layout";
import { SheetNote } from "../parts/SheetNote";

/** Gives a what-if or a sweep a sheet of its own, when asked. A download always has those on screen. */
export function WriteStudy({ study, name }: { study: WhatIf | Robustness; name: string }) {
  const { session, live } = usePane();
  const sheet = useSession(({ result }) => result?.sheetNames[STUDY_SHEET_NAMES[study.kind]]);
  const [written, setWritten] = useState<WhatIf | Robustness | null>(null);
  const write = async () => (await session.writeStudy(study.kind)).status === "done" && setWritten(study);
  if (!live) return <SheetNote sheet={STUDY_SHEET_NAMES[study.kind]} />;
  return (
    <>
      <Row>
        <ActionButton small onClick={write}>
          Write {name} to a sheet
        </ActionButton>
      </Row>
      {sheet && written === study && <SheetNote sheet={sheet} />}
    </>
  );
}
