import { Button } from "@fluentui/react-components";
import { inputsHaveChanged } from "../../flow/state";
import { usePane, useSession } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { Prose, Row, Stack } from "../parts/layout";

/** Stands in for what needs an answer to today's inputs, and leads to one. */
export function NeedsAnswer({ purpose }: { purpose: string }) {
  const { session, goTo } = usePane();
  const hasModel = useSession(({ reading }) => Boolean(reading?.model));
  const isOutOfDate = useSession(inputsHaveChanged);
  return (
    <Stack narrow>
      <Prose>
        {purpose}{" "}
        {isOutOfDate
          ? "The inputs have changed, so solve again first."
          : "First, CapBud needs a portfolio to start from."}
      </Prose>
      <Row>
        {hasModel ? (
          <ActionButton primary onClick={() => session.solve()}>
            Solve portfolio
          </ActionButton>
        ) : (
          <Button onClick={() => goTo("Read")}>See what is needed</Button>
        )}
      </Row>
    </Stack>
  );
}
