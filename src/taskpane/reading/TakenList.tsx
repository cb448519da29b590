import { Button, Text, makeStyles } from "@fluentui/react-components";
import { useState } from "react";
import { listOf, quote } from "../../sheet/phrases";
import { describeInput } from "../../reading/inputs/inputs";
import type { InputState } from "../../reading/modelReading";
import type { Reading } from "../../reading/reading";
import { formatNumber } from "../../sheet/numberFormats";
import { useSession } from "../paneContext";
import { Lines, Note, Stack } from "../parts/layout";
import { CellLink } from "../parts/ProblemList";
import { TabLink } from "../parts/TabLink";
import { cellsOf, headerOf } from "../../report/story/sources";
import { InputEditor } from "./InputEditor";

const useStyles = makeStyles({
  line: { display: "grid", gridTemplateColumns: "minmax(0, 1fr) auto", alignItems: "center", gap: "4px" },
  change: { minWidth: 0 },
});

/** What was taken for what. Each line leads to its cells, and can be changed where it stands. */
export function TakenList({ reading: { inputs, table } }: { reading: Reading }) {
  const taken = inputs.filter(({ state }) => state !== "missing");
  const unused = table?.columns.filter(({ input, header }) => input === null && header !== "") ?? [];
  if (taken.length === 0) return null;
  return (
    <>
      <Lines
        label="What was taken for what"
        keys={taken.map(({ name }) => name)}
        items={taken.map((input) => (
          <Taken input={input} />
        ))}
      />
      {unused.length > 0 && (
        <Note>
          Not used: {listOf(unused.map(({ header }) => quote(header)))}. <TabLink tab="Inputs">Use more</TabLink>
        </Note>
      )}
    </>
  );
}

function Taken({ input }: { input: InputState }) {
  const styles = useStyles();
  const [isOpen, setOpen] = useState(false);
  const { label, explanation } = describeInput(input.name);
  return (
    <Stack tight>
      <div className={styles.line}>
        <div>
          <Text weight="semibold">{label}</Text>
          <Whereabouts input={input} />
        </div>
        <Button
          size="small"
          appearance="subtle"
          className={styles.change}
          aria-label={`Change ${label}`}
          aria-expanded={isOpen}
          onClick={() => setOpen(!isOpen)}
        >
          Change
        </Button>
      </div>
      {isOpen && (
        <>
          <Note>{explanation}</Note>
          <InputEditor input={input} />
        </>
      )}
    </Stack>
  );
}

/** The header that an input was found under and its cells, or else the number that stands for it. */
export function Whereabouts({ input }: { input: InputState }) {
  const { name, takenFrom, numbers } = input;
  const isShare = describeInput(name).holds === "share";
  const numberText = (number: number) => (isShare ? `${formatNumber(100 * number, 12)}%` : formatNumber(number, 12));
  const table = useSession(({ reading }) => reading?.table ?? null);
  const address = cellsOf(input, table);
  const header = takenFrom?.header ?? headerOf(input, table);
  if (!address) return <Note>{numbers ? `${listOf(numbers.map(numberText), 12)}, as typed` : "In no cell"}</Note>;
  return (
    <Note>
      {header && `${quote(header)}, in `}
      <CellLink address={address} />
    </Note>
  );
}
