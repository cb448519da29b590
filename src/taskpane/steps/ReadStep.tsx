import type { Reading } from "../../reading/reading";
import { usePane, useSession } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { Topic } from "../parts/Topic";
import { Columns, Prose, Row, Stack } from "../parts/layout";
import { AllInputs } from "../reading/AllInputs";
import { Problems } from "../reading/Problems";
import { ReadingView, readingTitle } from "../reading/ReadingView";
import { isBlank, wasFound } from "../reading/standing";
import { AllowForRisk } from "../risk/AllowForRisk";
import { Welcome } from "../setup/Welcome";
import { Assumptions, Warnings } from "../solve/Caveats";

/** What the sheet says: the open questions, how it was read, and what more it could say. */
export function ReadStep() {
  const { session, live } = usePane();
  const reading = useSession((state) => state.reading);
  if (!reading) {
    return (
      <Stack narrow>
        <Prose>Waiting for the workbook. If you are typing in a cell, press Enter.</Prose>
        <Row>
          <ActionButton onClick={() => session.edit()}>Check again</ActionButton>
        </Row>
      </Stack>
    );
  }
  const isEmpty = live !== null && isBlank(reading);
  return (
    <Columns>
      <Stack loose narrow>
        {isEmpty ? <Welcome live={live} /> : !reading.model && <Problems reading={reading} />}
        <Warnings reading={reading} />
      </Stack>
      <div>
        {!isEmpty && (
          <Topic name="Allow for risk" about="Say how far the figures could be out.">
            <AllowForRisk reading={reading} />
          </Topic>
        )}
        <Topic name="All inputs" about="Add limits, rules, timing or funds.">
          <AllInputs reading={reading} />
        </Topic>
        {isAnyRead(reading) && (
          <Topic
            name="What was taken for what"
            title={readingTitle(reading)}
            about="Check how the sheet was read, or change it."
            open={wasFound(reading)}
          >
            <ReadingView reading={reading} />
            <Assumptions reading={reading} />
          </Topic>
        )}
      </div>
    </Columns>
  );
}

function isAnyRead({ origin, table, inputs }: Reading): boolean {
  return origin === "solver" || Boolean(table) || inputs.some(({ state }) => state !== "missing");
}
