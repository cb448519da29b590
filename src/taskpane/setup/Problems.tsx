import { Button } from "@fluentui/react-components";
import type { Reading } from "../../workbook/read/reading";
import { countOf } from "../../workbook/phrases";
import { usePane } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { Note, Row, Section, Stack } from "../parts/layout";
import { ProblemList } from "../parts/ProblemList";
import { NextStep } from "./NextStep";
import { Repair, layoutOf } from "./Repair";

/** Everything that stands between these inputs and a solve. */
export function Problems({ reading }: { reading: Reading }) {
  const { session, live, openTab } = usePane();
  const isUtilityUnset = reading.inputs.some(({ name, state }) => name === "Utility" && state === "missing");
  if (reading.draft && isUtilityUnset && reading.problems.length === 1) {
    return (
      <Section title="One step to go">
        <NextStep reading={reading} />
      </Section>
    );
  }
  return (
    <Stack loose narrow>
      <Section title={`${countOf(reading.problems.length, "problem")} to fix before solving`}>
        <Note>
          {live
            ? "Click an address to go to its cells. The list follows your edits."
            : "Mend them in your spreadsheet, save it, and open it here again."}
        </Note>
        <ProblemList label="Problems" problems={reading.problems} first={50} />
        {isUtilityUnset && !reading.draft && (
          <Note>
            You need no utility coefficients of your own: the Risk tab works them out once the rest is in order.
          </Note>
        )}
        <Row>
          <Button onClick={() => openTab("Inputs")}>{live ? "Use my data" : "See the inputs"}</Button>
          {live && <ActionButton onClick={() => session.edit()}>Check again</ActionButton>}
        </Row>
        {reading.draft && <NextStep reading={reading} />}
      </Section>
      {reading.canRepair && <Repair key={layoutOf(reading)} reading={reading} />}
    </Stack>
  );
}
