import { Button } from "@fluentui/react-components";
import { describeInputIn, wordingOf } from "../../reading/inputs/wording";
import type { InputState } from "../../reading/modelReading";
import type { Reading } from "../../reading/reading";
import { countOf, quote } from "../../sheet/phrases";
import type { Problem } from "../../sheet/port";
import { usePane, useSession } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { ProblemList } from "../parts/ProblemList";
import { Note, Row, Section } from "../parts/layout";
import { NextStep } from "./NextStep";
import { OpenQuestions } from "./OpenQuestions";
import { Repair, layoutOf } from "./Repair";
import { faultsOf } from "./standing";
import { useAnswer } from "./useAnswer";

/** Everything that stands between these inputs and a solve. */
export function Problems({ reading }: { reading: Reading }) {
  const { questions, draft, inputs } = reading;
  const faults = faultsOf(reading);
  const isUtilityUnset = inputs.some(({ name, state }) => name === "Utility" && state === "missing");
  if (draft && isUtilityUnset && faults.length === 1) {
    return (
      <Section title="One step to go">
        <NextStep reading={reading} />
      </Section>
    );
  }
  return (
    <>
      {questions.length > 0 && <OpenQuestions reading={reading} />}
      {faults.length > 0 && <Faults reading={reading} faults={faults} />}
      {reading.canRepair && <Repair key={layoutOf(reading)} reading={reading} />}
    </>
  );
}

function Faults({ reading, faults }: { reading: Reading; faults: Problem[] }) {
  const { session, live, goTo } = usePane();
  const answer = useAnswer();
  const given = useSession(({ choices }) => choices.set);
  const labelOf = (name: InputState["name"]) => describeInputIn(wordingOf(reading.inputs), name).label;
  const isAtFault = ({ name, state }: InputState) =>
    state === "problem" ||
    reading.missing.includes(name) ||
    faults.some(({ message }) => message.includes(quote(labelOf(name))));
  const mistaken = reading.inputs.filter((input) => given?.[input.name] !== undefined && isAtFault(input));
  return (
    <Section title={`${countOf(faults.length, "problem")} to fix before solving`}>
      <Note>
        {mistaken.length > 0
          ? "Mend the cells, or take back the answer that led to them."
          : live
            ? "Click an address to go to its cells. The list follows your edits."
            : "Make the changes in your spreadsheet, save it, and open it here again."}
      </Note>
      <ProblemList label="Problems" problems={faults} first={50} />
      <Row>
        {mistaken.map(({ name }) => (
          <ActionButton key={name} primary onClick={() => answer(() => session.choose({ set: { [name]: undefined } }))}>
            Take back my answer for {labelOf(name)}
          </ActionButton>
        ))}
        {reading.table && <Button onClick={() => goTo("What was taken for what")}>Change how it is read</Button>}
        <Button onClick={() => goTo("All inputs")}>{live ? "Use my data" : "See the inputs"}</Button>
        {live && <ActionButton onClick={() => session.edit()}>Check again</ActionButton>}
      </Row>
      {reading.draft && <NextStep reading={reading} />}
    </Section>
  );
}
