import { Button } from "@fluentui/react-components";
import { useState } from "react";
import { addTemplate } from "../../flow/setUp";
import type { LiveWorkbook } from "../../sheet/port";
import { exampleSheets } from "../../templates/example";
import { newModelSheets } from "../../templates/newModel";
import { paperExampleSheets } from "../../templates/paperExample";
import { waterExampleSheets } from "../../templates/waterExample";
import { usePane, useSession } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { Notice } from "../parts/Notice";
import { Note, Row, Section, Stack } from "../parts/layout";
import { NewModelForm } from "./NewModelForm";
import { Purpose } from "./Purpose";

/** The ways into a workbook in which no model was found. */
export function Welcome({ live }: { live: LiveWorkbook }) {
  const { session, goTo } = usePane();
  const [isAskingSizes, setAskingSizes] = useState(false);
  const wasAskedToSolve = useSession(({ solveCount }) => solveCount > 0);
  const add = async (template: Parameters<typeof addTemplate>[1]) => {
    const { status } = await session.edit(() => addTemplate(live, template));
    if (status === "done") goTo("Read");
  };
  return (
    <Stack loose narrow>
      {wasAskedToSolve && (
        <Notice intent="warning">
          There is nothing to solve yet: CapBud found no table of projects, no Solver model and no CapBud_Projects.
        </Notice>
      )}
      <Section title="Which projects should you fund?">
        <Purpose />
      </Section>
      <Stack>
        <Row>
          <ActionButton onClick={() => session.forgetChoices()}>Look again</ActionButton>
          <Button onClick={() => goTo("All inputs")}>Use my data</Button>
        </Row>
        <Note>Have such a table? Bring its sheet to the front and look again, or show CapBud where it is.</Note>
      </Stack>
      <Stack>
        <Row>
          <ActionButton primary onClick={() => add(exampleSheets)}>
            Insert the example
          </ActionButton>
          <ActionButton onClick={() => add(waterExampleSheets)}>Insert a six-year plan</ActionButton>
          <ActionButton onClick={() => add(paperExampleSheets)}>Insert the paper's example</ActionButton>
        </Row>
        <Note>
          Each is a finished model that you can solve at once: a capital plan in one table, a water company's plan with
          crews and start windows, or Klevorick's model with its utility.
        </Note>
      </Stack>
      <Stack>
        <Row>
          <Button aria-expanded={isAskingSizes} onClick={() => setAskingSizes(!isAskingSizes)}>
            New model
          </Button>
        </Row>
        <Note>Adds empty tables for you to fill in. Nothing in the workbook is overwritten.</Note>
        {isAskingSizes && (
          <NewModelForm
            submit={(spec) => (
              <ActionButton
                primary
                disabled={!spec}
                onClick={() => spec && add((taken) => newModelSheets(spec, taken))}
              >
                Create the tables
              </ActionButton>
            )}
          />
        )}
      </Stack>
    </Stack>
  );
}
