import type { RiskFinding } from "../../analysis/results";
import { describeMove } from "../../report/story/changes";
import { capitalised, shownValue, valueName, valueText, worthName } from "../../report/story/voice";
import type { Voice } from "../../report/story/voice";
import { formatNumber } from "../../sheet/numberFormats";
import { LineChart } from "../charts/LineChart";
import { worthAxis } from "../charts/worthAxis";
import { Disclosure } from "../parts/Disclosure";
import { FigureTable } from "../parts/FigureTable";
import { Lines, Note } from "../parts/layout";
import { FindingRow } from "./FindingRow";
import type { ViewProps } from "./Question";

export function RiskView({ voice, chosen, analysis }: ViewProps<"risk">) {
  const { model, worth } = voice;
  const name = worthName(model);
  const { riskNeutral, marked, sweep } = analysis;
  const compared = [analysis.chosen, riskNeutral, ...(marked ? [marked] : [])];
  const status = (finding: RiskFinding) => {
    if (finding === marked) return marked.feasible ? "Allowed" : "Not allowed";
    return finding.proved ? "Proved" : "Best so far";
  };
  return (
    <>
      <FigureTable
        label="Portfolios compared"
        header={["Figure", "Chosen", "Risk-neutral", ...(marked ? ["Yours"] : [])]}
        rows={[...figureRows(voice, compared), ["Status", ...compared.map(status)]]}
      />
      {model.returns && <Note>Return is the expected total over all periods, discounted as the utility implies.</Note>}
      <LineChart
        description={`Expected ${name} against its standard deviation, as the risk tolerance varies. The figures follow.`}
        xTitle="Risk: standard deviation"
        yTitle={`Expected ${name}`}
        xFormat={worthAxis(voice)}
        yFormat={worthAxis(voice)}
        series={[
          { name: "Other tolerances", colour: "quiet", line: "dashed", dot: 2, points: pointsOf(voice, sweep) },
          { name: "Risk-neutral", colour: "second", dot: 6, points: pointsOf(voice, [riskNeutral]) },
          { name: "Chosen", colour: "main", dot: 4, points: pointsOf(voice, [analysis.chosen]) },
          { name: "Yours", colour: "third", dot: 2.5, points: pointsOf(voice, marked ? [marked] : []) },
        ]}
      />
      {sweep.length > 0 && (
        <Disclosure title="The choice at each risk tolerance">
          <Lines
            label="Risk tolerances"
            items={sweep.map((finding) => {
              const { toleranceFactor, portfolio, figures } = finding;
              const risk = figures && `Deviation ${worth(figures.deviation)}.`;
              return (
                <FindingRow
                  model={model}
                  chosen={chosen}
                  label={`${formatNumber(toleranceFactor, 3)} × your tolerance`}
                  finding={finding}
                  value={figures && `${name} ${worth(shownValue(model, figures.expectedReturn))}`}
                  detail={portfolio && `${risk} It ${describeMove(model, chosen, portfolio) ?? "changes nothing"}.`}
                />
              );
            })}
          />
        </Disclosure>
      )}
    </>
  );
}

function figureRows(voice: Voice, compared: RiskFinding[]) {
  const { model, worth } = voice;
  const row = (label: string, figure: (finding: RiskFinding) => number | string | null | undefined) => [
    label,
    ...compared.map(figure),
  ];
  if (!model.returns) {
    return [
      row(`Expected ${worthName(model)}`, ({ figures }) => figures && worth(shownValue(model, figures.expectedReturn))),
      row("Deviation", ({ figures }) => figures && worth(figures.deviation)),
      row(capitalised(valueName(model)), ({ expectedUtility: value }) =>
        value === null ? null : valueText(voice, value),
      ),
    ];
  }
  return [
    row("Return", ({ figures }) => figures?.expectedReturn),
    row("Deviation", ({ figures }) => figures?.deviation),
    row("Skewness", ({ figures }) => figures?.skewness?.toFixed(2)),
    row("Risk premium", ({ figures }) => figures?.riskPremium),
    row("E(U)", ({ expectedUtility }) => expectedUtility),
  ];
}

function pointsOf({ model }: Voice, findings: RiskFinding[]) {
  return findings.flatMap(({ figures, proved }) =>
    figures ? [{ x: figures.deviation, y: shownValue(model, figures.expectedReturn), unproved: !proved }] : [],
  );
}
