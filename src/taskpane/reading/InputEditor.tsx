import { Field, Input as TextBox } from "@fluentui/react-components";
import { useState } from "react";
import { describeInputIn, wordingOf } from "../../reading/inputs/wording";
import type { InputState } from "../../reading/modelReading";
import type { Reading } from "../../reading/reading";
import { useIsBusy, usePane } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { Disclosure } from "../parts/Disclosure";
import { Note, Row } from "../parts/layout";
import { feedbackOn } from "../parts/NumberField";
import { ColumnChoice, lineWord } from "./ColumnChoice";
import { AWAITS_UNIT, awaitsUnit, styleOf, takesNumbers, typedValue } from "./typedValue";
import { useInputChoice } from "./useInputChoice";

interface Props {
  input: InputState;
  reading: Reading;
}

/** Points one input at a column, at the selected cells, or at what is typed. Beside a part's roles, it repeats none. */
export function InputEditor({ input, reading, isBesideRoles }: Props & { isBesideRoles?: boolean }) {
  const { session } = usePane();
  const { name, state, isDerived } = input;
  const { table } = reading;
  const declared = describeInputIn(wordingOf(reading.inputs), name);
  const { giveSelection, stopUsing } = useInputChoice(name);
  const isOnTable = table !== null && declared.form.startsWith("column");
  // In Excel, selecting a range is easier than typing it.
  const isTypable = takesNumbers(declared) || (!giveSelection && !(isOnTable && isBesideRoles));
  const isStoppable = !isBesideRoles && state !== "missing" && !isDerived;
  return (
    <>
      {isOnTable && (
        <Disclosure
          title={`Choose the ${lineWord(table)}${declared.form === "columns" ? "s" : ""} for ${declared.label}`}
          quiet
        >
          <ColumnChoice
            key={input.address}
            table={table}
            input={name}
            onChoose={(choices) => session.choose(choices)}
          />
        </Disclosure>
      )}
      {isTypable && <Typing input={input} reading={reading} />}
      {isDerived && <Note>To stop using it, change the role of those cells under “What was taken for what”.</Note>}
      {(giveSelection ?? isStoppable) && (
        <Row>
          {giveSelection && (
            <ActionButton small label={`Use selection for ${name}`} onClick={giveSelection}>
              Use selection
            </ActionButton>
          )}
          {isStoppable && (
            <ActionButton small label={`Stop using ${name}`} onClick={stopUsing}>
              Stop using
            </ActionButton>
          )}
        </Row>
      )}
    </>
  );
}

function Typing({ input: { name, address }, reading }: Props) {
  const declared = describeInputIn(wordingOf(reading.inputs), name);
  const { give } = useInputChoice(name);
  const [text, setText] = useState("");
  const isBusy = useIsBusy();
  const read = typedValue(text, declared, styleOf(reading, declared));
  const kind =
    declared.holds === "periods" && takesNumbers(declared)
      ? "A period, for all"
      : takesNumbers(declared)
        ? declared.form === "series"
          ? "Numbers, as 500; 600"
          : "A number"
        : "A range";
  const submit = async () => {
    if (read.value === null || isBusy) return;
    await give(read.value);
    setText("");
  };
  if (awaitsUnit(reading, declared)) return <Note>{AWAITS_UNIT}</Note>;
  const replaced =
    address && read.value !== null && `This takes the place of ${address}, which stays as it is and no longer counts.`;
  return (
    <Field hint={replaced || undefined} {...feedbackOn(read)}>
      <Row>
        <TextBox
          size="small"
          style={{ width: "150px" }}
          aria-label={`Type a value for ${name}`}
          placeholder={kind}
          value={text}
          onChange={(_, { value }) => setText(value)}
          onKeyDown={({ key }) => key === "Enter" && void submit()}
        />
        <ActionButton small label={`Use this for ${name}`} disabled={read.value === null} onClick={submit}>
          Use this
        </ActionButton>
      </Row>
    </Field>
  );
}
