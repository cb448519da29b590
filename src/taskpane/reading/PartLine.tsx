import { overlap } from "../../reading/cells/areas";
import type { Choices } from "../../reading/choices";
import { inputsOfMeasure } from "../../reading/inputs/measures";
import type { InputState } from "../../reading/modelReading";
import type { Part } from "../../reading/questions/parts";
import type { Reading } from "../../reading/reading";
import { areaAddress, parseArea, regionAddress } from "../../sheet/address";
import { usePane } from "../paneContext";
import { CellLink } from "../parts/ProblemList";
import { Note } from "../parts/layout";
import { Answers } from "./Answers";
import { InputEditor } from "./InputEditor";
import { InputRows } from "./InputRows";
import { RoleLine } from "./RoleLine";
import { WordRoles } from "./WordRoles";

interface Props {
  part: Part;
  reading: Reading;
}

export function keyOfPart({ kind, area, what }: Part): string {
  return `${kind} ${areaAddress(area)} ${kind === "note" || kind === "markup" ? what : ""}`;
}

/** The input whose own cells these are. A row runs across several inputs, and is none of them. */
export function inputOfPart({ inputs, table }: Reading, { kind, state, area, what }: Part): InputState | undefined {
  if (kind === "row" || kind === "markup" || state !== "read") return undefined;
  const inColumn = kind === "column" && table?.columns.find(({ value }) => value === what)?.input;
  const isAt = (address: string | null) =>
    address?.match(/(?:'[^']*'|[^,'])+/g)?.some((each) => overlap(parseArea(each.trim()) ?? NOWHERE, area));
  return inputs.find(({ name, address }) => (inColumn ? name === inColumn : isAt(address)));
}

const NOWHERE = { sheet: "", row: 0, column: 0, rowCount: 0, columnCount: 0 };

/** A column, row, figure or note, with its role. */
export function PartLine({ part, reading }: Props) {
  const { session } = usePane();
  const { label, area, role, state, glimpse } = part;
  return (
    <RoleLine label={label || regionAddress(area)} role={role} state={state} glimpse={glimpse}>
      {(close) => (
        <PartRoles
          part={part}
          reading={reading}
          onChoose={(choices) => {
            close();
            return session.choose(choices);
          }}
        />
      )}
    </RoleLine>
  );
}

/** Every other role that a part could have. */
export function PartRoles({ part, reading, onChoose }: Props & { onChoose: (choices: Choices) => unknown }) {
  const { area, words, what } = part;
  const address = areaAddress(area);
  const input = inputOfPart(reading, part);
  const limits = input?.name.startsWith("Measure_") ? inputsOfMeasure(input.name).slice(1) : [];
  const sides = reading.inputs.filter(({ name }) => limits.some((limit) => limit.toLowerCase() === name.toLowerCase()));
  const answers = part.answers();
  // With nothing likely to offer, a further click would only be in the way.
  const isBare = !words && answers.every(({ isUnlikely }) => isUnlikely) && answers.length <= MOST_UNFOLDED;
  return (
    <>
      <Note>
        <CellLink address={address} />
      </Note>
      {words && (
        <WordRoles words={words} onChoose={({ roles = [] }) => onChoose({ roles: [{ what, role: "" }, ...roles] })} />
      )}
      <Answers
        answers={isBare ? answers.map((answer) => ({ ...answer, isUnlikely: false })) : answers}
        about={address}
        onChoose={onChoose}
      />
      {input && !input.isDerived && <InputEditor input={input} reading={reading} isBesideRoles />}
      {sides.length > 0 && (
        <InputRows label={`Limits on ${part.role}`} names={sides.map(({ name }) => name)} reading={reading} />
      )}
    </>
  );
}

const MOST_UNFOLDED = 8;
