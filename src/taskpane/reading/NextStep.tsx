import { Button } from "@fluentui/react-components";
import type { Reading } from "../../reading/reading";
import { usePane } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { Prose, Row } from "../parts/layout";

/** Where to go from these inputs: to their problems, to the risk attitude, or to the solve. */
export function NextStep({ reading: { model, draft } }: { reading: Reading }) {
  const { session, goTo } = usePane();
  if (model) {
    return (
      <>
        <Prose>The model is ready.</Prose>
        <Row>
          <ActionButton primary onClick={() => session.solve()}>
            Solve with these inputs
          </ActionButton>
        </Row>
      </>
    );
  }
  return draft ? (
    <>
      <Prose>Your figures are in order. It remains to say how much risk you will bear.</Prose>
      <Row>
        <Button appearance="primary" onClick={() => goTo("Allow for risk")}>
          Set your risk attitude
        </Button>
      </Row>
    </>
  ) : (
    <Row>
      <Button onClick={() => goTo("Read")}>See what is needed</Button>
    </Row>
  );
}
