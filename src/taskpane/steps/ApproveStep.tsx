import { useTransition } from "react";
import { inputsHaveChanged } from "../../flow/state";
import { changeCount, mostChanges } from "../../model/replan";
import { ApproveAnswer } from "../approve/ApproveAnswer";
import { PlanAgain } from "../approve/PlanAgain";
import { useSession } from "../paneContext";
import { StopButton } from "../parts/ActionButton";
import { AnalysisProgress } from "../parts/AnalysisProgress";
import { Row, Stack } from "../parts/layout";
import { Question } from "../questions/Question";
import type { Answered } from "../questions/Question";
import { SectionsView } from "../questions/SectionsView";
import { NeedsAnswer } from "./NeedsAnswer";
import { useAnswered } from "./useAnswered";

/** Makes the answer the plan in force, and bounds how far a later answer may depart from it. */
export function ApproveStep() {
  const reading = useSession((state) => state.reading);
  // Approving changes the inputs before the answer follows, and the button must keep the keyboard meanwhile.
  const [isApproving, startApproving] = useTransition();
  const isStale = useSession((state) => inputsHaveChanged(state) && state.task === null) && !isApproving;
  const isSolving = useSession(
    ({ task }) => task?.kind === "solving" || (task?.kind === "analysing" && task.analysis !== "changes"),
  );
  const hasResult = useSession(({ result }) => result !== null);
  const answered = useAnswered(isStale);
  return (
    <Stack loose narrow>
      {answered ? (
        <ApproveAnswer {...answered} during={(work) => startApproving(async () => void (await work()))} />
      ) : (
        <NeedsAnswer purpose="Here you make an answer the plan in force." />
      )}
      {isSolving && (
        <Stack>
          <AnalysisProgress soFar={null} />
          <Row>
            <StopButton />
          </Row>
        </Stack>
      )}
      {reading && (hasResult || reading.model) && <PlanAgain reading={reading} />}
      {answered && hasChanges(answered) && (
        <Question
          {...answered}
          kind="changes"
          about="The best plan for each number of changes to the approved one."
          request={{ kind: "changes" }}
          showsBrief
          View={SectionsView}
        />
      )}
    </Stack>
  );
}

/** Where the approved plan is still the best with no limit, there is no change to weigh. */
function hasChanges({ result: { model }, chosen }: Answered): boolean {
  return model.approved !== undefined && (changeCount(model, chosen) > 0 || mostChanges(model) !== null);
}
