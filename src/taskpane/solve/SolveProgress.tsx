import { ProgressBar } from "@fluentui/react-components";
import { boundRows } from "../../report/story/sections/proof";
import { valueName } from "../../report/story/voice";
import type { Voice } from "../../report/story/voice";
import { useSession } from "../paneContext";
import { FigureTable } from "../parts/FigureTable";
import { Note, Section } from "../parts/layout";
import { BoundsChart } from "../result/BoundsChart";

export function SolveProgress({ voice }: { voice: Voice }) {
  const soFar = useSession(({ task }) => (task?.kind === "solving" ? task.soFar : null));
  return (
    <Section title="Solving">
      <ProgressBar aria-label="Solving" />
      <FigureTable label="Progress" rows={boundRows(voice, soFar, `Best ${valueName(voice.model)} so far`)} />
      {soFar && <BoundsChart voice={voice} solution={soFar} />}
      <Note>When the two figures meet, the portfolio is proved best. Stop keeps the best one so far.</Note>
    </Section>
  );
}
