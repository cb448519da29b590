import { useMemo } from "react";
import { inputsHaveChanged } from "../../flow/state";
import { voiceOf } from "../../report/story/voice";
import { useSession } from "../paneContext";
import { Topic } from "../parts/Topic";
import { Stack } from "../parts/layout";
import { ListQuestions } from "../questions/ListQuestions";
import { MoneyQuestions } from "../questions/MoneyQuestions";
import { Improved } from "../result/Answer";
import { TryChange } from "../whatIf/TryChange";
import { NeedsAnswer } from "./NeedsAnswer";

/** Questions about the answer. They leave the inputs as they are. */
export function ExploreStep() {
  const result = useSession((state) => (inputsHaveChanged(state) ? null : state.result));
  const [model, formats, chosen] = [result?.model, result?.formats, result?.solution.portfolio];
  const voice = useMemo(() => model && formats && voiceOf(model, formats), [model, formats]);
  if (!result || !voice || !chosen)
    return <NeedsAnswer purpose="Here you can try a change, plan for a cut, and see how sure the list is." />;
  const asked = { result, voice, chosen };
  return (
    <Stack narrow key={result.fingerprint}>
      {result.wasImproved && <Improved />}
      <div>
        <Topic name="What if" about="Force a project in or out, or change a budget.">
          <TryChange
            voice={voice}
            chosen={chosen}
            whatIf={result.analyses.whatIf}
            isProved={result.solution.status === "optimal"}
          />
        </Topic>
        {voice.model.budgets.length > 0 && (
          <Topic name="If the money changes" about="What to cut or add first, and what more would buy.">
            <MoneyQuestions {...asked} />
          </Topic>
        )}
        <Topic name="How sure is the list?" about="Which projects stay in, why one is out, and what else is close.">
          <ListQuestions {...asked} />
        </Topic>
      </div>
    </Stack>
  );
}
