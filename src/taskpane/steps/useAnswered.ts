import { useMemo } from "react";
import { voiceOf } from "../../report/story/voice";
import { useSession } from "../paneContext";
import type { Answered } from "../questions/Question";

/** The result in hand, unless it has no portfolio or is stale. */
export function useAnswered(isStale: boolean): Answered | null {
  const result = useSession((state) => state.result);
  const [model, formats, chosen] = [result?.model, result?.formats, result?.solution.portfolio];
  const voice = useMemo(() => model && formats && voiceOf(model, formats), [model, formats]);
  return result && voice && chosen && !isStale ? { result, voice, chosen } : null;
}
