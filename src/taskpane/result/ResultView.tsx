import { memo } from "react";
import type { Result } from "../../flow/state";
import type { Portfolio } from "../../model/model";
import { hasRisk } from "../../report/story/voice";
import type { Voice } from "../../report/story/voice";
import { Comparisons } from "./Comparisons";
import { Limits } from "./Limits";
import { Loads } from "./Loads";
import { Outlook } from "./Outlook";
import { ProjectLists } from "./ProjectLists";
import { WhatChanged } from "./WhatChanged";
import { WhoPays } from "./WhoPays";
import { WriteBack } from "./WriteBack";

interface Props {
  voice: Voice;
  result: Result;
  portfolio: Portfolio;
}

/** What stands behind the decision, in the order of the summary sheet. */
export const ResultView = memo(function ResultView({ voice, result, portfolio }: Props) {
  const { model } = voice;
  const shared = { voice, portfolio };
  return (
    <>
      <WriteBack {...shared} isProved={result.solution.status === "optimal"} />
      <WhatChanged {...shared} fingerprint={result.fingerprint} />
      <ProjectLists {...shared} />
      {model.financing && <WhoPays {...shared} />}
      <Limits {...shared} />
      <Loads model={model} portfolio={portfolio} />
      {hasRisk(model) && <Outlook {...shared} />}
      <Comparisons {...shared} comparison={result.analyses.comparison} />
    </>
  );
});
