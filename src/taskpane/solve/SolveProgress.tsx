import { ProgressBar } from "@fluentui/react-components";
import { formatNumber, formatPercent } from "../../workbook/report/numbers";
import { useSession } from "../paneContext";
import { FigureTable } from "../parts/FigureTable";
import { Note, Section } from "../parts/layout";
import { BoundsChart } from "./BoundsChart";

export function SolveProgress() {
  const soFar = useSession(({ task }) => (task?.kind === "solving" ? task.soFar : null));
  const figure = (value: number | null | undefined) => (typeof value === "number" ? formatNumber(value) : null);
  return (
    <Section title="Solving">
      <ProgressBar aria-label="Solving" />
      <FigureTable
        label="Progress"
        rows={[
          ["Best expected utility so far", figure(soFar?.expectedUtility)],
          ["No portfolio can exceed", figure(soFar?.upperBound)],
          ["Gap", typeof soFar?.gap === "number" ? formatPercent(soFar.gap) : null],
        ]}
      />
      {soFar && <BoundsChart solution={soFar} />}
      <Note>When the two bounds meet, the portfolio is proved best. Stop keeps the best one so far.</Note>
    </Section>
  );
}
