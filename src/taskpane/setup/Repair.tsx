import { WorkbookError } from "../../workbook/port";
import type { Reading } from "../../workbook/read/reading";
import { countOf, formatNumber, listOf } from "../../workbook/report/wording";
import { usePane } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { Note, Prose, Row, Section } from "../parts/layout";
import { LongList } from "../parts/LongList";
import { CellLink } from "../parts/ProblemList";

/** The nearest valid correlations, shown in full before anything is changed. */
export function Repair({ reading }: { reading: Reading }) {
  const { session, live, openTab } = usePane();
  const { repair } = reading;
  if (!repair) return null;
  const apply = async () => {
    const { status } = await session.edit(async () => {
      const now = await session.refresh();
      if (now.fingerprint !== reading.fingerprint || !now.repair) {
        throw new WorkbookError("failed", "The inputs have just changed, so nothing was written. Look at them again.");
      }
      await live?.writeNumbers(now.repair.area, now.repair.numbers);
    });
    if (status === "done") openTab("Solve");
  };
  return (
    <Section title="The nearest valid matrix">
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
    </Section>
  );
}
