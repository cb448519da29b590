import { Text } from "@fluentui/react-components";
import { parseArea } from "../../sheet/address";
import type { Problem } from "../../sheet/port";
import { definedName } from "../../reading/inputs/inputs";
import type { InputName } from "../../reading/inputs/inputs";
import { describeInputIn, wordingOf } from "../../reading/inputs/wording";
import type { InputState } from "../../reading/modelReading";
import type { Reading } from "../../reading/reading";
import { Lines, Note, Row, Stack } from "../parts/layout";
import { Tag } from "../parts/Tag";
import { InputEditor } from "./InputEditor";
import { Whereabouts } from "./Whereabouts";

interface Props {
  label: string;
  names: InputName[];
  reading: Reading;
  /** Adds each input's defined name and shape, for those who name their cells. */
  isReference?: boolean;
}

/** These inputs, each with what it means, its state, and the ways to give it. */
export function InputRows({ label, names, ...shared }: Props) {
  const inputs = names.map((name) => shared.reading.inputs.find((input) => input.name === name)!);
  return (
    <Lines
      label={label}
      items={inputs.map((input) => (
        <InputRow input={input} {...shared} />
      ))}
    />
  );
}

function InputRow({ input, reading, isReference }: Omit<Props, "label" | "names"> & { input: InputState }) {
  const { name, state, shape } = input;
  const { problems, missing } = reading;
  const { label, explanation, shape: wanted } = describeInputIn(wordingOf(reading.inputs), name);
  const problem = problems.find((problem) => concerns(problem, input));
  return (
    <Stack tight>
      <Row>
        <Text weight="semibold">{label}</Text>
        {state === "ok" && <Tag tone="good">{shape ? `In use, ${shape}` : "In use"}</Tag>}
        {state === "problem" && <Tag tone="bad">Has a problem</Tag>}
        {state === "missing" && missing.includes(name) && <Tag tone="caution">Needed</Tag>}
      </Row>
      <Note>
        {explanation} {isReference && `${definedName(name)}: ${wanted}.`}
      </Note>
      {state !== "missing" && <Whereabouts input={input} reading={reading} />}
      {state === "problem" && problem && <span>{problem.message}</span>}
      <InputEditor input={input} reading={reading} />
    </Stack>
  );
}

/** A problem is an input's when it points inside that input's cells, or else names it. */
function concerns({ message, address }: Problem, input: InputState): boolean {
  const [cell, range] = [parseArea(address ?? ""), parseArea(input.address ?? "")];
  if (!cell || !range) return message.includes(definedName(input.name));
  const [down, across] = [cell.row - range.row, cell.column - range.column];
  return cell.sheet === range.sheet && down >= 0 && down < range.rowCount && across >= 0 && across < range.columnCount;
}
