import type { Outcome } from "../../flow/state";
import { usePane } from "../paneContext";
import { TOP_ID, VERDICT_ID, goToQuestion, questionCards, rendered } from "./Landing";

/** Goes on from here: to the solve if nothing is in its way, or else to the question at `index` or to the problems. */
export function useGoOn() {
  const { session } = usePane();
  return async (index = 0) => {
    await rendered();
    const { model, questions } = session.state.reading ?? {};
    if (questions?.length) return goToQuestion(index);
    const top = document.getElementById(TOP_ID);
    top?.focus();
    if (!model) return;
    await session.solve();
    await rendered();
    if (document.activeElement === top) document.getElementById(VERDICT_ID)?.focus({ preventScroll: true });
  };
}

/** Gives an answer, and goes on. The question that takes the answered one's place gets the keyboard. */
export function useAnswer() {
  const goOn = useGoOn();
  return async (give: () => Promise<Outcome>) => {
    const index = questionCards().findIndex((card) => card.contains(document.activeElement));
    if ((await give()).status === "done") await goOn(Math.max(index, 0));
  };
}
