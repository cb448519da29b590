import { ownCell, solveWithNumber } from "../../flow/setUp";
import { mostChanges } from "../../model/replan";
import type { Reading } from "../../reading/reading";
import { areaAddress } from "../../sheet/address";
import { LIMITS } from "../../sheet/limits";
import { usePane, useSession } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { NumberField, useNumberEntry, wholeNumber } from "../parts/NumberField";
import { Row, Section } from "../parts/layout";
import { InputRows } from "../reading/InputRows";
import { useInputChoice } from "../reading/useInputChoice";

/** What bounds a re-plan. It stays in view while the answer is out of date, since these inputs put it so. */
export function PlanAgain({ reading }: { reading: Reading }) {
  const isApproved = useSession(({ result }) => (reading.model ?? result?.model)?.approved !== undefined);
  return (
    <Section title="When you plan again">
      {isApproved && <MostChanges reading={reading} />}
      <InputRows label="What has been spent" names={["Spent"]} reading={reading} />
    </Section>
  );
}

function MostChanges({ reading: { model, inputs } }: { reading: Reading }) {
  const { session, live } = usePane();
  const input = inputs.find(({ name }) => name === "MostChanges")!;
  const { stopUsing } = useInputChoice("MostChanges");
  const most = model && mostChanges(model);
  const entry = useNumberEntry(String(most ?? ""), { ...wholeNumber(0, LIMITS.projects), mayBeBlank: true });
  const cell = live && ownCell(input);
  const solve = () => entry.value !== null && solveWithNumber(session, live, input, entry.value, { inPlace: true });
  const lift = async () => {
    entry.setText("");
    if ((await stopUsing()).status === "done") await session.solve({ inPlace: true });
  };
  return (
    <>
      <NumberField
        label="Most changes"
        hint={`How many projects may be stopped, added or moved.${cell ? ` It is written in ${areaAddress(cell)}.` : ""}`}
        entry={entry}
        onEnter={solve}
      />
      <Row>
        <ActionButton disabled={entry.value === null} onClick={solve}>
          Solve with this limit
        </ActionButton>
        <ActionButton disabled={input.state === "missing"} onClick={lift}>
          No limit
        </ActionButton>
      </Row>
    </>
  );
}
