import { Button } from "@fluentui/react-components";
import { inputsHaveChanged } from "../../flow/state";
import { voiceOf } from "../../report/story/voice";
import { usePane, useSession } from "../paneContext";
import { Columns, Prose, Row, Stack } from "../parts/layout";
import { Improved } from "../result/Answer";
import { HowSure } from "./HowSure";
import { TryChange } from "./TryChange";

/** Questions about the last answer. They touch the workbook only if they find a better one. */
export function WhatIfTab() {
  const { openTab } = usePane();
  const result = useSession((state) => state.result);
  const isOutOfDate = useSession(inputsHaveChanged);
  const chosen = result?.solution.portfolio;
  if (!result || !chosen || isOutOfDate) {
    return (
      <Stack narrow>
        <Prose>
          Here you can force a project in or out, change a budget, and see how sure the list is.{" "}
          {chosen ? "The inputs have changed, so solve again first." : "First, CapBud needs an answer to start from."}
        </Prose>
        <Row>
          <Button onClick={() => openTab("Solve")}>Go to Solve</Button>
        </Row>
      </Stack>
    );
  }
  const shared = { voice: voiceOf(result.model, result.formats), chosen };
  return (
    <Columns key={result.fingerprint}>
      <Stack>
        {result.wasImproved && <Improved />}
        <TryChange {...shared} whatIf={result.analyses.whatIf} isProved={result.solution.status === "optimal"} />
      </Stack>
      <HowSure {...shared} robustness={result.analyses.robustness} />
    </Columns>
  );
}
