import { labelKey } from "../sheet/labels";
import { quote } from "../sheet/phrases";
import { WorkbookError } from "../sheet/port";
import { byNames } from "./savedCase";
import type { SavedCase } from "./savedCase";
import type { Session } from "./session";
import type { Outcome } from "./state";

export const LONGEST_CASE_NAME = 60;

/** Keeps the what-if in hand with the plan. It replaces a case of the same name. */
export function saveCase(session: Session, name: string): Promise<Outcome> {
  return session.edit(() => {
    const { result } = session.state;
    const change = result?.analyses.whatIf?.change;
    if (!result || !change) throw new WorkbookError("failed", "There is no what-if to save. Try a change first.");
    const saved = { name: checked(name), ...byNames(result.model, change) };
    const isReplacing = caseNamed(session.state.cases, name) !== undefined;
    return changeCases(
      session,
      (cases) =>
        caseNamed(cases, name) ? cases.map((each) => (isNamed(each, name) ? saved : each)) : [...cases, saved],
      isReplacing ? name : undefined,
    );
  });
}

export function renameCase(session: Session, from: string, to: string): Promise<Outcome> {
  return session.edit(() =>
    changeCases(session, (cases) => {
      const namesake = caseNamed(cases, to);
      if (namesake && !isNamed(namesake, from))
        throw new WorkbookError(
          "failed",
          `There is a case called ${quote(namesake.name)} already. Choose another name.`,
        );
      return cases.map((each) => (isNamed(each, from) ? { ...each, name: checked(to) } : each));
    }),
  );
}

export function removeCase(session: Session, name: string): Promise<Outcome> {
  return session.edit(() => changeCases(session, (cases) => cases.filter((each) => !isNamed(each, name)), name));
}

export function caseNamed(cases: SavedCase[], name: string): SavedCase | undefined {
  return cases.find((each) => isNamed(each, name));
}

/** It starts from the cases that the sheet keeps now, since a colleague may have saved one. Undo brings back a `lost` one. */
async function changeCases(session: Session, change: (cases: SavedCase[]) => SavedCase[], lost?: string) {
  await session.refresh();
  await session.keepWithPlan({ cases: change(session.state.cases) }, lost && `the case ${quote(lost)}`);
}

function isNamed(saved: SavedCase, name: string): boolean {
  return labelKey(saved.name) === labelKey(name);
}

function checked(name: string): string {
  const trimmed = name.trim();
  if (trimmed !== "" && trimmed.length <= LONGEST_CASE_NAME) return trimmed;
  throw new WorkbookError("failed", `Give the case a name of 1 to ${LONGEST_CASE_NAME} characters.`);
}
