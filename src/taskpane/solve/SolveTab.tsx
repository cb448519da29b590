import { Link } from "@fluentui/react-components";
import { inputsHaveChanged } from "../../flow/state";
import { isRiskNeutral } from "../../model/axioms";
import type { Model } from "../../model/model";
import { countOf } from "../../workbook/phrases";
import { usePane, useSession } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { Columns, Note, Prose, Row, Stack } from "../parts/layout";
import { Notice } from "../parts/Notice";
import { Questions } from "../questions/Questions";
import { Problems } from "../setup/Problems";
import { Welcome } from "../setup/Welcome";
import { Caveats } from "./Caveats";
import { ResultView } from "./ResultView";
import { SolveProgress } from "./SolveProgress";

export function SolveTab() {
  const { session, live, openTab } = usePane();
  const reading = useSession((state) => state.reading);
  const result = useSession((state) => state.result);
  const isSolving = useSession(({ task }) => task?.kind === "solving");
  const isOutOfDate = useSession(inputsHaveChanged);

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
  const { model } = reading;
  if (live && !isSolving && reading.inputs.every(({ state }) => state === "missing")) return <Welcome live={live} />;

  const shown = isSolving ? null : result;
  return (
    <Columns>
      <Stack loose narrow>
        {!model && <Problems reading={reading} />}
        {(model || isSolving) && (
          <Stack>
            <Row>
              <ActionButton primary isRunning={isSolving} onClick={() => session.solve()}>
                Solve portfolio
              </ActionButton>
            </Row>
            {model && <Note>{describeModel(model)}</Note>}
            {model?.returns && isRiskNeutral(model.utility) && (
              <Notice intent="info">
                <span>
                  This model is risk-neutral: only expected returns count.{" "}
                  <Link inline onClick={() => openTab("Risk")}>
                    Set your risk attitude
                  </Link>
                </span>
              </Notice>
            )}
          </Stack>
        )}
        {isOutOfDate && !isSolving && (
          <Notice intent="warning">
            The inputs have changed since {result ? "this result was" : "the result sheets were"} computed. Solve again
            to bring {result ? "it" : "them"} up to date.
          </Notice>
        )}
        {isSolving && <SolveProgress />}
        {!isSolving && <Caveats reading={reading} />}
        {shown && <ResultView result={shown} />}
      </Stack>
      {shown?.solution.portfolio && (
        <Questions key={shown.fingerprint} result={shown} chosen={shown.solution.portfolio} />
      )}
    </Columns>
  );
}

function describeModel({ projects, budgets, periods, returns, rules }: Model): string {
  const parts = [countOf(projects.length, "project"), countOf(budgets.length, "budget")];
  if (returns) parts.push(`returns over ${countOf(periods.length, "period")}`);
  if (returns?.kind === "scenarios") parts.push(countOf(returns.probabilities.length, "scenario"));
  if (rules.length > 0) parts.push(countOf(rules.length, "rule"));
  return parts.join(" · ");
}
