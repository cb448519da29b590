import { inputsHaveChanged } from "../../flow/state";
import { SUMMARY_SHEET } from "../../sheet/resultSheetNames";
import { useSession } from "../paneContext";
import { SheetNote } from "../parts/SheetNote";
import { NeedsAnswer } from "./NeedsAnswer";

export function ApproveStep() {
  const result = useSession((state) => (inputsHaveChanged(state) ? null : state.result));
  if (!result?.solution.portfolio) return <NeedsAnswer purpose="Here you take the answer to those who approve it." />;
  return <SheetNote lead="A page for the committee is" sheet={result.sheetNames[SUMMARY_SHEET] ?? SUMMARY_SHEET} />;
}
