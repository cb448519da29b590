import type { Comparison } from "../../analysis/results";
import type { Portfolio } from "../../model/model";
import { closestCalls, gainsOver } from "../../report/story/gains";
import type { Voice } from "../../report/story/voice";
import { useSession } from "../paneContext";
import { AnalysisProgress } from "../parts/AnalysisProgress";
import { Disclosure } from "../parts/Disclosure";
import { Lines, Note, Section } from "../parts/layout";

const MOST_CALLS = 3;
/** In characters: about three lines of the pane. */
const LONGEST_SHOWN = 150;

interface Props {
  voice: Voice;
  portfolio: Portfolio;
  comparison: Comparison | undefined;
}

/** What the answer gains over other ways to choose, and which decisions were close. */
export function Comparisons({ voice, portfolio, comparison }: Props) {
  const isRunning = useSession(({ task }) => task?.kind === "analysing" && task.analysis === "comparison");
  if (!comparison) return isRunning && <AnalysisProgress soFar={null} />;
  const gains = gainsOver(voice, portfolio, comparison);
  const calls = closestCalls(voice, portfolio, comparison).slice(0, MOST_CALLS);
  return (
    <>
      {gains.length > 0 && (
        <Section minor title="What this gains">
          <Lines
            label="Gains"
            items={gains.map(({ sentence, difference }) => (
              <>
                <div>{sentence}</div>
                {difference && difference.length <= LONGEST_SHOWN && <Note>{difference}</Note>}
                {difference && difference.length > LONGEST_SHOWN && (
                  <Disclosure quiet title="Which projects differ">
                    <Note>{difference}</Note>
                  </Disclosure>
                )}
              </>
            ))}
          />
        </Section>
      )}
      {calls.length > 0 && (
        <Section minor title="Closest calls">
          <Lines label="Closest calls" items={calls.map(({ sentence }) => sentence)} />
        </Section>
      )}
    </>
  );
}
