import { inputsHaveChanged } from "../../flow/state";
import { Cases } from "../cases/Cases";
import { useSession } from "../paneContext";
import { Topic } from "../parts/Topic";
import { Stack } from "../parts/layout";
import { BudgetQuestions } from "../questions/BudgetQuestions";
import { ListQuestions } from "../questions/ListQuestions";
import { Improved } from "../result/Answer";
import { TryChange } from "../whatIf/TryChange";
import { NeedsAnswer } from "./NeedsAnswer";
import { useAnswered } from "./useAnswered";

/** Questions about the answer. They leave the inputs as they are. */
export function ExploreStep() {
  const asked = useAnswered(useSession(inputsHaveChanged));
  if (!asked)
    return (
      <NeedsAnswer purpose="Here you can try a change, compare cases, plan for a cut, and see how sure the list is." />
    );
  const { result, voice, chosen } = asked;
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
        <Topic name="Cases side by side" about="Saved what-ifs and the workbook's other plans.">
          <Cases voice={voice} />
        </Topic>
        {voice.model.budgets.length > 0 && (
          <Topic name="If the budgets change" about="What to cut or add first, and what more would buy.">
            <BudgetQuestions {...asked} />
          </Topic>
        )}
        <Topic name="How sure is the list?" about="What stays in, what is out, and what is close.">
          <ListQuestions {...asked} />
        </Topic>
      </div>
    </Stack>
  );
}
