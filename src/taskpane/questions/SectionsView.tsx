import { useMemo } from "react";
import { analysisSections } from "../../report/analyses/sections";
import { StoryParts, StorySections } from "../result/StoryParts";
import type { ViewProps } from "./Question";

/** An analysis that is told as a story. Its first section stands under the question, and the rest are folded. */
export function SectionsView<Kind extends "priority" | "margins" | "changes">({
  result: { captions },
  voice,
  chosen,
  analysis,
}: ViewProps<Kind>) {
  const [first, ...rest] = useMemo(
    () => analysisSections({ ...voice, portfolio: chosen, captions }, analysis),
    [voice, chosen, captions, analysis],
  );
  if (!first) return null;
  return (
    <>
      <StoryParts parts={first.parts} />
      <StorySections sections={rest.map((section) => ({ ...section, isFolded: true }))} />
    </>
  );
}
