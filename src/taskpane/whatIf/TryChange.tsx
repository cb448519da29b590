import { ProgressBar } from "@fluentui/react-components";
import { withChange } from "../../analysis/change";
import type { Change } from "../../analysis/change";
import type { WhatIf } from "../../analysis/results";
import { budgetCells, keepChange } from "../../flow/keepChange";
import type { Portfolio } from "../../model/model";
import type { Voice } from "../../report/story/voice";
import { describeWhatIf, partsOfChange } from "../../report/story/whatIf";
import { areaAddress } from "../../sheet/address";
import { listOf } from "../../sheet/phrases";
import { SaveCase } from "../cases/SaveCase";
import { usePane, useSession } from "../paneContext";
import { ActionButton, StopButton } from "../parts/ActionButton";
import { AnalysisProgress } from "../parts/AnalysisProgress";
import { ProofTag } from "../parts/Tag";
import { Card, Lead, Note, Prose, Row, Stack } from "../parts/layout";
import { WhichProjects } from "../questions/WhichProjects";
import { SideBySide } from "../result/SideBySide";
import { ChangeBudget, ForceProject } from "./ChangeForm";
import { WriteAnalysis } from "./WriteAnalysis";

const NO_CHANGE: Change = { forced: [], budgets: [] };

interface Props {
  voice: Voice;
  chosen: Portfolio;
  /** Whether the chosen portfolio was proved best. */
  isProved: boolean;
  whatIf: WhatIf | undefined;
}

export function TryChange({ voice, chosen, isProved, whatIf }: Props) {
  const { session } = usePane();
  const isRunning = useSession(({ task }) => task?.kind === "analysing" && task.analysis === "whatIf");
  const onTry = (change: Change) =>
    change.forced.length + change.budgets.length > 0
      ? session.analyse({ kind: "whatIf", change }, { writes: false })
      : session.forgetWhatIf();
  const form = { voice, change: whatIf?.change ?? NO_CHANGE, onTry };
  return (
    <>
      <Note>Each change is solved at once, and adds to the last. Your inputs stay as they are.</Note>
      <ForceProject {...form} chosen={chosen} />
      <ChangeBudget {...form} />
      {isRunning && (
        <>
          <SoFar voice={voice} chosen={chosen} />
          <Row>
            <StopButton />
          </Row>
        </>
      )}
      <div aria-live="polite">
        {whatIf && !isRunning && (
          <Card>
            <Stack>
              <Outcome voice={voice} chosen={chosen} isProved={isProved} whatIf={whatIf} />
              <TakeBack voice={voice} change={whatIf.change} onTry={onTry} />
              <SaveCase change={whatIf.change} />
              <WriteAnalysis analysis={whatIf} name="this what-if" />
              {whatIf.best.portfolio && <Keep voice={voice} change={whatIf.change} />}
            </Stack>
          </Card>
        )}
      </div>
    </>
  );
}

/** A large plan may never be proved, so the analyst sees what Stop would keep. */
function SoFar({ voice, chosen }: Pick<Props, "voice" | "chosen">) {
  const soFar = useSession(({ task }) =>
    task?.kind === "analysing" && task.soFar?.kind === "whatIf" ? task.soFar : null,
  );
  if (!soFar?.best.portfolio) return <AnalysisProgress soFar={null} />;
  return (
    <>
      <ProgressBar aria-label="Progress" />
      <Prose>{describeWhatIf(voice, chosen, soFar)[0]}</Prose>
      <Note>The search goes on. Stop keeps this answer.</Note>
    </>
  );
}

function Outcome({ voice, chosen, isProved, whatIf }: Props & { whatIf: WhatIf }) {
  const [verdict, ...details] = describeWhatIf(voice, chosen, whatIf);
  const { portfolio } = whatIf.best;
  return (
    <>
      <Lead>{verdict}</Lead>
      <div>
        <ProofTag finding={whatIf.best} />
      </div>
      {details.map((sentence) => (
        <Prose key={sentence}>{sentence}</Prose>
      ))}
      <WhichProjects model={voice.model} from={chosen} to={portfolio} />
      {portfolio && (
        <SideBySide
          label="The two answers"
          voice={voice}
          sides={[
            [isProved ? "Now" : "Best so far", chosen],
            ["What if", portfolio, withChange(voice.model, whatIf.change)],
          ]}
        />
      )}
    </>
  );
}

function TakeBack({ voice, change, onTry }: { voice: Voice; change: Change; onTry: (change: Change) => unknown }) {
  const { forced, budgets } = change;
  const parts = partsOfChange(voice, change);
  const without = (part: Change) => ({
    forced: forced.filter((one) => !part.forced.includes(one)),
    budgets: budgets.filter((one) => !part.budgets.includes(one)),
  });
  return (
    <Row>
      {parts.length > 1 &&
        parts.map((part, k) => (
          <ActionButton key={k} small onClick={() => onTry(without(part))}>
            Take back: {part.text}
          </ActionButton>
        ))}
      <ActionButton small onClick={() => onTry(NO_CHANGE)}>
        Start again
      </ActionButton>
    </Row>
  );
}

/** Says what keeping the change would write, before it is asked to. */
function Keep({ voice: { model }, change }: { voice: Voice; change: Change }) {
  const { session, live } = usePane();
  const { forced, budgets } = change;
  if (!live && forced.length > 0) {
    return <Note>To keep a forced project, mark it in your spreadsheet, and open the file again.</Note>;
  }
  const cells = budgetCells(session.state, model, change);
  const budgetStep = cells
    ? `writes over ${listOf(cells.map((cell) => areaAddress(cell)))}`
    : "saves the budgets as an answer, in place of any cell that gives them now";
  const steps = [
    ...(budgets.length > 0 ? [live ? budgetStep : "remembers the budgets for this file, in this browser"] : []),
    ...(forced.length > 0 ? ["adds a rule for each forced project"] : []),
    "solves again",
  ];
  return (
    <>
      <Row>
        <ActionButton primary onClick={() => keepChange(session, live, change)}>
          Keep this change
        </ActionButton>
      </Row>
      <Note>That {listOf(steps)}.</Note>
    </>
  );
}
