import { useMemo } from "react";
import { currentComparison } from "../../flow/state";
import { casesStory } from "../../report/story/cases";
import type { Voice } from "../../report/story/voice";
import { CASES_SHEET } from "../../sheet/resultSheetNames";
import { usePane, useSession } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { AnalysisProgress } from "../parts/AnalysisProgress";
import { SheetNote } from "../parts/SheetNote";
import { Note, Row, Stack } from "../parts/layout";
import { StoryParts, StorySections } from "../result/StoryParts";
import { SavedCases } from "./SavedCases";

/** The saved cases, and their comparison with the workbook's plans. */
export function Cases({ voice }: { voice: Voice }) {
  const { session } = usePane();
  const running = useSession(({ task }) => (task?.kind === "comparing" ? task : null));
  const compared = useSession(currentComparison);
  const sheet = useSession(({ result }) => result?.sheetNames[CASES_SHEET]);
  const story = useMemo(() => compared && casesStory(compared, { isNarrow: true }), [compared]);
  return (
    <>
      <SavedCases voice={voice} />
      <Row>
        <ActionButton primary={!story} isRunning={running !== null} onClick={() => session.compare()}>
          {story ? "Compare again" : "Compare"}
        </ActionButton>
      </Row>
      <Note>That solves every plan in the workbook, and every saved case, with the figures as they are now.</Note>
      {running && <AnalysisProgress soFar={running} />}
      {story && !running && (
        <Stack loose>
          <Stack>
            <StoryParts parts={story.verdict} />
          </Stack>
          <StorySections sections={story.sections} />
          {sheet && <SheetNote lead="A page to print is" sheet={sheet} />}
        </Stack>
      )}
    </>
  );
}
