import { useMemo } from "react";
import { approvalColumns, approve, isInForce, withdrawApproval } from "../../flow/approve";
import type { Model } from "../../model/model";
import { mostChanges, planChanges } from "../../model/replan";
import { describeInput } from "../../reading/inputs/inputs";
import { describeDecision, describeProof } from "../../report/story/decision";
import { formatNumber } from "../../sheet/numberFormats";
import { countOf, listOf } from "../../sheet/phrases";
import { SUMMARY_SHEET } from "../../sheet/resultSheetNames";
import { usePane, useSession } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { FigureTable } from "../parts/FigureTable";
import { Notice } from "../parts/Notice";
import { PlaceLink } from "../parts/PlaceLink";
import { SheetNote } from "../parts/SheetNote";
import { Note, Prose, Row, Section, Stack } from "../parts/layout";
import type { Answered } from "../questions/Question";

interface Props extends Answered {
  /** Keeps this in view until the work is done. */
  during: (work: () => Promise<unknown>) => void;
}

/** How the answer stands to the plan in force, and the one action that makes it that plan. */
export function ApproveAnswer({ result, voice, chosen, during }: Props) {
  const { session, live } = usePane();
  const { model, solution, options, sheetNames, unwritten } = result;
  const isKept = useSession(({ isApprovalKept }) => isApprovalKept);
  const isApproved = useMemo(() => isInForce(model, chosen), [model, chosen]);
  const isProved = solution.status === "optimal";
  return (
    <Section title={isApproved ? "This answer is the plan in force" : "Approve this answer"}>
      <Prose>{describeDecision(voice, chosen)}</Prose>
      {!isProved && <Notice intent="warning">{describeProof(voice, solution, options)}</Notice>}
      <div aria-live="polite">
        {isApproved ? (
          <Notice intent="success">Approved. Each later solve shows what is kept, stopped, added and moved.</Notice>
        ) : (
          model.approved && <Differences voice={voice} chosen={chosen} />
        )}
      </div>
      <Row>
        <ActionButton primary={!isApproved} disabled={isApproved} onClick={() => during(() => approve(session, live))}>
          {model.approved && !isApproved ? "Approve in its place" : "Approve"}
        </ActionButton>
        {isKept && (
          <ActionButton onClick={() => during(() => withdrawApproval(session))}>Withdraw approval</ActionButton>
        )}
      </Row>
      {!isApproved && <Consequences model={model} />}
      {!unwritten.includes("solution") && (
        <SheetNote lead="The paper for the board is" sheet={sheetNames[SUMMARY_SHEET]} />
      )}
    </Section>
  );
}

function Differences({ voice: { model, cost }, chosen }: Omit<Answered, "result">) {
  const { kept, stopped, added, moved, stranded } = useMemo(() => planChanges(model, chosen), [model, chosen]);
  const counted = Object.entries({
    Kept: kept,
    Stopped: stopped,
    Added: added,
    ...(model.approved?.starts && { Moved: moved }),
  });
  return (
    <Stack tight>
      <FigureTable
        label="Against the plan in force"
        header={["Against the plan in force", "Projects"]}
        rows={counted.map(([label, projects]) => [label, formatNumber(projects.length)])}
      />
      <Note>
        {stranded > 0 && `${cost(stranded)} has been spent on projects that are not funded. `}
        <PlaceLink to="Answer">See which they are</PlaceLink>
      </Note>
    </Stack>
  );
}

/** Says what approving would write, before it is asked to. */
function Consequences({ model }: { model: Model }) {
  const { live } = usePane();
  const reading = useSession((state) => state.reading);
  if (!reading) return null;
  const { own, added } = approvalColumns(reading);
  const steps = [
    ...own.map((input) => `writes over ${reading.inputs.find(({ name }) => name === input)!.address}`),
    ...(added ? [`adds a column “${describeInput(added).label}” beside your table`] : []),
  ];
  const most = mostChanges(model);
  return (
    <Note>
      {live ? `That ${listOf(steps)}.` : "This browser remembers it for the file, and for later versions of it."} Undo
      takes it back.
      {most !== null && ` The limit of ${countOf(most, "change")} then counts from this plan, so CapBud solves again.`}
    </Note>
  );
}
