import type { Result } from "../../flow/state";
import type { Portfolio } from "../../model/model";
import { carriedOver, differences } from "../../report/story/changes";
import { changeTable } from "../../report/story/sections/replan";
import { hasRisk, startLabel } from "../../report/story/voice";
import type { Voice } from "../../report/story/voice";
import { useSession } from "../paneContext";
import { Note, Prose, Section } from "../parts/layout";
import { SideBySide } from "./SideBySide";
import { StoryTable } from "./StoryTable";

interface Props {
  voice: Voice;
  portfolio: Portfolio;
  result: Result;
}

/** What the last edit, such as a view of risk, did to the portfolio. */
export function WhatChanged({ voice, portfolio, result: { fingerprint, captions } }: Props) {
  const { model } = voice;
  const previous = useSession((state) => state.previous);
  // Beside an approved plan, the story tells the changes that matter.
  if (model.approved || !previous?.solution.portfolio || previous.fingerprint === fingerprint) return null;
  // With projects renamed or removed, the earlier list cannot be told in today's.
  const known = new Set(model.projects);
  if (!previous.model.projects.every((label) => known.has(label))) return null;

  const before = carriedOver(previous.model, previous.solution.portfolio, model);
  const move = changeTable(
    { ...voice, portfolio, captions },
    "Since the last answer",
    differences(before, portfolio),
    (i) => startLabel(model, before, i),
  );
  return (
    <Section minor title="What changed since the last answer">
      {move ? <StoryTable table={move} /> : <Prose>The same projects are funded as before.</Prose>}
      {move && hasRisk(model) && (
        <>
          <SideBySide
            label="Before and now"
            voice={voice}
            sides={[
              ["Before", before],
              ["Now", portfolio],
            ]}
          />
          <Note>Both lists are valued by today's inputs.</Note>
        </>
      )}
    </Section>
  );
}
