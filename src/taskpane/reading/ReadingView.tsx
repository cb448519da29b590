import type { Reading } from "../../reading/reading";
import { usePane, useSession } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { Row } from "../parts/layout";
import { SolverModelView } from "./SolverModelView";
import { TakenList } from "./TakenList";

export function readingTitle({ origin, solver }: Reading): string {
  if (origin !== "solver") return "What was taken for what";
  return solver ? "Your Solver model, as read" : "Or do without the Solver model";
}

/** How the workbook was read, and the ways to change that or to keep it. */
export function ReadingView({ reading }: { reading: Reading }) {
  const { session } = usePane();
  const { solver, origin } = reading;
  const hasChoices = useSession(({ choices }) => Boolean(choices.from) || Object.keys(choices.set ?? {}).length > 0);
  return (
    <>
      {solver && <SolverModelView view={solver} />}
      <TakenList reading={reading} />
      {(hasChoices || origin === "solver") && (
        <Row>
          {origin === "solver" && (
            <ActionButton small onClick={() => session.choose({ from: "table" })}>
              Read the table instead
            </ActionButton>
          )}
          {hasChoices && (
            <ActionButton small onClick={() => session.forgetChoices()}>
              Forget my changes
            </ActionButton>
          )}
        </Row>
      )}
    </>
  );
}
