import { Input, Select } from "@fluentui/react-components";
import { useDeferredValue, useState } from "react";
import { describeInputIn, wordingOf } from "../../reading/inputs/wording";
import type { InputState } from "../../reading/modelReading";
import type { Part } from "../../reading/questions/parts";
import type { Reading } from "../../reading/reading";
import { capitalised } from "../../report/story/voice";
import { labelKey } from "../../sheet/labels";
import { formatNumber } from "../../sheet/numberFormats";
import { groupBy } from "../../sheet/sequence";
import { Lines, Note, Row, Section } from "../parts/layout";
import { LongList } from "../parts/LongList";
import { InputEditor } from "./InputEditor";
import { PartLine, inputOfPart, keyOfPart } from "./PartLine";
import { RoleLine } from "./RoleLine";
import { Whereabouts } from "./Whereabouts";

/** So many lines of a kind are shown at first. A longer list can be searched. */
const [FIRST_COLUMNS, FIRST_ROWS, FIRST_FIGURES] = [24, 12, 12];

/** Every column, row, figure and note with its role, and then the inputs that are none of these. */
export function TableAsRead({ reading }: { reading: Reading }) {
  const { table, inputs } = reading;
  const parts = table?.parts() ?? [];
  const kinds = groupBy(parts, ({ kind }) => (kind === "column" || kind === "row" ? kind : "other"));
  const [columns, rows] = table?.direction === "across" ? ["rows", "columns"] : ["columns", "rows"];
  const shown = new Set(parts.map((part) => inputOfPart(reading, part)));
  const others = inputs.filter((input) => input.state !== "missing" && !input.isDerived && !shown.has(input));
  const title = table ? "Other inputs" : "Inputs";
  return (
    <>
      <Parts noun={columns} parts={kinds.get("column")} first={FIRST_COLUMNS} reading={reading} />
      <Parts noun="figures and notes" parts={kinds.get("other")} first={FIRST_FIGURES} reading={reading} />
      {others.length > 0 && (
        <Section title={title} minor>
          <Lines
            label={title}
            keys={others.map(({ name }) => name)}
            items={others.map((input) => (
              <InputLine input={input} reading={reading} />
            ))}
          />
        </Section>
      )}
      <Parts noun={rows} parts={kinds.get("row")} first={FIRST_ROWS} reading={reading} />
    </>
  );
}

interface PartsProps {
  noun: string;
  parts: Part[] | undefined;
  first: number;
  reading: Reading;
}

function Parts({ noun, parts = [], first, reading }: PartsProps) {
  const [text, setText] = useState("");
  // Those that had the role when it was picked, so that one whose role is then changed stays in view.
  const [filter, setFilter] = useState<{ role: string; keys: Set<string> } | null>(null);
  const sought = labelKey(useDeferredValue(text));
  if (parts.length === 0) return null;
  const byRole = groupBy(parts, ({ role }) => role);
  const found = parts.filter(
    (part) =>
      (!filter || part.role === filter.role || filter.keys.has(keyOfPart(part))) &&
      (sought === "" || labelKey(part.label).includes(sought)),
  );
  const pick = (role: string) => setFilter(role ? { role, keys: new Set(byRole.get(role)?.map(keyOfPart)) } : null);
  const roles = [...new Set([...byRole.keys(), ...(filter ? [filter.role] : [])])];
  return (
    <Section title={capitalised(noun)} minor>
      {(parts.length > first + FEWEST_SEARCHED || text !== "" || filter) && (
        <Row>
          <Input
            size="small"
            type="search"
            style={HALF}
            aria-label={`Find among the ${noun}`}
            placeholder="Find by name"
            value={text}
            onChange={(_, { value }) => setText(value)}
          />
          <Select
            size="small"
            style={HALF}
            select={{ style: { width: "100%" } }}
            aria-label={`Show ${noun} by role`}
            value={filter?.role ?? ""}
            onChange={(_, { value }) => pick(value)}
          >
            <option value="">All roles ({formatNumber(parts.length)})</option>
            {roles.map((role) => (
              <option key={role} value={role}>
                {role} ({formatNumber(byRole.get(role)?.length ?? 0)})
              </option>
            ))}
          </Select>
        </Row>
      )}
      {found.length === 0 && <Note>None has that name.</Note>}
      <LongList
        label={capitalised(noun)}
        items={found}
        first={first}
        keyOf={keyOfPart}
        render={(part) => <PartLine part={part} reading={reading} />}
      />
    </Section>
  );
}

const FEWEST_SEARCHED = 3;
const HALF = { flex: "1 1 0", minWidth: 0 };

function InputLine({ input, reading }: { input: InputState; reading: Reading }) {
  const { label, explanation } = describeInputIn(wordingOf(reading.inputs), input.name);
  const isSound = input.state === "ok";
  return (
    <RoleLine
      label={label}
      role={isSound ? "In use" : "Has a problem"}
      state={isSound ? "read" : "asked"}
      glimpse={<Whereabouts input={input} reading={reading} />}
    >
      {() => (
        <>
          <Note>{explanation}</Note>
          <InputEditor input={input} reading={reading} />
        </>
      )}
    </RoleLine>
  );
}
