import { memo } from "react";
import { inputsHaveChanged } from "../../flow/state";
import type { Result } from "../../flow/state";
import { spend } from "../../model/feasibility";
import { chosenProjects } from "../../model/model";
import type { Model, Portfolio } from "../../model/model";
import { riskPremium } from "../../model/riskPremium";
import { RESULT_SHEET } from "../../workbook/report/sheetNames";
import { countOf } from "../../workbook/phrases";
import { formatNumber, formatPercent } from "../../workbook/report/numbers";
import { conflictHeadline, describeConflict, describeStatus } from "../../workbook/report/wording";
import { Bar } from "../charts/Bar";
import { useSession } from "../paneContext";
import { Disclosure } from "../parts/Disclosure";
import { FigureTable } from "../parts/FigureTable";
import { Note, Prose, Section, Stack } from "../parts/layout";
import { LongList } from "../parts/LongList";
import { Notice } from "../parts/Notice";
import { ProblemList } from "../parts/ProblemList";
import { SheetNote } from "../parts/SheetNote";
import { BoundsChart } from "./BoundsChart";

export const ResultView = memo(function ResultView({ result }: { result: Result }) {
  const { model, solution, options, unwritten } = result;
  const { status, portfolio, conflict } = solution;
  const isOutOfDate = useSession(inputsHaveChanged);
  const intent = ({ optimal: "success", stopped: "warning", infeasible: "error" } as const)[status];
  return (
    <Section title={isOutOfDate ? "Result for the earlier inputs" : "Result"}>
      <Notice intent={isOutOfDate ? "info" : intent}>{describeStatus(solution, options)}</Notice>
      {conflict && (
        <>
          <Prose>{conflictHeadline(conflict)}</Prose>
          <ProblemList label="Conflict" problems={describeConflict(model, conflict)} />
        </>
      )}
      {portfolio && <Figures result={result} portfolio={portfolio} />}
      {!unwritten.includes("solution") && <SheetNote sheet={result.sheetNames[RESULT_SHEET]} />}
      {portfolio && (
        <div>
          <Choice model={model} portfolio={portfolio} />
          <Disclosure title="Spend against budgets">
            <Spend model={model} portfolio={portfolio} />
          </Disclosure>
          <Disclosure title={status === "optimal" ? "How the bounds closed" : "How far the bounds closed"} open>
            <BoundsChart solution={solution} />
            <Note>
              {countOf(solution.cutCount, "cut")} in {formatNumber(solution.seconds, 2)} seconds.
            </Note>
          </Disclosure>
        </div>
      )}
    </Section>
  );
});

function Figures({ result: { model, solution }, portfolio }: { result: Result; portfolio: Portfolio }) {
  const { expectedUtility, upperBound, gap, status } = solution;
  const rows = [["Expected utility", expectedUtility === null ? null : formatNumber(expectedUtility)]];
  if (status !== "optimal" && upperBound !== null && gap !== null) {
    rows.push(["No portfolio can exceed", formatNumber(upperBound)], ["Gap", formatPercent(gap)]);
  }
  const premium = model.returns && riskPremium(model, portfolio);
  if (premium !== null) rows.push(["Risk premium, per period", formatNumber(premium, 4)]);
  return <FigureTable label="Result" rows={rows} />;
}

function Choice({ model: { projects }, portfolio }: { model: Model; portfolio: Portfolio }) {
  const funded = chosenProjects(portfolio);
  const leftOut = [...projects.keys()].filter((i) => !portfolio[i]);
  return (
    <>
      <Disclosure title={`Fund ${formatNumber(funded.length)} of ${countOf(projects.length, "project")}`} open>
        {funded.length === 0 && <Prose>This portfolio funds nothing.</Prose>}
        <LongList label="Projects to fund" items={funded} first={12} render={(i) => projects[i]} />
      </Disclosure>
      {leftOut.length > 0 && (
        <Disclosure title={`Leave out ${formatNumber(leftOut.length)}`}>
          <LongList label="Projects left out" items={leftOut} first={12} render={(i) => projects[i]} />
        </Disclosure>
      )}
    </>
  );
}

function Spend({ model: { budgets, resources }, portfolio }: { model: Model; portfolio: Portfolio }) {
  const limits = [...budgets.map((budget) => ({ ...budget, label: `Budget ${budget.label}` })), ...resources];
  return (
    <Stack tight>
      {limits.map((limit, k) => {
        const spent = spend(limit, portfolio);
        const value = `${formatNumber(spent)} of ${formatNumber(limit.limit)}`;
        return <Bar key={k} label={limit.label} value={value} share={limit.limit > 0 ? spent / limit.limit : null} />;
      })}
    </Stack>
  );
}
