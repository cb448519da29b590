import { useState } from "react";
import type { InputName } from "../../reading/inputs/inputs";
import type { CorrelationRepair } from "../../reading/modelReading";
import type { Reading } from "../../reading/reading";
import { parseArea } from "../../sheet/address";
import { formatNumber } from "../../sheet/numberFormats";
import { countOf, listOf } from "../../sheet/phrases";
import { WorkbookError } from "../../sheet/port";
import { usePane } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { LongList } from "../parts/LongList";
import { CellLink } from "../parts/ProblemList";
import { Note, Prose, Row, Section } from "../parts/layout";

/** Mending a matrix with more rows takes long enough to be felt, so it waits to be asked for. */
const QUICK_ROWS = 40;
const MATRICES: InputName[] = ["Correlation", "PeriodCorrelation", "Covariance"];

/** The same for two readings whose inputs say the same and stand in the same place. */
export function layoutOf({ fingerprint, inputs }: Reading): string {
  return JSON.stringify([fingerprint, inputs.map(({ address }) => address)]);
}

/** The nearest valid correlations, shown in full before anything is changed. */
export function Repair({ reading }: { reading: Reading }) {
  const [repair, setRepair] = useState(() => (isQuickToMend(reading) ? reading.repair : null));
  return (
    <Section title="The nearest valid matrix">
      {repair ? (
        <Changes repair={repair} layout={layoutOf(reading)} />
      ) : (
        <>
          <Prose>CapBud can find the least change that makes the matrix possible. That may take some seconds.</Prose>
          <Row>
            <ActionButton onClick={() => setRepair(reading.repair)}>Show the changes</ActionButton>
          </Row>
        </>
      )}
    </Section>
  );
}

function isQuickToMend({ inputs }: Reading): boolean {
  return inputs
    .filter(({ name, state }) => MATRICES.includes(name) && state === "problem")
    .every(({ address }) => (parseArea(address ?? "")?.rowCount ?? 0) <= QUICK_ROWS);
}

function Changes({ repair, layout }: { repair: CorrelationRepair; layout: string }) {
  const { session, live, goTo } = usePane();
  const apply = async () => {
    const { status } = await session.edit(async () => {
      if (layoutOf(await session.refresh()) !== layout) {
        throw new WorkbookError("failed", "The inputs have just changed, so nothing was written. Look at them again.");
      }
      await session.write(repair.area, repair.numbers);
    });
    if (status === "done") goTo("Read");
  };
  return (
    <>
      <Prose>
        The entries for {listOf(repair.involved)} cannot all be true. {countOf(repair.changes.length, "change")} would
        mend the matrix, the largest first:
      </Prose>
      <LongList
        label="Proposed changes"
        items={repair.changes}
        render={({ labels, from, to, address }) => (
          <>
            <div>{listOf(labels)}</div>
            <Row>
              <span>
                from {formatNumber(from, 4)} to <b>{formatNumber(to, 4)}</b>
              </span>
              <CellLink address={address} />
            </Row>
          </>
        )}
      />
      {live && (
        <>
          <Row>
            <ActionButton primary onClick={apply}>
              Apply these changes
            </ActionButton>
          </Row>
          <Note>They replace the numbers in your cells. Excel may not be able to undo this.</Note>
        </>
      )}
    </>
  );
}
