import { Checkbox, Radio, RadioGroup } from "@fluentui/react-components";
import { useState } from "react";
import { addressOfAll, joinAreas } from "../../reading/cells/areas";
import type { Choices } from "../../reading/choices";
import type { InputName } from "../../reading/inputs/inputs";
import { VALUE_COLUMNS } from "../../reading/inputs/value";
import { describeInputIn, wordingOf } from "../../reading/inputs/wording";
import type { TableView } from "../../reading/reading";
import { regionAddress } from "../../sheet/address";
import { usePane } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { Note, Row } from "../parts/layout";

type Column = TableView["columns"][number];

interface Props {
  table: TableView;
  input: InputName;
  onChoose: (choices: Choices) => unknown;
}

export function lineWord({ direction }: TableView): string {
  return direction === "down" ? "column" : "row";
}

/** Picks an input's column, or several. Nothing is given until the button is pressed. */
export function ColumnChoice({ table, input, onChoose }: Props) {
  const { session } = usePane();
  const describe = (name: InputName) => describeInputIn(wordingOf(session.state.reading?.inputs ?? []), name);
  const { label, form } = describe(input);
  const [ticked, setTicked] = useState<string[] | null>(null);
  const columns = table.columns.filter((column) => column.input !== "Projects" || input === "Projects");
  const picked = columns.filter((column) => ticked?.includes(column.value) ?? column.input === input);
  const values = picked.map(({ value }) => value);
  const title = `The ${lineWord(table)}${form === "columns" ? "s" : ""} for ${label}`;
  const nameOf = ({ header, area, input: other }: Column) => {
    const role = other && other !== input ? describe(other).label : header;
    return (header || regionAddress(area)) + (role === header ? "" : ` (now ${role})`);
  };

  // A column has one role, so the input that had it must be found again.
  const displaced = [
    ...new Set(picked.flatMap((column) => (column.input && column.input !== input ? column.input : []))),
  ];
  const give = () => {
    const objectives: readonly InputName[] = VALUE_COLUMNS;
    const rivals = objectives.includes(input) ? objectives : [];
    const released = [...displaced, ...rivals].filter((other) => session.state.choices.set?.[other] !== undefined);
    const hasComma = values.length > 1 && values.some((value) => value.includes(","));
    const text = hasComma ? addressOfAll(joinAreas(picked.map(({ area }) => area))) : values.join(",");
    return onChoose({
      set: { ...Object.fromEntries(released.map((other) => [other, undefined])), [input]: text ?? undefined },
      roles: values.map((what) => ({ what, role: "" })),
    });
  };
  return (
    <>
      {form === "columns" ? (
        <div role="group" aria-label={title} style={{ display: "grid" }}>
          {columns.map((column) => (
            <Checkbox
              key={column.value}
              label={nameOf(column)}
              checked={picked.includes(column)}
              onChange={(_, { checked }) =>
                setTicked(checked ? [...values, column.value] : values.filter((value) => value !== column.value))
              }
            />
          ))}
        </div>
      ) : (
        <RadioGroup aria-label={title} value={values.at(0) ?? ""} onChange={(_, { value }) => setTicked([value])}>
          {columns.map((column) => (
            <Radio key={column.value} value={column.value} label={nameOf(column)} />
          ))}
        </RadioGroup>
      )}
      {displaced.map((other) => (
        <Note key={other}>{describe(other).label} will then be looked for again.</Note>
      ))}
      <Row>
        <ActionButton small disabled={ticked === null || picked.length === 0} onClick={give}>
          Use for {label}
        </ActionButton>
      </Row>
    </>
  );
}
