import { Input as TextBox } from "@fluentui/react-components";
import { useState } from "react";
import { describeInput } from "../../reading/inputs/inputs";
import type { InputState } from "../../reading/modelReading";
import { useIsBusy, useSession } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { Complaint, Note, Row } from "../parts/layout";
import { ColumnPicker } from "./ColumnPicker";
import { takesNumbers, typedValue } from "./typedValue";
import { useInputChoice } from "./useInputChoice";

/** Points one input at a column, at the selected cells, or at what is typed. */
export function InputEditor({ input: { name, state, address } }: { input: InputState }) {
  const declared = describeInput(name);
  const table = useSession(({ reading }) => reading?.table ?? null);
  const { give, giveSelection, stopUsing } = useInputChoice(name);
  const isOnTable = table !== null && declared.form.startsWith("column");
  // In Excel, selecting a range is easier than typing it.
  const isTypable = takesNumbers(declared) || (!giveSelection && !isOnTable);
  return (
    <>
      {isOnTable && <ColumnPicker table={table} input={name} onPick={give} />}
      {isTypable && <Typing name={name} address={address} onGive={give} />}
      <Row>
        {giveSelection && (
          <ActionButton small label={`Use selection for ${name}`} onClick={giveSelection}>
            Use selection
          </ActionButton>
        )}
        {state !== "missing" && (
          <ActionButton small label={`Stop using ${name}`} onClick={stopUsing}>
            Stop using
          </ActionButton>
        )}
      </Row>
    </>
  );
}

function Typing({
  name,
  address,
  onGive,
}: Pick<InputState, "name" | "address"> & { onGive: (value: string) => Promise<unknown> }) {
  const declared = describeInput(name);
  const [text, setText] = useState("");
  const isBusy = useIsBusy();
  const { value, problem } = typedValue(text, declared);
  const kind = takesNumbers(declared) ? (declared.form === "series" ? "Numbers, as 500; 600" : "A number") : "A range";
  const submit = async () => {
    if (value === null || isBusy) return;
    await onGive(value);
    setText("");
  };
  return (
    <>
      <Row>
        <TextBox
          size="small"
          style={{ width: "150px" }}
          aria-label={`Type a value for ${name}`}
          aria-invalid={problem !== null}
          placeholder={kind}
          value={text}
          onChange={(_, { value }) => setText(value)}
          onKeyDown={({ key }) => key === "Enter" && void submit()}
        />
        <ActionButton small label={`Use this for ${name}`} disabled={value === null} onClick={submit}>
          Use this
        </ActionButton>
      </Row>
      {address && value !== null && (
        <Note>This takes the place of {address}, which stays as it is and no longer counts.</Note>
      )}
      {problem && <Complaint>{problem}</Complaint>}
    </>
  );
}
