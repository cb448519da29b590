import type { Portfolio } from "../../model/model";
import { carriedOver, describeMove } from "../../report/story/changes";
import { hasRisk } from "../../report/story/voice";
import type { Voice } from "../../report/story/voice";
import { useSession } from "../paneContext";
import { Note, Prose, Section } from "../parts/layout";
import { SideBySide } from "./SideBySide";

interface Props {
  voice: Voice;
  portfolio: Portfolio;
  fingerprint: string;
}

/** What the last edit, such as a view of risk, did to the portfolio. */
export function WhatChanged({ voice, portfolio, fingerprint }: Props) {
  const { model } = voice;
  const previous = useSession((state) => state.previous);
  if (!previous?.solution.portfolio || previous.fingerprint === fingerprint) return null;
  // With projects renamed or removed, the earlier list cannot be told in today's.
  const known = new Set(model.projects);
  if (!previous.model.projects.every((label) => known.has(label))) return null;

  const before = carriedOver(previous.model, previous.solution.portfolio, model);
  const move = describeMove(model, before, portfolio);
  return (
    <Section minor title="What changed">
      <Prose>{move ? `Against the last answer, this one ${move}.` : "The same projects are funded as before."}</Prose>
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
