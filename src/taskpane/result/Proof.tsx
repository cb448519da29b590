import { isMinimised } from "../../model/model";
import type { Result } from "../../flow/state";
import { countOf } from "../../sheet/phrases";
import { formatNumber, formatPercent } from "../../sheet/numberFormats";
import { RESULT_SHEET } from "../../sheet/resultSheetNames";
import { capitalised, valueName, valueText } from "../../report/story/voice";
import type { Voice } from "../../report/story/voice";
import { riskPremium } from "../../model/riskPremium";
import type { Solution } from "../../solver/solution";
import { Disclosure } from "../parts/Disclosure";
import { FigureTable } from "../parts/FigureTable";
import { Note } from "../parts/layout";
import { SheetNote } from "../parts/SheetNote";
import { BoundsChart } from "./BoundsChart";

/** How far the answer is proved, for those who ask. */
export function Proof({ voice, result: { solution, unwritten, sheetNames } }: { voice: Voice; result: Result }) {
  const { model } = voice;
  const { status, portfolio, cutCount, seconds } = solution;
  if (!portfolio) return null;
  const premium = model.returns && riskPremium(model, portfolio);
  const rows = boundRows(voice, solution, capitalised(valueName(model)));
  return (
    <Disclosure
      title={status === "optimal" ? "How it was proved" : "How far the proof got"}
      open={status !== "optimal"}
    >
      <Note>
        The search keeps the best portfolio found, and a limit that no portfolio can pass. When the two meet, the
        portfolio is proved best.
      </Note>
      <FigureTable
        label="Proof"
        rows={premium === null ? rows : [...rows, ["Risk premium, per period", formatNumber(premium, 4)]]}
      />
      <BoundsChart voice={voice} solution={solution} />
      <Note>
        {countOf(cutCount, "cut")} in {formatNumber(seconds, 2)} seconds.
      </Note>
      {!unwritten.includes("solution") && <SheetNote sheet={sheetNames[RESULT_SHEET]} />}
    </Disclosure>
  );
}

/** The best value found, the bound on it, and the gap between them. */
export function boundRows(voice: Voice, solution: Solution | null, bestLabel: string): (string | null)[][] {
  const { expectedUtility = null, upperBound = null, gap = null } = solution ?? {};
  const text = (value: number | null) => (value === null ? null : valueText(voice, value));
  return [
    [bestLabel, text(expectedUtility)],
    [`No portfolio can ${isMinimised(voice.model) ? "go below" : "exceed"}`, text(upperBound)],
    ["Gap", gap === null ? null : formatPercent(gap)],
  ];
}
