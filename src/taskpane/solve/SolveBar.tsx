import { Link } from "@fluentui/react-components";
import { inputsHaveChanged, isFromEarlierVersion } from "../../flow/state";
import { isRiskNeutral } from "../../model/axioms";
import type { Model } from "../../model/model";
import type { Reading } from "../../reading/reading";
import { isShownIn } from "../../report/story/funding";
import { isWindow } from "../../report/story/schedule";
import { areaAddress } from "../../sheet/address";
import { countOf } from "../../sheet/phrases";
import { usePane, useSession } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { reveal } from "../parts/Disclosure";
import { Notice } from "../parts/Notice";
import { CellLink } from "../parts/ProblemList";
import { TabLink } from "../parts/TabLink";
import { Note, Row, Stack } from "../parts/layout";
import { READING_ID } from "./Caveats";

/** The button that solves, and what it would solve. */
export function SolveBar({ reading }: { reading: Reading }) {
  const { session } = usePane();
  const isRunning = useSession(
    ({ task }) => task?.kind === "solving" || (task?.kind === "analysing" && task.analysis === "comparison"),
  );
  const isAnswered = useSession((state) => state.result !== null && !inputsHaveChanged(state));
  const isEarlier = useSession(isFromEarlierVersion);
  const { model } = reading;
  if (!model && !isRunning) return <Source reading={reading} hasLink={false} />;
  return (
    <Stack>
      <Row>
        <ActionButton primary={!isAnswered} isRunning={isRunning} onClick={() => session.solve()}>
          Solve portfolio
        </ActionButton>
      </Row>
      <div>
        {model && <Note>{describeModel(model)}</Note>}
        <Source reading={reading} hasLink={isAnswered} />
      </div>
      {isEarlier && !isRunning && (
        <Notice intent="info">
          An earlier version of CapBud wrote the result sheets. Solve again to have them checked.
        </Notice>
      )}
      {model?.returns && isRiskNeutral(model.utility) && (
        <Notice intent="info">
          <span>
            This model is risk-neutral: only expected returns count.{" "}
            <TabLink tab="Risk">Set your risk attitude</TabLink>
          </span>
        </Notice>
      )}
    </Stack>
  );
}

/** Where a model that was found came from. With an answer in between, a link leads down to how it was read. */
function Source({ reading: { origin, table, solver }, hasLink }: { reading: Reading; hasLink: boolean }) {
  if (!solver && !(origin === "table" && table)) return null;
  return (
    <Note>
      {table ? (
        <>
          Read from your table at <CellLink address={areaAddress(table.area)} />
        </>
      ) : (
        `Read from the Solver model on ${solver?.sheet}`
      )}
      {hasLink && (
        <>
          {" · "}
          <Link inline style={{ fontSize: "inherit" }} onClick={() => reveal(READING_ID)}>
            Check how
          </Link>
        </>
      )}
    </Note>
  );
}

function describeModel(model: Model): string {
  const { projects, budgets, resources, periods, returns, rules, financing } = model;
  const counted = (count: number, noun: string) => (count > 0 ? [countOf(count, noun)] : []);
  return [
    countOf(projects.length, "project"),
    ...counted(budgets.filter(({ fund }) => fund === undefined).filter(isShownIn(model)).length, "budget"),
    ...counted(financing?.funds.length ?? 0, "fund"),
    ...counted(resources.length, budgets.length > 0 ? "other limit" : "limit"),
    ...(returns ? [`returns over ${countOf(periods.length, "period")}`] : []),
    ...counted(returns?.kind === "scenarios" ? returns.probabilities.length : 0, "scenario"),
    ...counted(rules.filter((rule) => !isWindow(rule)).length, "rule"),
  ].join(" · ");
}
