import type { Result } from "../../flow/state";
import type { Voice } from "../../report/story/voice";
import { RESULT_SHEET } from "../../sheet/resultSheetNames";
import { Disclosure } from "../parts/Disclosure";
import { SheetNote } from "../parts/SheetNote";
import { Note } from "../parts/layout";
import { BoundsChart } from "./BoundsChart";
import { StoryParts } from "./StoryParts";
import { storyFor } from "./storyFor";

/** How far the answer is proved, for those who ask. */
export function Proof({ voice, result }: { voice: Voice; result: Result }) {
  const { solution, unwritten, sheetNames } = result;
  const { status, portfolio } = solution;
  if (!portfolio) return null;
  return (
    <Disclosure
      title={status === "optimal" ? "How it was proved" : "How far the proof got"}
      open={status !== "optimal"}
    >
      <Note>
        The search keeps the best portfolio found, and a limit that no portfolio can pass. When the two meet, the
        portfolio is proved best.
      </Note>
      <StoryParts parts={storyFor(result).proof} />
      <BoundsChart voice={voice} solution={solution} />
      {!unwritten.includes("solution") && <SheetNote sheet={sheetNames[RESULT_SHEET]} />}
    </Disclosure>
  );
}
