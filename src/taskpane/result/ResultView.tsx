import { memo } from "react";
import type { Result } from "../../flow/state";
import type { Portfolio } from "../../model/model";
import type { Voice } from "../../report/story/voice";
import { useSession } from "../paneContext";
import { AnalysisProgress } from "../parts/AnalysisProgress";
import { StorySections } from "./StoryParts";
import { WhatChanged } from "./WhatChanged";
import { WriteBack } from "./WriteBack";
import { storyFor } from "./storyFor";

const FOR_THE_STORY = ["comparison", "changes", "margins", "reasons"];

interface Props {
  voice: Voice;
  result: Result;
  portfolio: Portfolio;
}

/** What stands behind the decision, in the order of the summary sheet. */
export const ResultView = memo(function ResultView({ voice, result, portfolio }: Props) {
  const isComparing = useSession(({ task }) => task?.kind === "analysing" && FOR_THE_STORY.includes(task.analysis));
  const shared = { voice, portfolio };
  return (
    <>
      <WriteBack {...shared} isProved={result.solution.status === "optimal"} />
      <WhatChanged {...shared} result={result} />
      <StorySections sections={storyFor(result).sections} />
      {isComparing && <AnalysisProgress soFar={null} />}
    </>
  );
});
