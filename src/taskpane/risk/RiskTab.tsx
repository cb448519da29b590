import { Button } from "@fluentui/react-components";
import { useMemo } from "react";
import type { Model } from "../../model/model";
import { outcomesWithinReach } from "../../model/reach";
import { usePane, useSession } from "../paneContext";
import { Columns, Prose, Row, Stack } from "../parts/layout";
import { AttitudeForm } from "./AttitudeForm";
import { CurrentUtility } from "./CurrentUtility";

export function RiskTab() {
  const { openTab } = usePane();
  const model = useSession(({ reading }) => reading?.model ?? reading?.draft ?? null);
  if (model?.returns) return <RiskAttitude model={model} />;
  if (model) return <Prose>This model gives values directly and has no returns, so it needs no risk attitude.</Prose>;
  return (
    <Stack narrow>
      <Prose>Here you say how much risk you will bear. First, CapBud needs your projects, budgets and returns.</Prose>
      <Row>
        <Button onClick={() => openTab("Solve")}>See what is needed</Button>
      </Row>
    </Stack>
  );
}

function RiskAttitude({ model }: { model: Model }) {
  const reach = useMemo(() => outcomesWithinReach(model), [model]);
  return (
    <Columns>
      <Stack narrow>
        <AttitudeForm model={model} reach={reach} />
      </Stack>
      {model.utility.length > 0 && <CurrentUtility model={model} reach={reach} />}
    </Columns>
  );
}
