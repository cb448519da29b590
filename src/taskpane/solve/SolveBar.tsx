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
import { Notice } from "../parts/Notice";
import { PlaceLink } from "../parts/PlaceLink";
import { CellLink } from "../parts/ProblemList";
import { Note, Row, Stack } from "../parts/layout";
import { Landing, TOP_ID } from "../reading/Landing";

/** The button that solves, and what it would solve. */
export function SolveBar({ hasLink }: { hasLink: boolean }) {
  const reading = useSession((state) => state.reading);
  return <Landing id={TOP_ID}>{reading && <Contents reading={reading} hasLink={hasLink} />}</Landing>;
}

function Contents({ reading, hasLink }: { reading: Reading; hasLink: boolean }) {
  const { session } = usePane();
  const isRunning = useSession(({ task }) => task?.kind === "solving" || task?.kind === "analysing");
  const hasResult = useSession(({ result }) => result !== null);
  const isOutOfDate = useSession(inputsHaveChanged);
  const isEarlier = useSession(isFromEarlierVersion);
  const { model } = reading;
  if (!model && !isRunning) return <Source reading={reading} hasLink={false} />;
  return (
    <Stack narrow>
      <Row>
        <ActionButton primary={!hasResult || isOutOfDate} isRunning={isRunning} onClick={() => session.solve()}>
          Solve portfolio
        </ActionButton>
      </Row>
      <div>
        {model && <Note>{describeModel(model)}</Note>}
        <Source reading={reading} hasLink={hasLink} />
      </div>
      {isOutOfDate && !isRunning && (
        <Notice intent="warning">
          The inputs have changed since {hasResult ? "this result was" : "the result sheets were"} computed. Solve again
          to bring {hasResult ? "it" : "them"} up to date.
        </Notice>
      )}
      {isEarlier && !isRunning && (
        <Notice intent="info">
          An earlier version of CapBud wrote the result sheets. Solve again to have them checked.
        </Notice>
      )}
      {model?.returns && isRiskNeutral(model.utility) && (
        <Notice intent="info">
          <span>
            This model is risk-neutral: only expected returns count.{" "}
            <PlaceLink to="Allow for risk">Set your risk attitude</PlaceLink>
          </span>
        </Notice>
      )}
    </Stack>
  );
}

/** Where a model that was found came from. */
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
          <PlaceLink to="What was taken for what">Check how</PlaceLink>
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
