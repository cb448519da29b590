import { Button } from "@fluentui/react-components";
import { useState } from "react";
import type { ComponentType, ReactNode } from "react";
import type { Analysis, AnalysisKind, AnalysisRequest } from "../../analysis/results";
import { askedAnalyses } from "../../flow/state";
import type { Result } from "../../flow/state";
import type { Portfolio } from "../../model/model";
import { ANALYSIS_QUESTIONS, analysisHeadlines, describeUnfinished } from "../../report/sheets/analysisWording";
import type { Voice } from "../../report/story/voice";
import { countOf } from "../../sheet/phrases";
import { analysisSheetName } from "../../sheet/resultSheetNames";
import { usePane, useSession } from "../paneContext";
import { ActionButton } from "../parts/ActionButton";
import { AnalysisProgress } from "../parts/AnalysisProgress";
import { Disclosure } from "../parts/Disclosure";
import { Notice } from "../parts/Notice";
import { SheetNote } from "../parts/SheetNote";
import { Tag } from "../parts/Tag";
import { Card, Note, Prose, Row, Section } from "../parts/layout";

export interface ViewProps<Kind extends AnalysisKind> extends Answered {
  analysis: Extract<Analysis, { kind: Kind }>;
}

/** A result that has a portfolio, and is for today's inputs. */
export interface Answered {
  result: Result;
  voice: Voice;
  chosen: Portfolio;
}

interface Props<Kind extends AnalysisKind> extends Answered {
  kind: Kind;
  about: string;
  /** Null while an option is wrong. */
  request: AnalysisRequest | null;
  options?: ReactNode;
  optionsTitle?: string;
  /** Shows the answer that the solve worked out briefly, until the question is asked. */
  showsBrief?: boolean;
  View: ComponentType<ViewProps<Kind>>;
}

/** One question: its button, progress and Stop, then its answer. */
export function Question<Kind extends AnalysisKind>(props: Props<Kind>) {
  const { result, voice, chosen, kind, about, request, options, optionsTitle = "Options", showsBrief, View } = props;
  const { session } = usePane();
  const running = useSession(({ task }) => (task?.kind === "analysing" && task.analysis === kind ? task : null));
  const isAsked = kind in askedAnalyses(result);
  const sheet = result.unwritten.includes(kind) ? undefined : result.sheetNames[analysisSheetName(kind)!];
  const analysis = (isAsked || showsBrief ? result.analyses[kind] : undefined) as
    ViewProps<Kind>["analysis"] | undefined;
  const [hidden, setHidden] = useState<Analysis | null>(null);
  const isHidden = hidden === analysis;
  const action = isAsked ? "Answer again" : analysis ? "Answer in full" : "Answer";
  return (
    <Card>
      <Section minor title={ANALYSIS_QUESTIONS[kind]}>
        <Note>{about}</Note>
        {options && (
          <Disclosure quiet title={optionsTitle}>
            {options}
          </Disclosure>
        )}
        <Row>
          <ActionButton
            label={`${action}: ${ANALYSIS_QUESTIONS[kind]}`}
            disabled={!request}
            isRunning={running !== null}
            onClick={() => request && session.analyse(request)}
          >
            {action}
          </ActionButton>
          {analysis && !running && (
            <Button appearance="subtle" aria-expanded={!isHidden} onClick={() => setHidden(isHidden ? null : analysis)}>
              {isHidden ? "Show" : "Hide"}
            </Button>
          )}
        </Row>
        {running && <AnalysisProgress soFar={running.soFar} />}
        {analysis && !running && !isHidden && (
          <>
            <Verdict result={result} voice={voice} chosen={chosen} analysis={analysis} />
            <View result={result} voice={voice} chosen={chosen} analysis={analysis} />
            {isAsked && sheet && <SheetNote sheet={sheet} />}
          </>
        )}
      </Section>
    </Card>
  );
}

function standingOf(analysis: Analysis): string {
  if (analysis.kind !== "outcomes") return "Every figure is proved";
  const sampled = analysis.whole.outcomes?.sampled;
  return sampled ? `From ${countOf(sampled.count, "trial")}` : "Exact, not simulated";
}

function Verdict({ voice, chosen, analysis }: ViewProps<AnalysisKind>) {
  const unfinished = describeUnfinished(analysis);
  return (
    <>
      {unfinished ? (
        <Notice intent="warning">{unfinished}</Notice>
      ) : (
        <div>
          <Tag tone="good">{standingOf(analysis)}</Tag>
        </div>
      )}
      {/* The table of changes brings its own headlines. */}
      {analysis.kind !== "changes" &&
        analysisHeadlines(voice, chosen, analysis).map((line) => <Prose key={line}>{line}</Prose>)}
    </>
  );
}
